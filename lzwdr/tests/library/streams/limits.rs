//! What moves a frame's end: a tight limit on memory, and rsyncable cuts. And what must not move it.

use std::io::Write;

use lzwdr::{Backend, Error, Settings, bulk, compress, list, write};
use lzwdr_core::conformance::samples::{noise, text};

use super::settings;

fn within(memory: u64, mut settings: Settings) -> Settings {
    settings.limits.memory = memory;
    settings
}

fn pack(input: &[u8], settings: Settings, backend: Backend) -> lzwdr::Result<Vec<u8>> {
    let mut encoder = write::Encoder::with_backend(Vec::new(), settings, backend);
    encoder.write_all(input)?;
    encoder.finish()
}

#[test]
fn a_hungry_backend_gets_fewer_threads_then_smaller_frames_and_only_then_an_error() {
    let input = text(1, 2_000_000);
    let on_trie =
        |memory: u64, threads| pack(&input, within(memory << 20, settings(5, threads)), Backend::Trie);
    let mut frames = Vec::new();
    for memory in [256, 64, 32] {
        let packed = on_trie(memory, 1).unwrap();
        assert!(on_trie(memory, 8).unwrap() == packed && lzwdr::decompress(&packed).unwrap() == input);
        frames.push(list(&packed[..]).unwrap().frames);
    }
    assert!(frames[0] == 4 && frames[2] > 4, "{frames:?}");
    assert!(matches!(on_trie(1, 8), Err(Error::MemoryLimit { limit: 1_048_576, .. })));
}

#[test]
fn whatever_is_written_under_a_limit_is_read_under_it() {
    let (input, mut written) = (b"y\n".repeat(150_000), 0);
    for (level, shift) in (1..=9).flat_map(|level| (17..24).map(move |shift| (level, shift))) {
        let tight = within(1 << shift, settings(level, 2));
        match bulk::Compressor::new(tight).compress(&input) {
            Ok(packed) => {
                assert!(bulk::Decompressor::new(tight).decompress(&packed).unwrap() == input);
                written += 1;
            }
            Err(error) => {
                assert!(matches!(error, Error::MemoryLimit { .. }) && shift < 21, "{level}: {error}")
            }
        }
    }
    assert!(written >= 18);
}

#[test]
fn an_insertion_changes_only_the_rsyncable_frames_near_it() {
    let before = text(1, 8_000_000);
    let after = [&before[..1_000_000], b"something new", &before[1_000_000..]].concat();
    // The share of the new file's blocks that are in the same place from the end in the old one.
    let shared = |rsyncable, memory| {
        let mut settings = within(memory, settings(1, 2));
        settings.rsyncable = rsyncable;
        let [old, new] = [&before, &after].map(|input| pack(input, settings, Backend::Auto).unwrap());
        100 * old.rchunks(700).zip(new.rchunks(700)).filter(|(a, b)| a == b).count() / (new.len() / 700)
    };
    for memory in [1 << 30, 2 << 20] {
        let [rsyncable, plain] = [true, false].map(|rsyncable| shared(rsyncable, memory));
        assert!(rsyncable > 70 && plain < 20, "{rsyncable} and {plain} under {memory}");
    }
}

#[test]
fn rsyncable_frames_keep_the_bound_on_growth() {
    let (input, mut settings) = (noise(1, 4_000_000), settings(5, 1));
    settings.rsyncable = true;
    assert!(pack(&input, settings, Backend::Auto).unwrap().len() <= 4_000_000 + 400 + 48);
}

#[test]
fn a_bulk_call_does_not_depend_on_those_before_it() {
    let mut settings = settings(6, 2);
    settings.limits.output = 2_000_000;
    let (mut compressor, mut decompressor) =
        (bulk::Compressor::new(settings), bulk::Decompressor::new(settings));
    for (seed, size) in (0..).zip([200, 0, 20_000, 4096, 4_000_000, 1, 2_000_000, 200]) {
        let input = text(seed, size);
        let packed = compressor.compress(&input).unwrap();
        assert!(packed == compress(&input), "{size}");
        assert!(matches!(
            decompressor.decompress(&packed[..9]),
            Err(Error::Truncated { .. } | Error::OutputLimit { .. })
        ));
        match decompressor.decompress(&packed) {
            Ok(output) => assert!(output == input && size <= 2_000_000),
            Err(error) => assert!(matches!(error, Error::OutputLimit { .. }) && size > 2_000_000),
        }
    }
}
