//! The fastest finder for modelled frames: [`ContextDirect`].
//!
//! A hash of the byte before and the next four bytes selects a row, which is one cache line with the
//! latest eight phrases that began so:
//!
//! ```text
//! " there was"    row 7301     phrase 88 after a space, phrase 61, phrase 12, phrase 9, ...
//! ```
//!
//! The text of those phrases is seldom in the cache, so most are never compared. Each slot has a check of
//! eight bits: four are a hash of the same five bytes, and four are a hash of eight bytes. The finder
//! only tries the latest slot that agrees in the first four, and those that agree in all.

use super::ContextFinder;
use crate::bytes::{common_prefix, hash_bytes, leading_word};
use crate::container::modelled::{Extent, Named};
use crate::cpu::prefetch;
use crate::dictionary::heap_bytes;

const WAYS: usize = 8;
/// There are up to 2 to this power rows. More remember further back, and miss the cache more.
const MOST_BITS: u32 = 17;
/// Most matches have one of these lengths.
const LIKELY_LENGTHS: std::ops::Range<usize> = 4..10;

#[derive(Clone, Copy, Default)]
struct Slot {
    /// The high 24 bits are the phrase's place among those after the same byte. The low 8 are the check.
    index_and_check: u32,
    /// Where the phrase is in the text. A start of 0 marks a free slot.
    extent: Extent,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Row([Slot; WAYS]);

#[derive(Default)]
pub(in crate::container) struct ContextDirect {
    rows: Vec<Row>,
    bits: u32,
    /// How many phrases have followed each byte.
    counts: Vec<u32>,
}

impl ContextDirect {
    /// The row of a query, and its check.
    #[inline(always)]
    fn place(&self, query: &[u8]) -> (usize, u8) {
        let word = leading_word(query);
        let short = hash_bytes(word, 5, self.bits + 4);
        (short >> 4, (short << 4 | hash_bytes(word, 8, 4)) as u8)
    }
}

impl ContextFinder for ContextDirect {
    fn clear(&mut self, size: usize) {
        self.bits = size.ilog2().clamp(4, MOST_BITS + 2) - 2;
        self.rows.clear();
        self.rows.resize(1 << self.bits, Row::default());
        self.counts = vec![0; 256];
    }

    #[inline(always)]
    fn prefetch(&self, query: &[u8]) {
        prefetch(self.rows.as_ptr().wrapping_add(self.place(query).0));
    }

    #[inline(always)]
    fn find(&self, text: &[u8], query: &[u8], visit: &mut dyn FnMut(Named, usize)) {
        let (row, check) = self.place(query);
        let (Row(slots), mut short, mut long) = (&self.rows[row], 0u32, 0u32);
        for (way, slot) in slots.iter().enumerate() {
            let difference = slot.index_and_check as u8 ^ check;
            (short, long) =
                (short | u32::from(difference < 16) << way, long | u32::from(difference == 0) << way);
        }
        let mut ways = long | short & short.wrapping_neg();
        let way = |ways: u32| slots[ways.trailing_zeros() as usize % WAYS];
        let mut to_fetch = ways;
        for _ in 0..3 {
            prefetch(text.as_ptr().wrapping_add(way(to_fetch).extent.start() * usize::from(to_fetch != 0)));
            to_fetch &= to_fetch.wrapping_sub(1);
        }
        if ways != 0 {
            // The next phrase starts where this match ends. While the text loads, prefetch its row for each
            // likely length.
            for length in LIKELY_LENGTHS {
                self.prefetch(query.get(length..).unwrap_or_default());
            }
        }
        while ways != 0 {
            let Slot { index_and_check, extent } = way(ways);
            ways &= ways - 1;
            let length =
                extent.start().checked_sub(1).map_or(0, |before| common_prefix(&text[before..], query));
            if length > 2 {
                visit(Named { index: index_and_check >> 8, extent }, length - 1);
            }
        }
    }

    #[inline(always)]
    fn learn(&mut self, text: &[u8], at: usize, length: usize, is_wanted: bool) {
        let before = at.checked_sub(1).map_or(0, |before| text[before]);
        let index = self.counts[usize::from(before)];
        self.counts[usize::from(before)] += 1;
        if is_wanted && at > 0 {
            let (row, check) = self.place(&text[at - 1..]);
            let Row(slots) = &mut self.rows[row];
            slots.copy_within(..WAYS - 1, 1);
            slots[0] =
                Slot { index_and_check: index << 8 | u32::from(check), extent: Extent::new(at, length) };
        }
    }

    fn memory(&self) -> usize {
        heap_bytes(&self.rows)
    }
}
