use viewlab::prelude::*;

use crate::cube;

const YAW: Param<f64> =
    Param::number("yaw", 0.0, -180.0, 180.0, "The turn about y, from dragging sideways.").unit("°");
const PITCH: Param<f64> =
    Param::number("pitch", 0.0, -90.0, 90.0, "The turn about x, from dragging up and down.")
        .unit("°");

pub fn scene() -> Scene {
    cube::framed(Scene::new("mouse-rotate", "rotate by mouse", describe))
        .about("Here a drag turns the object, and the camera stays put. The pointer's steps are added to two angles, and the matrix is made afresh from them on each frame, so rounding errors never pile up in it.")
        .try_this("Drag the cube, and watch the view matrix below. How can you tell that the camera has not moved?")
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
    Ok(Drawing::of([cube]).on(Color::BLACK).matrix("Rx(pitch) Ry(yaw)", matrix))
}
