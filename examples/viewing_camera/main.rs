//! Placing a camera.

mod basis;
mod default_camera;
mod move_either;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![default_camera::scene(), move_either::scene(), basis::scene()])
}
