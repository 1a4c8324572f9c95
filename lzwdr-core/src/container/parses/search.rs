//! What both parses for modelled frames need around their finder: [`Search`].

use super::reversals::ReversalSearch;
use crate::bytes::common_prefix;
use crate::container::finders::{ContextFinder, Recent};
use crate::container::modelled::{Encoder, FURTHEST_NAMED, Lanes, Named, Source, Token};
use crate::{Limits, Result};

/// The memory is checked after this many bytes.
const CHECK_INTERVAL: usize = 1 << 16;

/// Finds the copies that could start at an offset, and learns the phrases that are chosen.
pub(in crate::container) struct Search<'a, F: ?Sized> {
    pub(super) finder: &'a mut F,
    pub(super) recent: &'a mut Recent,
    reversals: ReversalSearch,
    searches: usize,
    limits: Limits,
    next_check: usize,
}

impl<'a, F: ContextFinder + ?Sized> Search<'a, F> {
    pub fn new(
        finder: &'a mut F,
        recent: &'a mut Recent,
        size: usize,
        reverse: bool,
        limits: Limits,
    ) -> Self {
        finder.clear(size);
        recent.clear(size);
        Self { finder, recent, reversals: ReversalSearch::new(reverse), searches: 0, limits, next_check: 0 }
    }

    /// Prefetches for a search at `at`, which is above 0 and may be past the end.
    #[inline(always)]
    pub(super) fn prefetch(&self, text: &[u8], at: usize) {
        self.finder.prefetch(text.get(at - 1..).unwrap_or_default());
    }

    /// Visits the phrases that can be named at `at`, each with how far back it is and the length of its match.
    #[inline(always)]
    pub(super) fn named<L: Lanes>(
        &self,
        encoder: &Encoder<'_, L>,
        at: usize,
        mut visit: impl FnMut(Named, u32, usize),
    ) {
        let Some(query) = at.checked_sub(1).map(|before| &encoder.text[before..]) else { return };
        self.finder.find(encoder.text, query, &mut |named, length| {
            let back = encoder.back(query[0], named);
            // Each byte before `at` that is not coded yet may add a phrase to the list first.
            if back + (at - encoder.at) as u32 <= FURTHEST_NAMED {
                visit(named, back, length);
            }
        });
    }

    /// A reversal at `at` that is clearly longer than the `forward` match, if it is time to look for one.
    #[inline(always)]
    pub(super) fn reversal(&mut self, text: &[u8], at: usize, forward: usize) -> Option<Token> {
        self.searches += 1;
        if self.reversals.is_due(self.searches) { self.find_reversal(text, at, forward) } else { None }
    }

    #[inline(never)]
    fn find_reversal(&mut self, text: &[u8], at: usize, forward: usize) -> Option<Token> {
        let (end, length) = self.reversals.find(self.searches, text, at, forward, |bytes| {
            // The nearest bytes may be in phrases that have not been learnt yet.
            let mut start = self.recent.offset_of(text, bytes);
            self.finder.find(text, bytes, &mut |named, length| {
                if 1 + length == bytes.len() {
                    start.get_or_insert(named.extent.start() - 1);
                }
            });
            start
        })?;
        Some(Token { source: Source::Reversal((at + 1 - end) as u32), length })
    }

    /// Codes the next phrase, and learns it.
    #[inline(always)]
    pub(super) fn commit<L: Lanes>(&mut self, encoder: &mut Encoder<'_, L>, phrase: Token) {
        self.finder.learn(encoder.text, encoder.at, phrase.length, true);
        encoder.put(phrase);
    }

    /// Codes up to `count` literals, which will never be named.
    #[inline(always)]
    pub(super) fn skip<L: Lanes>(&mut self, encoder: &mut Encoder<'_, L>, count: usize) {
        for _ in 0..count.min(encoder.text.len() - encoder.at) {
            self.finder.learn(encoder.text, encoder.at, 1, false);
            encoder.put(Token::LITERAL);
        }
    }

    #[inline(always)]
    pub(super) fn check_memory<L: Lanes>(&mut self, encoder: &Encoder<'_, L>) -> Result<()> {
        if encoder.at < self.next_check {
            return Ok(());
        }
        self.next_check = encoder.at + CHECK_INTERVAL;
        self.limits
            .check_memory(self.finder.memory() + self.recent.memory() + encoder.memory() + encoder.text.len())
    }
}

/// How many bytes at `at` are the same as those `distance` before.
#[inline(always)]
pub(super) fn repeat_length(text: &[u8], at: usize, distance: u32) -> usize {
    at.checked_sub(distance as usize).map_or(0, |source| common_prefix(&text[source..], &text[at..]))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::container::finders::ContextDirect;
    use crate::container::modelled::{Model, Portable};

    #[test]
    fn a_phrase_is_not_offered_if_it_could_be_out_of_reach_by_the_time_it_is_coded() {
        let text = b" theory, and then another theory";
        let (mut finder, mut recent, mut model, mut output) =
            (ContextDirect::default(), Recent::default(), Model::default(), Vec::new());
        let mut search = Search::new(&mut finder, &mut recent, text.len(), true, Limits::default());
        let mut encoder = Encoder::new(Portable, text, &mut model, &mut output);
        (0..2).for_each(|_| search.commit(&mut encoder, Token::LITERAL));
        // The second "theory" is 24 bytes ahead of the encoder.
        let offers = [FURTHEST_NAMED - 24, FURTHEST_NAMED - 23].map(|back| {
            encoder.counts[usize::from(b' ')] = back + 1;
            let mut lengths = Vec::new();
            search.named(&encoder, 26, |_, _, length| lengths.push(length));
            lengths
        });
        assert_eq!(offers, [vec![6], vec![]]);
    }
}
