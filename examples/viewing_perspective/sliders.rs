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
}
