//! Changing the picture without changing the mesh.

mod deform;
mod own;
mod zoom;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![zoom::scene(), deform::scene(), own::scene()];
    Chapter::new(18, "viewing_modifiers", "Modifiers", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
