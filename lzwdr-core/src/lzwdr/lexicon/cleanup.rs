//! Step 4, and the initial state that it returns to: reset, priming and pruning.

use super::Lexicon;
use crate::fingerprint::TwoWay;
use crate::lzwdr::index::Match;
use crate::lzwdr::usage::{LONGEST_KEPT, Used};
use crate::{Cleanup, Code, Dictionary, Error, Event, Observer, Result};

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
            Cleanup::Prune => self.prune()?,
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
    pub(super) fn credit(&mut self, phrase: &[u8]) {
        let mut prefix = 0;
        self.index.walk(&mut Match::default(), &phrase[..phrase.len().min(LONGEST_KEPT)], |code| {
            if code > self.initial {
                self.usage.credit(code, prefix);
            }
            prefix = code;
        });
    }

    /// Resets, then learns the most used patterns again, each followed by its reversal.
    fn prune(&mut self) -> Result<()> {
        let survivors = self.usage.take_survivors((self.options.dict_size - self.initial) as usize / 4);
        let old = std::mem::take(&mut self.index.patterns);
        self.reset()?;
        // Initial patterns keep their codes, and the others are filled in as they return.
        let mut new_codes: Vec<Code> = (0..=old.count()).collect();
        for used in survivors {
            let span = self.index.patterns.store_from(&old, used.code);
            let prefix = new_codes[used.prefix as usize];
            let code = if prefix == 0 {
                self.index.add_single(span)
            } else {
                let print = TwoWay::of(&self.index.patterns.text()[span.range()]);
                self.index.restart();
                self.index.offer(prefix, span, print)
            };
            self.index.add_reversals();
            new_codes[used.code as usize] = code;
            if used.score > 0 {
                self.usage.add(Used { code, prefix, ..used });
            }
        }
        self.start_afresh();
        Ok(())
    }
}
