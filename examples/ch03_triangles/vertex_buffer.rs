use std::f32::consts::TAU;

use viewlab::prelude::*;

const COUNT: Param<u32> = Param::count("vertices", 3, 1, 48, "How many vertices the buffer holds.");

pub fn scene() -> Scene {
    Scene::new("vertex-buffer", "vertex buffers", describe)
        .about("A vertex buffer is an array of numbers that lives on the GPU. One draw call runs the vertex shader on every entry, so the cost of talking to the GPU is paid once however many there are.")
        .try_this("Each vertex is three 4-byte floats. How many fit in a megabyte? Check your sum against the note in the panel.")
        .param(COUNT)
        .flat()
}

fn describe(input: &Input) -> Result<Drawing> {
    let count = input.get(COUNT);
    let corner =
        |n: u32| (Vec2::from_angle(TAU * n as f32 / count as f32).perp() * 0.7).extend(0.0);
    let buffer = Mesh::new(Primitive::Points, (0..count).map(corner));
    let points = Item::new("vertices", buffer, Material::unlit(Color::YELLOW).width(16.0));
    Ok(Drawing::of([points])
        .on(Color::BLACK)
        .note(format!("{} bytes, and one draw call", count * 12)))
}
