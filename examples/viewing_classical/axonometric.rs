use viewlab::prelude::*;

pub fn scene() -> Scene {
    super::tour::of("axonometric")
        .about("The projectors still meet the picture plane at right angles, but the object is turned, so three faces show at once. Each axis is shortened by a fixed factor: all three alike (isometric), two alike (dimetric), or none (trimetric).")
        .try_this("Leave phi at 45, and drag theta. Why does the name of the view say dimetric nearly all the way? How many directions are isometric?")
        .answer("At phi 45 the eye is always as far along x as along y, so those two are shortened alike: there is no end of dimetric views. z joins them at theta 54.7 and 125.3. In all, eight directions are isometric, one for each corner of a cube.")
        .task(task())
        .teaches(&[Control::Theta, Control::Phi, Control::Classical])
}

fn task() -> Task {
    let text = "Find an isometric view from below.";
    Task::new(text, "--theta 54.7 --phi -45", |attempt| {
        let toward_eye = attempt.camera.pose.basis().w;
        let spread = toward_eye.abs().max_element() - toward_eye.abs().min_element();
        attempt.camera.lens.projection == Projection::Ortho && toward_eye.y < 0.0 && spread < 0.05
    })
}
