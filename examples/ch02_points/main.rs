//! Chapter 2: the smallest programs that draw anything.

mod clear_color;
mod click_points;
mod compiling;
mod locations;
mod point;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        clear_color::scene(),
        point::scene(),
        compiling::scene(),
        locations::scene(),
        click_points::scene(),
    ];
    Chapter::new(2, "ch02_points", "Points", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
