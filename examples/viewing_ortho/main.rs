//! Parallel projections.

mod oblique;
mod sliders;
mod steps;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![steps::scene(), sliders::scene(), oblique::scene()])
}
