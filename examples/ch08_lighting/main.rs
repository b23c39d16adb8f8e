//! Chapter 8: light and shade.

mod ambient;
mod colored;
mod directional;
mod normals;
mod point;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        directional::scene(),
        ambient::scene(),
        colored::scene(),
        normals::scene(),
        point::scene(),
    ];
    Chapter::new(8, "ch08_lighting", "Light", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
