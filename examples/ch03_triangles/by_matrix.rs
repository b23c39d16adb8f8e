use viewlab::camera::matrix::from_rows;
use viewlab::prelude::*;

use super::by_formula::{
    ANGLE, FRAGMENT, SHIFT_X, SHIFT_Y, SIZE, triangle, with_controls, with_outline,
};

const VERTEX: &str = "
attribute vec4 a_position;
uniform mat4 u_model;
void main() {
    gl_Position = u_model * a_position;
}";

pub fn scene() -> Scene {
    with_controls(Scene::new("by-matrix", "move by matrix", describe))
        .about("The same three moves as one 4×4 matrix. Its first columns say where the x and y axes go, and its last where the origin goes. The shader no longer needs to know which moves they were.")
        .try_this("Which entries does the shift change, and which the angle? Why could a 2×2 matrix not shift at all?")
        .answer("The shift is the top of the last column, and the angle changes the four entries at the top left. A 2×2 matrix always sends (0, 0) to itself; the extra coordinate, w = 1, is what gives the shift something to multiply.")
        .task(task())
        .teaches(&[Control::Code, Control::Matrices])
}

fn describe(input: &Input) -> Result<Drawing> {
    let ((sin, cos), size) = (input.get(ANGLE).to_radians().sin_cos(), input.get(SIZE));
    let matrix = from_rows([
        [size * cos, -size * sin, 0.0, input.get(SHIFT_X)],
        [size * sin, size * cos, 0.0, input.get(SHIFT_Y)],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, 0.0, 1.0],
    ]);
    let shader = Shader::new(VERTEX, FRAGMENT).with("u_model", matrix);
    let moved = Item::new("triangle", triangle(), Material::custom(shader)).transform(matrix);
    Ok(with_outline(moved).featuring(matrix).matrix("shift × turn × scale", matrix))
}

fn task() -> Task {
    Task::ghost(
        "Fit the triangle into the pink outline.",
        "--set shift-x=0 --set shift-y=-0.4 --set angle=-90 --set size=1.5",
    )
}
