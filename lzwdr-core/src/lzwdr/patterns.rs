//! From code to bytes: [`Patterns`].
//!
//! All the patterns of one step are stretches of the same text, Pa followed by Pb, read
//! forwards or backwards. So the text is kept once and a pattern is a [`Span`] of it, which
//! makes memory linear in the number of patterns however long they are.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::Code;
use crate::bytes::{append_prefix, append_word};
use crate::dictionary::heap_bytes;
use crate::fingerprint::EXACT;

/// A stretch of the stored text.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub start: u32,
    pub length: u32,
}

impl Span {
    #[inline]
    pub fn range(self) -> Range<usize> {
        self.start as usize..self.start as usize + self.length as usize
    }
}

/// One pattern, in 16 bytes.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    /// The fingerprint of the pattern as it reads.
    pub fingerprint: u64,
    start: u32,
    /// The length, doubled, plus 1 for a reversal.
    shape: u32,
}

impl Pattern {
    #[inline]
    pub fn new(span: Span, reversed: bool, fingerprint: u64) -> Self {
        Self { fingerprint, start: span.start, shape: span.length << 1 | u32::from(reversed) }
    }

    #[inline]
    pub fn span(self) -> Span {
        Span { start: self.start, length: self.shape >> 1 }
    }

    #[inline]
    pub fn is_reversed(self) -> bool {
        self.shape & 1 == 1
    }
}

/// The patterns in order of code, and their text.
#[derive(Default)]
pub(super) struct Patterns {
    list: Vec<Pattern>,
    text: Vec<u8>,
}

impl Patterns {
    /// The most text that a [`Span`] can address, with room for one more step.
    pub const TEXT_LIMIT: usize = 1 << 31;

    pub fn clear(&mut self) {
        self.list.clear();
        self.text.clear();
    }

    /// The number of patterns, which is also the highest code.
    #[inline]
    pub fn count(&self) -> u32 {
        self.list.len() as u32
    }

    #[inline]
    pub fn get(&self, code: Code) -> Pattern {
        self.list[code as usize - 1]
    }

    #[inline]
    pub fn push(&mut self, pattern: Pattern) -> Code {
        self.list.push(pattern);
        self.count()
    }

    /// Whether the pattern `code` is the first `length` bytes of `onwards`, whose fingerprint
    /// this is. It says no to a pattern too long to settle in one comparison.
    #[inline(always)]
    pub fn is_surely(&self, code: Code, fingerprint: u64, length: usize, onwards: &[u8]) -> bool {
        let pattern = self.get(code);
        if pattern.fingerprint != fingerprint || pattern.span().length as usize != length {
            return false;
        }
        length <= EXACT || {
            let is_reversed = pattern.is_reversed();
            let start = pattern.start as usize + select_unpredictable(is_reversed, length - 8, 0);
            let word = |bytes: &[u8]| bytes.first_chunk().map(|&chunk| u64::from_le_bytes(chunk));
            let first = word(&self.text[start..])
                .map(|word| select_unpredictable(is_reversed, word.swap_bytes(), word));
            length <= 8 + EXACT && first == word(onwards)
        }
    }

    /// The total length of the patterns with a code above `code`.
    pub fn total_length_after(&self, code: Code) -> u64 {
        self.list[code as usize..].iter().map(|pattern| u64::from(pattern.span().length)).sum()
    }

    #[inline]
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// Appends the first `length` bytes of `source` to the text.
    #[inline]
    pub fn store(&mut self, source: &[u8], length: usize) -> Span {
        let start = self.text.len() as u32;
        append_prefix(&mut self.text, source, length);
        Span { start, length: length as u32 }
    }

    /// Appends the pattern `code` to the text, as it reads.
    pub fn store_spelling(&mut self, code: Code) -> Span {
        let (pattern, start) = (self.get(code), self.text.len());
        self.text.extend_from_within(pattern.span().range());
        if pattern.is_reversed() {
            self.text[start..].reverse();
        }
        Span { start: start as u32, ..pattern.span() }
    }

    /// A span of the text at `span` followed by `byte`, which is appended for the purpose.
    #[inline(always)]
    pub fn store_extension(&mut self, span: Span, byte: u8) -> Span {
        let (range, end) = (span.range(), self.text.len());
        match self.text[range.start..].first_chunk::<16>() {
            _ if range.end == end => {}
            Some(&chunk) if range.len() <= 16 => append_prefix(&mut self.text, &chunk, range.len()),
            _ => self.text.extend_from_within(range),
        }
        self.text.push(byte);
        Span { start: self.text.len() as u32 - span.length - 1, length: span.length + 1 }
    }

    /// Moves `last`, the end of the text, back over whatever no pattern uses before it.
    pub fn close_gap_before(&mut self, last: Span, used: u32) -> Span {
        let start = used.min(last.start);
        self.text.drain(start as usize..last.start as usize);
        Span { start, ..last }
    }

    /// Appends the bytes of a pattern to `output`.
    #[inline(always)]
    pub fn spell(&self, code: Code, output: &mut Vec<u8>) {
        let pattern = self.get(code);
        let range = pattern.span().range();
        match self.text[range.start..].first_chunk() {
            // The direction is as hard to predict as a coin, so compute both and select.
            Some(&chunk) if range.len() <= 8 => {
                let backward = u64::from_be_bytes(chunk) >> (64 - 8 * range.len());
                append_word(
                    output,
                    select_unpredictable(pattern.is_reversed(), backward, u64::from_le_bytes(chunk)),
                    range.len(),
                );
            }
            _ if pattern.is_reversed() => output.extend(self.text[range].iter().rev()),
            _ => output.extend_from_slice(&self.text[range]),
        }
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.list) + heap_bytes(&self.text)
    }
}
