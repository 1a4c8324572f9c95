//! The `buckets` backend: [`BucketsDictionary`].
//!
//! An edge is placed by its hint, a hash of its whole pattern, which depends on the input alone.
//! So the processor can load the buckets for the next few bytes while it still waits for this one.
//! A trie, or a table that is placed by prefix code, has to take its cache misses in turn.

use lzwdr_core::{Code, Dictionary, Edge};

use crate::HashDictionary;
use crate::table::{Address, Entry, LOAD, Table, random_multiplier};

/// The buckets of a table whose final size is unknown. It doubles from there.
const FIRST_SIZE: usize = 1 << 8;
/// How many insertions ahead a growing table fetches buckets.
const LOOK_AHEAD: usize = 16;

/// A hash table of cache-line buckets, in which an edge is placed by its [hint](Edge::hint).
pub struct BucketsDictionary {
    table: Table,
    /// The edges whose prefix is too large for a key. Only the largest dictionaries have any.
    oversized: HashDictionary,
    /// The buckets do not store hints, so while the table may still grow it keeps every entry here too.
    journal: Vec<(u64, Entry)>,
    may_grow: bool,
    /// The number of buckets that holds the whole capacity.
    final_size: usize,
    multiplier: u64,
}

impl Default for BucketsDictionary {
    fn default() -> Self {
        Self {
            table: Table::new(1),
            oversized: HashDictionary::default(),
            journal: Vec::new(),
            may_grow: true,
            final_size: usize::MAX,
            multiplier: random_multiplier(),
        }
    }
}

/// A key that is the whole edge, so that a hit needs no other proof.
#[inline(always)]
fn key(edge: Edge) -> Option<u32> {
    (edge.prefix() < 1 << 24).then(|| edge.prefix() << 8 | u32::from(edge.byte()))
}

impl BucketsDictionary {
    #[inline(always)]
    fn address(&self, hint: u64) -> Address {
        Address::of(hint.wrapping_mul(self.multiplier))
    }

    #[inline(always)]
    fn add(&mut self, hint: u64, key: u32, code: Code) {
        let (address, entry) = (self.address(hint), Entry { key, code });
        self.table.insert(address, entry, false);
        if self.may_grow {
            self.journal.push((hint, entry));
            if self.journal.len() >= LOAD * self.table.count() {
                self.grow();
            }
        }
    }

    fn resize(&mut self, size: usize) {
        if size == self.table.count() {
            self.table.clear();
        } else {
            // Free the old table first, so that the two are never held together.
            self.table = Table::new(1);
            self.table = Table::new(size);
        }
        self.may_grow = size < self.final_size;
    }

    #[cold]
    fn grow(&mut self) {
        self.resize(2 * self.table.count());
        for (index, &(hint, entry)) in self.journal.iter().enumerate() {
            if let Some(&(later, _)) = self.journal.get(index + LOOK_AHEAD) {
                self.table.prefetch(self.address(later));
            }
            self.table.insert(self.address(hint), entry, false);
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

lzwdr_core::opaque_debug!(BucketsDictionary);

impl Dictionary for BucketsDictionary {
    #[inline(always)]
    fn get(&self, edge: Edge) -> Option<Code> {
        match key(edge) {
            Some(key) => self.table.find(self.address(edge.hint()), |entry| entry.key == key),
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
        self.resize(self.table.count().max(FIRST_SIZE).min(self.final_size));
        self.oversized.clear(capacity);
        self.journal.clear();
    }

    fn memory(&self) -> usize {
        self.table.memory() + self.oversized.memory() + self.journal.capacity() * size_of::<(u64, Entry)>()
    }

    #[inline(always)]
    fn prefetch(&self, hint: u64) {
        self.table.prefetch(self.address(hint));
    }
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::BucketsDictionary);
}
