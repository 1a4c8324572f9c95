//! The finder of the default level: [`DictionaryFinder`], which follows the steps of LZWdR.
//!
//! It matches the text against the [`Trie`], and learns the next four patterns where the match ends.
//! The longest pattern is named by the latest phrase that used it, which is the nearest, and whose length
//! is often the pattern's own. If naming that costs more than its bytes would as literals, the phrase is
//! a literal. On rows of numbers, where literals are cheap and distant matches are accidents, many are.

use super::trie::{NEVER, Pattern, Trie};
use super::{Finder, Found, SHORTEST_REVERSAL};
use crate::Dictionary;
use crate::bytes::common_prefix;
use crate::container::packed::Block;
use crate::cpu::rarely;

/// The finder stops learning at this many segments, which is enough for a frame of text. It is what fits in
/// a table of 2^16 buckets. More would gain a little on binary data, and miss the cache more on all data.
const MOST_SEGMENTS: usize = 327_000;

/// In a frame of up to `SMALL` bytes there are few earlier phrases, and time matters less. So besides the
/// longest phrase, the finder tries `SHORTER_TRIES` shorter ones, in case the next phrase then reaches
/// further.
const SMALL: usize = 1 << 19;
const SHORTER_TRIES: usize = 3;
/// Those tries stop once the next phrase would be this long. Little is left to gain, and each try has to
/// compare all of it.
const NICE_LENGTH: usize = 64;

#[derive(Default)]
pub(in crate::container) struct DictionaryFinder<D> {
    trie: Trie<D>,
    looks_ahead: bool,
}

impl<D: Dictionary> DictionaryFinder<D> {
    /// The longest pattern at `at`, and the length of the match. If the pattern ends a segment, the text is
    /// compared beyond it, so the match can be longer than the pattern.
    #[inline(always)]
    fn longest(&self, text: &[u8], at: usize, block: &Block<'_>) -> (Pattern, usize) {
        let pattern = self.trie.longest(&text[at..], text.len() - at, |_| {});
        if !pattern.ends_segment() {
            return (pattern, pattern.length);
        }
        let source = block.start_of(self.trie.latest(pattern.code) as usize);
        (
            pattern,
            pattern.length + common_prefix(&text[source + pattern.length..], &text[at + pattern.length..]),
        )
    }

    /// Flexible parsing: of the `longest` phrase and a few shorter ones, the length of the one whose
    /// successor reaches furthest.
    #[inline(never)]
    fn flexible_length(&self, text: &[u8], block: &Block<'_>, longest: usize) -> usize {
        if block.at + longest + 2 > text.len() {
            return longest;
        }
        let successor = |length: usize| self.longest(text, block.at + length, block).1;
        let (mut length, mut next) = (longest, successor(longest));
        for shorter in (longest.saturating_sub(SHORTER_TRIES).max(1)..longest).rev() {
            if next >= NICE_LENGTH {
                break;
            }
            let other = successor(shorter);
            if shorter + other > length + next {
                (length, next) = (shorter, other);
            }
        }
        length
    }
}

impl<D: Dictionary> Finder for DictionaryFinder<D> {
    fn clear(&mut self, _start: usize, _phrase: usize, part: &[u8]) {
        self.trie.clear_for(part, part.len().min(MOST_SEGMENTS));
        self.looks_ahead = part.len() <= SMALL;
    }

    #[inline(always)]
    fn find_and_learn(&mut self, text: &[u8], block: &Block<'_>, literal_price: u32) -> Found {
        let (query, phrase) = (&text[block.at..], block.phrase as u32);
        let (longest, mut length) = self.longest(text, block.at, block);
        let mut pattern = longest;
        if !self.looks_ahead {
            self.trie.prefetch(&query[length..]);
        } else if self.trie.latest(longest.code) != NEVER {
            length = self.flexible_length(text, block, length);
            if length < longest.length {
                pattern = self.trie.longest(query, length.max(2), |_| {});
            }
        }
        let named = self.trie.latest(pattern.code);
        if (Found { phrase: named as usize, length }).is_too_dear(block, literal_price) | (named == NEVER) {
            rarely();
            if !self.looks_ahead {
                self.trie.prefetch(&query[1..]);
            }
            length = 1;
        }
        self.trie.set_latest(pattern.code, phrase);
        self.trie.learn(longest, query, phrase);
        Found { phrase: named as usize, length }
    }

    #[inline(always)]
    fn starting_with(&self, bytes: &[u8; SHORTEST_REVERSAL]) -> Option<usize> {
        let pattern = self.trie.longest(bytes, SHORTEST_REVERSAL, |_| {});
        (pattern.length == SHORTEST_REVERSAL || pattern.ends_segment())
            .then(|| self.trie.latest(pattern.code) as usize)
    }

    fn memory(&self) -> usize {
        self.trie.memory()
    }
}
