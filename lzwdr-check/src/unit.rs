//! What a coder writes in one step, a [`Unit`], and how the [`Layout`] of each relative of LZWdR holds those.

use std::fmt;

use lzwdr_core::internal::prefix_width;

/// A code, a pair or a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unit {
    /// A code of LZWdR or LZW.
    Code(u64),
    /// A pair of LZ78: the number of the prefix, and the last bit.
    Pair(u32, u8),
    /// A literal of LZ77.
    Literal(u8),
    /// A match of LZ77: its length and its distance.
    Match(u32, u32),
    /// The first byte of a packed file of LZW or LZ78.
    Header(u8),
    /// This many bits at the end, which are too few for a unit and are not the zeros that fill the last byte.
    Leftover(u32),
}

impl fmt::Display for Unit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::Code(code) => write!(f, "{code}"),
            Self::Pair(prefix, bit) => write!(f, "({prefix},{bit})"),
            Self::Literal(byte) => write!(f, "literal {byte}"),
            Self::Match(length, distance) => write!(f, "({length},{distance})"),
            Self::Header(byte) => write!(f, "header {byte}"),
            Self::Leftover(bits) => write!(f, "{bits} leftover bits"),
        }
    }
}

/// How units follow each other in a string of bits.
#[derive(Clone, Copy)]
pub(super) enum Layout {
    Lzw { width: u32 },
    Lz78,
    Lz77,
}

impl Layout {
    /// The units in `bits`. If those `are_packed` in bytes, the zeros that fill the last byte are dropped
    /// once there have been `expected` units. Before that they could be LZ78's first, short pairs.
    pub(super) fn units(
        self,
        mut bits: impl ExactSizeIterator<Item = u8> + Clone,
        are_packed: bool,
        expected: usize,
    ) -> impl Iterator<Item = Unit> {
        (0..).map_while(move |before: usize| {
            let left = bits.len();
            let is_fill = are_packed && left < 8 && bits.clone().all(|bit| bit == 0);
            if left == 0 || (is_fill && before >= expected) {
                return None;
            }
            self.read(&mut bits, before).or((!is_fill).then_some(Unit::Leftover(left as u32)))
        })
    }

    /// The next unit, after this many `before` it, unless the bits run out.
    fn read(self, bits: &mut impl Iterator<Item = u8>, before: usize) -> Option<Unit> {
        let mut field =
            |width: u32| (0..width).try_fold(0, |value, _| Some(value << 1 | u32::from(bits.next()?)));
        Some(match self {
            Self::Lzw { width } => Unit::Code(field(width)?.into()),
            Self::Lz78 => Unit::Pair(field(prefix_width(before as u32 + 1))?, field(1)? as u8),
            Self::Lz77 if field(1)? == 0 => Unit::Literal(field(8)? as u8),
            Self::Lz77 => Unit::Match(field(8)? + 3, field(15)? + 1),
        })
    }
}
