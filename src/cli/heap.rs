//! Spares a short run many of its page faults, which are a third of its time.

/// The least that a picture takes on software GL. To clear more would raise the peak.
const BYTES_FOR_GL: usize = 16 << 20;
const PAGE: usize = 4096;

/// Has malloc keep what is freed, for any thread to use again. The memory that held a file's bytes
/// then serves for its vertices and for software GL. Call it before there are other threads.
///
/// Huge pages would be quicker still, but a virtual machine may have handed the free ones back to its
/// host, and then they double the run's time.
#[allow(unsafe_code)]
pub fn keep_what_is_freed() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    // SAFETY: these change where memory is found, and neither its contents nor who owns it.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
        libc::mallopt(libc::M_MMAP_MAX, 0);
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
    }
}

/// Takes the page faults that GL and the reading of a file would have, and leaves them the pages.
/// Faults inside `read` or `madvise` hold a lock that GL needs in order to load its libraries.
pub fn clear_pages(file_length: usize) {
    // Other allocators would hand the pages straight back to the system.
    if cfg!(all(target_os = "linux", target_env = "gnu")) {
        let mut block: Vec<u8> = Vec::with_capacity(BYTES_FOR_GL.max(file_length + PAGE));
        for page in block.spare_capacity_mut().chunks_mut(PAGE) {
            page[0].write(0);
        }
        // Without this the compiler would drop a block that nothing reads.
        std::hint::black_box(&mut block);
    }
}
