//! From a vertex to a pixel.

mod six_triangles;
mod z_buffer;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![six_triangles::scene(), z_buffer::scene()])
}
