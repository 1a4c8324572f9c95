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
const CREDIT: u32 = 16;

/// A pattern with a score.
#[derive(Clone, Copy)]
pub(super) struct Used {
    pub code: Code,
    /// The code of the pattern without its last byte, or 0 for a single byte.
    pub prefix: Code,
    pub score: u32,
}

#[derive(Default)]
pub(super) struct Usage {
    /// The scored patterns, in the order in which they were first credited.
    list: Vec<Used>,
    /// For each code, its place in the list, counted from 1, or 0.
    places: Vec<u32>,
}

impl Usage {
    /// Records one use of a pattern.
    #[inline]
    pub fn credit(&mut self, code: Code, prefix: Code) {
        self.add(Used { code, prefix, score: CREDIT });
    }

    #[inline]
    pub fn add(&mut self, used: Used) {
        let code = used.code as usize;
        if code >= self.places.len() {
            self.places.resize((code + 1).next_power_of_two(), 0);
        }
        if let Some(listed) = self.list.get_mut((self.places[code] as usize).wrapping_sub(1)) {
            listed.score = listed.score.saturating_add(used.score);
        } else {
            self.list.push(used);
            self.places[code] = self.list.len() as u32;
        }
    }

    /// Empties the list, and returns its `most` highest scorers in their order, with their
    /// scores aged. Among equals, the earlier stay.
    pub fn take_survivors(&mut self, most: usize) -> Vec<Used> {
        let (mut bar, mut ties) = (0, 0);
        if self.list.len() > most {
            let mut scores: Vec<u32> = self.list.iter().map(|used| used.score).collect();
            let (kept, first_out, _) = scores.select_nth_unstable_by(most, |a, b| b.cmp(a));
            bar = *first_out;
            ties = kept.iter().filter(|&&score| score == bar).count();
        }
        let mut survivors = Vec::with_capacity(most.min(self.list.len()));
        for used in self.list.drain(..) {
            let wins_tie = used.score == bar && ties > 0;
            ties -= usize::from(wins_tie);
            if used.score > bar || wins_tie {
                survivors.push(Used { score: used.score - used.score.div_ceil(4), ..used });
            }
        }
        self.places.fill(0);
        survivors
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.list) + heap_bytes(&self.places)
    }
}
