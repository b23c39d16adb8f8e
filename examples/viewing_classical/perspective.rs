use viewlab::prelude::*;

pub fn scene() -> Scene {
    super::tour::of("perspective")
        .about("The projectors meet at the eye, so far things shrink and parallel lines converge. One, two and three-point views are the same camera: the name only counts the object's axes that are not parallel to the picture plane.")
        .try_this("Tick vanishing points, and widen fov. What is the smallest move that turns two-point into three-point?")
        .answer("Any tilt up or down, however slight. The vertical edges are then no longer parallel to the picture plane, and meet in a third point, at first very far away.")
        .task(task())
        .teaches(&[Control::Theta, Control::Phi, Control::Fov, Control::Classical])
}

fn task() -> Task {
    let text = "Find a view in which only the upright edges stay parallel.";
    Task::new(text, "--preset two-point", |attempt| {
        attempt.view_name == "two-point perspective" && attempt.camera.pose.basis().w.y.abs() < 0.01
    })
}
