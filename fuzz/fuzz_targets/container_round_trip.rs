//! The container round-trips at every level, with the same bytes however it is written.
#![no_main]

use lzwdr_core::conformance::cases::check_container;
use lzwdr_dict_hash::FingerprintDictionary;

libfuzzer_sys::fuzz_target!(|case: (u8, bool, bool, u8, &[u8])| {
    let (level, reverse, is_mirrored, block_size, half) = case;
    let input: Vec<u8> = half.iter().chain(half.iter().rev().filter(|_| is_mirrored)).copied().collect();
    check_container::<FingerprintDictionary>(
        &input,
        1 + u32::from(level % 9),
        reverse,
        1 + usize::from(block_size),
    );
});
