use viewlab::camera::matrix::from_rows;
use viewlab::camera::{Extrinsics, Intrinsics};
use viewlab::prelude::*;

const FX: Param<f64> =
    Param::number("fx", 600.0, 200.0, 1400.0, "The focal length, in pixels across.");
const FY: Param<f64> =
    Param::number("fy", 600.0, 200.0, 1400.0, "The focal length, in pixels down.");
const CX: Param<f64> = Param::number("cx", 319.5, 0.0, 700.0, "The principal point's column.");
const CY: Param<f64> = Param::number("cy", 239.5, 0.0, 520.0, "The principal point's row.");

const SIZE: DVec2 = dvec2(640.0, 480.0);
/// The corner of the cube that is followed.
const CORNER: DVec3 = DVec3::splat(0.5);

pub fn scene() -> Scene {
    Scene::new("intrinsics", "the matrix K", describe)
        .about("Computer vision writes a perspective as the matrix K, in pixels. Its camera looks down +z with y down, and a point lands at u = fx x/z + cx, v = fy y/z + cy. The line of sight meets the image at the principal point (cx, cy). This image is 640 by 480.")
        .try_this("Double fx and fy. Then move cx by 100. Does the cube show another side of itself? If the photo were scaled to 320 by 240, which numbers would change?")
        .answer("No: K only stretches and shifts the flat picture. Doubling the focal lengths doubles every distance from the principal point, and cx slides it all by 100 pixels. All four are in pixels, so they halve with the photo, but for a quarter of a pixel in cx and cy, which count from the first pixel's centre. Keeping the old K for a resized photo is a common mistake.")
        .task(task())
        .teaches(&[])
        .camera(Camera::at([2.0, 1.4, 3.6], Lens::perspective(45.0, 1.5, 7.0)))
        .layout(Layout::Camera)
        .param(FX)
        .param(FY)
        .param(CX)
        .param(CY)
}

fn describe(input: &Input) -> Result<Drawing> {
    let [fx, fy, cx, cy] = [FX, FY, CX, CY].map(|param| input.get(param));
    let Camera { pose, lens } = input.camera();
    let near = lens.near.max(0.01);
    let lens =
        Intrinsics { fx, fy, cx, cy, skew: 0.0 }.to_lens(SIZE, near, lens.far.max(2.0 * near))?;

    let Extrinsics { rotation, translation } = Extrinsics::from_pose(&pose);
    let corner = input.model().transform_point3(CORNER);
    let seen = rotation * corner + translation;
    let pixel = dvec2(fx * seen.x / seen.z + cx, fy * seen.y / seen.z + cy);
    let sum = match seen.z > 0.0 {
        true => format!("P is at {seen:.2} before the camera, and lands on the pixel {pixel:.1}."),
        false => "P is behind the camera, and lands on no pixel.".into(),
    };
    let k = from_rows([
        [fx, 0.0, cx, 0.0],
        [0.0, fy, cy, 0.0],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, 0.0, 1.0],
    ]);
    let principal = (dvec2(cx, cy) + 0.5) / SIZE * dvec2(2.0, -2.0) + dvec2(-1.0, 1.0);

    let cube = Item::new(
        "cube",
        input.cached((), || shapes::cube(1.0)),
        Material::lit(Color::hex(0x8fb4f0)),
    );
    let dot = Item::dot("principal point", principal.extend(0.0), input.ink(), 8.0);
    let mut drawing = Drawing::of([
        cube,
        dot.role(Role::Overlay),
        Item::dot("P", corner, Color::hex(0xd6218c), 10.0).depth_test(false),
    ])
    .label(Label::at(corner, "P").color(Color::hex(0xd6218c)).side(1.0, 1.0))
    .label(Label::in_picture(principal.x, principal.y, "(cx, cy)").side(-1.0, -1.0))
    .matrix("K, in the top left", k)
    .note(sum);
    drawing.axes = false;
    drawing.camera = Some(Camera { pose, lens });
    Ok(drawing.in_image(input, SIZE.as_uvec2()))
}

fn task() -> Task {
    let text = "The photo is cropped to its top left quarter, and that is scaled back up to 640 by 480. Set K to match.";
    Task::new(text, "--set fx=1200 --set fy=1200 --set cx=639.5 --set cy=479.5", |attempt| {
        let is_near =
            |param: Param<f64>, wanted: f64| (attempt.get(param) / wanted - 1.0).abs() < 0.03;
        is_near(FX, 1200.0) && is_near(FY, 1200.0) && is_near(CX, 639.5) && is_near(CY, 479.5)
    })
}
