//! From a vertex to a pixel.

mod clipping;
mod six_triangles;
mod z_buffer;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![six_triangles::scene(), clipping::scene(), z_buffer::scene()];
    Chapter::new(15, "viewing_pipeline", "From a vertex to a pixel", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
