//! Ctrl+C, `kill` or a closed terminal. Each ends the program, and leaves neither a draft nor half of an export behind.

use std::io::Write;
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use crate::{Error, Result, files};

/// How long the program is given to stop by itself. GL cannot be stopped in the middle of a
/// picture, and a large model's may take minutes.
const GRACE: Duration = Duration::from_millis(300);
const MESSAGE: &str = "cancelled; no file was left half written";

#[derive(PartialEq)]
enum Phase {
    Working,
    Interrupted,
    /// The files are going into their places, and stopping now would leave only some there.
    TooLate,
}

fn phase() -> MutexGuard<'static, Phase> {
    static PHASE: Mutex<Phase> = Mutex::new(Phase::Working);
    PHASE.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Call it once. If the program has a handler of its own, that one stays.
pub fn listen() {
    let handler = || {
        {
            let mut phase = phase();
            if *phase == Phase::TooLate {
                return;
            }
            *phase = Phase::Interrupted;
        }
        std::thread::sleep(GRACE);
        let _no_new_drafts = files::remove_drafts();
        // The terminal may be gone.
        writeln!(std::io::stderr(), "error: {MESSAGE}").ok();
        end_at_once();
    };
    keeping_other_handlers(|| drop(ctrlc::set_handler(handler)));
}

/// `ctrlc` takes SIGTERM and SIGHUP even from whoever has them, and `nohup` would then be of no use.
#[cfg(unix)]
#[allow(unsafe_code)]
fn keeping_other_handlers(install: impl FnOnce()) {
    use std::ptr::{null, null_mut};
    let before = [libc::SIGTERM, libc::SIGHUP].map(|signal| {
        // SAFETY: zeros are a valid action, and with no new one the call only reads the present one.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, null(), &mut action);
            (signal, action)
        }
    });
    install();
    for (signal, action) in before {
        if action.sa_sigaction != libc::SIG_DFL {
            // SAFETY: this action was in force a moment ago.
            unsafe { libc::sigaction(signal, &action, null_mut()) };
        }
    }
}

#[cfg(not(unix))]
fn keeping_other_handlers(install: impl FnOnce()) {
    install();
}

/// The usual exit first has each library tidy up, and a GL driver that is still drawing crashes on that.
#[cfg(unix)]
#[allow(unsafe_code)]
fn end_at_once() {
    // SAFETY: it takes any status, and touches no memory.
    unsafe { libc::_exit(1) }
}

/// Windows stops the other threads first.
#[cfg(not(unix))]
fn end_at_once() {
    std::process::exit(1)
}

/// Fails if the user has interrupted.
pub fn check() -> Result<()> {
    if *phase() == Phase::Interrupted { Err(Error::failed(MESSAGE)) } else { Ok(()) }
}

/// The same; and if they have not, they no longer can.
pub fn pass_last_chance() -> Result<()> {
    let mut phase = phase();
    if *phase == Phase::Interrupted {
        return Err(Error::failed(MESSAGE));
    }
    *phase = Phase::TooLate;
    Ok(())
}
