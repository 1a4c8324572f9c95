//! How much memory the system will give, and how to ask for it.

#![allow(unsafe_code)]

pub fn prefer_huge_pages(block: *mut u8, size: usize) {
    #[cfg(target_os = "linux")]
    if size >= 2 << 20 {
        // Whole pages from the block's first, so that the kernel need not split its mapping.
        let before = block.addr() % 4096;
        // SAFETY: this advice changes no contents, and a failure changes nothing.
        unsafe { libc::madvise(block.wrapping_sub(before).cast(), size + before, libc::MADV_HUGEPAGE) };
    }
    let _ = (block, size);
}

/// The most memory that this process could get, if that is known.
pub fn memory_ceiling() -> Option<u64> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the one pointer is to a live `rlimit`.
    let (pages, page_size) = unsafe {
        libc::getrlimit(libc::RLIMIT_AS, &raw mut limit);
        (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE))
    };
    let physical = u64::try_from(pages).ok()?.checked_mul(page_size.try_into().ok()?)?;
    u64::try_from(i128::from(limit.rlim_cur).min(physical.into())).ok()
}
