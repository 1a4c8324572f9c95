//! A multimap from keys to codes that stores only a part of each key: [`QuotientTable`].
//!
//! This is compact hashing. A key is split into its low bits, and the rest, which is its *quotient*. Its
//! bucket is the low bits XOR a hash of the quotient. That can be undone, so a bucket and a quotient together
//! name one key, and only the quotient has to be stored:
//!
//! ```text
//! key       1011 0110 0101 | 0111 0010 0110 0001        28 bits, among 2^16 buckets
//!           quotient         low bits
//! bucket    low bits XOR hash(quotient)
//! entry     code, 20 bits | quotient, 12 bits           4 bytes
//! ```
//!
//! Keys with the same quotient never share a bucket. The hash has a random key, so other keys share one only
//! by chance, whatever the input is.
//!
//! A table with spare slots would waste what that saves. So the buckets lie end to end, in [`Part`]s of a few
//! hundred entries, and an insertion moves the rest of its part along. Each part grows by itself. When the
//! buckets double, each old part is freed as it is emptied, so there are never two whole tables.

use lzwdr_core::Code;
use lzwdr_core::internal::{folded_product, random_word};

/// A part has 2 to this power buckets. More would save a little memory, and make an insertion move more.
const PART_BITS: u32 = 5;
const BUCKETS: usize = 1 << PART_BITS;
/// The mean number of entries in a bucket at which the buckets double. With fewer, a search would compare
/// fewer entries, and the table would spend more memory on where its buckets start.
const LOAD: usize = 16;
/// With n entries there are about n prefixes, so 256 n possible edges share n / [`LOAD`] buckets, and a quotient
/// needs this many bits. It never gets fewer, since the table would soon have to be rebuilt to widen it.
const NARROWEST_QUOTIENT: u32 = 8 + LOAD.ilog2();
/// A part's entries are followed by this many bytes, so that any of them can be read as a whole word.
const SPARE: usize = size_of::<u64>();

/// Consecutive buckets, with no gaps between them.
#[derive(Clone)]
struct Part {
    /// The entries, the lowest byte of each first. The code is above the quotient.
    bytes: Vec<u8>,
    /// The bytes of each entry, which are as few as the largest needs.
    width: usize,
    /// How many entries come before each bucket, and then how many there are in all.
    starts: [u32; BUCKETS + 1],
}

impl Part {
    const EMPTY: Self = Self { bytes: Vec::new(), width: 0, starts: [0; BUCKETS + 1] };

    #[inline(always)]
    fn entries(&self, bucket: usize) -> impl Iterator<Item = u64> {
        let mask = !u64::MAX.unbounded_shl(8 * self.width as u32);
        (self.starts[bucket] as usize..self.starts[bucket + 1] as usize).map(move |index| {
            let word = &self.bytes[index * self.width..][..SPARE];
            u64::from_le_bytes(word.try_into().expect("a whole word")) & mask
        })
    }

    fn insert(&mut self, bucket: usize, entry: u64) {
        let width = (entry | 1).ilog2() as usize / 8 + 1;
        if width > self.width {
            self.widen(width);
        }
        let offset = |bucket: usize| self.starts[bucket] as usize * self.width;
        let (at, end) = (offset(bucket + 1), offset(BUCKETS));
        if end + self.width + SPARE > self.bytes.len() {
            // Growing by a sixteenth wastes little, and still copies each byte only a constant number of times.
            self.bytes.reserve_exact(end / 16 + 8 * SPARE);
            self.bytes.resize(self.bytes.capacity(), 0);
        }
        self.bytes.copy_within(at..end, at + self.width);
        self.bytes[at..at + self.width].copy_from_slice(&entry.to_le_bytes()[..self.width]);
        self.starts[bucket + 1..].iter_mut().for_each(|start| *start += 1);
    }

    #[cold]
    fn widen(&mut self, width: usize) {
        let mut bytes = vec![0; self.starts[BUCKETS] as usize * width + SPARE];
        let entries = (0..BUCKETS).flat_map(|bucket| self.entries(bucket));
        for (room, entry) in bytes.chunks_exact_mut(width).zip(entries) {
            room.copy_from_slice(&entry.to_le_bytes()[..width]);
        }
        (self.bytes, self.width) = (bytes, width);
    }
}

pub(crate) struct QuotientTable {
    parts: Vec<Part>,
    /// There are 2 to this power buckets.
    bucket_bits: u32,
    quotient_bits: u32,
    count: usize,
    highest_key: u64,
    /// The heap memory of all the parts' entries.
    entry_bytes: usize,
    /// The key of the hash.
    secret: [u64; 2],
}

impl QuotientTable {
    /// A key has at most this many bits, so that its quotient and a code fit in one word.
    pub const KEY_BITS: u32 = 40;

    pub fn new() -> Self {
        Self::with_size(PART_BITS, NARROWEST_QUOTIENT)
    }

