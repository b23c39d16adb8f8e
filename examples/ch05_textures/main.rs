//! Chapter 5: colour that changes across a triangle, and images on it.

mod interleaved;
mod loading;
mod separate_buffers;
mod textured_quad;
mod two_textures;
mod varyings;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        interleaved::scene(),
        separate_buffers::scene(),
        varyings::scene(),
        textured_quad::scene(),
        loading::scene(),
        two_textures::scene(),
    ];
    Chapter::new(5, "ch05_textures", "Colours and textures", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
