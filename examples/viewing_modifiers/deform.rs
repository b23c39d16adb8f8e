use viewlab::prelude::*;

const BEND: Param<f64> =
    Param::number("bend", 60.0, -180.0, 180.0, "The angle between the bottom and the top.")
        .unit("°");
const TWIST: Param<f64> =
    Param::number("twist", 90.0, -360.0, 360.0, "How far the top is turned against the bottom.")
        .unit("°");
const TAPER: Param<f64> =
    Param::number("taper", 0.5, 0.1, 2.0, "The top's width over the bottom's.").unit("×");
const HEIGHT: Param<f64> =
    Param::number("height", 2.0, 0.5, 3.0, "The cylinder's own height.").logarithmic();
const SHOW_NORMALS: Param<bool> =
    Param::toggle("show-normals", false, "Colours each point by its normal.");

pub fn scene() -> Scene {
    Scene::new("deform", "bend, twist and taper", describe)
        .about("The buffer holds a straight cylinder; the vertex shader tapers, twists and bends it. Each amount is scaled by how far up the object a vertex is, so it means the same at any height. Normals go through the inverse transpose of each step's Jacobian.")
        .try_this("Change the height. Why does the top face the same way? What would bending before twisting look like?")
        .answer("The bend is a total angle, shared out over whatever height there is. Twisted afterwards, the bent tube would be wound round the straight y axis like a corkscrew: swap the two lines in the vertex shader, under Code, to see it.")
        .task(task())
        .camera(Camera::at([0.8, 1.2, 5.5], Lens::perspective(40.0, 1.0, 10.0)))
        .layout(Layout::Camera)
        .param(BEND)
        .param(TWIST)
        .param(TAPER)
        .param(HEIGHT)
        .param(SHOW_NORMALS)
}

fn describe(input: &Input) -> Result<Drawing> {
    let height = input.get(HEIGHT);
    let cylinder = input.cached(height, || shapes::cylinder(0.45, height as f32, 64, 64));
    let squares =
        input.cached((), || Image::chequered(8, Color::hex(0xfff0d8), Color::hex(0xf0704a)));
    let shader = Shader::new(include_str!("deform.vert"), include_str!("deform.frag"))
        .with("u_range", dvec2(-height / 2.0, height / 2.0))
        .with("u_bend", input.get(BEND).to_radians())
        .with("u_twist", input.get(TWIST).to_radians())
        .with("u_taper", input.get(TAPER))
        .with("u_show_normals", input.get(SHOW_NORMALS));
    Ok(Drawing::of([Item::new(
        "cylinder",
        cylinder,
        Material::custom(shader).textured(Texture::new(squares)),
    )]))
}

fn task() -> Task {
    let text = "Bend the tube into a half circle, with no twist.";
    Task::new(text, "--set bend=180 --set twist=0", |attempt| {
        attempt.get(BEND).abs() >= 172.0 && attempt.get(TWIST).abs() <= 8.0
    })
}
