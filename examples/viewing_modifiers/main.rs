//! Changing the picture without changing the mesh.

mod deform;
mod zoom;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![zoom::scene(), deform::scene()])
}
