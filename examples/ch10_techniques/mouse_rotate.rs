use viewlab::prelude::*;

use super::cube;

const YAW: Param<f64> =
    Param::number("yaw", 0.0, -180.0, 180.0, "The turn about y, from dragging sideways.").unit("°");
const PITCH: Param<f64> =
    Param::number("pitch", 0.0, -90.0, 90.0, "The turn about x, from dragging up and down.")
        .unit("°");

pub fn scene() -> Scene {
    cube::framed(Scene::new("mouse-rotate", "rotate by mouse", describe))
        .about("Here a drag turns the object, and the camera stays put. The pointer's steps are added to two angles, and the matrix is made afresh from them on each frame, so rounding errors never pile up in it.")
        .try_this("Drag the cube, and watch the matrices below. How can you tell that the camera has not moved?")
        .answer("The view matrix stays as it is, and only the model matrix changes. The picture alone could not tell you: turning the cube one way looks just like circling it the other.")
        .task(task())
        .teaches(&[Control::Matrices])
        .param(YAW)
        .param(PITCH)
        .on_drag(|step, controls| {
            controls.set(YAW, (controls.get(YAW) + step.x * 120.0 + 180.0).rem_euclid(360.0) - 180.0);
            controls.step(PITCH, -step.y * 90.0);
        })
}

fn describe(input: &Input) -> Result<Drawing> {
    let cube =
        cube::item(input).turned(DVec3::Y, input.get(YAW)).turned(DVec3::X, input.get(PITCH));
    let matrix = cube.transform;
    Ok(Drawing::of([cube]).on(Color::BLACK).featuring(matrix))
}

fn task() -> Task {
    let text = "Turn the yellow face to the camera.";
    Task::new(text, "--set yaw=115 --set pitch=-20", |attempt| {
        let toward_eye = attempt.camera.pose.basis().w;
        attempt.drawing.subjects().any(|cube| {
            cube.transform.transform_vector3(DVec3::NEG_X).normalize().dot(toward_eye) > 0.9
        })
    })
}
