//! Copies from any of the latest bytes, whether or not a phrase started there: [`Recent`].
//!
//! These are the hash chains of LZ77. Each offset links to the one before it that has the same hash of
//! three bytes:
//!
//! ```text
//! text     a b c d a b c e a b c d
//! links            0       4            from offset 8, try 4 and then 0
//! ```
//!
//! A dictionary of phrases is weak at short range: in a small file it has few, and in a table the same
//! column seldom follows the same byte. A copy by distance also puts its distance in the history, so
//! later rows can repeat it cheaply.

use crate::bytes::{common_prefix, hash_bytes, leading_word};
use crate::cpu::prefetch;
use crate::dictionary::heap_bytes;

/// The links reach 2 to this power bytes back. At this size they stay in the cache.
const BITS: u32 = 16;

#[derive(Default)]
pub(in crate::container) struct Recent {
    /// The latest offset with each hash, and the link of each of the latest 2^[`BITS`] offsets.
    heads: Vec<u32>,
    links: Vec<u32>,
    bits: u32,
    /// The offsets below this have their links.
    linked: usize,
}

impl Recent {
    pub fn clear(&mut self, size: usize) {
        (self.bits, self.linked) = ((size.ilog2() + 1).min(BITS), 0);
        for array in [&mut self.heads, &mut self.links] {
            array.clear();
            array.resize(1 << self.bits, u32::MAX);
        }
    }

    /// Prefetches for a search at `at`, which may be past the end.
    #[inline(always)]
    pub fn prefetch(&self, text: &[u8], at: usize) {
        let word = leading_word(text.get(at..).unwrap_or_default());
        prefetch(self.heads.as_ptr().wrapping_add(hash_bytes(word, 3, self.bits)));
    }

    /// Tries up to `tries` earlier offsets, and visits the distance and the length of each copy at `at`
    /// that has three bytes or more and is longer than those before it.
    #[inline(always)]
    pub fn find(&mut self, text: &[u8], at: usize, tries: usize, mut visit: impl FnMut(u32, usize)) {
        let mask = (1 << self.bits) - 1;
        for offset in self.linked.max(at.saturating_sub(mask))..=at {
            let head = &mut self.heads[hash_bytes(leading_word(&text[offset..]), 3, self.bits)];
            self.links[offset & mask] = std::mem::replace(head, offset as u32);
        }
        self.linked = self.linked.max(at + 1);
        let (mut source, mut longer_than) = (at, 2);
        for _ in 0..tries {
            let earlier = self.links[source & mask] as usize;
            if earlier >= source || at - earlier > mask {
                break;
            }
            source = earlier;
            if text.get(source + longer_than) == text.get(at + longer_than) {
                let length = common_prefix(&text[source..], &text[at..]);
                if length > longer_than {
                    longer_than = length;
                    visit((at - source) as u32, length);
                }
            }
        }
    }

    /// One of the latest offsets at which `bytes` stand.
    pub fn offset_of(&self, text: &[u8], bytes: &[u8]) -> Option<usize> {
        let latest = self.heads[hash_bytes(leading_word(bytes), 3, self.bits)];
        let earlier = |&offset: &u32| {
            Some(self.links[offset as usize % self.links.len()]).filter(|&link| link < offset)
        };
        let mut offsets = std::iter::successors(Some(latest), earlier).take(4).map(|offset| offset as usize);
        offsets.find(|&offset| text.get(offset..).is_some_and(|onwards| onwards.starts_with(bytes)))
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.heads) + heap_bytes(&self.links)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bytes_are_found_behind_later_ones_with_the_same_hash() {
        let (text, mut recent) = (b"abcd abce abcf abcg abch", Recent::default());
        recent.clear(1 << 16);
        recent.find(text, 20, 0, |_, _| {});
        let offsets = [b"abch", b"abcg", b"abce", b"abcd"].map(|bytes| recent.offset_of(text, bytes));
        // The search follows three links, and no more.
        assert_eq!(offsets, [Some(20), Some(15), Some(5), None]);
    }
}
