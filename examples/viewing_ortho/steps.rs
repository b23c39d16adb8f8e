use viewlab::prelude::*;

const STEP: f64 = 1.1;

pub fn scene() -> Scene {
    crate::sliders::cube("steps", "by steps")
        .about("Each button changes one argument of the look-at or of the orthographic matrix by a fixed step. Watch which entries light up below: the pose touches only the view matrix, and the box only the projection.")
        .try_this("Make the box wider. Why does the cube get narrower? And why does the radius change what is cut, but not the size?")
.stepper("theta", |controls, sign| controls.camera.pose.theta += 5.0 * sign)
        .stepper("phi", |controls, sign| controls.camera.pose.phi += 5.0 * sign)
        .stepper("radius", |controls, sign| controls.camera.pose.radius *= STEP.powf(sign))
        .stepper("depth", |controls, sign| {
            controls.camera.lens.near *= STEP.powf(sign);
            controls.camera.lens.far *= STEP.powf(sign);
        })
        .stepper("width", |controls, sign| {
            controls.camera.lens.bounds.left *= STEP.powf(sign);
            controls.camera.lens.bounds.right *= STEP.powf(sign);
        })
        .stepper("height", |controls, sign| {
            controls.camera.lens.bounds.bottom *= STEP.powf(sign);
            controls.camera.lens.bounds.top *= STEP.powf(sign);
        })
}
