//! What the codecs allocate. These tests have a program of their own, since they replace the allocator.

#![allow(unsafe_code)]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use lzwdr::image::{Decoder, Encoder, Format};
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

#[test]
fn image_coders_allocate_nothing_for_the_next_stream() {
    let (plain, format) = (lzwdr_core::conformance::samples::text(1, 100_000), Format::TIFF);
    let (mut encoder, mut decoder) = (Encoder::new(format), Decoder::new(format));
    let (mut coded, mut out) = (Vec::with_capacity(plain.len()), vec![0; plain.len()]);
    for round in 0..2 {
        ALLOCATED.set(0);
        coded.clear();
        encoder.reset(format);
        encoder.encode(&plain, &mut coded).unwrap();
        assert_eq!(encoder.encode_piece(&plain, &mut out).unwrap().read, plain.len());
        assert_eq!(decoder.decode(&coded, &mut out), Ok(plain.len()));
        assert_eq!(ALLOCATED.get(), 0);
        decoder.reset(format);
        assert_eq!(decoder.decode_piece(&coded, &mut out).unwrap().written, plain.len());
        assert_eq!(ALLOCATED.get() > 0, round == 0, "only the first stream in pieces makes the window");
    }
}

#[test]
fn the_window_of_an_image_decoder_stays_bounded_when_a_full_table_is_kept() {
    // At this size all codes have 12 bits. Each phrase is one byte longer than the last, and then the longest repeats.
    let codes: Vec<u32> = [0].into_iter().chain(2050..4096).chain([4095; 30_001]).collect();
    let coded: Vec<u8> =
        codes.chunks(2).flat_map(|two| (two[0] | two[1] << 12).to_le_bytes().into_iter().take(3)).collect();
    let (mut decoder, mut out, mut read, mut total) =
        (Decoder::new(Format::gif(11).unwrap()), [0; 9000], 0, 0);
    HELD.set(0);
    while let progress = decoder.decode_piece(&coded[read..], &mut out).unwrap()
        && progress.written > 0
    {
        (read, total) = (read + progress.read, total + progress.written);
    }
    assert!(total > 60_000_000 && HELD.get() <= 4 << 20, "{total} {}", HELD.get());
}
