//! Chapter 7: a camera, its view volume, and what hides what.

mod box_volume;
mod depth_buffer;
mod face_cube;
mod handedness;
mod look_at;
mod pyramid_volume;
mod rgb_cube;
mod z_fighting;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![
        look_at::scene(),
        box_volume::scene(),
        pyramid_volume::scene(),
        depth_buffer::scene(),
        z_fighting::scene(),
        rgb_cube::scene(),
        face_cube::scene(),
        handedness::scene(),
    ])
}
