//! The container's decoder survives arbitrary bytes, before its checksums and behind them.
#![no_main]

use std::io::Write;
use std::sync::LazyLock;

use lzwdr_core::conformance::cases::{decode_container, decode_payload};
use lzwdr_core::conformance::samples;
use lzwdr_core::container::{Level, Settings, Writer};
use lzwdr_dict_hash::HashDictionary;

const SIZE: usize = 4000;

/// A valid packed payload and a valid modelled one to damage, each with its kind of frame. They have
/// every kind of phrase in them.
static PAYLOADS: LazyLock<[(u8, Vec<u8>); 2]> = LazyLock::new(|| {
    [Level::default(), Level::BEST].map(|level| {
        let (half, mut settings) = (samples::text(1, SIZE / 4).repeat(2), Settings::default());
        settings.level = level;
        let mut writer = Writer::new::<HashDictionary>(Vec::new(), settings);
        writer.write_all(&half.iter().chain(half.iter().rev()).copied().collect::<Vec<u8>>()).unwrap();
        let member = writer.finish().unwrap();
        // Eleven bytes of headers come before it, and a check and the end record after.
        let (kind, payload) = (member[6], member[11..member.len() - 11].to_vec());
        assert_eq!(decode_payload(kind, SIZE, &payload).unwrap().len(), SIZE);
        (kind, payload)
    })
});

libfuzzer_sys::fuzz_target!(|case: (u8, u16, &[u8])| {
    let (choice, size, bytes) = case;
    let _ = decode_container(bytes);
    if let Ok(content) = decode_payload([2, 4, 5][usize::from(choice) % 3], size.into(), bytes) {
        assert_eq!(content.len(), size.into());
    }

    let (kind, payload) = &PAYLOADS[usize::from(choice) % 2];
    let mut damaged = payload.clone();
    for &[low, high, flips] in bytes.as_chunks().0 {
        damaged[usize::from(u16::from_le_bytes([low, high])) % payload.len()] ^= flips;
    }
    if let Ok(content) = decode_payload(*kind, SIZE, &damaged) {
        assert_eq!(content, decode_payload(*kind, SIZE, payload).unwrap());
    }
});
