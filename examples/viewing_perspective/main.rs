//! Perspective projections.

mod divide;
mod off_centre;
mod sliders;
mod steps;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![steps::scene(), sliders::scene(), divide::scene(), off_centre::scene()])
}
