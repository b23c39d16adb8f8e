use viewlab::prelude::*;

use super::line_strips::{framed, sombrero};

const OFFSET: Param<bool> =
    Param::toggle("polygon-offset", true, "Pushes the fill back from the lines on it.");
const BLANK: Param<bool> =
    Param::toggle("blank-fill", false, "Fills with the background's colour.");

pub fn scene() -> Scene {
    framed(Scene::new("filled", "fill with lines", describe))
        .about("Draw the surface filled, and then its grid lines, and the depth buffer hides the far lines. But each line lies exactly in the surface, so the two fight for every pixel unless the fill is pushed back.")
        .try_this("Fill with the background's colour. What kind of drawing is that, and what does it cost compared with lines alone?")
        .answer("A hidden-line drawing: the fill shows only by the lines that it hides. It costs one more draw, of every triangle, and a depth buffer.")
        .task(task())
        .param(OFFSET)
        .param(BLANK)
}

fn describe(input: &Input) -> Result<Drawing> {
    let grid = Grid::plot(40, 40, sombrero);
    let fill = Item::new(
        "plot",
        grid.surface(),
        Material::unlit(if input.get(BLANK) { input.paper() } else { Color::hex(0xf0705a) }),
    );
    let fill = if input.get(OFFSET) { fill.polygon_offset(1.0, 2.0) } else { fill };
    Ok(Drawing::of([
        fill,
        Item::new("plot lines", grid.lines(GridLines::Both), Material::unlit(input.ink())),
    ])
    .without_guides())
}

fn task() -> Task {
    let text = "Make a clean line drawing, in which the near side hides the far one.";
    Task::new(text, "--set blank-fill=true", |attempt| attempt.get(BLANK) && attempt.get(OFFSET))
}
