//! The fastest finder for packed frames: [`Direct`].
//!
//! It is an array from a hash of the next five bytes to the latest phrase that began with them. There is
//! no probing and no key. The text itself tells whether the phrase in the slot is of any use:
//!
//! ```text
//! hash("there") = 7301    slot 7301: phrase 9, at offset 40    compare the text with that at 40
//! ```
//!
//! If `HAS_LONG`, a second array does the same for eight bytes. The latest phrase with five bytes in
//! common is seldom the one with the most, and that array remembers the better one.

use super::{Finder, Found, SHORTEST_REVERSAL};
use crate::bytes::{common_prefix, hash_bytes};
use crate::container::packed::Block;
use crate::dictionary::heap_bytes;

/// The bytes that the first array hashes. Fewer find more matches, which are shorter and slower.
const SHORT: u32 = 5;

#[derive(Clone, Copy, Default)]
struct Slot {
    start: u32,
    phrase: u32,
}

pub(in crate::container) struct Direct<const HAS_LONG: bool> {
    /// The array for five bytes, and then the one for eight. Each has 2^`bits` slots.
    slots: Vec<Slot>,
    bits: u32,
    most_bits: u32,
}

impl<const HAS_LONG: bool> Direct<HAS_LONG> {
    /// A finder whose arrays have up to 2^`most_bits` slots.
    pub fn new(most_bits: u32) -> Self {
        Self { slots: Vec::new(), bits: 0, most_bits }
    }

    /// The two slots for a text that starts with `word`. Without a second array they are the same.
    #[inline(always)]
    fn indices(&self, word: u64) -> [usize; 2] {
        let short = hash_bytes(word, SHORT, self.bits);
        [short, if HAS_LONG { (1 << self.bits) + hash_bytes(word, 8, self.bits) } else { short }]
    }

    #[inline(always)]
    fn find(&self, text: &[u8], at: usize, word: u64, [short, long]: [usize; 2]) -> Found {
        let difference = |slot: Slot| word_at(text, slot.start as usize) ^ word;
        let (short, long) = (self.slots[short], self.slots[long]);
        let (slot, difference) =
            if HAS_LONG && difference(long) == 0 { (long, 0) } else { (short, difference(short)) };
        if difference as u32 != 0 {
            return Found { phrase: 0, length: 1 };
        }
        let length = match difference {
            0 => 8 + common_prefix(&text[slot.start as usize + 8..], &text[at + 8..]),
            _ => difference.trailing_zeros() as usize / 8,
        };
        Found { phrase: slot.phrase as usize, length }
    }
}

impl<const HAS_LONG: bool> Finder for Direct<HAS_LONG> {
    fn clear(&mut self, start: usize, phrase: usize, part: &[u8]) {
        self.bits = (part.len().ilog2() + 1).min(self.most_bits);
        self.slots.clear();
        self.slots.resize(
            1 << (self.bits + u32::from(HAS_LONG)),
            Slot { start: start as u32, phrase: phrase as u32 },
        );
    }

    #[inline(always)]
    fn find_and_learn(&mut self, text: &[u8], block: &Block<'_>, literal_price: u32) -> Found {
        let word = word_at(text, block.at);
        let indices = self.indices(word);
        let found = self.find(text, block.at, word, indices);
        for index in indices {
            self.slots[index] = Slot { start: block.at as u32, phrase: block.phrase as u32 };
        }
        // The levels with two arrays also refuse a short, distant copy that costs more than its literals
        // would.
        if HAS_LONG && found.length > 1 && found.is_too_dear(block, literal_price) {
            Found { length: 1, ..found }
        } else {
            found
        }
    }

    #[inline(always)]
    fn starting_with(&self, bytes: &[u8; SHORTEST_REVERSAL]) -> Option<usize> {
        Some(self.slots[self.indices(word_at(bytes, 0))[1]].phrase as usize)
    }

    fn memory(&self) -> usize {
        heap_bytes(&self.slots)
    }
}

#[inline(always)]
fn word_at(text: &[u8], at: usize) -> u64 {
    u64::from_le_bytes(*text[at..at + 8].first_chunk().expect("the slice has eight bytes"))
}
