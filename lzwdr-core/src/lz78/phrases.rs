//! The set of LZ78 phrases, kept in a [`Dictionary`]: [`Phrases`], and a [`Cursor`] in it.
//!
//! A trie with one edge per bit would cost eight look-ups a byte and use two of a node's 256
//! ways. Here one edge stands for up to seven bits. It hangs from the nearest shorter phrase
//! whose length is a multiple of seven, and its byte is those bits behind a leading 1.

use crate::{CODE_LIMIT, Code, Dictionary, Edge};

/// The most bits that one edge stands for.
pub(super) const STRIDE: u32 = 7;

/// A string of bits that is a phrase, or extends one by up to a stride.
#[derive(Clone, Copy)]
pub(super) struct Cursor {
    /// The number of the longest prefix that is known to be a phrase.
    pub number: Code,
    anchor: Code,
    /// The bits after the anchor, behind a leading 1.
    path: u8,
}

impl Cursor {
    pub const EMPTY: Self = Self { number: 0, anchor: 0, path: 1 };

    /// How many bits remain in the current stride.
    #[inline]
    pub fn room(self) -> u32 {
        STRIDE - self.path.ilog2()
    }

    #[inline]
    fn edge(self, bits: u8, count: u32) -> Edge {
        Edge::new(self.anchor, self.path << count | bits)
    }
}

pub(super) struct Phrases<D>(D);

impl<D: Dictionary> Phrases<D> {
    pub fn new() -> Self {
        let mut edges = D::default();
        edges.clear(CODE_LIMIT as usize);
        Self(edges)
    }

    /// The phrase at `cursor`, followed by `count` more bits, which fit in its stride.
    #[inline]
    pub fn follow(&self, cursor: Cursor, bits: u8, count: u32) -> Option<Cursor> {
        let edge = cursor.edge(bits, count);
        let number = self.0.get(edge)?;
        Some(if count == cursor.room() {
            Cursor { number, anchor: number, path: 1 }
        } else {
            Cursor { number, path: edge.byte(), ..cursor }
        })
    }

    /// Announces look-ups of `cursor` followed by each prefix of `count` bits.
    #[inline]
    pub fn prefetch(&self, cursor: Cursor, bits: u8, count: u32) {
        for dropped in 0..count {
            self.0.prefetch(cursor.edge(bits >> dropped, count - dropped).hint());
        }
    }

    /// Adds the phrase at `cursor`, followed by one more bit.
    #[inline]
    pub fn add(&mut self, cursor: Cursor, bit: u8, number: Code) {
        self.0.insert(cursor.edge(bit, 1), number);
    }

    pub fn memory(&self) -> usize {
        self.0.memory()
    }
}
