//! The `fingerprint` backend, which `auto` picks: [`FingerprintDictionary`].
//!
//! An entry is placed by a fingerprint of its whole pattern, which depends on the input
//! alone. So the processor can load the buckets for the next few bytes while it still waits
//! for this one. A trie, or a table placed by prefix code, has to take its misses in turn.

use std::hash::{BuildHasher, RandomState};

use lzwdr_core::{Code, Dictionary, Edge};

use crate::HashDictionary;
use crate::buckets::Buckets;

/// The mean number of entries in a bucket of eight at which the table grows. At 5, one search
/// in eight that misses has to read a second bucket.
const LOAD: usize = 5;
/// The buckets of a table whose final size is unknown. It doubles from there.
const FIRST_SIZE: usize = 1 << 11;
/// How many insertions ahead a growing table fetches buckets.
const LOOK_AHEAD: usize = 16;

#[derive(Clone, Copy)]
struct Entry {
    /// The top half of the hash.
    hash: u32,
    key: u32,
    code: Code,
}

/// A hash table of cache-line buckets, addressed by fingerprints of the patterns.
pub struct FingerprintDictionary {
    buckets: Buckets,
    /// The edges whose prefix is too large for a key. Only the largest dictionaries have any.
    oversized: HashDictionary,
    /// Buckets do not store hashes, so while the table may still grow it keeps every entry here too.
    journal: Vec<Entry>,
    may_grow: bool,
    /// The number of buckets that holds the whole capacity.
    final_size: usize,
    /// Its top half is 2^32 over the golden ratio, which spreads consecutive numbers evenly.
    /// The rest is random, so that an input cannot aim long patterns at one part of the table.
    multiplier: u64,
}

impl Default for FingerprintDictionary {
    fn default() -> Self {
        Self {
            buckets: Buckets::new(1),
            oversized: HashDictionary::default(),
            journal: Vec::new(),
            may_grow: true,
            final_size: usize::MAX,
            multiplier: 0x9E37_79B9_0000_0001 | RandomState::new().hash_one(0) >> 32,
        }
    }
}

/// A key that is the whole edge, so that a hit needs no other proof.
#[inline(always)]
fn key(edge: Edge) -> Option<u32> {
    (edge.prefix() < 1 << 24).then(|| edge.prefix() << 8 | u32::from(edge.byte()))
}

impl FingerprintDictionary {
    #[inline(always)]
    fn hash(&self, fingerprint: u64) -> u64 {
        fingerprint.wrapping_mul(self.multiplier)
    }

    #[inline(always)]
    fn add(&mut self, fingerprint: u64, key: u32, code: Code) {
        let hash = self.hash(fingerprint);
        self.buckets.insert(hash, key, code);
        if self.may_grow {
            self.journal.push(Entry { hash: (hash >> 32) as u32, key, code });
            if self.journal.len() >= LOAD * self.buckets.count() {
                self.grow();
            }
        }
    }

    fn resize(&mut self, size: usize) {
        if size == self.buckets.count() {
            self.buckets.clear();
        } else {
            // Free the old table first, so that the two are never held together.
            self.buckets = Buckets::new(1);
            self.buckets = Buckets::new(size);
        }
        self.may_grow = size < self.final_size;
    }

    #[cold]
    fn grow(&mut self) {
        self.resize(2 * self.buckets.count());
        for (index, entry) in self.journal.iter().enumerate() {
            if let Some(later) = self.journal.get(index + LOOK_AHEAD) {
                self.buckets.prefetch(u64::from(later.hash) << 32);
            }
            self.buckets.insert(u64::from(entry.hash) << 32, entry.key, entry.code);
        }
        if !self.may_grow {
            self.journal = Vec::new();
        }
    }

    #[cold]
    fn get_oversized(&self, prefix: Code, byte: u8) -> Option<Code> {
        self.oversized.get(Edge::new(prefix, byte))
    }

    #[cold]
    fn insert_oversized(&mut self, prefix: Code, byte: u8, code: Code) {
        self.oversized.insert(Edge::new(prefix, byte), code);
    }
}

impl Dictionary for FingerprintDictionary {
    #[inline(always)]
    fn get(&self, edge: Edge) -> Option<Code> {
        match key(edge) {
            Some(key) => self.buckets.first(self.hash(edge.hint()), key),
            None => self.get_oversized(edge.prefix(), edge.byte()),
        }
    }

    #[inline(always)]
    fn insert(&mut self, edge: Edge, code: Code) {
        match key(edge) {
            Some(key) => self.add(edge.hint(), key, code),
            None => self.insert_oversized(edge.prefix(), edge.byte(), code),
        }
    }

    fn clear(&mut self, capacity: usize) {
        self.final_size = (capacity / LOAD + 2).next_power_of_two();
        self.resize(self.buckets.count().max(FIRST_SIZE).min(self.final_size));
        self.oversized.clear(capacity);
        self.journal.clear();
    }

    fn memory(&self) -> usize {
        self.buckets.memory() + self.oversized.memory() + self.journal.capacity() * size_of::<Entry>()
    }

    #[inline(always)]
    fn prefetch(&self, hint: u64) {
        self.buckets.prefetch(self.hash(hint));
    }

    const FILES_FINGERPRINTS: bool = true;

    #[inline(always)]
    fn file(&mut self, fingerprint: u64, code: Code) {
        self.add(fingerprint, fingerprint as u32, code);
    }

    #[inline(always)]
    fn any_filed(&self, fingerprint: u64) -> Option<Code> {
        self.buckets.first(self.hash(fingerprint), fingerprint as u32)
    }

    fn all_filed(&self, fingerprint: u64, visit: impl FnMut(Code)) {
        self.buckets.all(self.hash(fingerprint), fingerprint as u32, visit);
    }
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::FingerprintDictionary);
}
