//! LZ78 over bits: each phrase is an earlier one and one more bit. [`Encoder`] and [`Decoder`].
//!
//! The file's first byte counts the bits appended to complete the last phrase. It is known
//! only at the end, so the encoder holds its output until then. That is small beside the
//! dictionary, which has no bound.

mod decoder;
mod encoder;
mod phrases;
pub(crate) mod typed;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::Encoder;

use crate::{CODE_LIMIT, Code, Error, Result, Summary};

/// The width of the prefix field of phrase `number`: as many bits as `number - 1` needs.
#[inline]
pub fn prefix_width(number: Code) -> u32 {
    Code::BITS - (number - 1).leading_zeros()
}

fn check_number(number: Code) -> Result<()> {
    Error::check_range("number of LZ78 phrases", number.into(), 0, u64::from(CODE_LIMIT) - 1)
}

/// The summary of `count` phrases with `bits` bits between them.
fn summary(count: Code, bits: u64, memory: usize) -> Summary {
    let count = count.into();
    Summary {
        patterns_found: count,
        codes: count,
        patterns_inserted: count,
        inserted_length: bits,
        dictionary_entries: count + 1,
        dictionary_bytes: memory as u64,
        ..Summary::default()
    }
}
