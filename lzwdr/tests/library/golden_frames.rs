//! A golden file for each rule of packed and of modelled frames. Never regenerate them.
//!
//! Apart from `level-*`, they were written phrase by phrase from `docs/lzr.md` and `docs/lzr-modelled.md`, by
//! an encoder that shares no code with this crate. Each bad file breaks one rule, and has valid record checks.

use std::path::{Path, PathBuf};

use lzwdr::decompress;

/// A file's name, and the length and CRC-32 of its content.
type Good = (&'static str, usize, u32);
/// A file's name, and its whole error message.
type Bad = (&'static str, &'static str);

/// What the command wrote for `golden/plain`.
const PACKED_LEVELS: &[&str] = &["level-1", "level-4", "level-6"];

const PACKED: &[Good] = &[
    // Both ends of each bucket of the number of phrases back, from 0 to 22.
    ("buckets", 2_664, 0x45e7_98ad),
    // Classes 0 to 7.
    ("classes", 380, 0x34b9_b468),
    // Codes and precodes with unused codewords, up to the longest length.
    ("incomplete-codes", 313, 0x03f0_db51),
    // Copies from, through and backwards into the 256 initial phrases.
    ("initial-phrases", 920, 0x0c57_4a6d),
    // A size of 2^26, and the last bucket.
    ("largest", 67_108_864, 0x756b_2ed5),
    // A codeword of every length.
    ("lengths-1-to-12", 313, 0xc545_8bd4),
    // The last phrase ends on the last bit.
    ("no-padding", 104, 0x29ec_af18),
    // One copy, and no literal.
    ("one-phrase", 100, 0x03d2_8681),
    // One main symbol, and an empty side code.
    ("one-symbol", 100, 0xaf70_7a64),
    // Copies that overlap their output, at distances up to 33.
    ("overlaps", 1_557, 0xff59_827c),
    // All 22 precode symbols.
    ("precode-symbols", 1_030, 0x1101_3478),
    // Skips of 0 and 63, and reversals from the last byte of the text and down to its first.
    ("reversals", 616, 0x1c42_ea46),
    // p survives zeros and restarts in each block, and names reach into earlier blocks.
    ("second-block", 210, 0x55c5_6b76),
    // The three side forms, each with the buckets 0 to 23.
    ("side-forms", 38_070, 0x0882_7f8f),
];

const BAD_PACKED: &[Bad] = &[
    (
        "content-crc",
        "checksum mismatch at offset 6 (stored 0xb7120120, computed 0xb7120121): the data is damaged or out of order",
    ),
    ("copy-past-end", "impossible phrase length 200 at offset 6"),
    ("empty-side-code", "impossible codeword 3086 at offset 6"),
    ("missing-block", "impossible end of payload, bits wanted 18 at offset 6"),
    ("missing-byte", "impossible codeword 0 at offset 6"),
    ("missing-phrase", "impossible phrase distance 257 at offset 6"),
    ("missing-phrase-far", "impossible phrase distance 67108864 at offset 6"),
    ("oversubscribed-main", "impossible Huffman table after phrase 0 at offset 6"),
    ("oversubscribed-precode", "impossible Huffman table after phrase 0 at offset 6"),
    ("oversubscribed-side", "impossible Huffman table after phrase 0 at offset 6"),
    ("oversubscribed-unused-side", "impossible Huffman table after phrase 0 at offset 6"),
    ("padding", "impossible padding 8 at offset 6"),
    ("payload-too-long", "impossible payload length 19 at offset 8"),
    ("payload-too-short", "impossible payload length 4 at offset 8"),
    ("phrase-left-over", "impossible phrase length 1 at offset 6"),
    ("reversal-ahead", "impossible reversal length 4 at offset 6"),
    ("reversal-past-end", "impossible reversal length 10 at offset 6"),
    ("reversal-past-start", "impossible reversal length 9 at offset 6"),
    ("size", "impossible frame size 67108865 at offset 7"),
    ("spare-byte", "impossible padding 0 at offset 6"),
    ("too-many-lengths", "impossible Huffman table after phrase 0 at offset 6"),
    ("unused-main-codeword", "impossible codeword 1 at offset 6"),
    ("unused-precode-codeword", "impossible Huffman table after phrase 0 at offset 6"),
    ("unused-side-codeword", "impossible codeword 15 at offset 6"),
];

/// What the command wrote for `golden/plain`.
const MODELLED_LEVELS: &[&str] = &["level-7", "level-8", "level-9"];

const MODELLED: &[Good] = &[
    // Heads 0 to 15. The last needs a list of over two million entries.
    ("every-head", 2_097_890, 0x10d7_cf65),
    // A size of 2^24, with plain fields of up to 21 bits.
    ("largest", 16_777_216, 0x9b6f_b685),
    // Every length symbol, and long lengths.
    ("lengths", 150_000, 0xf2a3_2824),
    // A payload one byte shorter than its content.
    ("longest-payload", 11, 0x5546_5d92),
    // All four kinds of frame in one member.
    ("mixed-kinds", 1_209, 0x671e_d488),
    // Enough phrases of every sort that tables stop being young.
    ("old-tables", 120_000, 0xce8e_8f71),
    // Frames on both sides of the sizes where the order-2 hash reaches its limits.
    ("order2-sizes", 116_474, 0xe779_82e3),
    // Copies that overlap their output, at distances up to 33.
    ("overlaps", 4_000, 0x55b0_bca9),
    // Listed lengths from every sort of phrase, around 31 and 255.
    ("own-lengths", 9_000, 0x8026_caa2),
    // The three first distances, each repeat, and what reorders them.
    ("repeats", 400, 0x6650_3b15),
    // Reversals from the last byte, and down to offset 0.
    ("reversals", 700, 0x243d_4455),
    // A length and two distances with 16 plain bits.
    ("wide-fields", 1_200_000, 0x1f21_18f8),
    // Calls that wrap, that overlap, that are left alone, and that end the frame.
    ("x86-calls", 400, 0x7b4e_3da9),
    // An `E8` with 0 to 4 bytes after it.
    ("x86-cut-calls", 320, 0x15b4_0fa5),
];

const BAD_MODELLED: &[Bad] = &[
    ("choice-unit", "impossible end of the coded phrases after byte 200 at offset 6"),
    (
        "content-crc",
        "checksum mismatch at offset 6 (stored 0xa5d723c0, computed 0xa5d723c1): the data is damaged or out of order",
    ),
    ("copy-past-end", "impossible phrase length 96 at offset 6"),
    (
        "crc-of-filtered",
        "checksum mismatch at offset 6 (stored 0x0cf21e50, computed 0x66378b07): the data is damaged or out of order",
    ),
    ("distance", "impossible distance 6 at offset 6"),
    ("distance-class-15", "impossible distance 17179869185 at offset 6"),
    ("distance-wraps", "impossible distance 4294967297 at offset 6"),
    ("empty-list", "impossible phrase distance 1 at offset 6"),
    ("length-wraps", "impossible phrase length 1073741824 at offset 6"),
    ("missing-byte", "impossible end of the coded phrases after byte 101 at offset 6"),
    ("missing-entry", "impossible phrase distance 2 at offset 6"),
    ("missing-entry-head-15", "impossible phrase distance 8388600 at offset 6"),
    ("named-first", "impossible phrase distance 1 at offset 6"),
    ("own-length-past-end", "impossible phrase length 20 at offset 6"),
    ("payload-too-long", "impossible payload length 10 at offset 8"),
    ("plain-unit", "impossible end of the coded phrases after byte 262157 at offset 6"),
    ("repeat-d1", "impossible distance 2 at offset 6"),
    ("repeat-d2", "impossible distance 3 at offset 6"),
    ("repeat-first", "impossible distance 1 at offset 6"),
    ("reversal-distance", "impossible distance 6 at offset 6"),
    ("reversal-past-end", "impossible reversal length 4 at offset 6"),
    ("reversal-past-start", "impossible reversal length 5 at offset 6"),
    ("size", "impossible frame size 16777217 at offset 7"),
    ("size-x86", "impossible frame size 16777217 at offset 7"),
    ("spare-byte", "impossible end of the coded phrases after byte 100 at offset 6"),
    ("three-coded-bytes", "impossible end of the coded phrases after byte 0 at offset 6"),
    ("unclean-end", "impossible end of the coded phrases after byte 100 at offset 6"),
];

fn golden(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/golden").join(path)
}

fn decode(folder: &str, name: &str) -> Result<Vec<u8>, String> {
    let file = std::fs::read(golden(&format!("{folder}/{name}.lzr"))).unwrap();
    decompress(&file).map_err(|error| error.to_string())
}

/// Written out here, so that the expected values do not rest on the code under test.
fn crc32(bytes: &[u8]) -> u32 {
    let table: [u32; 256] =
        std::array::from_fn(|byte| (0..8).fold(byte as u32, |crc, _| (crc >> 1) ^ ((crc & 1) * 0xedb8_8320)));
    !bytes.iter().fold(!0, |crc: u32, &byte| (crc >> 8) ^ table[usize::from(crc as u8 ^ byte)])
}

#[test]
fn good_frames_decode() {
    for (folder, files) in [("packed", PACKED), ("modelled", MODELLED)] {
        for &(name, length, crc) in files {
            let summary = decode(folder, name).map(|content| (content.len(), crc32(&content)));
            assert_eq!(summary, Ok((length, crc)), "{folder}/{name}");
        }
    }
}

#[test]
fn what_the_levels_wrote_decodes() {
    let plain = std::fs::read(golden("plain")).unwrap();
    for (folder, names) in [("packed", PACKED_LEVELS), ("modelled", MODELLED_LEVELS)] {
        for name in names {
            assert_eq!(decode(folder, name).map(|content| content == plain), Ok(true), "{folder}/{name}");
        }
    }
}

#[test]
fn bad_frames_are_refused_by_name() {
    for (folder, files) in [("packed/bad", BAD_PACKED), ("modelled/bad", BAD_MODELLED)] {
        for &(name, message) in files {
            assert_eq!(decode(folder, name).err().as_deref(), Some(message), "{folder}/{name}");
        }
    }
}

#[test]
fn every_file_is_listed() {
    let entries =
        |folder: &str| std::fs::read_dir(golden(folder)).unwrap().map(|entry| entry.unwrap().path());
    for (folder, levels, good, bad) in
        [("packed", PACKED_LEVELS, PACKED, BAD_PACKED), ("modelled", MODELLED_LEVELS, MODELLED, BAD_MODELLED)]
    {
        let bad_folder = format!("{folder}/bad");
        let mut listed = vec![golden(&bad_folder)];
        let good_names = good.iter().map(|file| &file.0).chain(levels);
        listed.extend(good_names.map(|name| golden(&format!("{folder}/{name}.lzr"))));
        listed.extend(bad.iter().map(|(name, _)| golden(&format!("{bad_folder}/{name}.lzr"))));
        for path in entries(folder).chain(entries(&bad_folder)) {
            assert!(listed.contains(&path), "{} is not listed", path.display());
        }
    }
}
