//! The ways in which GIF, TIFF and PDF differ: [`Format`].

use crate::Error;

/// One dialect of LZW with codes of up to 12 bits.
///
/// With m bits to a literal, code 2^m is CLEAR, the next is END, and the learnt patterns follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Format {
    pub(crate) literal_bits: u8,
    pub(crate) is_msb_first: bool,
    /// Whether the width grows one code sooner than it has to.
    pub(crate) early_change: bool,
    may_be_old_tiff: bool,
}

impl Format {
    /// A strip or tile of a TIFF file with compression 5. A decoder also reads the old style, from before TIFF 6.
    pub const TIFF: Self = Self { may_be_old_tiff: true, ..Self::pdf(true) };

    /// The data of a GIF image whose "LZW minimum code size" is `min_code_size`.
    ///
    /// A decoder takes sizes from 1 to 11. An encoder takes only those that every reader knows, 2 to 8.
    pub const fn gif(min_code_size: u8) -> Result<Self, Error> {
        match min_code_size {
            1..=11 => Ok(Self::lsb_first(min_code_size)),
            size => Err(Error::MinCodeSize { size, min: 1, max: 11 }),
        }
    }

    /// A PDF stream with the filter `LZWDecode`. `early_change` is true unless its `EarlyChange` is 0.
    pub const fn pdf(early_change: bool) -> Self {
        Self { literal_bits: 8, is_msb_first: true, early_change, may_be_old_tiff: false }
    }

    /// The code that empties the table. END is one higher.
    pub const fn clear_code(self) -> u16 {
        1 << self.literal_bits
    }

    const fn lsb_first(literal_bits: u8) -> Self {
        Self { literal_bits, is_msb_first: false, early_change: false, may_be_old_tiff: false }
    }

    pub(crate) const fn end_code(self) -> u16 {
        self.clear_code() + 1
    }

    /// The code of the first pattern that is learnt.
    pub(crate) const fn first_free(self) -> usize {
        self.clear_code() as usize + 2
    }

    /// The format of a stream that starts with these two bytes. Old TIFF is packed as GIF is, which its CLEAR shows.
    pub(crate) fn starting_with(self, first: u16, second: u16) -> Self {
        if self.may_be_old_tiff && first == 0 && second % 2 == 1 { Self::lsb_first(8) } else { self }
    }
}
