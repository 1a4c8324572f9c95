//! The `compact` backend: [`CompactDictionary`].
//!
//! It keeps everything in one [`QuotientTable`], which stores only a part of each key. An edge is the key
//! `prefix << 8 | byte`, and is found exactly. LZWdR files fingerprints instead, so that it needs no table of
//! reversals beside this one. There the key is a hash of the fingerprint, and the caller confirms each hit.

use lzwdr_core::internal::random_word;
use lzwdr_core::{Code, Dictionary, Edge};

use crate::quotient_table::QuotientTable;

/// The key of a fingerprint has this many more bits than the capacity. About one search in 2 to this power
/// then finds a wrong code. Each bit more halves that, and costs a bit in every entry.
const SPARE_BITS: u32 = 12;

/// A compact hash table, which is the smallest backend and the slowest.
pub struct CompactDictionary {
    table: QuotientTable,
    /// A fingerprint is multiplied by this random number, and then loses this many low bits.
    multiplier: u64,
    dropped_bits: u32,
}

impl Default for CompactDictionary {
    fn default() -> Self {
        Self { table: QuotientTable::new(), multiplier: random_word() | 1, dropped_bits: u32::BITS }
    }
}

#[inline(always)]
fn key_of_edge(edge: Edge) -> u64 {
    u64::from(edge.prefix()) << 8 | u64::from(edge.byte())
}

impl CompactDictionary {
    #[inline(always)]
    fn key_of_fingerprint(&self, fingerprint: u64) -> u64 {
        fingerprint.wrapping_mul(self.multiplier) >> self.dropped_bits
    }
}

lzwdr_core::opaque_debug!(CompactDictionary);

impl Dictionary for CompactDictionary {
    #[inline]
    fn get(&self, edge: Edge) -> Option<Code> {
        self.table.find(key_of_edge(edge))
    }

    #[inline]
    fn insert(&mut self, edge: Edge, code: Code) {
        self.table.insert(key_of_edge(edge), code);
    }

    fn clear(&mut self, capacity: usize) {
        self.table.clear(capacity);
        self.dropped_bits = u64::BITS - (capacity.max(1).ilog2() + SPARE_BITS).min(QuotientTable::KEY_BITS);
    }

    fn memory(&self) -> usize {
        self.table.memory()
    }

    const FILES_FINGERPRINTS: bool = true;

    #[inline]
    fn file(&mut self, fingerprint: u64, code: Code) {
        self.table.insert(self.key_of_fingerprint(fingerprint), code);
    }

    fn all_filed(&self, fingerprint: u64, visit: impl FnMut(Code)) {
        self.table.codes(self.key_of_fingerprint(fingerprint)).for_each(visit);
    }

    #[inline]
    fn any_filed(&self, fingerprint: u64) -> Option<Code> {
        self.table.find(self.key_of_fingerprint(fingerprint))
    }
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::CompactDictionary);
}
