//! The viewer, with its own scenes.

fn main() -> std::process::ExitCode {
    viewlab::run(viewlab::scenes::all())
}
