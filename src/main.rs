//! The viewer, with its own scenes and the course.

mod chapters;

fn main() -> std::process::ExitCode {
    viewlab::run_with_course(viewlab::scenes::all(), chapters::all)
}
