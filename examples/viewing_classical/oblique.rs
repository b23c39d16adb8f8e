use viewlab::prelude::*;

pub fn scene() -> Scene {
    super::tour::of("oblique")
        .about("The picture plane lies flat against one face, and the projectors come in at a slant. That face keeps its true shape and depth shows too. No ordinary lens sees this way, but it is the easiest view to draw with a ruler.")
        .try_this("The round window stays a circle in two of these views. Why, and why does the cavalier house look too deep?")
        .answer("In cavalier and cabinet the front is parallel to the picture plane, and so is copied without change. Cavalier draws depth at its full length too, but the eye expects what recedes to be shortened.")
        .task(task())
}

fn task() -> Task {
    let text = "Keep the window round, and draw depth at half its length.";
    Task::new(text, "--preset cabinet", |attempt| attempt.view_name == "cabinet")
}
