//! Chapter 9: parts that move with the parts they hang from.

mod arm;
mod joint;
mod stack;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![joint::scene(), arm::scene(), stack::scene()];
    Chapter::new(9, "ch09_hierarchy", "Hierarchies", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
