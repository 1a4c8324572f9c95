//! LZ77 whose matches start where earlier tokens did: [`Encoder`] and [`Decoder`].
//!
//! A literal is a 0 bit and the byte. A match is a 1 bit, 8 bits of length and 15 of distance.

mod decoder;
mod encoder;
mod finder;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::Encoder;

const SHORTEST: usize = 3;
const LONGEST: usize = 258;
const WINDOW: usize = 1 << 15;
const LITERAL_BITS: u32 = 9;
const MATCH_BITS: u32 = 24;
