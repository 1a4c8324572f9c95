//! Cutting a frame into [`Phrases`]: [`Parser`].
//!
//! The steps are LZWdR's: match, emit, learn. A phrase is named by an earlier phrase that
//! starts the same way, so the decoder needs no dictionary, and the parser is free to take a
//! shorter phrase or a literal where that is cheaper.

use super::chains::{Chains, Pattern};
use super::settings::Effort;
use crate::bytes::common_prefix;
use crate::codec::SLICE;
use crate::dictionary::heap_bytes;
use crate::{Dictionary, Limits, Result};

/// Two bytes from further back than this many phrases cost more than two literals.
const PAIR_REACH: usize = 1 << 10;
/// A reversal is sought by matching this many bytes backwards, and is never shorter. Fewer
/// find more reversals, most of which cost more than they save.
const MIRROR: usize = 12;
/// A search for a reversal costs as much as a forward one, and most data has none. So only
/// one phrase in this many has one, except for [`EAGER`] phrases after a success.
const PROBE_INTERVAL: u32 = 32;
const EAGER: u32 = 256;
/// After this many literals and pairs in a row, the parser starts to pass over bytes without a search.
const PATIENCE: usize = 64;
const LONGEST_SKIP: usize = 32;
/// A successor this long ends the look-ahead. Little is left to gain, and each try reads it all.
const LONG_ENOUGH: usize = 64;

/// Where a phrase's bytes come from.
#[derive(Clone, Copy, Default)]
pub(super) struct Source(u32);

impl Source {
    #[inline]
    fn new(phrase: u32, reach: usize) -> Self {
        Self(phrase << 8 | reach as u32)
    }

    #[inline]
    pub fn phrase(self) -> usize {
        (self.0 >> 8) as usize
    }

    /// 0 for a forward copy. A reversal reads backwards from this far into the phrase.
    #[inline]
    pub fn reach(self) -> u32 {
        self.0 & 0xFF
    }
}

/// A frame's phrases. One of a single byte is a literal, and its source means nothing.
#[derive(Default)]
pub(super) struct Phrases {
    /// Where each starts, and then where the frame ends.
    pub starts: Vec<u32>,
    pub sources: Vec<Source>,
}

impl Phrases {
    /// Replaces the phrases with `size` literals.
    pub fn make_literal(&mut self, size: usize) {
        self.clear();
        self.push_literals(0, size);
    }

    fn clear(&mut self) {
        self.sources.clear();
        self.starts.clear();
        self.starts.push(0);
    }

    fn push_literals(&mut self, start: usize, end: usize) {
        (start + 1..=end).for_each(|end| self.push(Source::default(), end));
    }

    #[inline]
    fn push(&mut self, source: Source, end: usize) {
        self.sources.push(source);
        self.starts.push(end as u32);
    }
}

/// A way to code the bytes at some position.
#[derive(Clone, Copy)]
struct Choice {
    pattern: Pattern,
    source: Source,
    length: usize,
}

#[derive(Default)]
pub(super) struct Parser<D> {
    chains: Chains<D>,
    pub phrases: Phrases,
}

impl<D: Dictionary> Parser<D> {
    /// Cuts `text`, of at most 2^24 bytes, into phrases.
    #[inline(always)]
    pub fn parse(&mut self, text: &[u8], effort: Effort, reverse: bool, limits: Limits) -> Result<()> {
        self.chains.clear(text.len().div_ceil(3).max(text.len().min(1 << 15)));
        self.phrases.clear();
        let (mut at, mut short_in_a_row, mut next_probe, mut eager_until, mut next_check) = (0, 0, 0, 0, 0);
        let mut foreseen = None;
        while at + 1 < text.len() {
            // Match, and learn the chain that starts where the match ends.
            let phrase = self.phrases.sources.len() as u32;
            let mut choice = match foreseen.take() {
                Some(choice) => choice,
                None => self.longest(text, at),
            };
            self.chains.prefetch(&text[at + choice.length..]);
            self.chains.learn(choice.pattern, &text[at..], phrase);

            // See whether a reversal or a shorter phrase does better.
            if effort.look_ahead > 0 {
                (choice, foreseen) = self.look_ahead(text, at, choice, effort.look_ahead);
            }
            if reverse && phrase >= next_probe {
                if let Some(reversal) = self.reversal(text, at, choice) {
                    (choice, foreseen, eager_until) = (reversal, None, phrase + EAGER);
                }
                next_probe = phrase + if phrase < eager_until { 1 } else { PROBE_INTERVAL };
            }

            // Emit.
            self.chains.set_latest(choice.pattern.code, phrase);
            at += choice.length;
            self.phrases.push(choice.source, at);

            short_in_a_row = if choice.length < 3 { short_in_a_row + 1 } else { 0 };
            if short_in_a_row >= PATIENCE {
                let end = text.len().min(at + (short_in_a_row / PATIENCE).min(LONGEST_SKIP));
                self.phrases.push_literals(at, end);
                (at, foreseen) = (end, None);
            }
            if at >= next_check {
                limits.check_memory(self.memory() + 2 * text.len())?;
                next_check = at + SLICE;
            }
        }
        self.phrases.push_literals(at, text.len());
        Ok(())
    }

