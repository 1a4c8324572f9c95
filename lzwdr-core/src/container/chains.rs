//! The container's dictionary: [`Chains`].
//!
//! The forward patterns of one step, Pa followed by 1, 2, 3... bytes, form a chain along the
//! text. Only the first needs an edge in the backend. The others get the next codes, and are
//! reached by comparing a stored byte. That is one edge per phrase instead of one per byte.
//!
//! A chain has four patterns. Past its end the parser compares the text itself. A pattern of
//! two bytes is its own code, which saves every search its first look-up.

use crate::bytes::leading_word;
use crate::dictionary::heap_bytes;
use crate::{Code, Dictionary, Edge};

/// The patterns in a chain. At 4 a chain is 16 bytes, and never straddles a cache line.
const LENGTH: usize = 4;
const PAIRS: usize = 1 << 16;
/// Edges to patterns of up to this length are fetched before a search starts. Few go further.
const PREFETCH: usize = 7;
/// The latest phrase of a pair that has not been seen. It is above that of any phrase that has a pair.
const NEVER: u32 = (1 << 24) - 1;

/// A pattern: the latest phrase known to start with it, and the byte that leads to the next code.
#[derive(Clone, Copy)]
struct Node(u32);

impl Node {
    #[inline(always)]
    fn new(phrase: u32, next: u8) -> Self {
        Self(phrase << 8 | u32::from(next))
    }

    #[inline(always)]
    fn next(self) -> u8 {
        self.0 as u8
    }
}

/// A pattern of two bytes or more at the start of a query.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub code: Code,
    pub length: usize,
}

impl Pattern {
    /// Whether it is the last of its chain, so that the text may match further.
    #[inline(always)]
    pub fn ends_chain(self) -> bool {
        (self.length > 2) & (self.code as usize % LENGTH == LENGTH - 1)
    }

    /// The edge from here by `byte`, for a query whose first eight bytes are `word`. A short
    /// pattern is its own hint, so that its place is known before any look-up.
    #[inline(always)]
    fn edge(self, byte: u8, word: u64) -> Edge {
        let short = short_hint(word, self.length % 8 + 1);
        Edge::hinted(self.code, byte, if self.length < 8 { short } else { Edge::new(self.code, byte).hint() })
    }
}

#[inline(always)]
fn short_hint(word: u64, length: usize) -> u64 {
    (word & u64::MAX >> (64 - 8 * length)).wrapping_add(length as u64)
}

#[derive(Default)]
pub(super) struct Chains<D> {
    edges: D,
    /// Indexed by code: first the pairs, then the chains.
    nodes: Vec<Node>,
    most_nodes: usize,
}

impl<D: Dictionary> Chains<D> {
    /// Empties the dictionary, which will hold up to `capacity` chains.
    pub fn clear(&mut self, capacity: usize) {
        self.edges.clear(capacity);
        self.nodes.clear();
        self.nodes.resize(PAIRS, Node::new(NEVER, 0));
        self.most_nodes = PAIRS + LENGTH * capacity;
    }

    /// Starts to fetch the first edges that a search for `query` may need.
    #[inline(always)]
    pub fn prefetch(&self, query: &[u8]) {
        let word = leading_word(query);
        (3..=PREFETCH).for_each(|length| self.edges.prefetch(short_hint(word, length)));
    }

    /// The longest pattern that starts `query`, within its first `most` bytes, at least two.
    #[inline(always)]
    pub fn longest(&self, query: &[u8], most: usize) -> Pattern {
        let (word, query) = (leading_word(query), &query[..most]);
        let mut found = Pattern { code: (word as u16).into(), length: 2 };
        while let Some(&byte) = query.get(found.length)
            && let Some(code) = self.edges.get(found.edge(byte, word))
        {
            found = Pattern { code, length: found.length + 1 };
            for node in &self.nodes[code as usize..][..LENGTH - 1] {
                if query.get(found.length) != Some(&node.next()) {
                    break;
                }
                found = Pattern { code: found.code + 1, length: found.length + 1 };
            }
        }
        found
    }

    /// Learns the chain of `phrase`, which starts `query` and whose longest match is `pattern`.
    #[inline(always)]
    pub fn learn(&mut self, pattern: Pattern, query: &[u8], phrase: u32) {
        if let Some(&[byte, ref tail @ ..]) = query[pattern.length..].first_chunk::<{ 1 + LENGTH }>()
            && self.nodes.len() < self.most_nodes
        {
            self.edges.insert(pattern.edge(byte, leading_word(query)), self.nodes.len() as Code);
            self.nodes.extend_from_slice(&tail.map(|next| Node::new(phrase, next)));
        }
    }

    /// The latest phrase known to start with the pattern `code`, or [`NEVER`].
    #[inline(always)]
    pub fn latest(&self, code: Code) -> u32 {
        self.nodes[code as usize].0 >> 8
    }

    #[inline(always)]
    pub fn set_latest(&mut self, code: Code, phrase: u32) {
        let node = &mut self.nodes[code as usize];
        *node = Node::new(phrase, node.next());
    }

    pub fn memory(&self) -> usize {
        self.edges.memory() + heap_bytes(&self.nodes)
    }
}
