//! The viewer, with its own scenes and the course.

mod chapters;

use std::process::ExitCode;

fn main() -> ExitCode {
    let status = viewlab::run_with_course(viewlab::scenes::all(), chapters::all);
    #[cfg(target_os = "linux")]
    if status == ExitCode::SUCCESS {
        end_at_once();
    }
    status
}

/// Every file is closed by now. The usual exit would first have software GL take LLVM apart, which
/// is a fiftieth of a small picture's time. The library cannot do this, as its caller may have more to do.
#[cfg(target_os = "linux")]
#[allow(unsafe_code)]
fn end_at_once() {
    use std::io::Write;
    std::io::stdout().flush().ok();
    // SAFETY: it takes any status, and touches no memory.
    unsafe { libc::_exit(0) }
}
