//! Spares a short run many of its page faults, which are a third of its time.
#![allow(unsafe_code)]

/// Has malloc keep what is freed, for any thread to use again. The memory that held a file's bytes
/// then serves for its vertices and for software GL. Call it before there are other threads.
pub fn reuse_freed_memory() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: these change where memory is found, and neither its contents nor who owns it.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
        libc::mallopt(libc::M_MMAP_MAX, 0);
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
    }
}
