use viewlab::prelude::*;

const STEP: f64 = 1.1;

pub fn scene() -> Scene {
    super::sliders::cube("steps", "by steps")
        .about("Each button changes one argument of the look-at or of the perspective matrix by a fixed step. Unlike in a parallel view, the radius now changes the size, and near must stay above zero. At first the far plane cuts the cube in half.")
        .try_this("Make the cube twice as large, once by radius and once by fov. Turn it a little first: are the two pictures the same?")
        .answer("No. A narrower fov only enlarges the picture. A smaller radius changes the ratio of the near edges' distance to the far ones', so the cube's sides converge more steeply.")
        .task(task())
        .teaches(&[Control::Matrices])
.stepper("near", |controls, sign| controls.camera.lens.near *= STEP.powf(sign))
        .stepper("far", |controls, sign| controls.camera.lens.far *= STEP.powf(sign))
        .stepper("radius", |controls, sign| controls.camera.pose.radius *= STEP.powf(sign))
        .stepper("theta", |controls, sign| controls.camera.pose.theta += 5.0 * sign)
        .stepper("phi", |controls, sign| controls.camera.pose.phi += 5.0 * sign)
        .stepper("fov", |controls, sign| controls.camera.lens.fov += 5.0 * sign)
}

fn task() -> Task {
    let text = "Make the red face about twice as wide, so that it only just fits.";
    Task::new(text, "--fov 25", |attempt| {
        let corners = [dvec3(0.5, 0.5, 1.5), dvec3(-0.5, -0.5, 1.5)];
        corners.into_iter().all(|corner| attempt.sees(corner) && attempt.ndc(corner).x.abs() > 0.88)
    })
}
