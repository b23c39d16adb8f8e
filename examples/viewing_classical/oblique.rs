use viewlab::prelude::*;

pub fn scene() -> Scene {
    crate::tour::of("oblique")
        .about("The picture plane lies flat against one face, and the projectors come in at a slant. That face keeps its true shape and depth shows too. No ordinary lens sees this way, but it is the easiest view to draw with a ruler.")
        .try_this("The round window stays a circle in two of these views. Why, and why does the cavalier house look too deep?")
}
