//! Chapter 2: the smallest programs that draw anything.

mod clear_color;
mod click_points;
mod point;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![clear_color::scene(), point::scene(), click_points::scene()])
}
