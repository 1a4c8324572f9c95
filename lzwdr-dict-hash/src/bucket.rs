//! The `bucket` backend, which `auto` picks: [`BucketDictionary`].
//!
//! It is an open-addressed table whose unit is a cache line of eight edges. An edge goes in
//! the first bucket with room, from the one that its hash names.
//!
//! * The hash comes from the edge's hint, and so from the input alone. The processor can load
//!   the buckets for the next few bytes while it still waits for this one.
//! * A bucket's eight keys are compared at once, so the only branch is hit or miss.
//! * Keys are stored whole. A hint that collides costs time and never gives a wrong answer.

use std::hash::{BuildHasher, RandomState};

use lzwdr_core::{Code, Dictionary, Edge};

use crate::simd;

/// The mean number of edges in a bucket at which the table grows. At 5, one search in eight
/// that misses has to read a second bucket.
const LOAD: usize = 5;
/// The buckets of a table whose final size is unknown. It doubles from there.
const FIRST_SIZE: usize = 1 << 11;
/// A value holds a code below these bits, and the top of the prefix in them.
const TAG_SHIFT: u32 = 28;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Bucket {
    keys: [u32; 8],
    /// Zero where a slot is free. Slots fill in order.
    values: [u32; 8],
}

/// An edge as it is stored, with the hash that places it.
#[derive(Clone, Copy)]
struct Entry {
    hash: u32,
    key: u32,
    value: u32,
}

/// A hash table of cache-line buckets, addressed by [`Edge::hint`].
pub struct BucketDictionary {
    buckets: Vec<Bucket>,
    /// Buckets do not store hashes, so while the table may still grow it keeps every entry here too.
    journal: Vec<Entry>,
    /// The number of buckets that holds the whole capacity.
    final_size: usize,
    /// Random, so that no input can be built to crowd one part of the table.
    seed: u64,
}

impl Default for BucketDictionary {
    fn default() -> Self {
        Self {
            buckets: vec![Bucket::default()],
            journal: Vec::new(),
            final_size: usize::MAX,
            seed: RandomState::new().hash_one(0),
        }
    }
}

/// The 32 bits of an edge that fit a key, and the rest as a tag that is never zero.
#[inline]
fn key_and_tag(edge: Edge) -> (u32, u32) {
    (edge.prefix() << 8 | u32::from(edge.byte()), (edge.prefix() >> 24) + 1)
}

impl BucketDictionary {
    #[inline]
    fn hash(&self, hint: u64) -> u32 {
        let product = u128::from(hint ^ self.seed) * 0xD6E8_FEB8_6659_FD93;
        ((product >> 64) as u64 ^ product as u64 >> 32) as u32
    }

    /// The bucket of a hash. The number of buckets is a power of two.
    #[inline]
    fn index(&self, hash: usize) -> usize {
        hash & (self.buckets.len() - 1)
    }

    /// A search that the first comparison did not settle.
    #[cold]
    fn search(&self, mut index: usize, key: u32, tag: u32) -> Option<Code> {
        loop {
            let bucket = &self.buckets[index];
            let mut candidates = simd::matches(&bucket.keys, key);
            while candidates != 0 {
                let value = bucket.values[candidates.trailing_zeros() as usize % 8];
                if value >> TAG_SHIFT == tag {
                    return Some(value ^ tag << TAG_SHIFT);
                }
                candidates &= candidates - 1;
            }
            if bucket.values[7] == 0 {
                return None;
            }
            index = self.index(index + 1);
        }
    }

    #[inline]
    fn place(&mut self, entry: Entry) {
        let mut index = self.index(entry.hash as usize);
        while self.buckets[index].values[7] != 0 {
            index = self.index(index + 1);
        }
        let bucket = &mut self.buckets[index];
        let slot = simd::matches(&bucket.values, 0).trailing_zeros() as usize % 8;
        (bucket.keys[slot], bucket.values[slot]) = (entry.key, entry.value);
    }

    fn resize(&mut self, size: usize) {
        if size != self.buckets.len() {
            // Free the old table first, so that the two are never held together.
            self.buckets = Vec::new();
        }
        self.buckets.clear();
        self.buckets.resize(size, Bucket::default());
    }

    #[cold]
    fn grow(&mut self) {
        self.resize(2 * self.buckets.len());
        let journal = std::mem::take(&mut self.journal);
        for (index, &entry) in journal.iter().enumerate() {
            if let Some(later) = journal.get(index + 16) {
                simd::prefetch(&self.buckets[self.index(later.hash as usize)]);
            }
            self.place(entry);
        }
        if self.buckets.len() < self.final_size {
            self.journal = journal;
        }
    }
}

impl Dictionary for BucketDictionary {
    #[inline(always)]
    fn get(&self, edge: Edge) -> Option<Code> {
        let (key, tag) = key_and_tag(edge);
        let index = self.index(self.hash(edge.hint()) as usize);
        let bucket = &self.buckets[index];
        let candidates = simd::matches(&bucket.keys, key);
        if candidates != 0 {
            let code = bucket.values[candidates.trailing_zeros() as usize % 8] ^ tag << TAG_SHIFT;
            if code >> TAG_SHIFT == 0 {
                return Some(code);
            }
        } else if bucket.values[7] == 0 {
            return None;
        }
        self.search(index, key, tag)
    }

    #[inline(always)]
    fn insert(&mut self, edge: Edge, code: Code) {
        let (key, tag) = key_and_tag(edge);
        let entry = Entry { hash: self.hash(edge.hint()), key, value: tag << TAG_SHIFT | code };
        self.place(entry);
        if self.buckets.len() < self.final_size {
            self.journal.push(entry);
            if self.journal.len() >= LOAD * self.buckets.len() {
                self.grow();
            }
        }
    }

    fn clear(&mut self, capacity: usize) {
        self.final_size = (capacity / LOAD + 1).next_power_of_two();
        self.resize(self.buckets.len().max(FIRST_SIZE).min(self.final_size));
        self.journal.clear();
    }

    fn memory(&self) -> usize {
        self.buckets.capacity() * size_of::<Bucket>() + self.journal.capacity() * size_of::<Entry>()
    }

    #[inline(always)]
    fn prefetch(&self, hint: u64) {
        simd::prefetch(self.buckets.as_ptr().wrapping_add(self.index(self.hash(hint) as usize)));
    }
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::BucketDictionary);
}
