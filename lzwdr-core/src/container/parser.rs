//! Cutting a frame into [`Phrases`]: [`Parser`].
//!
//! The steps are LZWdR's: match, emit, learn. A phrase is named by an earlier phrase that
//! starts the same way, so the decoder needs no dictionary, and the parser is free to take a
//! shorter phrase or a literal where that is cheaper.

use super::chains::{Chains, Pattern};
use super::settings::Effort;
use crate::bytes::common_prefix;
use crate::dictionary::heap_bytes;
use crate::{Dictionary, Limits, Result};

/// A reversal is sought by matching this many bytes backwards, and is never shorter. Fewer
/// find more reversals, most of which cost more than they save.
const MIRROR: usize = 12;
/// A search for a reversal costs as much as a forward one, and most data has none. So only
/// one phrase in this many has one, except for [`EAGER`] phrases after a success.
const PROBE_INTERVAL: u32 = 32;
const EAGER: u32 = 256;
/// After this many literals in a row, the parser starts to pass over bytes without a search.
const PATIENCE: usize = 64;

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
    phrases: Phrases,
    k: [usize; 8],
}

impl<D: Dictionary> Parser<D> {
    pub fn parse(&mut self, text: &[u8], effort: Effort, reverse: bool, limits: Limits) -> Result<&Phrases> {
        self.k = [
            super::knob("M2", 10),
            super::knob("M3", 17),
            super::knob("PF", 1),
            super::knob("A", 0),
            super::knob("B", 0),
            super::knob("C", 0),
            0,
            0,
        ];
        self.chains.clear(text.len() / 3 + 256);
        self.phrases.sources.clear();
        self.phrases.starts.clear();
        self.phrases.starts.push(0);
        let (mut at, mut literals, mut eager_until, mut next_check) = (0, 0, 0, 0);
        let mut foreseen = None;
        while at < text.len() {
            let phrase = self.phrases.sources.len() as u32;
            let mut choice = foreseen.take().unwrap_or_else(|| self.longest(text, at));
            if self.k[2] == 1 {
                self.chains.prefetch(&text[at + choice.length..]);
            }
            self.chains.learn(choice.pattern, &text[at..], phrase);
            if reverse
                && (phrase.is_multiple_of(PROBE_INTERVAL) || phrase < eager_until)
                && let Some(reversal) = self.reversal(text, at, choice)
            {
                (choice, eager_until) = (reversal, phrase + EAGER);
            } else if effort.look_ahead > 0 {
                (choice, foreseen) = self.look_ahead(text, at, choice, effort.look_ahead);
            }
            self.chains.set_latest(choice.pattern.code, phrase);
            if !self.is_worthwhile(choice, phrase) {
                (choice.length, foreseen) = (1, None);
            }
            at += choice.length;
            self.phrases.push(choice.source, at);

            literals = if choice.length < 3 { literals + 1 } else { 0 };
            if literals >= PATIENCE {
                let end = text.len().min(at + (literals / PATIENCE).min(32));
                (at + 1..=end).for_each(|end| self.phrases.push(Source::default(), end));
                (at, foreseen) = (end, None);
            }
            if at >= next_check {
                limits.check_memory(self.memory() + 2 * text.len())?;
                next_check = at + crate::codec::SLICE;
            }
        }
        Ok(&self.phrases)
    }

    /// The longest forward phrase at `at`.
    #[inline(always)]
    fn longest(&self, text: &[u8], at: usize) -> Choice {
        let pattern = self.chains.longest(&text[at..]);
        let phrase = self.chains.latest(pattern.code);
        let mut length = pattern.length;
        if pattern.ends_chain() {
            let source = self.phrases.starts[phrase as usize] as usize;
            length += common_prefix(&text[source + length..], &text[at + length..]);
        }
        Choice { pattern, source: Source::new(phrase, 0), length }
    }

    /// Naming a distant phrase costs more than two or three literals do.
    #[inline]
    fn is_worthwhile(&self, choice: Choice, phrase: u32) -> bool {
        let distance = phrase as usize - choice.source.phrase().min(phrase as usize);
        let reach = [0, 0, 1 << self.k[0], 1 << self.k[1], usize::MAX];
        distance < reach[choice.length.min(4)]
    }

    /// A reversal at `at` that is clearly longer than `forward`. The next bytes are a
    /// reversal exactly when, read backwards, they are a forward pattern.
    #[inline(never)]
    fn reversal(&self, text: &[u8], at: usize, forward: Choice) -> Option<Choice> {
        let mut query: [u8; MIRROR] = *text[at..].first_chunk()?;
        query.reverse();
        let pattern = self.chains.longest(&query);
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
    #[inline(never)]
    fn look_ahead(&self, text: &[u8], at: usize, longest: Choice, tries: usize) -> (Choice, Option<Choice>) {
        if at + longest.length == text.len() {
            return (longest, None);
        }
        let (mut length, mut next) = (longest.length, self.longest(text, at + longest.length));
        if next.length < 64 {
            for shorter in (longest.length.saturating_sub(tries).max(1)..longest.length).rev() {
                let successor = self.longest(text, at + shorter);
                if shorter + successor.length > length + next.length {
                    (length, next) = (shorter, successor);
                }
            }
        }
        let choice = if length >= longest.pattern.length {
            Choice { length, ..longest }
        } else {
            self.longest(&text[..at + length], at)
        };
        (choice, Some(next))
    }

    fn memory(&self) -> usize {
        self.chains.memory() + heap_bytes(&self.phrases.starts) + heap_bytes(&self.phrases.sources)
    }
}
