//! Which patterns survive a prune: [`Usage`]. `docs/algorithm.md` states the rule.
//!
//! A phrase credits all its prefixes, so a pattern never outscores its own prefix and is
//! never listed before it. The survivors are therefore closed under prefixes, and can be
//! learnt again in the order of the list.

use crate::Code;
use crate::dictionary::heap_bytes;

/// Only this many bytes of a phrase earn credit. That bounds the text a prune copies; runs
/// lose their long patterns, and regain them within a few steps.
pub(super) const LONGEST_KEPT: usize = 64;
/// The score of one use. It is above 1 so that a single use survives several prunes.
const CREDIT: u16 = 16;

/// A pattern with a score.
#[derive(Clone, Copy, Default)]
pub(super) struct Used {
    pub code: Code,
    /// The code of the pattern without its last byte, or 0 for a single byte.
    pub prefix: Code,
    pub byte: u8,
    /// Filled in for survivors.
    pub score: u16,
}

#[derive(Default)]
pub(super) struct Usage {
    /// The scored patterns, in the order in which they were first credited, and spare room.
    list: Vec<Used>,
    listed: usize,
    /// Indexed by code.
    scores: Vec<u16>,
}

impl Usage {
    /// Makes room for codes up to `highest`.
    #[inline(always)]
    pub fn reserve(&mut self, highest: Code) {
        if highest as usize >= self.scores.len() {
            let length = (highest as usize + 1).next_multiple_of(1024);
            self.scores.resize(length, 0);
            self.list.resize(length, Used::default());
        }
    }

    /// Records one use of a pattern.
    #[inline(always)]
    pub fn credit(&mut self, code: Code, prefix: Code, byte: u8) {
        self.add(Used { code, prefix, byte, score: CREDIT });
    }

    #[inline(always)]
    pub fn add(&mut self, used: Used) {
        // Whether a pattern is new to the list is hard to predict, so it is written either way.
        let score = &mut self.scores[used.code as usize];
        self.list[self.listed] = used;
        self.listed += usize::from((*score == 0) & (used.score > 0));
        *score = score.saturating_add(used.score);
    }

    /// Empties the list, and returns its `most` highest scorers in their order, with their
    /// scores aged. Among equals, the earlier stay.
    pub fn take_survivors(&mut self, most: usize) -> Vec<Used> {
        let list = &mut self.list[..std::mem::take(&mut self.listed)];
        list.iter_mut().for_each(|used| used.score = std::mem::take(&mut self.scores[used.code as usize]));
        let (mut bar, mut ties) = (0, 0);
        if list.len() > most {
            let mut scores: Vec<u16> = list.iter().map(|used| used.score).collect();
            let (kept, first_out, _) = scores.select_nth_unstable_by(most, |a, b| b.cmp(a));
            bar = *first_out;
            ties = kept.iter().filter(|&&score| score == bar).count();
        }
        let mut kept = 0;

        for index in 0..list.len() {
            let used = list[index];
            let wins_tie = (used.score == bar) & (ties > 0);
            ties -= usize::from(wins_tie);
            list[kept] = Used { score: used.score - used.score.div_ceil(8), ..used };
            kept += usize::from((used.score > bar) | wins_tie);
        }
        list[..kept].to_vec()
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.list) + heap_bytes(&self.scores)
    }
}
