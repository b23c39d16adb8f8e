use viewlab::prelude::*;

const STAGE: Param<usize> = Param::choice(
    "up-to",
    "depth-test",
    &[
        ("nothing", 0),
        ("model", 1),
        ("view", 2),
        ("projection", 3),
        ("viewport", 4),
        ("depth-test", 5),
    ],
    "The last stage that is switched on.",
);
const NOTES: [&str; 6] = [
    "One triangle's vertices, drawn six times in the same place.",
    "A model matrix for each puts them in two rows.",
    "The view matrix turns the world in front of the eye. The box is made deeper here, or nothing would be left in it.",
    "The projection shrinks what is far. Its square picture is stretched over the pane.",
    "A square viewport gives the square picture its shape back.",
    "The depth test stops the far triangles painting over the near.",
];

pub fn scene() -> Scene {
    Scene::new("six-triangles", "one stage at a time", describe)
        .about("Six triangles, drawn nearest first, with the stages of the pipeline switched on one after another. Each stage mends one thing that is wrong with the picture before it.")
        .try_this("Start from nothing, and say before each click what will change. Which stage changes no vertex at all?")
        .answer("The depth test. It works on fragments, after every vertex has found its pixel, and only decides which of them are kept.")
        .task(task())
        .teaches(&[Control::Matrices])
        .layout(Layout::Camera)
        .param(STAGE)
}

fn describe(input: &Input) -> Result<Drawing> {
    let stage = input.get(STAGE);
    let shape = input.cached((), || {
        Mesh::new(Primitive::Triangles, [[0.0, 0.6, 0.0], [-0.35, -0.6, 0.0], [0.35, -0.6, 0.0]])
    });
    let places = [(0.5, 0x4a78e8), (0.0, 0xffcf3f), (-0.5, 0x4cc26a)]
        .into_iter()
        .flat_map(|(z, color)| [(-0.45, z, color), (0.45, z, color)]);
    let triangle = |(x, z, color): (f64, f64, u32)| {
        let item = Item::new("triangles", shape.clone(), Material::unlit(Color::hex(color)))
            .depth_test(stage >= 5);
        if stage >= 1 { item.at([x, 0.0, z]) } else { item }
    };
    let mut drawing = Drawing::of(places.map(triangle)).on(Color::BLACK).note(NOTES[stage]);

    let pose = if stage >= 2 {
        Pose::between([0.7, 0.6, 2.2], DVec3::ZERO)
    } else {
        Pose::between(DVec3::ZERO, DVec3::NEG_Z)
    };
    let lens = match stage {
        0 | 1 => Lens::ortho(1.0, -1.0, 1.0),
        2 => Lens::ortho(1.0, -4.0, 4.0),
        _ => Lens::perspective(55.0, 1.0, 4.0),
    };
    let first = drawing.items[0].transform;
    drawing = drawing.matrix("the first triangle's model matrix", first);
    drawing.camera = Some(Camera { pose, lens: Lens { aspect: Some(1.0), ..lens } });
    Ok(if stage >= 4 { drawing.in_square(input) } else { drawing })
}

fn task() -> Task {
    let text = "Stop at the first stage in which far triangles are smaller than near ones.";
    Task::new(text, "--set up-to=projection", |attempt| attempt.get(STAGE) == 3)
}
