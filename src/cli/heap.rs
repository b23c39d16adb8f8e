//! Spares a short run most of its page faults, which are a third of its time.
#![allow(unsafe_code)]

/// Has malloc keep what is freed, for any thread to use again. The memory that held a file's bytes
/// then serves for its vertices and for software GL. The next `bytes` of it are cleared meanwhile on
/// another core. Call it before there are other threads.
///
/// Huge pages would be quicker still, but a virtual machine may have handed the free ones back to its
/// host, and then they double the run's time.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn prepare(bytes: usize) {
    // SAFETY: these change where memory is found, and neither its contents nor who owns it. The
    // block is freed once.
    let start = unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
        libc::mallopt(libc::M_MMAP_MAX, 0);
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
        // Without this the compiler would drop a block that nothing reads.
        let block = std::hint::black_box(libc::malloc(bytes + STEP));
        libc::free(block);
        block.addr().next_multiple_of(STEP)
    };
    if start > 0 {
        std::thread::spawn(move || fault_in(start..start + bytes));
    }
}

/// No library can be loaded during a call to clear pages, so each clears only so many bytes.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
const STEP: usize = 256 << 10;

#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn fault_in(addresses: std::ops::Range<usize>) {
    for address in addresses.step_by(STEP) {
        let pages = std::ptr::without_provenance_mut(address);
        // SAFETY: this gives the pages their memory, and leaves whatever they hold as it is.
        unsafe { libc::madvise(pages, STEP, libc::MADV_POPULATE_WRITE) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prepare(_: usize) {}
