use viewlab::prelude::*;

const STEP: f64 = 1.1;

pub fn scene() -> Scene {
    crate::sliders::cube("steps", "by steps")
        .about("Each button changes one argument of the look-at or of the perspective matrix by a fixed step. Unlike in a parallel view, the radius now changes the size, and near must stay above zero.")
        .try_this("Make the cube twice as large, once by radius and once by fov. Turn it a little first: are the two pictures the same?")
.stepper("near", |controls, sign| controls.camera.lens.near *= STEP.powf(sign))
        .stepper("far", |controls, sign| controls.camera.lens.far *= STEP.powf(sign))
        .stepper("radius", |controls, sign| controls.camera.pose.radius *= STEP.powf(sign))
        .stepper("theta", |controls, sign| controls.camera.pose.theta += 5.0 * sign)
        .stepper("phi", |controls, sign| controls.camera.pose.phi += 5.0 * sign)
        .stepper("fov", |controls, sign| controls.camera.lens.fov += 5.0 * sign)
}
