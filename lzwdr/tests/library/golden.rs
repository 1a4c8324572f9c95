//! Files that every release must decode, and files that it must refuse. Never regenerate them.

use std::path::Path;

use lzwdr::textbook::{Algorithm, Cleanup, Initial, LzwdrOptions, Order};
use lzwdr::{Backend, Limits, decompress};

fn golden(name: &str) -> Vec<u8> {
    std::fs::read(Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden").join(name)).unwrap()
}

#[test]
fn containers_decode() {
    for name in ["v1.lzr", "v1-best.lzr", "v1-members.lzr", "v1-padded.lzr"] {
        assert!(decompress(&golden(name)).unwrap() == golden("plain"), "{name}");
    }
    assert!(decompress(&golden("v1-frames.lzr")).unwrap() == golden("plain").repeat(40));

    // One frame of two blocks.
    let states =
        std::iter::successors(Some(1u64), |state| Some((state * 1_103_515_245 + 12_345) % (1 << 31)));
    let letters: Vec<u8> = states
        .skip(1)
        .take(40_000)
        .map(|state| ((state >> 16) % 4 * 16 + (state >> 24) % 16) as u8)
        .collect();
    assert!(decompress(&golden("v1-blocks.lzr")).unwrap() == letters);
}

#[test]
fn bad_containers_are_refused_by_name() {
    for (name, words) in [
        ("version", "unsupported format version 2 at offset 4"),
        ("flags", "reserved flags 0x80 are set at offset 5"),
        ("kind", "impossible frame kind 3 at offset 6"),
        ("huge", "impossible frame size 1099511627776 at offset 7"),
        ("long-number", "impossible frame size 1 at offset 7"),
        ("total", "impossible total size 2 at offset 14"),
        ("flipped", "checksum mismatch at offset 6"),
        ("content", "checksum mismatch at offset 6"),
        ("truncated", "the input is truncated"),
        ("trailing-text", "trailing bytes"),
        ("member-after-padding", "trailing bytes"),
    ] {
        let message = decompress(&golden(&format!("bad/{name}.lzr"))).unwrap_err().to_string();
        assert!(message.starts_with(words), "{name}: {message}");
    }
}

#[test]
fn textbook_files_decode_on_every_backend() {
    let small = |cleanup, order, initial, prime| {
        let mut options = LzwdrOptions::default();
        (options.dict_size, options.cleanup, options.order, options.initial, options.prime) =
            (1000, cleanup, order, initial, prime);
        Algorithm::Lzwdr(options)
    };
    for (name, algorithm) in [
        ("default.lzwdr", Algorithm::Lzwdr(LzwdrOptions::default())),
        ("reset.lzwdr", small(Cleanup::Reset, Order::Interleaved, Initial::Bytes, Vec::new())),
        ("prune.lzwdr", small(Cleanup::Prune, Order::Grouped, Initial::Bytes, Vec::new())),
        ("empty-primed.lzwdr", small(Cleanup::Prune, Order::Grouped, Initial::Empty, golden("plain"))),
        ("k9.lzw", Algorithm::Lzw { bits: 16 }),
        ("k9-from-1.list", Algorithm::LzwList { bits: 9, alphabet: (0..=255).collect(), first_code: 1 }),
        ("b9.Z", Algorithm::UnixZ { bits: 16 }),
        ("b10.Z", Algorithm::UnixZ { bits: 16 }),
        ("no-block-mode.Z", Algorithm::UnixZ { bits: 16 }),
        ("plain.cod", Algorithm::Lz78),
        ("plain.lz77", Algorithm::Lz77),
    ] {
        for backend in Backend::ALL {
            let decoded = backend.decoder(&algorithm, Limits::default()).unwrap().run(&golden(name));
            assert!(decoded.unwrap() == golden("plain"), "{name} on {backend:?}");
        }
    }
}

#[test]
fn typed_bits_decode() {
    let digits: String = golden("plain")[..100].iter().map(|byte| format!("{byte:08b}")).collect();
    let decoded =
        Backend::Auto.decoder(&Algorithm::Lz78Bits, Limits::default()).unwrap().run(&golden("start.bits"));
    assert!(decoded.unwrap().starts_with(digits.as_bytes()));
}
