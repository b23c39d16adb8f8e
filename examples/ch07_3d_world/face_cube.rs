use viewlab::prelude::*;

use super::look_at::{BLUE, GREEN, RED, YELLOW};

const APART: Param<f64> =
    Param::number("apart", 0.0, 0.0, 0.6, "Moves each face out along its normal.");

pub fn scene() -> Scene {
    Scene::new("face-cube", "a colour for each face", describe)
        .about("A vertex is all of its attributes together. For three faces to meet in three colours, each needs its own vertex at that corner, so this cube has 24 of them.")
        .try_this("Pull the faces apart. Could the indexed cube of 8 vertices be pulled apart in the same way?")
        .answer("No. There three faces share each corner's one vertex, so moving it for one face moves it for all three, and the cube stays closed.")
        .task(task())
        .layout(Layout::Camera)
        .camera(Camera::at([3.0, 3.0, 7.0], Lens::perspective(40.0, 1.0, 12.0)))
        .param(APART)
}

fn describe(input: &Input) -> Result<Drawing> {
    let cube = shapes::colored_cube(2.0, [GREEN, YELLOW, RED, Color::WHITE, BLUE, Color::CYAN]);
    let moved = cube
        .positions()
        .iter()
        .zip(cube.normals())
        .map(|(position, normal)| *position + *normal * input.get(APART) as f32);
    let mesh = Mesh::new(Primitive::Triangles, moved)
        .with_colors(cube.colors().to_vec())
        .with_indices(cube.triangles().concat());
    Ok(Drawing::of([Item::new("cube", mesh, Material::vertex_colors())]).on(Color::BLACK))
}

fn task() -> Task {
    Task::ghost("Pull the faces out to the pink outlines.", "--set apart=0.4")
}
