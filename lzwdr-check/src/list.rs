//! The numbers in someone's list, which is text or binary: [`ListFormat`] and [`readings`].

use lzwdr_core::internal::read_numbers;
use lzwdr_core::{Position, Result};

/// How a list holds its numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ListFormat {
    /// In decimal, in any form that a decoder reads.
    Text,
    /// In the packed format of LZW, LZ78 or LZ77.
    Packed,
    /// As integers of one size.
    Binary {
        /// 2 or 4.
        bytes: usize,
        /// Whether the highest byte comes first.
        is_big_endian: bool,
    },
}

impl ListFormat {
    /// Its name in JSON, such as `text` or `u16le`.
    pub fn name(self) -> String {
        match self {
            Self::Text => "text".into(),
            Self::Packed => "packed".into(),
            Self::Binary { bytes, is_big_endian } => {
                format!("u{}{}", 8 * bytes, if is_big_endian { "be" } else { "le" })
            }
        }
    }

    /// The numbers of `list`, read in this format, which is text or binary.
    pub(super) fn numbers(self, list: &[u8]) -> Result<Vec<u64>> {
        let Self::Binary { bytes, is_big_endian } = self else {
            let mut numbers = Vec::new();
            return read_numbers(list, |number, _| numbers.push(number)).map(|_| numbers);
        };
        let add = |number: u64, &byte: &u8| number << 8 | u64::from(byte);
        let number =
            |word: &[u8]| if is_big_endian { word.iter().fold(0, add) } else { word.iter().rfold(0, add) };
        Ok(list.chunks_exact(bytes).map(number).collect())
    }

    /// Where the number with this `index`, from 0, stands in a text, or else where that ends.
    pub(super) fn position(self, list: &[u8], index: usize) -> Option<Position> {
        if self != Self::Text {
            return None;
        }
        let (mut position, mut count) = (None, 0);
        let end = read_numbers(list, |_, at| {
            position = position.or((count == index).then_some(at));
            count += 1;
        });
        position.or(end.ok())
    }
}

/// The formats that `list` could have. There is at least one.
pub(super) fn readings(list: &[u8]) -> Vec<ListFormat> {
    // Small codes look like letters in UTF-16. Without a byte order mark, that has to read as a list to count.
    let has_mark = matches!(list, [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..]);
    let is_no_text =
        is_binary(list) || (list.contains(&0) && !has_mark && !is_c_string(list) && !is_list(list));
    // A program may print a line break after its last integer.
    let fits = |bytes: usize| matches!(list.chunks_exact(bytes).remainder(), b"" | b"\n");
    let sizes = [2, 4].into_iter().filter(|&bytes| is_no_text && fits(bytes));
    let formats: Vec<ListFormat> = sizes
        .flat_map(|bytes| [false, true].map(|is_big_endian| ListFormat::Binary { bytes, is_big_endian }))
        .collect();
    if formats.is_empty() { vec![ListFormat::Text] } else { formats }
}

/// How many numbers `bytes` have, if they read as a list of either kind.
pub fn count_numbers(bytes: &[u8]) -> Option<usize> {
    readings(bytes)[0].numbers(bytes).ok().map(|numbers| numbers.len())
}

/// Whether `bytes` have zeros in them, as integers of 16 or 32 bits do, and yet are not text in UTF-16.
pub fn is_binary(bytes: &[u8]) -> bool {
    let is_utf16 = |unit_of: fn([u8; 2]) -> u16| {
        let units = || bytes.as_chunks().0.iter().map(|&pair| unit_of(pair));
        let is_control = |unit: u16| unit < 0x20 && !(unit as u8).is_ascii_whitespace();
        !units().any(is_control) && 4 * units().filter(|&unit| unit > 0xFF).count() < units().count()
    };
    bytes.contains(&0)
        && !is_c_string(bytes)
        && !is_utf16(u16::from_le_bytes)
        && !is_utf16(u16::from_be_bytes)
}

fn is_list(text: &[u8]) -> bool {
    read_numbers(text, |_, _| {}).is_ok()
}

/// A C program may write the zero that ends its string. That is a text with a fault, which the reader names.
fn is_c_string(bytes: &[u8]) -> bool {
    matches!(bytes, [text @ .., 0] if !text.contains(&0) && text.contains(&b',') && is_list(text))
}
