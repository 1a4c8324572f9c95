//! How much memory the system will give, and how to ask for it.

#![allow(unsafe_code)]

/// Asks Linux for pages of 2 MiB in a large block, which makes random reads there faster.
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

/// The most memory that this process could get, if that is known. It is the least of the
/// machine's memory, `ulimit -v`, `ulimit -d` and a container's cap.
pub fn memory_ceiling() -> Option<u64> {
    let ceilings = [physical_memory(), ulimit()].into_iter();
    #[cfg(target_os = "linux")]
    let ceilings = ceilings.chain([super::cgroup::memory_cap("/".as_ref())]);
    ceilings.flatten().min()
}

/// Stops threads from using up `ulimit -v` on memory that holds nothing. Call this before any
/// thread starts.
///
/// Rust reserves 2 MiB of addresses for each thread's stack, and glibc reserves 64 MiB for a heap
/// of the thread's own. As a rule that costs nothing, but `ulimit -v` counts addresses. Our
/// threads need little stack, and they allocate so seldom that they can share one heap.
pub fn save_address_space() {
    if ulimit().is_none() {
        return;
    }
    // SAFETY: there is no other thread yet to read the environment or to allocate.
    unsafe {
        std::env::set_var("RUST_MIN_STACK", (512 << 10).to_string());
        #[cfg(all(target_os = "linux", target_env = "gnu"))]
        libc::mallopt(libc::M_ARENA_MAX, 1);
    }
}

/// Makes large blocks go back to the system as soon as they are freed. By default glibc keeps some for each thread,
/// which saves time, but can take the process past a tight limit.
pub fn keep_no_freed_memory() {
    // SAFETY: it takes no pointer, and may be called at any time.
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    unsafe {
        libc::mallopt(libc::M_MMAP_THRESHOLD, 128 << 10);
    }
}

fn physical_memory() -> Option<u64> {
    // SAFETY: neither call takes a pointer.
    let (pages, page_size) =
        unsafe { (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE)) };
    u64::try_from(pages).ok()?.checked_mul(page_size.try_into().ok()?)
}

/// The lower of `ulimit -v` and `ulimit -d`, if either is set.
fn ulimit() -> Option<u64> {
    let limits = [libc::RLIMIT_AS, libc::RLIMIT_DATA].map(|resource| {
        let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
        // SAFETY: the one pointer is to a live `rlimit`.
        unsafe { libc::getrlimit(resource, &raw mut limit) };
        limit.rlim_cur
    });
    let lowest = limits.into_iter().filter(|&limit| limit != libc::RLIM_INFINITY).min()?;
    // The type of a limit differs between systems, and `i128` holds them all.
    i128::from(lowest).try_into().ok()
}
