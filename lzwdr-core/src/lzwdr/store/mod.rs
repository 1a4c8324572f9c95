//! From bytes to code: the [`Store`] trait, and the [`Query`] that it answers.
//!
//! A forward pattern is a pattern that is present plus one byte, so it is an edge of a trie, as in
//! LZW. A reversal is harder, because its prefixes need not be in the dictionary: no edge can lead to
//! it. It is found by its fingerprint, and confirmed by comparing its bytes. There are two stores:
//!
//! * [`EdgeStore`] gives the backend the edges, and keeps the reversals in a table of its own.
//! * [`PairStore`] has the backend file one fingerprint for a pattern and its reversal together.

mod edges;
mod pairs;
mod reversals;

pub(crate) use edges::EdgeStore;
pub(crate) use pairs::PairStore;

use super::patterns::ChainId;
use crate::rolling_hash::Secret;
use crate::{Code, Result};

/// A string of two bytes or more: a pattern that is present, followed by one byte.
#[derive(Clone, Copy)]
pub(crate) struct Query {
    pub prefix: Code,
    pub byte: u8,
    pub fingerprint: u64,
}

/// A new forward pattern.
#[derive(Clone, Copy)]
pub(crate) struct Addition {
    pub query: Query,
    pub code: Code,
    pub chain: ChainId,
    /// Whether its reversal is new too.
    pub has_reversal: bool,
}

/// A pattern whose bytes have been compared.
#[derive(Clone, Copy)]
pub(crate) struct Hit {
    pub code: Code,
    pub is_reversed: bool,
}

/// One way of keeping the patterns of two bytes or more in a backend.
///
/// A fingerprint leads to a chain, which may be the wrong one. So the methods that search are given a
/// function `confirm`, which returns the pattern of that chain that has the right bytes, if there is one.
pub(crate) trait Store: Sized + Send + 'static {
    fn new() -> Result<Self>;

    /// Removes every pattern. At most `capacity` are added before the next call.
    fn clear(&mut self, capacity: usize);

    /// The code of the query's string, if it is present.
    fn find(&mut self, query: Query, confirm: impl FnMut(ChainId) -> Option<Hit>) -> Option<Code>;

    /// Adds a pattern, which is absent, and its reversal.
    fn add(&mut self, addition: Addition);

    /// Adds a pattern and returns true if it is *plainly* absent, which means that no bytes have to be
    /// compared to know it. False means that the store is not sure, and [`find`](Self::find) has to decide.
    fn add_if_plainly_absent(&mut self, addition: Addition) -> bool;

    /// A shortcut for step 1: the code and the length of the phrase at the start of `input`, where
    /// the store can tell them faster than by a [`find`](Self::find) for each byte. `single` is the code
    /// of the first byte, and `confirm` is also told the length.
    fn match_at_once(
        &mut self,
        input: &[u8],
        single: Code,
        secret: &Secret,
        confirm: impl FnOnce(ChainId, usize) -> Option<Hit>,
    ) -> Option<(Code, usize)>;

    /// Starts to load into the cache what a search for this fingerprint will need.
    fn prefetch(&self, fingerprint: u64);

    /// The bytes of heap memory held.
    fn memory(&self) -> usize;
}
