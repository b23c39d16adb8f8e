//! Shadows, three ways.

mod maps;
mod polygon;
mod volumes;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![polygon::scene(), maps::scene(), volumes::scene()])
}
