use viewlab::prelude::*;

const Z: Param<f64> = Param::number("z", 0.0, -2.0, 2.0, "Where the cube stands along z.");

/// The camera of a program that sets no matrices: at the origin, seeing the cube from -1 to 1.
pub fn at_rest() -> Camera {
    Camera { pose: Pose::between(DVec3::ZERO, DVec3::NEG_Z), lens: Lens::ortho(1.0, -1.0, 1.0) }
}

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
        .about("Before any matrix is set, the camera sits at the origin and looks down -z, and the view matrix is the identity. It sees a box that reaches 1 ahead of it and 1 behind, so an object around the origin shows although the camera is inside it.")
        .try_this("Slide the cube along z. Why does it never change size, and at which two values does it vanish?")
        .camera(at_rest())
        .param(Z)
}

fn describe(input: &Input) -> Result<Drawing> {
    Ok(Drawing::of([cube(input).at([0.0, 0.0, input.get(Z)])]).within(0.5))
}
