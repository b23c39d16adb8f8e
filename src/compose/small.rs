//! The scene as it is shown small: to the observer, and on the near plane. Lines keep their width at
//! any size, and a fine grid would become a blot.

use super::Shot;
use crate::scene::{Drawing, Item, Role, Shading};

/// The most of the room between two lines that one may take.
const MOST_COVERED: f64 = 1.0 / 8.0;
/// Lines thinner than this many pixels add nothing to a shaded surface but the time to draw them.
const THINNEST_ON_SHADING: f32 = 0.45;
/// Where the lines are all that shows, they stay at least so wide.
const THINNEST: f32 = 0.2;
/// With fewer vertices, short lines are details and make no grid.
const LEAST_ELEMENTS: usize = 1000;
/// How many lines are measured.
const SAMPLES: usize = 64;

/// For a picture with `unit` pixels, before scaling, to a unit of the world.
pub fn drawing(shot: &Shot, unit: f64) -> Drawing {
    let mut drawing = shot.world.clone();
    let is_shaded = drawing.subjects().any(|item| item.material.shading != Shading::Unlit);
    let mut has_grid = false;
    let mut shows = Vec::new();
    for item in &mut drawing.items {
        let mut is_seen = matches!(item.role, Role::Subject | Role::Scenery);
        if let Some(spacing) = spacing(item) {
            if !shot.view.display.plain {
                let width = (spacing * unit * MOST_COVERED) as f32;
                item.material.width = item.material.width.min(width.max(THINNEST));
                is_seen = !is_shaded || width >= THINNEST_ON_SHADING;
            }
            has_grid |= is_seen;
        }
        shows.push(is_seen);
    }
    // A grid would not lie on the simpler surface.
    if let Some(coarse) = shot.coarse.as_ref().filter(|_| !has_grid) {
        for (item, stand_in) in drawing.items.iter_mut().zip(&coarse.items) {
            item.mesh = stand_in.mesh.clone();
        }
    }
    let mut shows = shows.into_iter();
    drawing.items.retain(|_| shows.next() == Some(true));
    drawing
}

/// The usual length of a grid's lines in the world, which is about how far apart they are.
fn spacing(item: &Item) -> Option<f64> {
    let mesh = &item.mesh;
    if item.role != Role::Subject
        || !mesh.primitive().is_lines()
        || mesh.element_count() < LEAST_ELEMENTS
    {
        return None;
    }
    // A plain list of points is a curve, whose pieces may be short without being crowded.
    let pairs = mesh.indices()?.as_chunks::<2>().0;
    // An odd step meets a grid's rows and its columns alike.
    let some = pairs.iter().step_by((pairs.len() / SAMPLES) | 1);
    let length = |pair: &[u32; 2]| {
        let [from, to] = mesh.corners(*pair);
        item.transform.transform_vector3(to - from).length()
    };
    let mut lengths: Vec<f64> = some.map(length).collect();
    lengths.sort_by(f64::total_cmp);
    Some(lengths[lengths.len() / 2])
}
