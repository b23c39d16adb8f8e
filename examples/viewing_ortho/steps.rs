use viewlab::prelude::*;

const STEP: f64 = 1.1;

pub fn scene() -> Scene {
    super::sliders::cube("steps", "by steps")
        .about("Each button changes one argument of the look-at or of the orthographic matrix by a fixed step. Watch which entries light up below: the pose touches only the view matrix, and the box only the projection. At first the far plane cuts the cube in half.")
        .try_this("Make the box wider. Why does the cube get narrower? And why does the radius change what is cut, but not the size?")
        .answer("A wider box is squeezed into the same picture, so everything in it gets narrower. The radius moves the box along with the eye, and so moves its near and far planes; but parallel projectors are as far apart at any distance.")
        .task(task())
        .teaches(&[Control::Matrices])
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

fn task() -> Task {
    let text = "Make the red face twice as wide as it is tall.";
    Task::new(text, "--bounds -0.6,0.6,-1.2,1.2", |attempt| {
        let span = attempt.ndc(dvec3(0.5, 0.5, 0.5)) - attempt.ndc(dvec3(-0.5, -0.5, 0.5));
        (span.x / span.y - 2.0).abs() < 0.15
    })
}
