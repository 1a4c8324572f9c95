//! The container's dictionary: [`Chains`].
//!
//! The forward patterns of one step, Pa followed by 1, 2, 3... bytes, form a chain along the
//! text. Only the first needs an edge in the backend. The others get the next codes, and are
//! reached by comparing a stored byte. That is one edge per phrase instead of one per byte.
//!
//! A chain has four patterns. Past its end the parser compares the text itself.

use crate::dictionary::heap_bytes;
use crate::fingerprint;
use crate::{Code, Dictionary, Edge};

/// The patterns in a chain. At 4 a chain is 16 bytes, and 8 makes the output no smaller
/// than 0.3% for twice the memory.
const LENGTH: usize = 4;
/// The number of edges whose slots are fetched before a search starts.
const PREFETCH: usize = 6;

/// A pattern: the latest phrase that starts with it, and the byte that leads to the next code.
#[derive(Clone, Copy)]
struct Node(u32);

impl Node {
    #[inline]
    fn new(phrase: u32, next: u8) -> Self {
        Self(phrase << 8 | u32::from(next))
    }

    #[inline]
    fn next(self) -> u8 {
        self.0 as u8
    }
}

/// The longest pattern at the start of a query.
#[derive(Clone, Copy)]
pub(super) struct Pattern {
    pub code: Code,
    pub length: usize,
    /// The edge that the query needed next, unless it ran out.
    missing: Option<Edge>,
}

impl Pattern {
    /// Whether it is the last of its chain, so that the text may match further.
    #[inline]
    pub fn ends_chain(self) -> bool {
        self.code >= 256 && self.code as usize % LENGTH == LENGTH - 1
    }
}

#[derive(Default)]
pub(super) struct Chains<D> {
    edges: D,
    /// Indexed by code. The first 256 are the single bytes, which are in no chain.
    nodes: Vec<Node>,
    most_nodes: usize,
}

impl<D: Dictionary> Chains<D> {
    /// Empties the dictionary, which will hold up to `capacity` chains.
    pub fn clear(&mut self, capacity: usize) {
        self.edges.clear(capacity);
        self.nodes.clear();
        self.nodes.resize(256, Node(0));
        self.most_nodes = 256 + LENGTH * capacity;
    }

    /// Starts to fetch the first edges that a search for `query` will need.
    #[inline]
    pub fn prefetch(&self, query: &[u8]) {
        if let Some([first, rest @ ..]) = query.first_chunk::<{ PREFETCH + 1 }>() {
            let mut hint = fingerprint::extend(fingerprint::EMPTY, *first);
            for &byte in rest {
                hint = fingerprint::extend(hint, byte);
                self.edges.prefetch(hint);
            }
        }
    }

    /// The longest pattern at the start of `query`, which is not empty.
    #[inline(always)]
    pub fn longest(&self, query: &[u8]) -> Pattern {
        let mut code = Code::from(query[0]);
        let mut hint = fingerprint::extend(fingerprint::EMPTY, query[0]);
        for (length, &byte) in query.iter().enumerate().skip(1) {
            hint = fingerprint::extend(hint, byte);
            let edge = Edge::hinted(code, byte, hint);
            let here = Pattern { code, length, missing: Some(edge) };
            code = match self.edges.get(edge) {
                Some(child) => child,
                None if (code >= 256) & !here.ends_chain() & (self.nodes[code as usize].next() == byte) => {
                    code + 1
                }
                None => return here,
            };
        }
        Pattern { code, length: query.len(), missing: None }
    }

    /// Learns the chain of `phrase`, which starts `query` and matched `pattern`.
    #[inline]
    pub fn learn(&mut self, pattern: Pattern, query: &[u8], phrase: u32) {
        if let Some(edge) = pattern.missing
            && let Some(bytes) = query[pattern.length + 1..].first_chunk::<LENGTH>()
            && self.nodes.len() < self.most_nodes
        {
            self.edges.insert(edge, self.nodes.len() as Code);
            self.nodes.extend(bytes.map(|next| Node::new(phrase, next)));
        }
    }

    /// The latest phrase known to start with the pattern `code`, which is not a single byte.
    #[inline]
    pub fn latest(&self, code: Code) -> u32 {
        self.nodes[code as usize].0 >> 8
    }

    #[inline]
    pub fn set_latest(&mut self, code: Code, phrase: u32) {
        let node = &mut self.nodes[code as usize];
        *node = Node::new(phrase, node.next());
    }

    pub fn memory(&self) -> usize {
        self.edges.memory() + heap_bytes(&self.nodes)
    }
}
