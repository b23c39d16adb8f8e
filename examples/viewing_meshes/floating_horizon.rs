use viewlab::prelude::*;

use super::line_strips::{framed, sombrero};

const DRAWN: Param<u32> =
    Param::count("rows", 40, 1, ROWS, "How many rows have been drawn, nearest first.");
const ROWS: u32 = 40;
const SAMPLES: u32 = 400;
/// How many columns of the picture the horizons are kept for.
const COLUMNS: usize = 1500;

pub fn scene() -> Scene {
    framed(Scene::new("floating-horizon", "floating horizon", describe))
        .about("Pen plotters had no depth buffer, and hid lines this way. Draw the rows from front to back, and keep for each column of the picture the highest and lowest point so far. A new point shows only above the one or below the other.")
        .try_this("Add the rows one at a time. Then orbit until you look along them: which assumption breaks?")
        .answer("That each row lies wholly in front of the next. Seen along their length they stand side by side, and a row's own far end is behind its near one, so lines are hidden that should show, and the other way round.")
        .param(DRAWN)
}

fn describe(input: &Input) -> Result<Drawing> {
    let (camera, shape) = (input.camera(), input.viewport().x / input.viewport().y);
    let clip_from_object = camera.clip_from_world(shape) * input.model();
    let column =
        |x: f64| ((x + 1.0) / 2.0 * COLUMNS as f64).clamp(0.0, COLUMNS as f64 - 1.0) as usize;
    let (mut highest, mut lowest) = (vec![f64::MIN; COLUMNS], vec![f64::MAX; COLUMNS]);
    let mut visible: Vec<Vec3> = Vec::new();

    for row in 0..input.get(DRAWN) {
        let z = (1.0 - 2.0 * f64::from(row) / f64::from(ROWS - 1)) * camera.pose.eye().z.signum();
        let xs = (0..=SAMPLES).map(|n| 2.0 * f64::from(n) / f64::from(SAMPLES) - 1.0);
        let points: Vec<DVec3> = xs.map(|x| dvec3(x, sombrero(x, z), z)).collect();
        let seen: Vec<DVec3> =
            points.iter().map(|point| clip_from_object.project_point3(*point)).collect();

        let shows = |n: usize| {
            seen[n].y >= highest[column(seen[n].x)] || seen[n].y <= lowest[column(seen[n].x)]
        };
        for n in (1..points.len()).filter(|&n| shows(n - 1) && shows(n)) {
            visible.extend([points[n - 1].as_vec3(), points[n].as_vec3()]);
        }
        // Only now, or the row would hide itself.
        for pair in seen.windows(2) {
            let (from, to, y) =
                (column(pair[0].x), column(pair[1].x), (pair[0].y + pair[1].y) / 2.0);
            for covered in from.min(to)..=from.max(to) {
                (highest[covered], lowest[covered]) =
                    (highest[covered].max(y), lowest[covered].min(y));
            }
        }
    }
    Ok(Drawing::of([Item::new(
        "plot",
        Mesh::new(Primitive::Lines, visible),
        Material::unlit(input.ink()),
    )])
    .without_guides()
    .within(1.0))
}
