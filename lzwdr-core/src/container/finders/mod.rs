//! The finders, which know the earlier phrases that start as the text does now.
//!
//! There are two families. The [`trie`] is LZWdR's dictionary, kept in a backend, and finds the longest
//! match. A direct table is a plain array from a hash of the next bytes to the latest phrase that began
//! with them: it is faster, and forgets more. Each comes in two forms:
//!
//! | Frame | Names a phrase | Trait | Direct table | Dictionary |
//! | --- | --- | --- | --- | --- |
//! | packed | among all | [`Finder`] | [`direct`] | [`dictionary`] |
//! | modelled | among those after one byte | [`ContextFinder`] | [`context_direct`] | [`context_dictionary`] |
//!
//! [`recent`] adds copies from any nearby byte, whether or not a phrase started there.

mod context_dictionary;
mod context_direct;
mod dictionary;
mod direct;
mod recent;
mod trie;

pub(super) use context_dictionary::ContextDictionary;
pub(super) use context_direct::ContextDirect;
pub(super) use dictionary::DictionaryFinder;
pub(super) use direct::Direct;
pub(super) use recent::Recent;

use super::modelled::Named;
use super::packed::Block;

/// The bytes that are looked up backwards to find a reversal, which is never shorter. Fewer find more
/// reversals, most of which cost more than they save.
pub(super) const SHORTEST_REVERSAL: usize = 12;

/// An earlier phrase, and how many bytes from its start match the text.
#[derive(Clone, Copy)]
pub(super) struct Found {
    pub phrase: usize,
    pub length: usize,
}

/// What a copy in a packed frame costs besides the plain bits of its distance, in quarters of a bit.
const COPY_PRICE: u32 = 28;

impl Found {
    /// Whether this copy, as the next phrase of `block`, costs more than its bytes would as literals.
    #[inline(always)]
    fn is_too_dear(self, block: &Block<'_>, literal_price: u32) -> bool {
        let price = COPY_PRICE + 4 * (block.phrase.wrapping_sub(self.phrase) | 1).ilog2();
        price as usize > self.length * literal_price as usize
    }
}

/// A finder for packed frames.
pub(super) trait Finder {
    /// Forgets every phrase. The bytes to come are `part`. They start at `start`, with the phrase of this number.
    fn clear(&mut self, start: usize, phrase: usize, part: &[u8]);

    /// The best match for the next phrase of `block`, which is then learnt. Eight bytes or more remain.
    /// A length of 1 means that there is none. A literal costs `literal_price` quarters of a bit.
    fn find_and_learn(&mut self, text: &[u8], block: &Block<'_>, literal_price: u32) -> Found;

    /// A phrase that may start with `bytes`.
    fn starting_with(&self, bytes: &[u8; SHORTEST_REVERSAL]) -> Option<usize>;

    fn memory(&self) -> usize;
}

/// A finder for modelled frames. A *query* is the byte before a phrase, and then the text from there on.
///
/// A parse calls the dictionary through `dyn`, so that the parses and the coder are compiled once for all
/// the backends. Each call waits for memory far longer than it takes to make.
pub(super) trait ContextFinder: Send {
    /// Forgets every phrase, for a frame of `size` bytes.
    fn clear(&mut self, size: usize);

    /// Starts to load into the cache what [`find`](Self::find) will need for this query.
    fn prefetch(&self, query: &[u8]);

    /// Visits earlier phrases that match `query`, each with the length of its match.
    fn find(&self, text: &[u8], query: &[u8], visit: &mut dyn FnMut(Named, usize));

    /// Learns the phrase of this length at `at`. Every phrase of the frame has to be learnt, in order.
    /// Unless it `is_wanted`, it is only counted, and will never be found.
    fn learn(&mut self, text: &[u8], at: usize, length: usize, is_wanted: bool);

    fn memory(&self) -> usize;
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::conformance::Reference;

    /// The limit on memory relies on these figures.
    #[test]
    fn every_finder_counts_its_tables() {
        fn packed(mut finder: impl Finder) -> usize {
            finder.clear(0, 0, &[0; 1 << 16]);
            finder.memory()
        }
        fn modelled(mut finder: impl ContextFinder) -> usize {
            finder.clear(1 << 16);
            finder.memory()
        }
        let mut recent = Recent::default();
        recent.clear(1 << 16);
        let figures = [
            packed(Direct::<true>::new(16)),
            packed(DictionaryFinder::<Reference>::default()),
            modelled(ContextDirect::default()),
            modelled(ContextDictionary::<Reference>::default()),
            recent.memory(),
        ];
        assert_eq!(figures.map(|bytes| bytes >> 10), [1024, 512, 1024, 512, 512]);
    }
}
