//! Step 4, which resets or prunes, and the [`InitialState`] that both return to.

use super::Lexicon;
use crate::dictionary::heap_bytes;
use crate::lzwdr::store::{Addition, Query, Store};
use crate::lzwdr::usage::{Usage, Used};
use crate::{Cleanup, Code, Error, Result};

/// A prune keeps at most (dictionary size - initial patterns) / `KEPT_ONE_IN` patterns, and their
/// reversals. Keeping more gives slightly fewer codes, but prunes then come more often and each takes
/// longer.
const KEPT_ONE_IN: usize = 5;

/// The dictionary as it was before the first phrase of the input.
///
/// The initial patterns have the lowest codes and the start of the stored text, so a cleanup just
/// cuts off the rest. A store can only be emptied as a whole. The calls that priming made on it are
/// therefore noted and made again, which needs no matching, no hashing and no look-ups.
#[derive(Default)]
pub(super) struct InitialState {
    size: u32,
    text_length: usize,
    additions: Vec<Addition>,
    pub is_recording: bool,
}

impl InitialState {
    #[inline(always)]
    pub fn note(&mut self, addition: Addition) {
        if self.is_recording {
            self.additions.push(addition);
        }
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.additions)
    }
}

impl<S: Store> Lexicon<S> {
    /// Adds the single bytes, and then the patterns of the priming sample until a step could take
    /// more than half of the free room. Stopping between steps leaves no pattern without its reversal.
    pub(super) fn learn_initial_patterns(&mut self) -> Result<()> {
        self.store.clear(self.options.dict_size as usize);
        let letters = self.options.initial.letters();
        let start = self.patterns.append_text(letters, letters.len());
        self.text_in_use = start + letters.len();
        for letter in start..self.text_in_use {
            self.add_single(letter);
        }
        self.initial.is_recording = self.options.cleanup != Cleanup::None;
        let (sample, mut offset) = (std::mem::take(&mut self.options.prime), 0);
        let half_way = self.size().midpoint(self.options.dict_size) as usize;
        while let Some(phrase) = self
            .next_phrase(&sample[offset..], true)
            .map_err(|byte| Error::SampleNotInAlphabet { offset: offset as u64, byte })?
            && self.size() as usize + 2 * phrase.length < half_way
        {
            let start = self.patterns.append_text(phrase.onwards, phrase.length);
            self.learn_with_care(phrase.code, start, 0);
            self.check_memory()?;
            offset += phrase.length;
        }
        (self.initial.size, self.initial.text_length) = (self.size(), self.text_in_use);
        (self.initial.is_recording, self.previous) = (false, None);
        self.usage = (self.options.cleanup == Cleanup::Prune).then(|| Usage::new(self.size()));
        Ok(())
    }

    /// Step 4, for a dictionary that has just filled. The next phrase has no Pa.
    #[cold]
    pub fn clean_up(&mut self) -> Result<()> {
        self.check_memory()?;
        if let Some(mut usage) = self.usage.take() {
            self.prune(&mut usage);
            self.usage = Some(usage);
        } else if self.options.cleanup == Cleanup::Reset {
            self.reset();
        }
        (self.previous, self.text_in_use) = (None, self.patterns.text.len());
        Ok(())
    }

    /// Leaves only the initial patterns.
    fn reset(&mut self) {
        self.patterns.truncate(self.initial.size, self.initial.text_length);
        self.singles = self.singles.map(|code| if code <= self.initial.size { code } else { 0 });
        self.store.clear(self.options.dict_size as usize);
        self.initial.additions.iter().for_each(|&addition| self.store.add(addition));
    }

    /// Leaves the initial patterns and the most used ones, each followed by its reversal.
    fn prune(&mut self, usage: &mut Usage) {
        let scores =
            usage.choose_survivors((self.options.dict_size - self.initial.size) as usize / KEPT_ONE_IN);
        usage.text.clear();
        for survivor in &usage.list[..scores.len()] {
            self.patterns.expand(survivor.code, &mut usage.text, false);
        }
        // A survivor comes after its prefix, whose new code is then known. Initial patterns keep theirs.
        usage.new_codes.extend(usage.new_codes.len() as Code..=self.size());
        self.reset();
        let mut start = self.patterns.append_text(&usage.text, usage.text.len());
        for (index, score) in scores.into_iter().enumerate() {
            let survivor = usage.list[index];
            let prefix = usage.new_codes[survivor.prefix as usize];
            let code = self.restore(survivor, prefix, start);
            usage.new_codes[survivor.code as usize] = code;
            usage.add(Used { code, prefix, ..survivor }, score);
            start += usize::from(survivor.length);
        }
    }

    /// Puts a survivor back, whose text stands at `start`, and returns its new code.
    #[inline(always)]
    fn restore(&mut self, survivor: Used, prefix: Code, start: usize) -> Code {
        if prefix == 0 {
            return self.add_single(start);
        }
        let length = usize::from(survivor.length);
        let query = Query {
            prefix,
            byte: self.patterns.text.padded()[start + length - 1],
            fingerprint: survivor.fingerprint,
        };
        let (code, chain, has_reversal) = (self.size() + 1, self.patterns.next_chain(), self.options.reverse);
        if !survivor.is_symmetric
            && self.store.add_if_plainly_absent(Addition { query, code, chain, has_reversal })
        {
            self.patterns.add_chain(start, length, 1, has_reversal.into());
            return code;
        }
        // It may be a palindrome, or the reversal of an earlier survivor and so already present.
        self.verifier.restart();
        let code = self.offer(query, survivor.is_symmetric, start, length);
        self.patterns.add_waiting_reversals();
        code
    }
}
