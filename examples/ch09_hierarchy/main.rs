//! Chapter 9: parts that move with the parts they hang from.

mod arm;
mod joint;

fn main() -> std::process::ExitCode {
    viewlab::run(vec![joint::scene(), arm::scene()])
}
