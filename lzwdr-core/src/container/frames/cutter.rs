//! Where frames end: [`Cutter`].
//!
//! Frames normally have one size, so a byte that is inserted moves every later end, and changes every
//! later frame. Rsyncable frames end instead where a rolling hash of the last 64 bytes happens to be small.
//! Those places move with the text, so the frames after an insertion soon have their old contents again:
//!
//! ```text
//! before    |the tide comes| in and the| tide goes out|
//! after     |the high tide comes| in and the| tide goes out|
//! ```

use crate::container::levels::SMALLEST_FRAME;

/// On average the hash ends a frame this many times within the level's frame size. More would spread an
/// insertion less, and compress worse. With fewer, too many frames would reach that size first.
const CUTS_PER_FRAME: usize = 3;

pub(super) struct Cutter {
    largest: usize,
    /// The hash ends no frame below this size.
    smallest: usize,
    /// A frame ends at a hash below this. It is 0 unless frames are rsyncable.
    threshold: u64,
    hash: u64,
}

impl Cutter {
    pub fn new(largest: usize, is_rsyncable: bool) -> Self {
        let threshold = if is_rsyncable { u64::MAX / (largest / CUTS_PER_FRAME) as u64 } else { 0 };
        Self { largest, smallest: SMALLEST_FRAME.min(largest / CUTS_PER_FRAME), threshold, hash: 0 }
    }

    /// How much of `input` belongs to a frame that has `filled` bytes so far, and whether it then ends.
    pub fn take(&mut self, filled: usize, input: &[u8]) -> (usize, bool) {
        let input = &input[..input.len().min(self.largest - filled)];
        if self.threshold > 0 {
            // Each byte is shifted out after 64 more, so those before that need not be hashed.
            for (index, &byte) in input.iter().enumerate().skip(self.smallest.saturating_sub(filled + 64)) {
                self.hash = (self.hash << 1).wrapping_add(GEAR[usize::from(byte)]);
                if self.hash < self.threshold && filled + index + 1 >= self.smallest {
                    return (index + 1, true);
                }
            }
        }
        (input.len(), filled + input.len() == self.largest)
    }
}

/// The hash is a gear hash, which adds a random word for each byte. The words are the same in every run.
static GEAR: [u64; 256] = {
    let (mut words, mut byte) = ([0; 256], 0);
    while byte < 256 {
        let word = (byte as u64 + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        let word = (word ^ word >> 30).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        words[byte] = word ^ word >> 27;
        byte += 1;
    }
    words
};
