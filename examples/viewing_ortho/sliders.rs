use viewlab::prelude::*;

/// The cube, seen from 1 away through the box from -1 to 1.
pub fn cube(name: &str, title: &str) -> Scene {
    let lens = Lens::bounded(Projection::Ortho, [-1.0, 1.0, -1.0, 1.0].into(), -1.0, 1.0);
    viewlab::scenes::cube()
        .renamed(name, title)
        .square()
        .camera(Camera { pose: Pose::spherical(1.0, 0.0, 0.0), lens })
}

pub fn scene() -> Scene {
    cube("sliders", "by sliders")
        .about("These are the textbook's first values: near -1, far 1, radius 1, and bounds of ±1. The far plane passes through the middle of the cube, so its back half is gone before you start. In a parallel view near may be negative.")
        .try_this("Drag theta, and watch the corners being cut. What is the least far that keeps the whole cube from every side?")
        .answer("1.87: the radius, 1, and half the cube's long diagonal, √3 / 2.")
        .task(task())
        .teaches(&[Control::Near, Control::Far, Control::Radius, Control::Theta, Control::Phi, Control::Bounds, Control::Matrices, Control::Findings])
}

fn task() -> Task {
    let text =
        "Keep the whole cube from every side, with far no more than 0.1 beyond what that takes.";
    Task::new(text, "--far 1.9", |attempt| {
        let (Lens { near, far, .. }, radius) = (attempt.camera.lens, attempt.camera.pose.radius);
        radius - near >= 0.866 && (0.866..0.967).contains(&(far - radius))
    })
}
