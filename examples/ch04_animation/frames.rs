use viewlab::prelude::*;

use crate::order::arrow;

const STEPS: Param<u32> = Param::count("steps", 3, 0, 4, "How many of the moves have been made.");
const LOCAL: Param<bool> = Param::choice(
    "frame",
    "local",
    &[("local", true), ("world", false)],
    "Whose axes each move is measured along.",
);

pub fn scene() -> Scene {
    Scene::new("frames", "local and world frames", describe)
        .about("The moves are: forward 0.5, turn 90°, forward 0.5, turn 90°. Multiplied on the right, each is measured in the arrow's own frame, like a driver's directions. Multiplied on the left, each is measured along the world's axes.")
        .try_this("Predict where the arrow stands after three moves in the world frame. Would the list read backward give the local result?")
        .param(STEPS)
        .param(LOCAL)
        .flat()
}

fn describe(input: &Input) -> Result<Drawing> {
    let (forward, turn) =
        (DMat4::from_translation(DVec3::X * 0.5), DMat4::from_rotation_z(90f64.to_radians()));
    let (mut drawing, mut matrix) = (Drawing::of([]).on(Color::BLACK), DMat4::IDENTITY);
    for step in [forward, turn, forward, turn].into_iter().take(input.get(STEPS) as usize) {
        drawing = drawing.item(
            arrow("earlier", Color::grey(0.25))
                .transform(matrix)
                .at([0.0, 0.0, -0.02])
                .role(Role::Guide),
        );
        matrix = if input.get(LOCAL) { matrix * step } else { step * matrix };
    }
    for (frame, length) in [(DMat4::IDENTITY, 0.9), (matrix, 0.35)] {
        for (axis, color) in [DVec3::X, DVec3::Y].into_iter().zip(Color::AXES) {
            let [from, to] =
                [DVec3::ZERO, axis * length].map(|point| frame.transform_point3(point));
            drawing = drawing.item(Item::line("axes", from, to, color, 2.0));
        }
    }
    Ok(drawing
        .item(arrow("arrow", Color::YELLOW).transform(matrix))
        .matrix("the moves so far", matrix))
}
