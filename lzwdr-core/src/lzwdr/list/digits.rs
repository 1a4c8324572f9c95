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

/// If `text` starts with up to seven digits and a comma: their value, and the bytes they take.
#[inline]
pub(super) fn read_code(text: [u8; 8]) -> Option<(u64, usize)> {
    let word = u64::from_le_bytes(text) ^ ZEROS;
    let not_digits = (word | word.wrapping_add(0x7676_7676_7676_7676)) & 0x8080_8080_8080_8080;
    let count = not_digits.trailing_zeros() / 8;
    if !(1..8).contains(&count) || (word >> (8 * count)) as u8 != b',' ^ b'0' {
        return None;
    }
    let digits = word << (64 - 8 * count);
    let twos = (digits * 10 + (digits >> 8)) & 0x00FF_00FF_00FF_00FF;
    let fours = (twos * 100 + (twos >> 16)) & 0x0000_FFFF_0000_FFFF;
    Some(((fours & 0xFFFF) * 10_000 + (fours >> 32), count as usize + 1))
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
            let expected = (code < 10_000_000).then_some((code.into(), text.len()));
            text.resize(8, 0xFF);
            assert_eq!(read_code(text.try_into().unwrap()), expected);
        }
    }

    #[test]
    fn only_a_comma_ends_a_code() {
        for byte in (0..=255).filter(|byte: &u8| !byte.is_ascii_digit() && *byte != b',') {
            assert_eq!(read_code([b'1', byte, b',', b'2', b',', 0, 0, 0]), None);
        }
        assert_eq!(read_code(*b",1,2,3,4"), None);
    }
}
