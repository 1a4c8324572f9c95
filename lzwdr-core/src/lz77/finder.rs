//! The longest and nearest match among the starts of earlier tokens: [`Finder`].
//!
//! It is a path-compressed trie of the 258 bytes at each token start. Every edge remembers
//! the latest start that went along it, which is both the text of its label and the nearest
//! match that gets that far. A search reads only the bytes that it matches, and one more, so
//! the whole parse is linear. Hash chains would be quadratic within the window.

use super::WINDOW;
use crate::bytes::common_prefix;
use crate::dictionary::heap_bytes;

/// The table takes 3 MiB, and is at most half full.
const SLOT_BITS: u32 = 18;

/// An edge of the trie, in a hash table keyed on its parent node and first byte.
#[derive(Clone, Copy, Default)]
struct Slot {
    /// Zero if the slot is free.
    key: u32,
    latest: u32,
    /// The node at the edge's end, and the length of the text from the root to there.
    node: u16,
    depth: u16,
}

pub(super) struct Finder {
    slots: Vec<Slot>,
    /// The nodes so far. The root is node 1, and leaves have no number.
    nodes: u16,
    edges: usize,
}

impl Finder {
    /// The edges that fit. A token adds at most two, so this is twice what a window can need.
    const CAPACITY: usize = 1 << (SLOT_BITS - 1);

    pub fn new() -> Self {
        Self { slots: vec![Slot::default(); 1 << SLOT_BITS], nodes: 1, edges: 0 }
    }

    pub fn clear(&mut self) {
        self.slots.fill(Slot::default());
        (self.nodes, self.edges) = (1, 0);
    }

    /// Whether the trie must be cleared before another search.
    pub fn is_full(&self) -> bool {
        self.edges >= Self::CAPACITY || self.nodes == u16::MAX
    }

    /// The index of the slot of an edge, or of the free slot where it belongs, and its key.
    #[inline]
    fn locate(&self, node: u16, byte: u8) -> (usize, u32) {
        let key = u32::from(node) << 8 | u32::from(byte);
        let mut index = (key.wrapping_mul(0x9E37_79B1) >> (32 - SLOT_BITS)) as usize;
        while self.slots[index].key != key && self.slots[index].key != 0 {
            index = (index + 1) % (1 << SLOT_BITS);
        }
        (index, key)
    }

    #[inline]
    fn put(&mut self, (index, key): (usize, u32), edge: Slot) {
        self.edges += usize::from(self.slots[index].key == 0);
        self.slots[index] = Slot { key, ..edge };
    }

    /// Adds the token that starts at `start` and may run to the end of `text`. Returns the
    /// length and the start of its best match.
    #[inline]
    pub fn find_and_add(&mut self, text: &[u8], start: usize) -> (usize, usize) {
        let query = &text[start..];
        let leaf = Slot { key: 0, latest: start as u32, node: 0, depth: query.len() as u16 };
        let (mut node, mut length, mut source) = (1, 0, 0);
        while length < query.len() {
            let place = self.locate(node, query[length]);
            let edge = self.slots[place.0];
            if edge.key == 0 || start - edge.latest as usize > WINDOW {
                self.put(place, leaf);
                break;
            }
            source = edge.latest as usize;
            let end = query.len().min(edge.depth.into());
            length += 1;
            if length < end {
                length += common_prefix(&text[source + length..], &query[length..]).min(end - length);
            }
            self.slots[place.0].latest = leaf.latest;
            node = edge.node;
            if length < end {
                // The token leaves the edge midway: split it there, and hang a leaf at the fork.
                self.nodes += 1;
                self.put(place, Slot { node: self.nodes, depth: length as u16, ..leaf });
                self.put(self.locate(self.nodes, text[source + length]), edge);
                self.put(self.locate(self.nodes, query[length]), leaf);
                break;
            }
        }
        (length, source)
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.slots)
    }
}
