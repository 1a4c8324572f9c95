//! What the codecs allocate. These tests have a program of their own, since they replace the allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lzwdr::textbook::{Algorithm, LzwdrOptions};
use lzwdr::{Backend, Limits};

thread_local! {
    static ALLOCATED: Cell<usize> = const { Cell::new(0) };
    /// The bytes that this thread holds, and the most that it has held.
    static HELD: Cell<isize> = const { Cell::new(0) };
    static PEAK: Cell<isize> = const { Cell::new(0) };
}

struct Counting;

// SAFETY: every call goes to `System` unchanged.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATED.set(ALLOCATED.get() + layout.size());
        HELD.set(HELD.get() + layout.size() as isize);
        PEAK.set(PEAK.get().max(HELD.get()));
        // SAFETY: the caller's promises are the ones that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        HELD.set(HELD.get() - layout.size() as isize);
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

#[test]
fn the_automaton_stays_within_the_memory_limit() {
    let input = lzwdr_core::conformance::samples::noise(1, 200_000);
    for algorithm in [Algorithm::Lzw { bits: 16 }, Algorithm::Lzwdr(LzwdrOptions::default())] {
        // The peak from when the automaton is due, which is after the dictionary has filled.
        let peak = |memory: u64| {
            let mut limits = Limits::default();
            limits.memory = memory;
            HELD.set(0);
            let mut encoder = Backend::Auto.encoder(&algorithm, limits).unwrap();
            for (number, block) in input.chunks(1000).enumerate() {
                if number == 150 {
                    encoder.expect_input(u64::MAX);
                    PEAK.set(HELD.get());
                }
                encoder.write(block, &mut std::io::sink(), None).unwrap();
            }
            PEAK.get() as u64
        };
        let unlimited = peak(u64::MAX);
        for memory in (14..=22).map(|twentieths| unlimited * twentieths / 20) {
            // The limit does not count a block's input and output.
            assert!(peak(memory) <= memory + 30_000, "{algorithm:?}: {} of {memory}", peak(memory));
        }
    }
}

#[test]
fn the_compact_backend_takes_under_five_bytes_for_a_pattern_even_while_it_grows() {
    let input = lzwdr_core::conformance::samples::noise(1, 2_400_000);
    HELD.set(0);
    PEAK.set(0);
    let mut encoder = Backend::Compact.encoder(&Algorithm::Lzw { bits: 20 }, Limits::default()).unwrap();
    input.chunks(10_000).for_each(|block| encoder.write(block, &mut std::io::sink(), None).unwrap());
    assert_eq!(encoder.summary().dictionary_entries, 1 << 20);
    assert!(PEAK.get() < 5 << 20, "{}", PEAK.get());
    assert!(HELD.get().unsigned_abs().abs_diff(encoder.summary().dictionary_bytes as usize) < 100_000);
}
