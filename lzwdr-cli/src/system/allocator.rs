//! The system's allocator with three additions: [`Allocator`].
//!
//! Large blocks ask for huge pages, since dictionaries and frames are read at random and
//! would otherwise miss the TLB as often as the cache. A refusal by the system, as under
//! `ulimit -v`, ends the program with a message and no temporary file, where Rust would abort.
//! And each thread's blocks are added up, so that [`peak_of`] can measure memory.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

#[global_allocator]
static ALLOCATOR: Allocator = Allocator;

struct Allocator;

thread_local! {
    /// The bytes that this thread has allocated less those that it has freed, and the most that those have been.
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

/// Runs `work`, and also returns the most heap memory that it held at once on this thread.
pub fn peak_of<T>(work: impl FnOnce() -> T) -> (T, u64) {
    HELD.set(0);
    PEAK.set(0);
    let result = work();
    (result, PEAK.get() as u64)
}

/// Takes note of a block that goes from the size `old` to the size `new`.
fn count(old: usize, new: usize) {
    let held = HELD.get().wrapping_add(new as isize - old as isize);
    HELD.set(held);
    PEAK.set(PEAK.get().max(held));
}

fn checked(block: *mut u8, size: usize) -> *mut u8 {
    if block.is_null() {
        super::end_for_lack_of_memory();
    }
    super::prefer_huge_pages(block, size);
    block
}

// SAFETY: every call goes to `System` unchanged, and its result is returned unchanged.
unsafe impl GlobalAlloc for Allocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: the caller's promises are the ones that `System` needs.
        checked(unsafe { System.alloc(layout) }, layout.size())
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        count(0, layout.size());
        // SAFETY: as above.
        checked(unsafe { System.alloc_zeroed(layout) }, layout.size())
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, size: usize) -> *mut u8 {
        count(layout.size(), size);
        // SAFETY: as above.
        checked(unsafe { System.realloc(block, layout, size) }, size)
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        count(layout.size(), 0);
        // SAFETY: as above.
        unsafe { System.dealloc(block, layout) }
    }
}

#[cfg(test)]
mod tests {
    use std::hint::black_box;

    use super::peak_of;

    #[test]
    fn the_peak_counts_what_was_held_together_and_nothing_from_before() {
        let earlier = black_box(vec![0u8; 5000]);
        let ((), peak) = peak_of(|| {
            drop(black_box((vec![0u8; 1000], vec![1u8; 200])));
            let mut growing = black_box(Vec::<u8>::with_capacity(900));
            growing.reserve_exact(1100);
            black_box(&growing);
        });
        assert_eq!((peak, earlier.len()), (1200, 5000));
    }
}
