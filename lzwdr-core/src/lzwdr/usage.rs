//! Which patterns survive a prune: [`Usage`]. `docs/algorithm.md` states the rule.
//!
//! Each use of a phrase *credits* it and all its prefixes: it adds [`CREDIT`] to their scores. After the
//! phrases ABB and ABA, with A initial, the list is:
//!
//! ```text
//! pattern   AB   ABB   ABA
//! score     32   16    16
//! ```
//!
//! So a pattern never scores more than its own prefix, and is never listed before it. A survivor's
//! prefix therefore survives too, and is back in the dictionary before it.

use crate::Code;
use crate::dictionary::heap_bytes;
use crate::rolling_hash::RollingHash;

/// Only this many bytes of a phrase earn credit. That bounds the text a prune copies; runs
/// lose their long patterns, and regain them within a few steps.
pub(super) const LONGEST_KEPT: usize = 64;
/// The score of one use. It is above 1 so that a single use survives several prunes.
const CREDIT: u16 = 16;

/// A pattern with a score, and what a prune needs in order to put it back without hashing it again.
#[derive(Clone, Copy, Default)]
pub(super) struct Used {
    pub code: Code,
    /// The code of the pattern without its last byte, or 0 for a single byte.
    pub prefix: Code,
    pub fingerprint: u64,
    pub is_symmetric: bool,
    pub length: u8,
}

#[derive(Default)]
pub(super) struct Usage {
    /// The number of initial patterns, which earn nothing.
    initial: u32,
    /// The first `listed` items are the scored patterns, in the order of their first credit.
    pub list: Vec<Used>,
    listed: usize,
    /// Indexed by code.
    scores: Vec<u16>,
    /// Room in which a prune keeps the survivors' bytes, and the new code for each old one.
    pub text: Vec<u8>,
    pub new_codes: Vec<Code>,
}

impl Usage {
    pub fn new(initial: u32) -> Self {
        Self { initial, ..Self::default() }
    }

    /// Makes room for codes up to `highest`, and for the prefixes of one more phrase in the list.
    #[inline(always)]
    pub fn reserve(&mut self, highest: Code) {
        if highest as usize >= self.scores.len() || self.listed + LONGEST_KEPT >= self.list.len() {
            self.scores.resize(self.scores.len().max(highest as usize + 1024), 0);
            self.list.resize(self.list.len().max(self.listed + 1024), Used::default());
        }
    }

    /// Records one use of a pattern.
    #[inline(always)]
    pub fn credit(&mut self, code: Code, prefix: Code, hash: RollingHash) {
        if code > self.initial {
            self.add(
                Used {
                    code,
                    prefix,
                    fingerprint: hash.fingerprint(),
                    is_symmetric: hash.is_symmetric(),
                    length: hash.length as u8,
                },
                CREDIT,
            );
        }
    }

    /// Adds `points` to a pattern's score.
    #[inline(always)]
    pub fn add(&mut self, used: Used, points: u16) {
        // Whether a pattern is new to the list is hard to predict, so it is written either way.
        let score = &mut self.scores[used.code as usize];
        let is_new = (*score == 0) & (points > 0);
        *score = score.saturating_add(points);
        self.list[self.listed] = used;
        self.listed += usize::from(is_new);
    }

    /// Chooses the `most` patterns with the highest scores, and among equals the earlier ones. It moves
    /// them to the start of the list, in the order that they had, and returns their scores less an eighth.
    ///
    /// The list then counts as empty. The caller adds each survivor again, under its new code.
    pub fn choose_survivors(&mut self, most: usize) -> Vec<u16> {
        let list = &mut self.list[..std::mem::take(&mut self.listed)];
        let mut scores: Vec<u16> =
            list.iter().map(|used| std::mem::take(&mut self.scores[used.code as usize])).collect();
        // The bar is the score of the best pattern that does not fit. A binary search finds it.
        let mut bar = 0;
        for bit in (0..u16::BITS).rev() {
            if count_above(&scores, (bar | 1 << bit) - 1) > most {
                bar |= 1 << bit;
            }
        }
        let (mut ties, mut kept) = (most - count_above(&scores, bar), 0);
        for index in 0..list.len() {
            let score = scores[index];
            let wins_tie = (score == bar) & (ties > 0);
            ties -= usize::from(wins_tie);
            (list[kept], scores[kept]) = (list[index], score - score.div_ceil(8));
            kept += usize::from((score > bar) | wins_tie);
        }
        scores.truncate(kept);
        scores
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.list)
            + heap_bytes(&self.scores)
            + heap_bytes(&self.text)
            + heap_bytes(&self.new_codes)
    }
}

/// Counting in 16 bits lets the processor compare eight scores at once.
fn count_above(scores: &[u16], bar: u16) -> usize {
    let mut count = 0;
    for part in scores.chunks(u16::MAX.into()) {
        count += usize::from(part.iter().fold(0, |count, &score| count + u16::from(score > bar)));
    }
    count
}
