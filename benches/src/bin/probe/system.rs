//! The command's own allocator, and the two functions that it expects to find beside it.

#![allow(unsafe_code)]

#[path = "../../../../lzwdr-cli/src/system/allocator.rs"]
#[allow(dead_code)]
mod allocator;

fn end_for_lack_of_memory() -> ! {
    std::process::abort()
}

/// Gives the same advice as the command does, in `lzwdr-cli/src/system/unix/memory.rs`.
fn prefer_huge_pages(block: *mut u8, size: usize) {
    #[cfg(target_os = "linux")]
    if size >= 2 << 20 {
        let page = block.map_addr(|address| address & !4095);
        // SAFETY: this advice changes no contents, and a failure changes nothing.
        unsafe { libc::madvise(page.cast(), block.addr() - page.addr() + size, libc::MADV_HUGEPAGE) };
    }
    let _ = (block, size);
}
