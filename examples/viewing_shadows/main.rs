//! Shadows, three ways.

mod maps;
mod polygon;
mod volumes;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![polygon::scene(), maps::scene(), volumes::scene()];
    Chapter::new(17, "viewing_shadows", "Shadows", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
