//! Chapter 10: a box of tools.

mod blending;
mod cube;
mod fog;
mod hud;
mod lost_context;
mod mouse_rotate;
mod obj_model;
mod pick;
mod programs;
mod render_to_texture;
mod round_points;
mod shadow_map;
mod transparency;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![
        mouse_rotate::scene(),
        pick::scene(),
        hud::scene(),
        fog::scene(),
        round_points::scene(),
        blending::scene(),
        transparency::scene(),
        programs::scene(),
        render_to_texture::scene(),
        shadow_map::scene(),
        obj_model::scene(),
        lost_context::scene(),
    ])
}
