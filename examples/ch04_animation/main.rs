//! Chapter 4: combining transforms, and changing them over time.

mod animation;
mod families;
mod frames;
mod order;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![order::scene(), frames::scene(), families::scene(), animation::scene()])
}
