//! Codes as bits and back, in either order: [`Bits`].
//!
//! The calls take many codes of one width. Four codes fit in a word, so each load or store serves four.

use alloc::vec::Vec;

/// The bits that are left over between two calls: read and not yet used, or put and not yet written.
///
/// If the most significant bit comes first (`MSB`), they stand at the top of `word`, and otherwise at its bottom.
#[derive(Clone, Copy, Default)]
pub struct Bits {
    word: u64,
    count: u32,
}

impl Bits {
    /// Fills `codes` with the next codes of this `width`, without using them up, and returns how many `input` had.
    #[inline(never)]
    pub fn peek<const MSB: bool>(mut self, input: &[u8], width: u32, codes: &mut [[u16; 4]]) -> usize {
        let at_hand = (self.count as usize + 8 * input.len().min(8 * codes.len())) / width as usize;
        let mut offset = 0;
        for four in codes.iter_mut().take(at_hand.div_ceil(4)) {
            // This tops the word up to 56 bits or more. The part of a byte that comes with them is loaded again later.
            self.word |= later::<MSB>(load::<MSB>(input, offset), self.count);
            offset += (63 - self.count as usize) / 8;
            self.count |= 56;
            *four = [(); 4].map(|()| self.take::<MSB>(width));
        }
        at_hand.min(4 * codes.len())
    }

    /// Uses up `bits` that have been peeked at. It takes no more bytes from `input` than those that hold them.
    pub fn skip<const MSB: bool>(&mut self, input: &mut &[u8], mut bits: usize) {
        if let Some(beyond) = bits.checked_sub(self.count as usize) {
            let (used, rest) = input.split_at(beyond.div_ceil(8));
            (*self, *input, bits) = (Self::default(), rest, beyond % 8);
            self.hold::<MSB>(&used[beyond / 8..]);
        }
        self.word = sooner::<MSB>(self.word, bits as u32);
        self.count -= bits as u32;
    }

    /// Keeps a few `bytes` for the next call.
    pub fn hold<const MSB: bool>(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.push::<MSB>(byte.into(), 8));
    }

    /// Appends `codes` of this `width` to `out`, as far as they make whole bytes.
    #[inline(never)]
    pub fn put<const MSB: bool>(&mut self, codes: &[u16], width: u32, out: &mut Vec<u8>) {
        let (mut bits, mut end) = (*self, out.len());
        out.resize(end + (bits.count as usize + codes.len() * width as usize) / 8 + 8, 0);
        let out_bytes = out.as_mut_slice();
        let mut put_few = |few: &[u16]| {
            few.iter().for_each(|&code| bits.push::<MSB>(code, width));
            let bytes = if MSB { bits.word.to_be_bytes() } else { bits.word.to_le_bytes() };
            out_bytes[end..end + 8].copy_from_slice(&bytes);
            end += bits.count as usize / 8;
            bits = Self { word: sooner::<MSB>(bits.word, bits.count / 8 * 8), count: bits.count % 8 };
        };
        let (fours, rest) = codes.as_chunks::<4>();
        fours.iter().for_each(|four| put_few(four));
        put_few(rest);
        out.truncate(end);
        *self = bits;
    }

    /// How many more bits would make a whole byte.
    pub fn padding(self) -> u32 {
        self.count.next_multiple_of(8) - self.count
    }

    #[inline(always)]
    fn take<const MSB: bool>(&mut self, width: u32) -> u16 {
        let code = if MSB { self.word >> (64 - width) } else { self.word & ((1 << width) - 1) };
        self.word = sooner::<MSB>(self.word, width);
        self.count -= width;
        code as u16
    }

    #[inline(always)]
    fn push<const MSB: bool>(&mut self, code: u16, width: u32) {
        self.word |= u64::from(code) << if MSB { 64 - self.count - width } else { self.count };
        self.count += width;
    }
}

/// Moves the bits of `word` towards the start of the stream.
#[inline(always)]
fn sooner<const MSB: bool>(word: u64, bits: u32) -> u64 {
    if MSB { word << bits } else { word >> bits }
}

/// Moves them towards its end.
#[inline(always)]
fn later<const MSB: bool>(word: u64, bits: u32) -> u64 {
    if MSB { word >> bits } else { word << bits }
}

/// The eight bytes at `offset`, with zeros for those that lie past the end.
#[inline(always)]
fn load<const MSB: bool>(input: &[u8], offset: usize) -> u64 {
    let rest = input.get(offset..).unwrap_or_default();
    let bytes = rest.first_chunk().copied().unwrap_or_else(|| padded(rest));
    if MSB { u64::from_be_bytes(bytes) } else { u64::from_le_bytes(bytes) }
}

#[cold]
fn padded(bytes: &[u8]) -> [u8; 8] {
    core::array::from_fn(|index| bytes.get(index).copied().unwrap_or(0))
}
