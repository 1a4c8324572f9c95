//! What the levels promise about size, and which kinds of frame they write.

use std::io::Write;

use fastrand::Rng;
use lzwdr::write::Encoder;
use lzwdr::{Level, Settings, decompress};
use lzwdr_core::conformance::samples::{self, noise, repetitive, text};

/// Compresses `input`, and checks that the result decodes.
fn pack_with(input: &[u8], level: u32, reverse: bool) -> Vec<u8> {
    let mut settings = Settings::default();
    (settings.level, settings.reverse) = (Level::new(level).unwrap(), reverse);
    let mut encoder = Encoder::with_settings(Vec::new(), settings);
    encoder.write_all(input).unwrap();
    let packed = encoder.finish().unwrap();
    assert!(decompress(&packed).unwrap() == input, "level {level} did not round-trip");
    packed
}

fn size(input: &[u8], level: u32) -> usize {
    pack_with(input, level, true).len()
}

/// The kind of the first frame.
fn kind(input: &[u8], level: u32) -> u8 {
    pack_with(input, level, true)[6]
}

fn mirrored(half: &[u8]) -> Vec<u8> {
    half.iter().chain(half.iter().rev()).copied().collect()
}

#[test]
fn each_level_is_smaller_than_the_one_before_with_its_kind_of_finder() {
    let input = text(3, 4 << 20);
    let sizes: Vec<usize> = (1..=9).map(|level| size(&input, level)).collect();
    // This text gains only from a longer window, and level 4 has a longer one than levels 5 and 6.
    for levels in [&[1, 2, 3, 4, 7][..], &[1, 5, 6, 7, 8, 9], &[3, 6]] {
        assert!(levels.is_sorted_by(|a, b| sizes[a - 1] > sizes[b - 1]), "{sizes:?}");
    }
}

#[test]
fn a_higher_level_does_not_lose_on_numbers_or_on_mirrored_data() {
    let mut rng = Rng::with_seed(1);
    let counting: String = (1..=300_000).map(|number| format!("{number}\n")).collect();
    let columns: String = (0..40_000).map(|row| format!("{row},{},{}\n", 7 * row, rng.u16(..1000))).collect();
    let records: Vec<u8> = text(1, 200_000).chunks(150).flat_map(mirrored).collect();
    for (index, input) in
        [counting.into_bytes(), columns.into_bytes(), records, mirrored(&text(2, 200_000))].iter().enumerate()
    {
        let [fastest, default, best] = [1, 6, 9].map(|level| size(input, level));
        assert!(
            100 * default <= 102 * fastest && best <= default,
            "input {index}: {fastest}, {default}, {best}"
        );
    }
}

#[test]
fn level_9_is_no_larger_than_level_8_on_a_short_count() {
    let counting: String = (1..=12_000).map(|number| format!("{number}\n")).collect();
    assert!(size(counting.as_bytes(), 9) <= size(counting.as_bytes(), 8));
}

#[test]
fn a_frame_takes_the_smallest_kind_that_its_level_has() {
    let prose = text(4, 50_000);
    assert_eq!([1, 2, 3, 4, 5, 6, 7, 8, 9].map(|level| kind(&prose, level)), [2, 2, 2, 2, 2, 2, 4, 4, 4]);
    assert_eq!([1, 6, 7, 9].map(|level| kind(&noise(1, 50_000), level)), [1; 4]);
    // Letters with equal odds need exactly six bits each, and adapting to them only costs.
    let letters: Vec<u8> = noise(2, 50_000).iter().map(|byte| byte % 64).collect();
    assert_eq!([7, 9].map(|level| kind(&letters, level)), [2; 2]);
}

#[test]
fn calls_in_machine_code_are_filtered() {
    let (mut rng, mut code) = (Rng::with_seed(1), Vec::new());
    while code.len() < 100_000 {
        let target = 977 * rng.i32(0..40) - code.len() as i32;
        code.extend([0x48, 0x89, 0xC7 + rng.u8(..4), 0xE8].into_iter().chain(target.to_le_bytes()));
    }
    assert_eq!([7, 8, 9].map(|level| kind(&code, level)), [5; 3]);
    assert!(2 * size(&code, 7) < size(&code, 6));
}

#[test]
fn repetitive_inputs_shrink_a_hundredfold() {
    for (name, input) in repetitive(1 << 20) {
        for level in [6, 7, 8, 9] {
            assert!(size(&input, level) < input.len() / 100, "{name} at level {level}");
        }
    }
}

#[test]
fn reversals_make_a_mirror_image_nearly_free() {
    let input = mirrored(&text(5, 100_000));
    for level in 1..=9 {
        let (with, without) = (size(&input, level), pack_with(&input, level, false).len());
        assert!(with * 10 < without * 6, "level {level}: {with} against {without}");
    }
}

#[test]
fn every_level_round_trips_small_patchworks() {
    for seed in 0..900 {
        let mut rng = Rng::with_seed(seed);
        let length = rng.usize(..20_000) >> rng.u32(..12);
        let input = samples::any(&mut rng, length);
        assert!(size(&input, 1 + seed as u32 % 9) <= length + 48, "seed {seed}");
    }
}
