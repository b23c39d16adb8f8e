//! Perspective projections.

mod depth;
mod distortion;
mod divide;
mod interpolation;
mod intrinsics;
mod off_centre;
mod sliders;
mod steps;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        steps::scene(),
        sliders::scene(),
        divide::scene(),
        off_centre::scene(),
        depth::scene(),
        interpolation::scene(),
        intrinsics::scene(),
        distortion::scene(),
    ];
    Chapter::new(14, "viewing_perspective", "Perspective", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
