use viewlab::prelude::*;

use super::cube::{self, FACE_NAMES};

const OBJECT: Param<&str> = Param::choice(
    "object",
    "none",
    &[("none", "none"), ("left", "left"), ("right", "right")],
    "The cube that is picked.",
);
const FACE: Param<usize> = Param::choice(
    "face",
    "+z",
    &[("+x", 0), ("-x", 1), ("+y", 2), ("-y", 3), ("+z", 4), ("-z", 5)],
    "Its face that is picked.",
);

pub fn scene() -> Scene {
    cube::framed(Scene::new("pick", "picking", describe))
        .about("Click a cube. The click is carried back through the inverse of the camera's matrices, and becomes a ray in the world. The nearest triangle that the ray meets names both the object and the face.")
        .try_this("Another way is to draw each face in a colour of its own, and read the pixel back. What would antialiasing do to that at an edge?")
        .answer("It would mix two faces' colours there, into one that stands for a third face or for none. So such a pass is drawn without antialiasing, blending or light. The next lesson does it.")
        .task(task())
        .param(OBJECT)
        .param(FACE)
        .on_click(|click, controls| match &click.hit {
            Some(hit) => {
                controls.set(OBJECT, if hit.item == "left" { "left" } else { "right" });
                controls.set(FACE, hit.triangle / 2);
            }
            None => controls.set(OBJECT, "none"),
        })
}

fn describe(input: &Input) -> Result<Drawing> {
    let (object, face) = (input.get(OBJECT), input.get(FACE));
    let cube = |(name, x): (&str, f64)| {
        let color = |n: usize| match (name == object, n == face) {
            (true, true) => Color::YELLOW,
            (true, false) => Color::hex(0xff6040),
            (false, _) => Color::hex(0x8090a8),
        };
        Item::new(
            name,
            shapes::colored_cube(1.6, std::array::from_fn(color)),
            Material::lit(Color::WHITE),
        )
        .at([x, 0.0, 0.0])
    };
    let verdict = if object == "none" {
        "click a cube".into()
    } else {
        format!("the {object} cube's {} face", FACE_NAMES[face])
    };
    Ok(Drawing::of([("left", -1.2), ("right", 1.2)].map(cube))
        .on(Color::BLACK)
        .label(Label::in_picture(0.0, -0.85, verdict).size(20.0)))
}

fn task() -> Task {
    let text = "Pick the top of the right-hand cube.";
    Task::new(text, "--set object=right --set face=+y", |attempt| {
        attempt.get(OBJECT) == "right" && FACE_NAMES[attempt.get(FACE)] == "+y"
    })
}
