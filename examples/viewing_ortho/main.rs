//! Parallel projections.

mod oblique;
mod sliders;
mod steps;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![steps::scene(), sliders::scene(), oblique::scene()];
    Chapter::new(13, "viewing_ortho", "Parallel projections", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
