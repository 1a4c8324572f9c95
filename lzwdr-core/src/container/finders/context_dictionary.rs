//! The finder of the strongest levels: [`ContextDictionary`].
//!
//! Its [`Trie`] has the same patterns as the default level's, except that each begins one byte earlier,
//! with the byte before its phrase. A node names the latest phrase with that pattern, by its place among
//! the phrases after that byte. A walk therefore meets the nearest source for every length:
//!
//! ```text
//! pattern   " t"   " th"   " the"   " ther"   " there"
//! phrase     90     90      88       61        61
//! offered           2       3                  5 and more, if the text goes on matching
//! ```

use super::ContextFinder;
use super::trie::{NEVER, Trie};
use crate::Dictionary;
use crate::bytes::common_prefix;
use crate::container::modelled::{Extent, Lists, Named};

/// No pattern is longer, and past it the text is compared. A deeper trie tells more long repeats apart,
/// and makes every search in them slower.
const DEEPEST: usize = 64;

#[derive(Default)]
pub(in crate::container) struct ContextDictionary<D> {
    trie: Trie<D>,
    lists: Lists,
}

impl<D: Dictionary> ContextFinder for ContextDictionary<D> {
    fn clear(&mut self, size: usize) {
        self.trie.clear(size.div_ceil(4).max(size.min(1 << 21)));
        self.lists.clear();
    }

    #[inline(always)]
    fn prefetch(&self, query: &[u8]) {
        self.trie.prefetch(query);
    }

    #[inline(always)]
    fn find(&self, text: &[u8], query: &[u8], visit: &mut dyn FnMut(Named, usize)) {
        // The walk only notes its candidates, so that the cache misses for their extents can overlap.
        let (list, mut candidates, mut count) = (self.lists.after(query[0]), [(NEVER, 0); DEEPEST + 1], 0);
        let last = self.trie.longest(
            query,
            query.len().min(DEEPEST),
            #[inline(always)]
            |pattern| {
                let index = self.trie.latest(pattern.code);
                count += usize::from(index != candidates[count].0 && candidates[count].1 > 1);
                candidates[count] = (index, pattern.length as u32 - 1);
                crate::cpu::prefetch(list.as_ptr().wrapping_add(index as usize));
            },
        );
        if last.length == 2 {
            return;
        }
        for (number, &(index, length)) in candidates[..=count].iter().enumerate() {
            let (extent, mut length) = (list[index as usize], length as usize);
            if number == count && (last.ends_segment() || last.length == DEEPEST) {
                length += common_prefix(&text[extent.start() + length..], &query[1 + length..]);
            }
            visit(Named { index, extent }, length);
        }
    }

    #[inline(always)]
    fn learn(&mut self, text: &[u8], at: usize, length: usize, is_wanted: bool) {
        let before = at.checked_sub(1).map_or(0, |before| text[before]);
        let index = self.lists.after(before).len() as u32;
        self.lists.push(before, Extent::new(at, length));
        if is_wanted && at > 0 {
            let query = &text[at - 1..];
            let last = self.trie.longest(query, query.len().min(DEEPEST), |pattern| {
                self.trie.set_latest(pattern.code, index)
            });
            if last.length < DEEPEST {
                self.trie.learn(last, query, index);
            }
        }
    }

    fn memory(&self) -> usize {
        self.trie.memory() + self.lists.memory()
    }
}
