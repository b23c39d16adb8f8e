//! Chapter 10: a box of tools.

mod blended_cube;
mod blending;
mod cube;
mod fog;
mod framebuffer;
mod hud;
mod lost_context;
mod mouse_rotate;
mod obj_model;
mod obj_text;
mod pick;
mod programs;
mod read_pixel;
mod render_to_texture;
mod round_points;
mod shadow_map;
mod transparency;

use viewlab::prelude::*;

/// Its lessons, in order.
pub fn chapter() -> Chapter {
    let lessons = vec![
        mouse_rotate::scene(),
        pick::scene(),
        read_pixel::scene(),
        hud::scene(),
        fog::scene(),
        round_points::scene(),
        blending::scene(),
        blended_cube::scene(),
        transparency::scene(),
        programs::scene(),
        render_to_texture::scene(),
        framebuffer::scene(),
        shadow_map::scene(),
        obj_text::scene(),
        obj_model::scene(),
        lost_context::scene(),
    ];
    Chapter::new(10, "ch10_techniques", "Techniques", lessons)
}

fn main() -> std::process::ExitCode {
    viewlab::run_chapter(chapter())
}
