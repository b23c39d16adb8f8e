//! Work on several cores. Two functions are all that is needed, and rayon would add to every build.

use std::ops::Range;
use std::panic::resume_unwind;
use std::thread;

/// Runs `elsewhere` on another thread, and `here` meanwhile.
pub fn both<A: Send, B>(elsewhere: impl FnOnce() -> A + Send, here: impl FnOnce() -> B) -> (A, B) {
    thread::scope(|scope| {
        let other = scope.spawn(elsewhere);
        let own = here();
        (other.join().unwrap_or_else(|panic| resume_unwind(panic)), own)
    })
}

/// Cuts `0..count` into a range for each core, none shorter than `least`, and gives what `work`
/// makes of each, in order.
pub fn in_ranges<T: Send>(
    count: usize,
    least: usize,
    work: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<T> {
    if count < 2 * least {
        return vec![work(0..count)];
    }
    let parts = thread::available_parallelism().map_or(1, usize::from).min(count / least);
    let (work, start) = (&work, |part: usize| count * part / parts);
    thread::scope(|scope| {
        let spawn = |part: usize| scope.spawn(move || work(start(part)..start(part + 1)));
        let threads: Vec<_> = (0..parts).map(spawn).collect();
        threads
            .into_iter()
            .map(|thread| thread.join().unwrap_or_else(|panic| resume_unwind(panic)))
            .collect()
    })
}
