//! A multimap of fixed size from hashes to entries: [`Table`].
//!
//! The top bits of a hash name a bucket of eight slots. An entry goes in that bucket, or in the first
//! one after it that has room. Each slot also has a tag, which is 15 other bits of the hash, or 0
//! while the slot is free:
//!
//! ```text
//! bucket 5    tags      8e31   1b07   c4a9    0  0  0  0  0      16 bytes
//!             entries   ....   ....   ....    -  -  -  -  -      one cache line
//! ```
//!
//! The eight tags are compared in one instruction. They are kept apart from the entries, in a fifth
//! of the memory, so they stay in the cache when the entries do not. A miss is then decided from the
//! tags alone, an insertion only writes its entry, and clearing touches only the tags.

#![allow(unsafe_code)]

use lzwdr_core::Code;
use lzwdr_core::internal::{prefetch, random_word, rarely};

use crate::simd::{self, MASK_BITS};

/// The mean number of entries in a bucket of eight at which a table should grow. At 5, one search
/// in eight that misses has to read a second bucket.
pub(crate) const LOAD: usize = 5;

/// An odd number that turns a hint or a fingerprint into a hash. Its top half is 2^32 over the golden
/// ratio, which spreads consecutive numbers evenly. The rest is random, so that an input cannot aim
/// at one part of the table.
pub(crate) fn random_multiplier() -> u64 {
    0x9E37_79B9_0000_0001 | random_word() >> 32
}

/// A code, and a key whose meaning is up to the table's owner.
#[derive(Clone, Copy, Default)]
pub(crate) struct Entry {
    pub key: u32,
    pub code: Code,
}

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Bucket([Entry; 8]);

/// A bucket's tags. Slots fill in order, so the bucket is full when the last tag is not 0.
type Tags = [u16; 8];

/// The part of a hash that the table uses: 32 bits for the bucket, and the tag.
#[derive(Clone, Copy)]
pub(crate) struct Address {
    hash: u64,
    tag: u16,
}

impl Address {
    #[inline(always)]
    pub fn of(hash: u64) -> Self {
        Self { hash, tag: (hash >> 16) as u16 | 1 }
    }

    #[inline(always)]
    pub fn top(self) -> u32 {
        (self.hash >> 32) as u32
    }
}

pub(crate) struct Table {
    tags: Box<[Tags]>,
    buckets: Box<[Bucket]>,
    /// Both arrays have 2^(64 - shift) items, and at least two.
    shift: u32,
}

impl Table {
    pub fn new(count: usize) -> Self {
        let count = count.max(2).next_power_of_two();
        Self {
            tags: vec![[0; 8]; count].into(),
            buckets: vec![Bucket::default(); count].into(),
            shift: 64 - count.ilog2(),
        }
    }

    /// The number of buckets.
    #[inline]
    pub fn count(&self) -> usize {
        self.tags.len()
    }

    pub fn clear(&mut self) {
        self.tags.fill([0; 8]);
    }

    #[inline(always)]
    fn home(&self, address: Address) -> usize {
        (address.hash >> self.shift) as usize
    }

    #[inline(always)]
    fn after(&self, index: usize) -> usize {
        rarely();
        (index + 1) & (self.count() - 1)
    }

    /// The first entry with the tag of `address` that `accept` takes. Only entries in the buckets where
    /// an insertion at `address` could have gone are offered.
    #[inline(always)]
    pub fn find(&self, address: Address, mut accept: impl FnMut(Entry) -> bool) -> Option<Code> {
        let mut index = self.home(address);
        loop {
            // SAFETY: `home` and `after` give an index below the length of both arrays.
            let (tags, bucket) =
                unsafe { (self.tags.get_unchecked(index), self.buckets.get_unchecked(index)) };
            // Most searches hit, so the entries are fetched without waiting for the tags.
            prefetch(bucket);
            let mut hits = simd::matches(tags, address.tag);
            while hits != 0 {
                let entry = bucket.0[(hits.trailing_zeros() / MASK_BITS) as usize % 8];
                if accept(entry) {
                    return Some(entry.code);
                }
                rarely();
                hits &= hits - 1;
                hits &= hits.wrapping_sub(1);
            }
            if tags[7] == 0 {
                return None;
            }
            index = self.after(index);
        }
    }

    /// Adds an entry and returns true. If `only_if_absent`, it gives up instead when it meets the
    /// same tag. The caller keeps the table from filling up.
    #[inline(always)]
    pub fn insert(&mut self, address: Address, entry: Entry, only_if_absent: bool) -> bool {
        let mut index = self.home(address);
        let free = loop {
            // SAFETY: `home` and `after` give an index below the length of both arrays.
            let tags = unsafe { self.tags.get_unchecked(index) };
            if only_if_absent && simd::matches(tags, address.tag) != 0 {
                return false;
            }
            let free = simd::matches(tags, 0);
            if free != 0 {
                break free;
            }
            index = self.after(index);
        };
        let slot = (free.trailing_zeros() / MASK_BITS) as usize % 8;
        // SAFETY: as above.
        let (tags, bucket) =
            unsafe { (self.tags.get_unchecked_mut(index), self.buckets.get_unchecked_mut(index)) };
        (tags[slot], bucket.0[slot]) = (address.tag, entry);
        true
    }

    /// A table of twice the size with the same entries, whose keys have to be the tops of their addresses.
    pub fn doubled(&self) -> Self {
        let mut larger = Self::new(2 * self.count());
        for (tags, bucket) in self.tags.iter().zip(&self.buckets) {
            for (&tag, &entry) in tags.iter().zip(&bucket.0).filter(|&(&tag, _)| tag != 0) {
                larger.insert(Address { hash: u64::from(entry.key) << 32, tag }, entry, false);
            }
        }
        larger
    }

    /// Starts to load the tags of `address`, where the processor can.
    #[inline(always)]
    pub fn prefetch_tags(&self, address: Address) {
        prefetch(self.tags.as_ptr().wrapping_add(self.home(address)));
    }

    /// Starts to load its tags and its entries.
    #[inline(always)]
    pub fn prefetch(&self, address: Address) {
        self.prefetch_tags(address);
        prefetch(self.buckets.as_ptr().wrapping_add(self.home(address)));
    }

    pub fn memory(&self) -> usize {
        size_of_val(&*self.tags) + size_of_val(&*self.buckets)
    }
}
