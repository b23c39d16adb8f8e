//! Chapter 4: combining transforms, and changing them over time.

mod animation;
mod families;
mod frames;
mod order;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![order::scene(), frames::scene(), families::scene(), animation::scene()];
    Chapter::new(4, "ch04_animation", "Combining transforms", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
