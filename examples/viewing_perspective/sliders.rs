use viewlab::prelude::*;

/// The cube at z = 1, with the textbook's first values.
pub fn cube(name: &str, title: &str) -> Scene {
    let lens = Lens { aspect: Some(1.0), ..Lens::perspective(45.0, 0.3, 3.0) };
    viewlab::scenes::cube()
        .renamed(name, title)
        .square()
        .camera(Camera { pose: Pose::spherical(4.0, 0.0, 0.0), lens })
        .model(ModelTransform { translate: DVec3::Z, ..ModelTransform::default() })
}

pub fn scene() -> Scene {
    cube("sliders", "by sliders")
        .about("These are the textbook's first values: near 0.3, far 3, radius 4, fov 45 and aspect 1, with the cube moved to z = 1. Its front is 2.5 from the eye and its back 3.5, so far cuts it in half.")
        .try_this("Drag theta until the cube has gone. It is still in front of the camera, so why? And why does phi do nothing at first?")
        .answer("The eye circles the origin, and the cube stands 1 to the side of that. So it gets farther away as you go round, until all of it lies beyond far. At theta 0 the eye is on the z axis, and phi only turns about that axis.")
        .task(task())
        .teaches(&[Control::Near, Control::Far, Control::Radius, Control::Theta, Control::Phi, Control::Fov, Control::Aspect, Control::Matrices, Control::Findings])
}

fn task() -> Task {
    let text = "Cut off the cube's farthest corner, and no other. The observer can see it.";
    Task::new(text, "--theta 40 --phi 40 --far 3.85", |attempt| {
        let depths = Aabb::UNIT.corners().map(|corner| attempt.ndc(corner * 0.5 + DVec3::Z).z);
        let cut = depths.iter().filter(|depth| depth.abs() > 1.0);
        cut.count() == 1 && depths.iter().all(|depth| *depth >= -1.0)
    })
}
