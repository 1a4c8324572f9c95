//! Step 4, and the initial state that it returns to: reset, priming and pruning.

use super::Lexicon;
use crate::cpu::accelerated;
use crate::fingerprint::TwoWay;
use crate::lzwdr::index::Match;
use crate::lzwdr::patterns::Span;
use crate::lzwdr::usage::{LONGEST_KEPT, Used};
use crate::{Cleanup, Dictionary, Error, Event, Observer, Result};

/// A prune keeps one pattern for this many places of room, and its reversal. Keeping more
/// gives slightly fewer codes, but prunes then come more often and each takes longer.
const KEPT_ONE_IN: usize = 5;

impl<D: Dictionary> Lexicon<D> {
    /// Step 4, for a dictionary that has just filled.
    #[cold]
    pub fn clean_up(&mut self, observer: &mut Observer<'_, '_>) -> Result<()> {
        self.summary.times_full += 1;
        self.check_memory()?;
        if self.options.cleanup == Cleanup::None {
            return Ok(());
        }
        self.summary = self.summary_with_learnt();
        match self.options.cleanup {
            Cleanup::Prune => accelerated(
                #[inline(always)]
                || self.prune(),
            )?,
            _ => self.reset()?,
        }
        if let Some(observer) = observer {
            observer(&Event::Cleanup);
        }
        Ok(())
    }

    /// Leaves only the initial patterns, and no Pa.
    pub(super) fn reset(&mut self) -> Result<()> {
        self.index.clear();
        for &letter in self.options.initial.letters() {
            let span = self.index.patterns.store(&[letter], 1);
            self.index.add_single(span);
        }
        self.start_afresh();
        let sample = std::mem::take(&mut self.options.prime);
        let primed = self.prime(&sample);
        self.options.prime = sample;
        self.start_afresh();
        self.initial = self.size();
        primed
    }

    /// Keeps the patterns that are present, and forgets Pa.
    fn start_afresh(&mut self) {
        self.previous = None;
        self.path.clear();
        self.after_cleanup = self.size();
        self.text_in_use = self.index.patterns.text().len() as u32;
    }

    /// Learns from `sample` until a step could take more than half of the free room.
    /// Stopping between steps keeps the dictionary closed under reversal.
    fn prime(&mut self, sample: &[u8]) -> Result<()> {
        let most = self.size().midpoint(self.options.dict_size) as usize;
        let mut offset = 0;
        while let Some(phrase) = self
            .longest_match(&mut Match::default(), &sample[offset..], true)
            .map_err(|byte| Error::SampleNotInAlphabet { offset: offset as u64, byte })?
            && self.size() as usize + 2 * phrase.length < most
        {
            self.join_with_previous(phrase);
            self.check_memory()?;
            offset += phrase.length;
        }
        Ok(())
    }

    /// Credits each prefix of a phrase that is not an initial pattern.
    #[inline(always)]
    pub(super) fn credit(&mut self, phrase: &[u8]) {
        let phrase = &phrase[..phrase.len().min(LONGEST_KEPT)];
        // The encoder has just walked this path. The decoder has to do it now.
        if self.path.is_empty() {
            self.index.walk(&mut Match::default(), phrase, |code| self.path.push(code));
        }
        self.usage.reserve(self.size());
        let mut prefix = 0;
        for (&code, &byte) in self.path.iter().zip(phrase) {
            if code > self.initial {
                self.usage.credit(code, prefix, byte);
            }
            prefix = code;
        }
        self.path.clear();
    }

    /// Resets, then learns the most used patterns again, each followed by its reversal.
    #[inline(always)]
    fn prune(&mut self) -> Result<()> {
        let survivors =
            self.usage.take_survivors((self.options.dict_size - self.initial) as usize / KEPT_ONE_IN);
        // For each old code of a survivor, its place in `returned`. Place 0 is the empty string.
        let mut places = vec![0u32; self.size() as usize + 1];
        let mut returned = Vec::with_capacity(survivors.len() + 1);
        returned.push((0, Span { start: 0, length: 0 }, TwoWay::EMPTY));
        self.reset()?;
        for used in survivors {
            let (prefix, span, print) = match used.prefix {
                code @ 1.. if code <= self.initial => {
                    let span = self.index.patterns.store_spelling(code);
                    (code, span, TwoWay::of(&self.index.patterns.text()[span.range()]))
                }
                old => returned[places[old as usize] as usize],
            };
            let (span, print) =
                (self.index.patterns.store_extension(span, used.byte), print.extend(used.byte));
            self.index.restart();
            let code = if prefix == 0 {
                self.index.add_single(span)
            } else {
                self.index.offer(prefix, used.byte, span, print)
            };
            self.index.add_reversals();
            places[used.code as usize] = returned.len() as u32;
            returned.push((code, span, print));
            self.usage.add(Used { code, prefix, ..used });
        }
        self.start_afresh();
        Ok(())
    }
}
