//! A code and its comma, to and from text, eight digits at a time in one word.
//!
//! The length of a code is unpredictable, so a loop over its digits would cost a
//! mispredicted branch per code, which is as much as matching the phrase does.

use crate::Code;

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
#[inline(always)]
pub(in crate::lzwdr) fn write_codes(codes: &[Code], output: &mut Vec<u8>) {
    let mut end = output.len();
    output.resize(end + 9 * codes.len(), 0);
    let text = &mut output[..];
    for &code in codes {
        let digits = u64::from(FOUR_DIGITS[code as usize / 10_000])
            | u64::from(FOUR_DIGITS[code as usize % 10_000]) << 32;
        let (room, leading_zeros) = (&mut text[end..end + 9], digits.trailing_zeros() as usize / 8);
        room[..8].copy_from_slice(&((digits | ZEROS) >> (8 * leading_zeros)).to_le_bytes());
        room[8 - leading_zeros] = b',';
        end += 9 - leading_zeros;
    }
    output.truncate(end);
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn codes_agree_with_the_standard_library() {
        for code in
            (1..70_000).chain((1..100_000_000).step_by(997)).chain([9_999_999, 10_000_000, 99_999_999])
        {
            let mut text = Vec::new();
            write_codes(&[code], &mut text);
            assert_eq!(text, format!("{code},").as_bytes());
        }
    }
}
