//! How much memory Windows will give.

pub fn prefer_huge_pages(_block: *mut u8, _size: usize) {}

pub fn memory_ceiling() -> Option<u64> {
    None
}

pub fn save_address_space() {}

pub fn keep_no_freed_memory() {}
