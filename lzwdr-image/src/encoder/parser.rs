//! Cutting the input into phrases: [`Parser`].
//!
//! This is LZW's loop. It follows the input through the table for as long as a pattern matches. At the first miss it
//! puts out the code of the phrase so far, and learns that phrase followed by the byte that missed.
//!
//! The table is a hash table with linear probing. A slot holds an edge, which is a phrase's code and one more byte,
//! and the code that the edge leads to. The hash is made from the phrase's bytes and not from its code. So the place
//! of the next look-up does not wait for the result of this one, and the processor runs several at once.

use alloc::boxed::Box;

use crate::widths::TABLE_SIZE;
use crate::{Format, boxed};

/// A table is at most a quarter full, so the first probe nearly always decides. More slots would miss the cache.
const SLOTS: usize = 4 * TABLE_SIZE;

/// No edge looks like this, because the table is cleared before code 4095 can be extended.
const EMPTY: u32 = u32::MAX;

/// The search for a slot ends after this many probes. That bounds the work on input made to collide.
const MOST_PROBES: usize = 64;

/// Up to this many patterns, it is faster to empty their slots one by one than to empty all.
const FEW_PATTERNS: usize = 1024;

/// The phrase that has been matched so far.
#[derive(Clone, Copy)]
struct Phrase {
    code: u32,
    hash: u32,
}

impl Phrase {
    fn of_byte(byte: u8) -> Self {
        Self { code: byte.into(), hash: (u32::from(byte) + 1) << 8 }
    }
}

pub struct Parser {
    /// Each is [`EMPTY`], or 20 bits of edge above 12 bits of code.
    slots: Box<[u32; SLOTS]>,
    /// For each pattern, the code of the phrase that it extends. In order, those are the codes to be written.
    prefixes: Box<[u16; TABLE_SIZE]>,
    /// For each pattern, its slot.
    places: Box<[u16; TABLE_SIZE]>,
    first_free: usize,
    next: usize,
    /// The value of `next` at which the table has to be cleared.
    full: usize,
    phrase: Option<Phrase>,
}

impl Parser {
    pub const BYTES: usize = 4 * SLOTS + 2 * 2 * TABLE_SIZE;

    /// A parser that has to be [`reset`](Self::reset) before it is used.
    pub fn new() -> Self {
        let (slots, prefixes, places) = (boxed(EMPTY), boxed(0), boxed(0));
        Self { slots, prefixes, places, first_free: 0, next: 0, full: 0, phrase: None }
    }

    pub fn reset(&mut self, format: Format) {
        self.clear();
        // With the early change, a strict reader would go on to 13 bits if it learnt code 4094.
        self.full = if format.early_change { TABLE_SIZE - 2 } else { TABLE_SIZE };
        (self.first_free, self.next, self.phrase) = (format.first_free(), format.first_free(), None);
    }

    /// Forgets every pattern. The phrase in hand is a single byte whenever the table is full, so it stays.
    pub fn clear(&mut self) {
        let places = &self.places[self.first_free..self.next];
        if places.len() <= FEW_PATTERNS {
            places.iter().for_each(|&place| self.slots[usize::from(place) % SLOTS] = EMPTY);
        } else {
            self.slots.fill(EMPTY);
        }
        self.next = self.first_free;
    }

    pub fn is_full(&self) -> bool {
        self.next == self.full
    }

    /// Ends the input, and returns the code of the last phrase.
    pub fn finish(&mut self) -> Option<u16> {
        self.phrase.take().map(|phrase| phrase.code as u16)
    }

    /// Takes `bytes` until they end or the table is full, and returns the codes of the phrases that have ended.
    #[inline(never)]
    pub fn parse(&mut self, bytes: &mut &[u8]) -> &[u16] {
        let mut input = bytes.iter();
        let Some(mut phrase) = self.phrase.or_else(|| input.next().copied().map(Phrase::of_byte)) else {
            return &[];
        };
        let (slots, prefixes, places) = (&mut *self.slots, &mut *self.prefixes, &mut *self.places);
        let (first, mut next) = (self.next, self.next);
        for &byte in &mut input {
            let edge = phrase.code << 8 | u32::from(byte);
            let hash = phrase.hash.wrapping_add(byte.into()).wrapping_mul(0x9E37_79B1);
            let mut place = (hash >> (32 - SLOTS.ilog2())) as usize;
            if slots[place] >> 12 != edge && slots[place] != EMPTY {
                place = probe(slots, place, edge) % SLOTS;
            }
            let slot = slots[place];
            if slot >> 12 == edge {
                phrase = Phrase { code: slot % TABLE_SIZE as u32, hash };
                continue;
            }
            // If the probes have found no empty slot, an older pattern makes way.
            slots[place] = edge << 12 | next as u32;
            (prefixes[next % TABLE_SIZE], places[next % TABLE_SIZE]) = (phrase.code as u16, place as u16);
            phrase = Phrase::of_byte(byte);
            next += 1;
            if next == self.full {
                break;
            }
        }
        (self.phrase, self.next, *bytes) = (Some(phrase), next, input.as_slice());
        &self.prefixes[first..next]
    }
}

/// The first slot after `home` that holds `edge` or is empty, or else the last that may be tried.
#[inline(always)]
fn probe(slots: &[u32; SLOTS], home: usize, edge: u32) -> usize {
    let is_end = |place: &usize| slots[place % SLOTS] >> 12 == edge || slots[place % SLOTS] == EMPTY;
    (home + 1..home + MOST_PROBES).find(is_end).unwrap_or(home + MOST_PROBES)
}