    /// The longest forward phrase at `at`, where at least two bytes remain.
    #[inline(always)]
    fn longest(&self, text: &[u8], at: usize) -> Choice {
        let pattern = self.chains.longest(&text[at..], text.len() - at);
        let mut choice = self.choose(pattern);
        if pattern.ends_chain() {
            let source = self.phrases.starts[choice.source.phrase()] as usize;
            choice.length += common_prefix(&text[source + pattern.length..], &text[at + pattern.length..]);
        }
        choice
    }

    /// `pattern` as the next phrase, or a literal if its source is too far to be worth naming.
    #[inline(always)]
    fn choose(&self, pattern: Pattern) -> Choice {
        let named = self.chains.latest(pattern.code);
        // A pair that has not been seen wraps round to a great distance.
        let distance = self.phrases.sources.len().wrapping_sub(named as usize);
        let is_too_far = (pattern.length == 2) & (distance >= PAIR_REACH);
        Choice { pattern, source: Source::new(named, 0), length: pattern.length - usize::from(is_too_far) }
    }

    /// A reversal at `at` that is clearly longer than `forward`. The next bytes are a
    /// reversal exactly when, read backwards, they are a forward pattern.
    #[inline(never)]
    fn reversal(&self, text: &[u8], at: usize, forward: Choice) -> Option<Choice> {
        let mut query: [u8; MIRROR] = *text[at..].first_chunk()?;
        query.reverse();
        let pattern = self.chains.longest(&query, MIRROR);
        if pattern.length < MIRROR && !pattern.ends_chain() {
            return None;
        }
        let phrase = self.chains.latest(pattern.code);
        let end = self.phrases.starts[phrase as usize] as usize + MIRROR;
        let length = text[..at].get(..end)?.iter().rev().zip(&text[at..]).take_while(|(a, b)| a == b).count();
        (length >= MIRROR && length > 2 * forward.length).then_some(Choice {
            source: Source::new(phrase, MIRROR),
            length,
            ..forward
        })
    }

    /// Tries up to `tries` shorter phrases, and takes the one whose successor reaches
    /// furthest. Returns it and that successor.
    #[inline(always)]
    fn look_ahead(&self, text: &[u8], at: usize, longest: Choice, tries: usize) -> (Choice, Option<Choice>) {
        if at + longest.length + 1 >= text.len() {
            return (longest, None);
        }
        let lengths = longest.length.saturating_sub(tries).max(1)..longest.length;
        lengths.clone().for_each(|length| self.chains.prefetch(&text[at + length..]));
        let (mut length, mut next) = (longest.length, self.longest(text, at + longest.length));
        for shorter in lengths.rev() {
            if next.length >= LONG_ENOUGH {
                break;
            }
            let successor = self.longest(text, at + shorter);
            if shorter + successor.length > length + next.length {
                (length, next) = (shorter, successor);
            }
        }
        let choice = if length == 1 || length >= longest.pattern.length {
            Choice { length, ..longest }
        } else {
            self.choose(self.chains.longest(&text[at..], length))
        };
        // A pair that became a literal leaves the successor one byte further on than it was.
        (choice, Some(next).filter(|_| choice.length == length))
    }

    fn memory(&self) -> usize {
        self.chains.memory() + heap_bytes(&self.phrases.starts) + heap_bytes(&self.phrases.sources)
    }
}
