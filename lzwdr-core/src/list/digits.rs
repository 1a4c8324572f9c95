//! Writing codes and their commas, eight digits at a time in one word: [`write_codes`] and [`Numerals`].
//!
//! The length of a code is unpredictable, so a loop over its digits would cost a
//! mispredicted branch per code, which is as much as matching the phrase does.

use crate::Code;
use crate::cpu::accelerated;

const ZEROS: u64 = u64::from_ne_bytes([b'0'; 8]);

/// The four digits of each number below 10,000, the first lowest.
static FOUR_DIGITS: [u32; 10_000] = {
    let (mut table, mut number) = ([0; 10_000], 0);
    while number < 10_000 {
        table[number as usize] =
            (number / 1000) | (number / 100 % 10) << 8 | (number / 10 % 10) << 16 | (number % 10) << 24;
        number += 1;
    }
    table
};

/// Appends each of `codes`, which are from 1 to 99,999,999, and a comma after it.
pub(crate) fn write_codes(codes: &[Code], output: &mut Vec<u8>) {
    accelerated(
        #[inline(always)]
        || {
            let mut end = output.len();
            output.resize(end + 9 * codes.len(), 0);
            let text = &mut output[..];
            for &code in codes {
                let (room, (digits, count)) = (&mut text[end..end + 9], digits_of(code));
                room[..8].copy_from_slice(&digits.to_le_bytes());
                room[count] = b',';
                end += count + 1;
            }
            output.truncate(end);
        },
    );
}

/// The digits of `code` as text, the first lowest and zeros after the last, and how many there are.
#[inline(always)]
fn digits_of(code: Code) -> (u64, usize) {
    let digits =
        u64::from(FOUR_DIGITS[code as usize / 10_000]) | u64::from(FOUR_DIGITS[code as usize % 10_000]) << 32;
    let leading_zeros = digits.trailing_zeros() as usize / 8;
    ((digits | ZEROS) >> (8 * leading_zeros), 8 - leading_zeros)
}

/// The text of each code with its comma, as one word. Copying that is three times as fast as working it
/// out, so the table pays once each code is written many times.
pub(crate) struct Numerals(Vec<u64>);

impl Numerals {
    /// The table for codes up to `highest`. It is empty if their text would not fit in a word.
    pub fn up_to(highest: Code) -> Self {
        let word = |code: Code| {
            let (digits, count) = digits_of(code.max(1));
            digits | u64::from(b',') << (8 * count)
        };
        Self(if highest < 10_000_000 { (0..highest + 1).map(word).collect() } else { Vec::new() })
    }

    /// Does what [`write_codes`] does.
    pub fn write_codes(&self, codes: &[Code], output: &mut Vec<u8>) {
        let (groups, rest) = if self.0.is_empty() { (&[][..], codes) } else { codes.as_chunks() };
        accelerated(
            #[inline(always)]
            || append_words(groups.iter().map(|group| group.map(|code| self.0[code as usize])), output),
        );
        write_codes(rest, output);
    }
}

/// Appends each word without the zero bytes at its end. Four are loaded before any is stored, so that no load
/// has to wait to learn where a store went.
#[inline(always)]
fn append_words(groups: impl ExactSizeIterator<Item = [u64; 4]>, output: &mut Vec<u8>) {
    let mut end = output.len();
    output.resize(end + 32 * groups.len(), 0);
    let text = &mut output[..];
    for words in groups {
        let (room, mut used) = (&mut text[end..end + 32], 0);
        for word in words {
            room[used..used + 8].copy_from_slice(&word.to_le_bytes());
            used += 8 - word.leading_zeros() as usize / 8;
        }
        end += used;
    }
    output.truncate(end);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_agree_with_the_standard_library() {
        for highest in [1, 70_000, 9_999_999, 10_000_000, 99_999_999] {
            let codes: Vec<Code> = (1..highest.min(70_000)).chain((1..=highest).rev().step_by(997)).collect();
            let expected: String = codes.iter().map(|code| format!("{code},")).collect();
            let (mut computed, mut copied) = (Vec::new(), Vec::new());
            write_codes(&codes, &mut computed);
            Numerals::up_to(highest).write_codes(&codes, &mut copied);
            assert!(computed == expected.as_bytes() && copied == computed, "up to {highest}");
        }
    }
}
