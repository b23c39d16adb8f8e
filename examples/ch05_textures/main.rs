//! Chapter 5: colour that changes across a triangle, and images on it.

mod interleaved;
mod textured_quad;
mod two_textures;
mod varyings;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![
        interleaved::scene(),
        varyings::scene(),
        textured_quad::scene(),
        two_textures::scene(),
    ])
}
