use viewlab::camera::matrix::from_rows;
use viewlab::prelude::*;

const D: Param<f64> = Param::number("d", -1.0, -2.0, -0.3, "The z of the projection plane.");
const DEPTH: Param<f64> = Param::number("z", -3.0, -6.5, -2.0, "The z of the cube's middle.");

pub fn scene() -> Scene {
    Scene::new("divide", "the divide", describe)
        .about("The simplest perspective has its eye at the origin and its picture on the plane z = d. By similar triangles a point lands at x/(z/d), y/(z/d). No matrix can divide, so this one only writes z/d into w, and the divide by w does the rest.")
        .try_this("Double the cube's distance, and then double d. What happens to its image? What has the divide done to z, and why is that a problem?")
        .answer("The image of its middle halves, and then doubles again: only z/d counts. The divide makes every z equal to d, so depth is lost, and nothing could tell what hides what. A real projection matrix changes the third row to keep it.")
        .task(task())
        .camera(Camera { pose: Pose::between([6.4, 2.6, 1.4], [0.0, 0.0, -2.7]), lens: Lens::perspective(40.0, 1.0, 14.0) })
        .layout(Layout::Camera)
        .param(D)
        .param(DEPTH)
}

fn describe(input: &Input) -> Result<Drawing> {
    let (d, ink) = (input.get(D), input.ink());
    let projection = from_rows([
        [1.0, 0.0, 0.0, 0.0],
        [0.0, 1.0, 0.0, 0.0],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, 1.0 / d, 0.0],
    ]);
    let edges = |name: &str, color: u32| {
        Item::new(
            name,
            input.cached((), shapes::cube_edges),
            Material::unlit(Color::hex(color)).width(2.0),
        )
    };
    let placed = DMat4::from_translation(dvec3(0.0, 0.0, input.get(DEPTH)))
        * DMat4::from_scale(DVec3::splat(0.6));
    let plane = Item::quad("plane", Material::unlit(Color::hex(0xffa030).with_alpha(0.15)))
        .scaled([0.9; 3])
        .at([0.0, 0.0, d]);
    let mut drawing = Drawing::of([
        edges("cube", 0x4a78e8).transform(placed),
        edges("image", 0xf0524a).transform(projection * placed).role(Role::Scenery),
        plane.role(Role::Guide),
        Item::dot("eye", DVec3::ZERO, ink, 10.0),
    ]);
    for corner in Aabb::UNIT.corners() {
        drawing = drawing.item(Item::line(
            "projectors",
            DVec3::ZERO,
            placed.transform_point3(corner),
            ink.with_alpha(0.2),
            1.0,
        ));
    }
    let corner = projection * placed * DVec4::ONE;
    let sum = format!(
        "One corner becomes {corner:.2}, and after the divide {:.2}.",
        corner.truncate() / corner.w
    );
    Ok(drawing
        .without_guides()
        .label(Label::at(DVec3::ZERO, "eye").side(0.0, -1.4))
        .matrix("M", projection)
        .note(sum))
}

fn task() -> Task {
    let text = "Take the cube twice as far away, and keep its image about the same size.";
    Task::new(text, "--set z=-6 --set d=-2", |attempt| {
        let (z, d) = (attempt.get(DEPTH), attempt.get(D));
        (z + 6.0).abs() < 0.2 && (z / d - 3.0).abs() < 0.15
    })
}
