//! The `.Z` format of Unix `compress`: [`Encoder`], [`Decoder`], and the [`Widths`] that both follow.

mod clearing;
mod decoder;
mod encoder;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::Encoder;

use crate::Code;

const MAGIC: [u8; 2] = [0x1F, 0x9D];
/// The parts of the header's third byte.
const WIDEST_MASK: u8 = 0x1F;
const RESERVED: u8 = 0x60;
const BLOCK_MODE: u8 = 0x80;
/// In block mode, the code that empties the dictionary.
const CLEAR: Code = 256;

/// How wide each code is. Codes come in groups of eight, and a change of width wastes the
/// rest of its group.
#[derive(Clone, Copy)]
struct Widths {
    width: u32,
    widest: u32,
    /// The codes since this width began, and how many it has.
    used: u64,
    available: u64,
}

impl Widths {
    /// The widths for a dictionary whose first learnt code is `first`.
    fn new(first: Code, widest: u32) -> Self {
        // The first code teaches the decoder nothing, hence one more than the free codes.
        Self { width: 9, widest, used: 0, available: (512 - first + 1).into() }
    }

    /// Counts a code, and returns how many bits of padding follow it.
    #[inline]
    fn advance(&mut self) -> u32 {
        self.used += 1;
        if self.used != self.available {
            return 0;
        }
        let padding = self.rest_of_group();
        self.available = if self.width + 1 < self.widest { 1 << self.width } else { u64::MAX };
        (self.width, self.used) = (self.width + 1, 0);
        padding
    }

    /// Counts a CLEAR, and returns how many bits of padding follow it.
    fn clear(&mut self) -> u32 {
        self.used += 1;
        let padding = self.rest_of_group();
        *self = Self::new(CLEAR + 1, self.widest);
        padding
    }

    fn rest_of_group(&self) -> u32 {
        (self.used.wrapping_neg() % 8) as u32 * self.width
    }
}
