//! The filter for x86 machine code: [`to_absolute`], its inverse [`to_relative`], and [`pays`].
//!
//! A call is the byte E8 and the distance to its target, so each call of one function has different
//! bytes. Adding the call's own offset to the distance makes them the same, and so compressible:
//!
//! ```text
//! offset    relative            absolute
//! 0x1000    E8 00 40 00 00      E8 00 50 00 00
//! 0x2000    E8 00 30 00 00      E8 00 50 00 00
//! ```

const CALL: u8 = 0xE8;
/// The filter is used if it gains at least one repeated target for every this many bytes of the frame. It
/// also changes bytes after an E8 that is no call, and with a smaller gain that harm is the greater.
const BYTES_PER_GAIN: usize = 2000;

/// The offset of the next E8 at or after `from` that has a near target, and that target. The four bytes
/// after any E8 are passed over, so the filter's own changes never affect where calls are found.
fn next_call(text: &[u8], mut from: usize) -> Option<(usize, i32)> {
    loop {
        let at = from + memchr::memchr(CALL, text.get(from..)?)?;
        let target = i32::from_le_bytes(*text[at + 1..].first_chunk()?);
        if within_25_bits(target) == target {
            return Some((at, target));
        }
        from = at + 5;
    }
}

fn within_25_bits(number: i32) -> i32 {
    number << 7 >> 7
}

fn convert(text: &mut [u8], sign: i32) {
    let mut from = 0;
    while let Some((at, target)) = next_call(text, from) {
        text[at + 1..at + 5].copy_from_slice(&within_25_bits(target + sign * at as i32).to_le_bytes());
        from = at + 5;
    }
}

pub(in crate::container) fn to_absolute(text: &mut [u8]) {
    convert(text, 1);
}

pub(in crate::container) fn to_relative(text: &mut [u8]) {
    convert(text, -1);
}

/// Whether absolute targets repeat clearly more often in `text` than relative ones do.
pub(in crate::container) fn pays(text: &[u8]) -> bool {
    let (mut recent, mut repeats, mut from) = ([[0; 1024]; 2], [0; 2], 0);
    while let Some((at, target)) = next_call(text, from) {
        for (way, target) in [target, target + at as i32].into_iter().enumerate() {
            let slot = (target as u32).wrapping_mul(0x9E37_79B1) >> 22;
            repeats[way] += usize::from(std::mem::replace(&mut recent[way][slot as usize], target) == target);
        }
        from = at + 5;
    }
    repeats[1] > repeats[0] + text.len() / BYTES_PER_GAIN + 4
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn calls_of_one_function_become_equal() {
        let mut text = vec![0x90; 0x2005];
        text[0x1000..0x1005].copy_from_slice(&[CALL, 0, 0x40, 0, 0]);
        text[0x2000..].copy_from_slice(&[CALL, 0, 0x30, 0, 0]);
        to_absolute(&mut text);
        assert_eq!([&text[0x1000..0x1005], &text[0x2000..]], [[CALL, 0, 0x50, 0, 0]; 2]);
    }

    #[test]
    fn the_filter_is_undone_on_overlapping_and_cut_calls() {
        let mut rng = fastrand::Rng::with_seed(1);
        for size in 0..600 {
            let original: Vec<u8> = (0..size).map(|_| [CALL, 0, 0xFF, 0xE7][rng.usize(..4)]).collect();
            let mut text = original.clone();
            to_absolute(&mut text);
            to_relative(&mut text);
            assert_eq!(text, original);
        }
    }
}
