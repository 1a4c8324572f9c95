//! Counting and tracing the steps of LZWdR from outside the dictionary: [`Statistics`].

use super::lexicon::{Lexicon, Phrase};
use super::patterns::Patterns;
use super::store::Store;
use crate::{Code, Event, Initial, Learnt, LzwdrOptions, Observer, Summary};

pub(super) struct Statistics {
    /// The counts, without the patterns that were learnt since the last cleanup. Here `codes` counts
    /// only the final 0, and [`summary`](Self::summary) adds the phrases.
    pub summary: Summary,
    /// The size of the dictionary after the last cleanup, or at the start.
    kept: u32,
    /// The number of initial patterns.
    initial: u32,
    /// How many codes past the dictionary stand for bytes that it lacks.
    escapes: u32,
}

impl Statistics {
    pub fn new(options: &LzwdrOptions, initial_size: u32) -> Self {
        let escapes = if options.initial == Initial::Empty { 256 } else { 0 };
        Self { summary: Summary::default(), kept: initial_size, initial: initial_size, escapes }
    }

    /// Counts the final 0, which was written when the dictionary had `size` patterns.
    pub fn record_end(&mut self, size: u32) {
        self.summary.codes = 1;
        self.summary.packed_bits += self.code_bits(size);
    }

    /// The width of the highest code that is possible in a dictionary of `size` patterns.
    #[inline(always)]
    fn code_bits(&self, size: u32) -> u64 {
        u64::from(Code::BITS - (size + self.escapes).leading_zeros())
    }

    /// Counts steps before which the dictionary had `size` patterns, without telling an observer.
    #[inline(always)]
    pub fn count_steps(&mut self, count: usize, size: u32) {
        self.summary.patterns_found += count as u64;
        self.summary.packed_bits += count as u64 * self.code_bits(size);
    }

    /// Records a step, before which the dictionary had `size` patterns.
    #[inline(always)]
    pub fn record_step(
        &mut self,
        phrase: Phrase<'_>,
        size: u32,
        patterns: &Patterns,
        observer: &mut Observer<'_, '_>,
    ) {
        self.count_steps(1, size);
        if let Some(observer) = observer {
            describe(phrase.code, &phrase.onwards[..phrase.length], size, patterns, *observer);
        }
    }

    /// Records that the dictionary has filled. The patterns are counted now, before a cleanup drops them.
    #[cold]
    pub fn record_full<S: Store>(&mut self, lexicon: &Lexicon<S>, observer: &mut Observer<'_, '_>) {
        self.summary = Summary { times_full: self.summary.times_full + 1, codes: 0, ..self.summary(lexicon) };
        self.kept = lexicon.size();
        if let Some(observer) = observer {
            observer(&Event::Full);
        }
    }

    /// Records the cleanup that `lexicon` has just had.
    #[cold]
    pub fn record_cleanup<S: Store>(&mut self, lexicon: &Lexicon<S>, observer: &mut Observer<'_, '_>) {
        let size = lexicon.size();
        // Without a rule for cleaning up, the dictionary stays full and there is nothing to tell.
        if let Some(observer) = observer.as_mut().filter(|_| size < self.kept) {
            observer(&Event::Cleanup);
            if lexicon.is_pruning() {
                let patterns: Vec<Learnt<'_>> = lexicon.patterns.above(self.initial).collect();
                observer(&Event::Kept { patterns: &patterns });
            }
        }
        self.kept = size;
    }

    /// The counts so far.
    pub fn summary<S: Store>(&self, lexicon: &Lexicon<S>) -> Summary {
        Summary {
            codes: self.summary.codes + self.summary.patterns_found,
            patterns_inserted: self.summary.patterns_inserted + u64::from(lexicon.size() - self.kept),
            inserted_length: self.summary.inserted_length + lexicon.patterns.total_length_above(self.kept),
            dictionary_entries: lexicon.size().into(),
            dictionary_bytes: lexicon.memory() as u64,
            ..self.summary
        }
    }
}

/// Tells `observer` of a phrase, and of the patterns above `size`, which its step learnt.
#[inline(never)]
fn describe(code: Code, bytes: &[u8], size: u32, patterns: &Patterns, observer: &mut dyn FnMut(&Event<'_>)) {
    let learnt: Vec<Learnt<'_>> = patterns.above(size).collect();
    let reversed = code <= size && patterns.span(code).is_reversed;
    observer(&Event::Phrase { code, bytes, reversed, learnt: &learnt });
}
