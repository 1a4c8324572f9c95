//! The imitator's dictionary: [`Patterns`], a plain map from a pattern's hash to its code.
//!
//! The real dictionary relies on facts that a mistaken program breaks, such as that every forward pattern
//! extends one that is present. This one relies on none. Every pattern is a [`Stretch`] of the text, and
//! is known by a rolling hash (Karp-Rabin) with a random base, modulo the prime 2^61 - 1. Equal hashes
//! are taken for equal patterns. A collision is most unlikely, and could only make the checker miss a cause.

use std::collections::HashMap;
use std::collections::hash_map::Entry;
use std::hash::{BuildHasherDefault, Hasher};

use lzwdr_core::internal::{folded_product, multiply_add};

/// Some bytes of the text, read forwards or backwards, with the hashes of both readings.
#[derive(Clone, Copy)]
pub(super) struct Stretch {
    pub start: usize,
    pub end: usize,
    is_reversed: bool,
    pub hash: u64,
    reversed_hash: u64,
    /// The base to the power of the length.
    power: u64,
}

impl Stretch {
    pub fn empty_at(start: usize) -> Self {
        Self { start, end: start, is_reversed: false, hash: 0, reversed_hash: 0, power: 1 }
    }

    pub fn len(self) -> usize {
        self.end - self.start
    }

    /// This forward stretch with the next byte of `text`.
    pub fn extended(self, text: &[u8], base: u64) -> Self {
        let digit = u64::from(text[self.end]) + 1;
        Self {
            end: self.end + 1,
            hash: multiply_add(self.hash, base, digit),
            reversed_hash: multiply_add(self.power, digit, self.reversed_hash),
            power: multiply_add(self.power, base, 0),
            ..self
        }
    }

    pub fn reversed(self) -> Self {
        Self { is_reversed: !self.is_reversed, hash: self.reversed_hash, reversed_hash: self.hash, ..self }
    }

    pub fn bytes(self, text: &[u8]) -> impl Iterator<Item = u8> {
        (0..self.len())
            .map(move |index| text[if self.is_reversed { self.end - 1 - index } else { self.start + index }])
    }
}

/// How a pattern came into the dictionary.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Origin {
    /// It is an initial pattern.
    Initial,
    /// It was learnt in this step, counted from 1.
    Learnt {
        /// The step.
        step: usize,
        /// Whether it was learnt as a reversal.
        is_reversal: bool,
    },
    /// The prune after this step kept it.
    Kept(usize),
    /// It is a byte that the dictionary lacks, and its code is an escape.
    Escaped,
}

/// The keys are hashes already, and only need spreading over all 64 bits.
#[derive(Default)]
pub(super) struct Spread(u64);

impl Hasher for Spread {
    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u64(&mut self, key: u64) {
        self.0 = folded_product(self.0 ^ key, 0x9E37_79B9_7F4A_7C15);
    }

    fn finish(&self) -> u64 {
        self.0
    }
}

pub(super) type ByHash<T> = HashMap<u64, T, BuildHasherDefault<Spread>>;

#[derive(Default)]
pub(super) struct Patterns {
    codes: ByHash<usize>,
    /// Each code's pattern, from code 1. A mistaken program can have one pattern here twice.
    pub by_code: Vec<(Stretch, Origin)>,
}

impl Patterns {
    pub fn code_of(&self, pattern: Stretch) -> Option<usize> {
        self.codes.get(&pattern.hash).copied()
    }

    /// Gives `pattern` the next code if it is absent. If `even_if_present`, that code is used up anyway.
    /// Returns whether a code was used.
    pub fn offer(&mut self, pattern: Stretch, origin: Origin, even_if_present: bool) -> bool {
        match self.codes.entry(pattern.hash) {
            Entry::Vacant(entry) => drop(entry.insert(self.by_code.len() + 1)),
            Entry::Occupied(_) if even_if_present => {}
            Entry::Occupied(_) => return false,
        }
        self.by_code.push((pattern, origin));
        true
    }

    /// Keeps the first `size` codes.
    pub fn truncate(&mut self, size: usize) {
        for (pattern, _) in self.by_code.drain(size..) {
            if self.codes.get(&pattern.hash).is_some_and(|&code| code > size) {
                self.codes.remove(&pattern.hash);
            }
        }
    }

    pub fn memory(&self) -> usize {
        self.by_code.capacity() * size_of::<(Stretch, Origin)>()
            + self.codes.capacity() * size_of::<(u64, usize, u8)>()
    }
}