    fn with_size(bucket_bits: u32, quotient_bits: u32) -> Self {
        Self {
            parts: vec![Part::EMPTY; 1 << (bucket_bits - PART_BITS)],
            bucket_bits,
            quotient_bits,
            count: 0,
            highest_key: 0,
            entry_bytes: 0,
            secret: [random_word(), random_word()],
        }
    }

    /// Removes every entry. It keeps its memory, unless that is far more than `capacity` entries need.
    pub fn clear(&mut self, capacity: usize) {
        if 1 << self.bucket_bits > capacity {
            *self = Self::new();
        }
        self.parts.iter_mut().for_each(|part| part.starts.fill(0));
        (self.count, self.highest_key) = (0, 0);
    }

    /// Turns a key's low bits into its bucket, or the bucket back into those bits.
    #[inline(always)]
    fn scramble(&self, low_bits: u64, quotient: u64) -> u64 {
        let hash =
            folded_product(quotient ^ self.secret[0], self.secret[1]).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        (low_bits ^ hash >> u32::BITS) & ((1 << self.bucket_bits) - 1)
    }

    /// The part of `key`, its bucket within that, and its quotient.
    #[inline(always)]
    fn locate(&self, key: u64) -> (usize, usize, u64) {
        let quotient = key >> self.bucket_bits;
        let bucket = self.scramble(key, quotient) as usize;
        (bucket / BUCKETS, bucket % BUCKETS, quotient)
    }

    /// Every code that was inserted with `key`.
    #[inline(always)]
    pub fn codes(&self, key: u64) -> impl Iterator<Item = Code> {
        let ((part, bucket, quotient), bits) = (self.locate(key), self.quotient_bits);
        let entries = self.parts[part].entries(bucket);
        entries
            .filter(move |entry| entry & ((1 << bits) - 1) == quotient)
            .map(move |entry| (entry >> bits) as Code)
    }

    /// The first of them.
    pub fn find(&self, key: u64) -> Option<Code> {
        self.codes(key).next()
    }

    pub fn insert(&mut self, key: u64, code: Code) {
        self.highest_key = self.highest_key.max(key);
        if self.count >= LOAD << self.bucket_bits || key >> self.bucket_bits >> self.quotient_bits != 0 {
            self.rebuild();
        }
        let (part, bucket, quotient) = self.locate(key);
        let part = &mut self.parts[part];
        self.entry_bytes -= part.bytes.capacity();
        part.insert(bucket, u64::from(code) << self.quotient_bits | quotient);
        self.entry_bytes += part.bytes.capacity();
        self.count += 1;
    }

    /// Moves the entries to a table whose quotients are wide enough for every key. It gets the number of buckets
    /// that leaves each with between a third and two thirds of [`LOAD`] entries.
    #[cold]
    fn rebuild(&mut self) {
        let bucket_bits = (3 * self.count / LOAD).max(1).ilog2().max(self.bucket_bits);
        let key_bits = u64::BITS - self.highest_key.leading_zeros();
        let quotient_bits = key_bits.saturating_sub(bucket_bits).max(NARROWEST_QUOTIENT);
        let mut old = std::mem::replace(self, Self::with_size(bucket_bits, quotient_bits));
        self.highest_key = old.highest_key;
        for (first, part) in (0..).step_by(BUCKETS).zip(std::mem::take(&mut old.parts)) {
            for bucket in 0..BUCKETS {
                for entry in part.entries(bucket) {
                    let quotient = entry & ((1 << old.quotient_bits) - 1);
                    let key = quotient << old.bucket_bits | old.scramble(first + bucket as u64, quotient);
                    self.insert(key, (entry >> old.quotient_bits) as Code);
                }
            }
        }
    }

    pub fn memory(&self) -> usize {
        size_of_val(&self.parts[..]) + self.entry_bytes
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Keys that agree in their low bits, in their quotients, or in a pattern that a weak hash would keep.
    #[test]
    fn no_choice_of_keys_crowds_a_bucket_or_a_part() {
        let choices: [fn(u64) -> u64; 5] =
            [|n| n, |n| n << 8, |n| n << 18, |n| n << 13 | n & 0x1FFF, |n| n * 257];
        for key in choices {
            let mut table = QuotientTable::new();
            (1..60_000).for_each(|number| table.insert(key(number), number as Code));
            for Part { starts, .. } in &table.parts {
                assert!(starts.windows(2).all(|pair| pair[1] - pair[0] < 8 * LOAD as u32));
                assert!((starts[BUCKETS] as usize) < 4 * LOAD * BUCKETS);
            }
            assert!((1..60_000).all(|number| table.find(key(number)) == Some(number as Code)));
            assert_eq!(table.entry_bytes, table.parts.iter().map(|part| part.bytes.capacity()).sum());
        }
    }
}
