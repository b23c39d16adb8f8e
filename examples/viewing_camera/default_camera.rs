use viewlab::prelude::*;

const Z: Param<f64> = Param::number("z", 0.0, -2.0, 2.0, "Where the cube stands along z.");

/// A cube of side 0.6, with a colour for each face.
pub fn cube(input: &Input) -> Item {
    let faces = [0xffcf3f, 0xd85cc6, 0x4fd3e0, 0x4cc26a, 0xf0524a, 0x4a78e8].map(Color::hex);
    Item::new(
        "cube",
        input.cached((), || shapes::colored_cube(0.6, faces)),
        Material::lit(Color::WHITE),
    )
}

pub fn scene() -> Scene {
    Scene::new("default-camera", "the default camera", describe)
        .about("This program sets no matrices, so both are the identity, and positions are clip coordinates. What shows is the box from -1 to 1, with the camera in its very middle. The depth test keeps the smaller z, so you see the cube's blue -z face. It takes a projection matrix to turn z round, and make the camera look down -z as the books say.")
        .try_this("Slide the cube along z. Why does it never change size, and at which two values does it vanish?")
        .answer("Nothing divides by distance, so size cannot depend on it. The cube's side is 0.6, so the last of it leaves the box at z = 1.3 and at z = -1.3.")
        .task(task())
        .teaches(&[Control::Matrices])
        .square()
        .param(Z)
}

fn describe(input: &Input) -> Result<Drawing> {
    let mut cube = cube(input).at([0.0, 0.0, input.get(Z)]);
    cube.material = Material::vertex_colors();
    Ok(Drawing::of([cube]).within(0.5).in_clip_space())
}

fn task() -> Task {
    let text = "See the cube's red +z face, without turning anything.";
    Task::new(text, "--set z=-1", |attempt| {
        let [blue, red] = [-0.3, 0.3].map(|face| DVec3::Z * (attempt.get(Z) + face));
        !attempt.sees(blue) && attempt.sees(red)
    })
}
