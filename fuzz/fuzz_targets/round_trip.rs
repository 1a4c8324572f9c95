//! Every textbook codec round-trips, under any options and any sizes of write.
#![no_main]

use lzwdr_core::conformance::cases::Case;
use lzwdr_dict_hash::FingerprintDictionary;

libfuzzer_sys::fuzz_target!(|case: (u16, u8, &[u8])| {
    // Repeating the input reaches long patterns and full dictionaries from short files.
    let (seed, repeats, input) = case;
    Case::random(seed.into(), &input.repeat(1 + usize::from(repeats % 16)))
        .check_round_trip::<FingerprintDictionary>();
});
