use viewlab::camera::matrix::from_rows;
use viewlab::prelude::*;

use crate::by_formula::{ANGLE, SHIFT_X, SHIFT_Y, SIZE, triangle, with_controls, with_outline};

pub fn scene() -> Scene {
    with_controls(Scene::new("by-matrix", "move by matrix", describe))
        .about("The same three moves as one 4×4 matrix. Its first columns say where the x and y axes go, and its last where the origin goes. The shader no longer needs to know which moves they were.")
        .try_this("Which entries does the shift change, and which the angle? Why could a 2×2 matrix not shift at all?")
}

fn describe(input: &Input) -> Result<Drawing> {
    let ((sin, cos), size) = (input.get(ANGLE).to_radians().sin_cos(), input.get(SIZE));
    let matrix = from_rows([
        [size * cos, -size * sin, 0.0, input.get(SHIFT_X)],
        [size * sin, size * cos, 0.0, input.get(SHIFT_Y)],
        [0.0, 0.0, 1.0, 0.0],
        [0.0, 0.0, 0.0, 1.0],
    ]);
    let moved = Item::new("triangle", triangle(), Material::unlit(Color::RED)).transform(matrix);
    Ok(with_outline(moved).matrix("shift × turn × scale", matrix))
}
