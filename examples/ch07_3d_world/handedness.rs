use viewlab::prelude::*;

use super::look_at::{BLUE, RED};

const PROJECTED: Param<bool> = Param::toggle(
    "projection",
    true,
    "Multiplies by the camera's matrices; without them, positions are clip coordinates.",
);

pub fn scene() -> Scene {
    Scene::new("handedness", "the hand of clip space", describe)
        .about("The blue triangle is at z = 0.5 and the red one at z = -0.5. Our world is right-handed, so +z is toward us. But the depth test keeps the smaller z: clip space is left-handed, and every projection matrix turns z round.")
        .try_this("Switch the projection off. Which triangle wins now, and which entry of the matrices below had been deciding it?")
        .answer("The red one, whose z is the smaller. The projection matrix's third entry in its third row had been -1, which turned z round; without the matrix it is 1.")
        .task(task())
        .teaches(&[Control::Matrices])
        .param(PROJECTED)
        .flat()
        .square()
}

fn describe(input: &Input) -> Result<Drawing> {
    let corners = [
        [0.0, 0.7, 0.5],
        [-0.6, -0.5, 0.5],
        [0.6, -0.5, 0.5],
        [0.0, -0.7, -0.5],
        [0.6, 0.5, -0.5],
        [-0.6, 0.5, -0.5],
    ];
    let mesh = Mesh::new(Primitive::Triangles, corners).with_colors([[BLUE; 3], [RED; 3]].concat());
    let triangles = Item::new("pair of triangles", mesh, Material::vertex_colors());
    let drawing = Drawing::of([triangles]).on(Color::BLACK);
    Ok(if input.get(PROJECTED) { drawing } else { drawing.in_clip_space() })
}

fn task() -> Task {
    let text = "Bring the red triangle in front of the blue one.";
    Task::new(text, "--set projection=false", |attempt| {
        attempt.ndc(DVec3::Z * -0.5).z < attempt.ndc(DVec3::Z * 0.5).z
    })
}
