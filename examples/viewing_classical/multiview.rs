use viewlab::prelude::*;

pub fn scene() -> Scene {
    super::tour::of("multiview")
        .about("The projectors are parallel, and the picture plane lies flat against one face. That face keeps every length and angle, so it can be measured; but one direction vanishes altogether, and it takes several views to know the whole.")
        .try_this("From which views can you tell that the lean-to is set back from the front? Press 4 for three of them on one sheet.")
        .answer("From the top, the bottom and the right, where depth lies across the picture. From the front and the back it is the direction that vanishes, and from the left the house is in the way.")
        .task(task())
}

fn task() -> Task {
    let text = "Find a view in which that set-back can be measured.";
    Task::new(text, "--preset top", |attempt| {
        attempt.layout == Layout::Multiview
            || ["top view", "bottom view", "right view"].contains(&attempt.view_name)
    })
}
