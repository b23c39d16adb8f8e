//! Chapter 3: many vertices at once, and moving them.

mod by_formula;
mod by_matrix;
mod first_count;
mod primitives;
mod vertex_buffer;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        vertex_buffer::scene(),
        primitives::scene(),
        first_count::scene(),
        by_formula::scene(),
        by_matrix::scene(),
    ];
    Chapter::new(3, "ch03_triangles", "Triangles", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
