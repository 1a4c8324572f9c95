//! A short input allocates little. This test has a program of its own, since it replaces the allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        // SAFETY: the caller's promises are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[global_allocator]
static ALLOCATOR: Counting = Counting;

#[test]
fn compress_allocates_in_proportion_to_its_input() {
    for size in [0, 100, 1000, 4096, 16_384, 16_385] {
        let input = lzwdr_core::conformance::samples::text(1, size);
        ALLOCATED.set(0);
        lzwdr::compress(&input);
        assert!(ALLOCATED.get() < 24_000 + 200 * size, "{} bytes for {size}", ALLOCATED.get());
    }
}
