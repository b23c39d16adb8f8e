use viewlab::glam::DMat3;
use viewlab::prelude::*;

use super::default_camera::cube;

const MOVES_CAMERA: Param<bool> = Param::choice(
    "move",
    "camera",
    &[("camera", true), ("world", false)],
    "Which of the two is moved.",
);
const DISTANCE: Param<f64> =
    Param::number("distance", 2.5, 1.2, 4.0, "How far apart they are put.");
const ANGLE: Param<f64> =
    Param::number("angle", 35.0, -180.0, 180.0, "The turn about y.").unit("°");

pub fn scene() -> Scene {
    Scene::new("move-either", "move the camera, or the world", describe)
        .about("Backing the camera away by d gives the same picture as pushing the world away by d, and circling right is the same as turning the world left. The view matrix is just that: the inverse of the camera's own placement.")
        .try_this("Switch between the two. The left picture does not change; what does, in the observer's pane and in the matrices?")
        .answer("The origin: it lies in the cube when the camera is moved, and at the eye when the world is. The same numbers pass from the view matrix to the model matrix, and their product, which is all that GL is given, stays as it was.")
        .task(task())
        .teaches(&[Control::Matrices])
        .param(MOVES_CAMERA)
        .param(DISTANCE)
        .param(ANGLE)
}

fn describe(input: &Input) -> Result<Drawing> {
    let (distance, turn) =
        (input.get(DISTANCE), DMat3::from_rotation_y(input.get(ANGLE).to_radians()));
    let placement = DMat4::from_mat3(turn) * DMat4::from_translation(DVec3::Z * distance);
    let mut drawing = Drawing::of([cube(input)])
        .guided_from_outside()
        .matrix("the camera, as seen from the cube", placement);
    drawing.floor = Floor::None;
    let pose = if input.get(MOVES_CAMERA) {
        Pose::from_rotation(DVec3::ZERO, distance, turn)
    } else {
        drawing.base = placement.inverse();
        Pose::between(DVec3::ZERO, DVec3::NEG_Z * distance)
    };
    drawing.camera = Some(Camera { pose, lens: Lens::perspective(45.0, 0.6, distance + 1.0) });
    Ok(drawing
        .item(Item::dot("origin", DVec3::ZERO, input.ink(), 6.0))
        .label(Label::at(DVec3::ZERO, "origin").side(1.2, 1.0)))
}

fn task() -> Task {
    let text = "Keep this picture, and make the view matrix the identity.";
    Task::new(text, "--set move=world", |attempt| {
        attempt.camera.eye_from_world().abs_diff_eq(DMat4::IDENTITY, 1e-9)
    })
}
