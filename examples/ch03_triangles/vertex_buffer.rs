use std::f32::consts::TAU;

use viewlab::prelude::*;

const COUNT: Param<u32> = Param::count("vertices", 3, 1, 48, "How many vertices the buffer holds.");

const BYTES_IN_A_VERTEX: u32 = 12;

const VERTEX: &str = "
attribute vec4 a_position;
void main() {
    gl_Position = a_position;
    gl_PointSize = 16.0;
}";

const FRAGMENT: &str = "
void main() {
    gl_FragColor = vec4(1.0, 1.0, 0.0, 1.0);
}";

/// Yellow squares, 16 pixels a side.
pub fn squares() -> Material {
    Material::custom(Shader::new(VERTEX, FRAGMENT))
}

pub fn scene() -> Scene {
    Scene::new("vertex-buffer", "vertex buffers", describe)
        .about("A vertex buffer is an array of numbers on the GPU. bufferData copies them there, vertexAttribPointer says how an attribute reads them, and one drawArrays runs the vertex shader on every entry. So the cost of talking to the GPU is paid once, however many there are.")
        .try_this("Each vertex is three 4-byte floats. How many bytes do twenty take? Check your sum against the panel, and watch what changes in the calls.")
        .answer("240: twenty vertices, of three floats, of four bytes. Only the numbers in bufferData and drawArrays change; there are as many calls for 48 vertices as for one.")
        .task(task())
        .teaches(&[Control::Code])
        .param(COUNT)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let count = input.get(COUNT);
    let corner =
        |n: u32| (Vec2::from_angle(TAU * n as f32 / count as f32).perp() * 0.7).extend(0.0);
    let buffer = Mesh::new(Primitive::Points, (0..count).map(corner));
    let points = Item::new("points", buffer, squares());
    Ok(Drawing::of([points])
        .on(Color::BLACK)
        .note(format!("{} bytes, and one draw call", count * BYTES_IN_A_VERTEX)))
}

fn task() -> Task {
    let text = "Make the buffer exactly 384 bytes long.";
    Task::new(text, "--set vertices=32", |attempt| attempt.get(COUNT) * BYTES_IN_A_VERTEX == 384)
}
