//! The classical projections, family by family.

mod axonometric;
mod multiview;
mod oblique;
mod perspective;
mod tour;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons =
        vec![multiview::scene(), axonometric::scene(), oblique::scene(), perspective::scene()];
    Chapter::new(11, "viewing_classical", "Classical views", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
