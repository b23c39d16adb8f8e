use viewlab::prelude::*;

pub fn scene() -> Scene {
    viewlab::scenes::island()
        .renamed("terrain", "terrain")
        .starting_with("style", "grid")
        .starting_with("exaggeration", "1.5")
        .about("A terrain is the same kind of grid, with a table of heights in place of a formula. A survey would measure them; this island's were generated. Only the heights are stored: x and z follow from each one's row and column. Maps often exaggerate them, and so does this picture.")
        .try_this("Lower the detail until the island loses its character. What share of the triangles did it really need?")
        .answer("A few in a hundred keep its outline and its peaks; what goes first is the small gullies. Neighbouring heights are so alike that most triangles say nothing new.")
        .task(task())
        .teaches(&[Control::Param("exaggeration"), Control::Param("detail"), Control::Param("style")])
}

fn task() -> Task {
    let text = "Show the island in its true proportions.";
    Task::new(text, "--set exaggeration=1", |attempt| {
        (attempt.number("exaggeration") - 1.0).abs() < 0.04
    })
}
