use viewlab::geometry::Ray;
use viewlab::prelude::*;

use super::cube::{self, FACE_NAMES};

const X: Param<f64> =
    Param::number("x", 0.0, -1.0, 1.0, "Where the pixel is read, across the picture.");
const Y: Param<f64> = Param::number("y", -0.1, -1.0, 1.0, "And up it.");

/// A face's red is its number, from 1, times this. Steps of 1 would do, but could not be seen.
const RED_STEP: usize = 40;
/// The pass's width and height, as a share of the picture's.
const SHARE: f64 = 0.3;

pub fn scene() -> Scene {
    cube::framed(Scene::new("read-pixel", "picking by colour", describe))
        .about("The GPU already knows what is at each pixel. So draw the scene once more, out of sight, with each face's number as its colour; that pass is shown in the corner. Then readPixels fetches the one pixel that was clicked. Find that call in the list: it shows what GL really answered.")
        .try_this("The click's y is counted from the top of the window. What must be done to it first? And why is this slower than it looks?")
        .answer("readPixels counts from the bottom, so it needs height - 1 - y. It also has to wait until the GPU has finished everything before it, so the two stop working side by side.")
        .task(task())
        .teaches(&[Control::Code])
        .param(X)
        .param(Y)
        .on_click(|click, controls| {
            controls.set(X, click.ndc.x);
            controls.set(Y, click.ndc.y);
        })
}

/// What the pixel will say. A scene never sees GL's pixels, so this finds out with a ray.
fn face_at(place: DVec2, clip_from_object: DMat4) -> Option<usize> {
    Ray::through(place, clip_from_object)
        .hits(&shapes::cube(2.0))
        .first()
        .map(|hit| hit.triangle / 2)
}

fn describe(input: &Input) -> Result<Drawing> {
    let (place, size) = (dvec2(input.get(X), input.get(Y)), input.viewport());
    let numbers =
        std::array::from_fn(|face| Color::rgb(((face + 1) * RED_STEP) as f32 / 255.0, 0.0, 0.0));
    let numbered = Item::new(
        "numbered cube",
        input.cached((), || shapes::colored_cube(2.0, numbers)),
        Material::vertex_colors(),
    );
    let pass = Offscreen {
        drawing: Drawing::of([numbered.transform(input.model())])
            .on(Color::BLACK)
            .reading_pixel(place),
        camera: input.camera(),
        size: (size * SHARE).round().as_uvec2(),
    };
    let inset = Item::quad(
        "inset",
        Material::vertex_colors().textured(Texture::rendered(pass).filter(Filter::Nearest)),
    )
    .scaled([SHARE, SHARE, 1.0])
    .at([1.0 - SHARE, 1.0 - SHARE, 0.0])
    .role(Role::Overlay);

    let verdict =
        match face_at(place, input.camera().clip_from_world(size.x / size.y) * input.model()) {
            Some(face) => {
                format!("red is {}: the {} face", (face + 1) * RED_STEP, FACE_NAMES[face])
            }
            None => "red is 0: the background".into(),
        };
    Ok(Drawing::of([cube::item(input), inset])
        .on(Color::grey(0.15))
        .label(Label::in_picture(place.x, place.y, "+").size(28.0))
        .label(Label::in_picture(0.0, -0.88, verdict).size(20.0)))
}

fn task() -> Task {
    let text = "Read back a red of 120.";
    Task::new(text, "--set y=0.4", |attempt| {
        face_at(dvec2(attempt.get(X), attempt.get(Y)), attempt.clip_from_world)
            .is_some_and(|face| (face + 1) * RED_STEP == 120)
    })
}
