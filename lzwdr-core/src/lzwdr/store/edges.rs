//! The store that works on any backend: [`EdgeStore`].
//!
//! After the step that learns ABB = 9 from AB = 3, and its reversal BBA = 13:
//!
//! ```text
//! backend     (3, B) -> 9
//! reversals   fingerprint of BBA -> the chain that has ABB and BBA
//! ```
//!
//! BBA has no edge, since BB is not in the dictionary. If BB later gets the code 40 and a search goes on
//! from there by A, the backend misses and the table of reversals hits. The bytes are compared, the edge
//! (40, A) -> 13 is then added, and the next search finds it at once.

use super::reversals::ReversalTable;
use super::{Addition, Hit, Query, Store};
use crate::lzwdr::patterns::ChainId;
use crate::rolling_hash::{RollingHash, Secret};
use crate::{Code, Dictionary, Edge, Result};

pub(crate) struct EdgeStore<D> {
    backend: D,
    reversals: ReversalTable,
}

#[inline(always)]
fn edge(query: Query) -> Edge {
    Edge::hinted(query.prefix, query.byte, query.fingerprint)
}

impl<D: Dictionary> EdgeStore<D> {
    /// Looks among the reversals, and gives the one that it finds its edge.
    #[inline(never)]
    fn find_reversal(&mut self, edge: Edge, confirm: impl FnMut(ChainId) -> Option<Hit>) -> Option<Code> {
        let code = self.reversals.candidates(edge.hint()).find_map(confirm)?.code;
        self.backend.insert(edge, code);
        Some(code)
    }
}

impl<D: Dictionary> Store for EdgeStore<D> {
    fn new() -> Result<Self> {
        Ok(Self { backend: D::default(), reversals: ReversalTable::default() })
    }

    fn clear(&mut self, capacity: usize) {
        self.backend.clear(capacity);
        self.reversals.clear();
    }

    #[inline(always)]
    fn find(&mut self, query: Query, confirm: impl FnMut(ChainId) -> Option<Hit>) -> Option<Code> {
        match self.backend.get(edge(query)) {
            None if self.reversals.may_have(query.fingerprint) => self.find_reversal(edge(query), confirm),
            found => found,
        }
    }

    #[inline(always)]
    fn add(&mut self, Addition { query, code, chain, has_reversal }: Addition) {
        self.backend.insert(edge(query), code);
        if has_reversal {
            self.reversals.insert(query.fingerprint, chain);
        }
    }

    #[inline(always)]
    fn add_if_plainly_absent(&mut self, addition: Addition) -> bool {
        let query = addition.query;
        let is_absent =
            self.backend.get(edge(query)).is_none() && !self.reversals.may_have(query.fingerprint);
        if is_absent {
            self.add(addition);
        }
        is_absent
    }

    /// It follows the edges to the first miss, and gives up if a reversal might go on from there.
    #[inline(always)]
    fn match_at_once(
        &mut self,
        input: &[u8],
        mut code: Code,
        secret: &Secret,
        _: impl FnOnce(ChainId, usize) -> Option<Hit>,
    ) -> Option<(Code, usize)> {
        let (mut hash, mut is_certain) = (RollingHash::of_byte(input[0], secret), false);
        hash.roll(
            input,
            secret,
            #[inline(always)]
            |hash, byte| {
                let longer = self.backend.get(Edge::hinted(code, byte, hash.fingerprint()));
                match longer {
                    Some(longer) => code = longer,
                    None => is_certain = !self.reversals.may_have(hash.fingerprint()),
                }
                longer.is_some()
            },
        );
        is_certain.then_some((code, hash.length))
    }

    #[inline(always)]
    fn prefetch(&self, fingerprint: u64) {
        self.backend.prefetch(fingerprint);
        self.reversals.prefetch(fingerprint);
    }

    fn memory(&self) -> usize {
        self.backend.memory() + self.reversals.memory()
    }
}
