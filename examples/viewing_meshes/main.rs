//! Surfaces from samples.

mod delaunay;
mod filled;
mod floating_horizon;
mod line_strips;
mod terrain;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        line_strips::scene(),
        filled::scene(),
        floating_horizon::scene(),
        terrain::scene(),
        delaunay::scene(),
    ];
    Chapter::new(16, "viewing_meshes", "Surfaces from samples", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
