use viewlab::prelude::*;

const FRAGMENTS: Param<u32> =
    Param::count("fragments", 30, 0, 49, "How many fragments have been tested.");
const SIDE: usize = 7;
/// Corners as column, row and depth. The second triangle slopes through the first.
const TRIANGLES: [([DVec3; 3], Color); 2] = [
    ([dvec3(0.0, 0.0, 0.5), dvec3(7.2, 0.0, 0.5), dvec3(0.0, 7.2, 0.5)], Color::hex(0xf0524a)),
    ([dvec3(0.9, 1.0, 0.1), dvec3(7.1, 1.0, 0.9), dvec3(0.9, 7.2, 0.2)], Color::hex(0x4a78e8)),
];

pub fn scene() -> Scene {
    Scene::new("z-buffer", "the z-buffer, step by step", describe)
        .about("A screen of 7 by 7 pixels, with its colours on the left and its depths on the right. Every depth starts at 1. A fragment is kept only if it is nearer than what its pixel holds, and then it replaces both. The arrow keys step.")
        .try_this("Step through the blue triangle. Which of its fragments lose, and could any order of whole triangles give this picture?")
        .answer("Those that are deeper than 0.5 and fall on the red triangle. No order would do: each triangle hides a part of the other, so the choice has to be made pixel by pixel.")
        .task(task())
        .param(FRAGMENTS)
        .flat()
        .key(Key::Right, "the next fragment", |controls| controls.set(FRAGMENTS, (controls.get(FRAGMENTS) + 1).min(49)))
        .key(Key::Left, "the one before", |controls| controls.set(FRAGMENTS, controls.get(FRAGMENTS).saturating_sub(1)))
}

/// The pixels whose centres a triangle covers, with its depth at each.
fn rasterize([a, b, c]: [DVec3; 3]) -> impl Iterator<Item = (usize, f64)> {
    (0..SIDE * SIDE).filter_map(move |pixel| {
        let centre = dvec2((pixel % SIDE) as f64, (pixel / SIDE) as f64) + 0.5;
        let area = |p: DVec3, q: DVec3| (p.truncate() - centre).perp_dot(q.truncate() - centre);
        let weights = dvec3(area(b, c), area(c, a), area(a, b));
        (weights.min_element() >= 0.0)
            .then(|| (pixel, weights.dot(dvec3(a.z, b.z, c.z)) / weights.element_sum()))
    })
}

/// Each fragment's pixel, depth and colour, in the order of drawing.
fn fragments() -> impl Iterator<Item = (usize, f64, Color)> {
    TRIANGLES.into_iter().flat_map(|(corners, color)| {
        rasterize(corners).map(move |(pixel, depth)| (pixel, depth, color))
    })
}

fn describe(input: &Input) -> Result<Drawing> {
    let (mut colors, mut depths) = ([Color::grey(0.25); SIDE * SIDE], [1.0; SIDE * SIDE]);
    let mut latest = None;
    for (pixel, depth, color) in fragments().take(input.get(FRAGMENTS) as usize) {
        latest = Some((pixel, depth, depths[pixel]));
        if depth < depths[pixel] {
            (colors[pixel], depths[pixel]) = (color, depth);
        }
    }

    let cell = (input.viewport().x / input.viewport().y / 7.6).min(0.24);
    let place = |pixel: usize, side: f64| {
        dvec3((pixel % SIDE) as f64 - 3.0 + side * 3.8, (pixel / SIDE) as f64 - 3.0, 0.0) * cell
    };
    let square = |at: DVec3, color: Color, half: f64| {
        Item::quad("pixels", Material::unlit(color)).scaled([cell * half; 3]).at(at)
    };
    let mut drawing = Drawing::of([]).on(Color::BLACK);
    if let Some((pixel, depth, held)) = latest {
        drawing
            .items
            .extend([-1.0, 1.0].map(|side| square(place(pixel, side), Color::YELLOW, 0.54)));
        drawing = drawing.note(format!(
            "The latest fragment, at {depth:.2}, meets {held:.2} and {}.",
            if depth < held { "wins" } else { "loses" }
        ));
    }
    for pixel in 0..SIDE * SIDE {
        let depth = Label::at(place(pixel, 1.0), format!("{:.2}", depths[pixel]))
            .size(14.0)
            .color(Color::WHITE);
        let grey = Color::grey(0.04 + 0.24 * depths[pixel] as f32);
        drawing = drawing
            .item(square(place(pixel, -1.0), colors[pixel], 0.46))
            .item(square(place(pixel, 1.0), grey, 0.46))
            .label(depth);
    }
    Ok(drawing)
}

fn task() -> Task {
    let text = "Stop at the first fragment that loses.";
    Task::new(text, "--set fragments=32", |attempt| {
        let all: Vec<_> = fragments().collect();
        let loses = |&index: &usize| {
            all[..index]
                .iter()
                .any(|&(pixel, depth, _)| pixel == all[index].0 && depth <= all[index].1)
        };
        (0..all.len()).find(loses).map(|index| index + 1) == Some(attempt.get(FRAGMENTS) as usize)
    })
}
