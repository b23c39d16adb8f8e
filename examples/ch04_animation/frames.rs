use viewlab::prelude::*;

use super::order::{arrow, trail};

const STEPS: Param<u32> = Param::count("steps", 3, 0, 4, "How many of the moves have been made.");
const LOCAL: Param<bool> = Param::choice(
    "frame",
    "local",
    &[("local", true), ("world", false)],
    "Whose axes each move is measured along.",
);

pub fn scene() -> Scene {
    Scene::new("frames", "local and world frames", describe)
        .about("The moves are: 0.6 along x, turn 90°, 0.3 along x, turn 90°. Multiplied on the right, each is measured in the arrow's own frame, like a driver's directions. Multiplied on the left, each is measured along the world's axes.")
        .try_this("Predict where the arrow stands after three moves in the world frame. Would the list read backward give the local result?")
        .answer("At (0.3, 0.6), where the local frame gives (0.6, 0.3). The turn swings the arrow about the world's origin, to (0, 0.6), and the last move goes along the world's x. And yes: the same list read backward in the one frame is the same product as read forward in the other.")
        .task(task())
        .param(STEPS)
        .param(LOCAL)
        .canvas()
}

fn describe(input: &Input) -> Result<Drawing> {
    let forward = |length: f64| DMat4::from_translation(DVec3::X * length);
    let turn = DMat4::from_rotation_z(90f64.to_radians());
    let (mut drawing, mut matrix) = (Drawing::of([]).on(Color::BLACK), DMat4::IDENTITY);
    for step in [forward(0.6), turn, forward(0.3), turn].into_iter().take(input.get(STEPS) as usize)
    {
        drawing = drawing.item(trail(matrix));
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
        .featuring(matrix)
        .matrix("the moves so far", matrix))
}

fn task() -> Task {
    let text = "Bring the arrow to (-0.6, 0.3).";
    Task::new(text, "--set frame=world --set steps=4", |attempt| {
        let is_there =
            |arrow: &Item| arrow.transform.w_axis.truncate().distance(dvec3(-0.6, 0.3, 0.0)) < 0.01;
        attempt.drawing.subjects().any(is_there)
    })
}
