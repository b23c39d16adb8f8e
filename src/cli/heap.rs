//! Spares a short run most of its page faults, which are a third of its time.
#![allow(unsafe_code)]

/// Has malloc keep what is freed, for any thread to use again. The memory that held a file's bytes
/// then serves for its vertices and for software GL. The next `bytes` of it come in huge pages, each of
/// which takes one fault in place of 512. The first `at_once` of them are
/// cleared meanwhile on another core. Call it before there are other threads.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
pub fn prepare(bytes: usize, at_once: usize) {
    // SAFETY: these change where memory is found, and neither its contents nor who owns it. The
    // advice is about a part of a block that is ours, and the block is freed once.
    unsafe {
        libc::mallopt(libc::M_ARENA_MAX, 1);
        libc::mallopt(libc::M_MMAP_MAX, 0);
        libc::mallopt(libc::M_TRIM_THRESHOLD, i32::MAX);
        let block = libc::malloc(bytes + HUGE_PAGE).cast::<u8>();
        if !block.is_null() {
            let start = block.add(block.align_offset(HUGE_PAGE));
            libc::madvise(start.cast(), bytes, libc::MADV_HUGEPAGE);
            libc::free(block.cast());
            let start = start.addr();
            std::thread::spawn(move || fault_in(start..start + at_once.min(bytes)));
        }
    }
}

#[cfg(all(target_os = "linux", target_env = "gnu"))]
const HUGE_PAGE: usize = 2 << 20;

/// A page at a time, since no library can be loaded during a call.
#[cfg(all(target_os = "linux", target_env = "gnu"))]
fn fault_in(addresses: std::ops::Range<usize>) {
    for address in addresses.step_by(HUGE_PAGE) {
        let page = std::ptr::without_provenance_mut(address);
        // SAFETY: this gives the page its memory, and leaves whatever it holds as it is.
        unsafe { libc::madvise(page, HUGE_PAGE, libc::MADV_POPULATE_WRITE) };
    }
}

#[cfg(not(all(target_os = "linux", target_env = "gnu")))]
pub fn prepare(_: usize, _: usize) {}
