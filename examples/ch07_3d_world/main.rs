//! Chapter 7: a camera, its view volume, and what hides what.

mod box_volume;
mod depth_buffer;
mod face_cube;
mod handedness;
mod look_at;
mod pyramid_volume;
mod rgb_cube;
mod z_fighting;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        look_at::scene(),
        box_volume::scene(),
        pyramid_volume::scene(),
        depth_buffer::scene(),
        z_fighting::scene(),
        rgb_cube::scene(),
        face_cube::scene(),
        handedness::scene(),
    ];
    Chapter::new(7, "ch07_3d_world", "Into three dimensions", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
