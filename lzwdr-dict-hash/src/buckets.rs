//! A multimap of fixed size from 32-bit keys to codes: [`Buckets`].
//!
//! A bucket is one cache line of eight entries, whose keys are compared at once, so the only
//! branch is hit or miss. An entry goes in the first bucket with room, from the one that the
//! top bits of its hash name. Which slots are in use is kept apart, a byte per bucket: an
//! insertion need not wait for the bucket to load, and clearing touches 1/64 of the memory.

#![allow(unsafe_code)]

use lzwdr_core::Code;

use crate::simd;

const FULL: u8 = u8::MAX;

#[derive(Clone, Copy, Default)]
#[repr(align(64))]
struct Bucket {
    keys: [u32; 8],
    codes: [Code; 8],
}

impl Bucket {
    /// A bit for each slot among `used` that has `key`.
    #[inline(always)]
    fn hits(&self, key: u32, used: u8) -> u32 {
        simd::matches(&self.keys, key) & u32::from(used)
    }
}

pub(crate) struct Buckets {
    buckets: Box<[Bucket]>,
    /// A bit for each slot in use. Slots fill in order.
    used: Box<[u8]>,
    /// Both arrays have 2^(64 - shift) items, and at least two.
    shift: u32,
}

impl Buckets {
    pub fn new(count: usize) -> Self {
        let count = count.max(2).next_power_of_two();
        Self {
            buckets: vec![Bucket::default(); count].into(),
            used: vec![0; count].into(),
            shift: 64 - count.ilog2(),
        }
    }

    #[inline]
    pub fn count(&self) -> usize {
        self.used.len()
    }

    pub fn clear(&mut self) {
        self.used.fill(0);
    }

    #[inline(always)]
    fn at(&self, hash: u64) -> (&Bucket, u8) {
        let index = (hash >> self.shift) as usize;
        // SAFETY: the shift leaves an index below the length of both arrays.
        unsafe { (self.buckets.get_unchecked(index), *self.used.get_unchecked(index)) }
    }

    /// A hash that names the next bucket.
    fn after(&self, hash: u64) -> u64 {
        hash.wrapping_add(1 << self.shift)
    }

    /// The first code that was inserted with this hash and key.
    #[inline(always)]
    pub fn first(&self, hash: u64, key: u32) -> Option<Code> {
        let (bucket, used) = self.at(hash);
        match bucket.hits(key, used) {
            0 if used == FULL => self.first_after(hash, key),
            0 => None,
            hits => Some(bucket.codes[hits.trailing_zeros() as usize % 8]),
        }
    }

    #[cold]
    fn first_after(&self, hash: u64, key: u32) -> Option<Code> {
        let mut first = None;
        self.all(self.after(hash), key, |code| first = first.or(Some(code)));
        first
    }

    /// Every code that was inserted with this hash and key.
    #[inline]
    pub fn all(&self, mut hash: u64, key: u32, mut visit: impl FnMut(Code)) {
        loop {
            let (bucket, used) = self.at(hash);
            let mut hits = bucket.hits(key, used);
            while hits != 0 {
                visit(bucket.codes[hits.trailing_zeros() as usize % 8]);
                hits &= hits - 1;
            }
            if used != FULL {
                return;
            }
            hash = self.after(hash);
        }
    }

    /// Adds an entry. The caller keeps the table from filling up.
    #[inline(always)]
    pub fn insert(&mut self, hash: u64, key: u32, code: Code) {
        if self.at(hash).1 == FULL { self.insert_after(hash, key, code) } else { self.put(hash, key, code) }
    }

    #[cold]
    fn insert_after(&mut self, mut hash: u64, key: u32, code: Code) {
        while self.at(hash).1 == FULL {
            hash = self.after(hash);
        }
        self.put(hash, key, code);
    }

    #[inline(always)]
    fn put(&mut self, hash: u64, key: u32, code: Code) {
        let index = (hash >> self.shift) as usize;
        // SAFETY: the shift leaves an index below the length of both arrays.
        let (bucket, used) =
            unsafe { (self.buckets.get_unchecked_mut(index), self.used.get_unchecked_mut(index)) };
        let free = u32::from(*used) + 1;
        let slot = free.trailing_zeros() as usize % 8;
        *used |= free as u8;
        (bucket.keys[slot], bucket.codes[slot]) = (key, code);
    }

    /// Starts to load the bucket of `hash`, where the processor can.
    #[inline(always)]
    pub fn prefetch(&self, hash: u64) {
        simd::prefetch(self.buckets.as_ptr().wrapping_add((hash >> self.shift) as usize));
    }

    pub fn memory(&self) -> usize {
        size_of_val(&*self.buckets) + self.used.len()
    }
}
