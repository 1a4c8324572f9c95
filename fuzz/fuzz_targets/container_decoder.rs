//! The container's decoder survives arbitrary bytes, before its checksums and behind them.
#![no_main]

use std::io::Write;
use std::sync::LazyLock;

use lzwdr_core::conformance::cases::{decode_container, decode_payload};
use lzwdr_core::conformance::samples;
use lzwdr_core::container::{Settings, Writer};
use lzwdr_dict_hash::HashDictionary;

const SIZE: usize = 4000;

/// A valid payload with every kind of phrase in it, to damage.
static PAYLOAD: LazyLock<Vec<u8>> = LazyLock::new(|| {
    let half = samples::text(1, SIZE / 4).repeat(2);
    let mut writer = Writer::new::<HashDictionary>(Vec::new(), Settings::default());
    writer.write_all(&half.iter().chain(half.iter().rev()).copied().collect::<Vec<u8>>()).unwrap();
    let member = writer.finish().unwrap();
    // Eleven bytes of headers come before it, and a check and the end record after.
    let payload = member[11..member.len() - 11].to_vec();
    assert_eq!(decode_payload(SIZE, &payload).unwrap().len(), SIZE);
    payload
});

libfuzzer_sys::fuzz_target!(|case: (u16, &[u8])| {
    let (size, bytes) = case;
    let _ = decode_container(bytes);
    let _ = decode_payload(size.into(), bytes);

    let mut damaged = PAYLOAD.clone();
    for &[low, high, flips] in bytes.as_chunks().0 {
        damaged[usize::from(u16::from_le_bytes([low, high])) % PAYLOAD.len()] ^= flips;
    }
    if let Ok(content) = decode_payload(SIZE, &damaged) {
        assert_eq!(content, decode_payload(SIZE, &PAYLOAD).unwrap());
    }
});
