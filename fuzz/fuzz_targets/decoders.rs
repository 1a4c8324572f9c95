//! Every textbook decoder survives arbitrary bytes.
#![no_main]

use lzwdr_core::conformance::cases::Case;
use lzwdr_dict_hash::FingerprintDictionary;

libfuzzer_sys::fuzz_target!(|case: (u16, u8, &[u8])| {
    let (seed, form, bytes) = case;
    let input = match form % 4 {
        // A well-formed list of codes that no encoder chose, and a body behind a `.Z` header.
        0 => bytes
            .iter()
            .flat_map(|&byte| format!("{},", 1 + u32::from(byte) + u32::from(form & 0xF0)).into_bytes())
            .chain([b'0'])
            .collect(),
        1 => [&[0x1F, 0x9D], bytes].concat(),
        _ => bytes.to_vec(),
    };
    Case::random(seed.into(), &input).check_decoding::<FingerprintDictionary>();
});
