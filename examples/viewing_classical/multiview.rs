use viewlab::prelude::*;

pub fn scene() -> Scene {
    crate::tour::of("multiview")
        .about("The projectors are parallel, and the picture plane lies flat against one face. That face keeps every length and angle, so it can be measured; but one direction vanishes altogether, and it takes several views to know the whole.")
        .try_this("From which views can you tell that the lean-to is set back from the front? Press 4 for three of them on one sheet.")
}
