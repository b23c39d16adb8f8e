//! Placing a camera.

mod basis;
mod default_camera;
mod move_either;
mod placements;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons =
        vec![default_camera::scene(), move_either::scene(), basis::scene(), placements::scene()];
    Chapter::new(12, "viewing_camera", "Placing a camera", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
