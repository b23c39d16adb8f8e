use viewlab::prelude::*;

pub fn scene() -> Scene {
    crate::tour::of("perspective")
        .about("The projectors meet at the eye, so far things shrink and parallel lines converge. One, two and three-point views are the same camera: the name only counts the object's axes that are not parallel to the picture plane.")
        .try_this("Tick vanishing points under Classical views, and widen fov. What is the smallest move that turns two-point into three-point?")
}
