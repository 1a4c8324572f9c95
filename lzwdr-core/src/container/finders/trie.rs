//! LZWdR's dictionary as a path-compressed trie: [`Trie`]. It is what uses the backend.
//!
//! The forward patterns of one step, a phrase followed by 1, 2, 3... bytes, form a segment along the
//! text. Only the first needs an edge in the backend. The others get the next codes, and are reached by
//! comparing a stored byte. If phrase 9 starts with "theory", and "th" was all that the trie had:
//!
//! ```text
//! backend   (code of "th", e) -> the segment with the codes from 70000
//! code      70000 "the"    70001 "theo"    70002 "theor"    70003 "theory"
//! node      phrase 9, o    phrase 9, r     phrase 9, y      phrase 9
//! ```
//!
//! That is one edge for each phrase, instead of one for each byte. Past a segment's end the finder
//! compares the text itself. A pattern of two bytes is its own code, which saves a look-up.
//!
//! A node for every possible pair takes longer to clear than a short text takes to compress. So for a
//! short text, only the pairs of the bytes that it has get codes.

use std::cell::Cell;

use crate::bytes::leading_word;
use crate::dictionary::heap_bytes;
use crate::{CODE_LIMIT, Code, Dictionary, Edge};

/// The patterns in a segment. At 4 a segment is 16 bytes, and never straddles a cache line.
const LENGTH: usize = 4;
const PAIRS: usize = 1 << 16;
/// A text is short up to this size. For a longer one, the nodes of all pairs take at most 16 times its size.
const SHORT_TEXT: usize = 1 << 14;
/// Edges to patterns of up to this length are fetched before a search starts. Few go further.
const PREFETCH: usize = 7;
/// Marks a pair that no phrase has started with. It is too high to be the number of a phrase that is
/// learnt, since a frame has at most 2^24 bytes.
pub(in crate::container) const NEVER: u32 = (1 << 24) - 1;

/// For an edge, the backend stores the number of its segment, from 1, and a *clue* in this many low bits. The
/// clue is a hash of the byte that leads to the segment's second pattern. If the text's next byte hashes to
/// something else, the search knows that without loading the segment.
const CLUE_BITS: u32 = 5;

#[inline(always)]
fn clue(byte: u8) -> Code {
    Code::from(byte ^ byte >> CLUE_BITS) % (1 << CLUE_BITS)
}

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
pub(in crate::container) struct Pattern {
    pub code: Code,
    pub length: usize,
}

impl Pattern {
    /// Whether it is the last of its segment, so that the text may match further.
    #[inline(always)]
    pub fn ends_segment(self) -> bool {
        (self.length > 2) & (self.code as usize % LENGTH == LENGTH - 1)
    }

    /// The edge from here by `byte`, for a query whose first eight bytes are `word`. For a pattern of up to
    /// eight bytes, the hint is made of those bytes. So the backend can prefetch the edge before the code
    /// of its prefix is known.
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
pub(in crate::container) struct Trie<D> {
    edges: D,
    /// Indexed by code: first the pairs, then the segments. They are cells so that a search can update the
    /// latest phrase of each node that it passes.
    nodes: Vec<Cell<Node>>,
    first_segment: usize,
    most_nodes: usize,
    /// For a short text: how many different bytes it has, and the place of each among them. In "abba",
    /// a is 0 and b is 1, and the pairs aa, ba, ab and bb have the codes 0 to 3.
    letters: Code,
    ranks: Vec<u8>,
}

impl<D: Dictionary> Trie<D> {
    /// Empties the dictionary, which will hold up to `capacity` segments.
    pub fn clear(&mut self, capacity: usize) {
        let capacity = capacity.min((CODE_LIMIT >> CLUE_BITS) as usize - 1);
        self.edges.clear(capacity);
        self.nodes.clear();
        (self.first_segment, self.most_nodes) = (PAIRS, PAIRS + LENGTH * capacity);
        self.nodes.reserve_exact(self.most_nodes.min(2 * PAIRS));
        self.nodes.resize(PAIRS, Cell::new(Node::new(NEVER, 0)));
    }

    /// The same, for a dictionary that will see no bytes but those in `text`.
    pub fn clear_for(&mut self, text: &[u8], capacity: usize) {
        if text.len() > SHORT_TEXT {
            return self.clear(capacity);
        }
        self.edges.clear(capacity);
        let mut is_present = [false; 256];
        text.iter().for_each(|&byte| is_present[usize::from(byte)] = true);
        self.ranks.resize(256, 0);
        self.letters = 0;
        for (rank, is_present) in self.ranks.iter_mut().zip(is_present) {
            *rank = self.letters as u8;
            self.letters += Code::from(is_present);
        }
        self.first_segment = (self.letters.pow(2) as usize).next_multiple_of(LENGTH);
        self.most_nodes = self.first_segment + LENGTH * capacity;
        self.nodes.clear();
        self.nodes.reserve_exact(self.most_nodes);
        self.nodes.resize(self.first_segment, Cell::new(Node::new(NEVER, 0)));
    }

    /// The code of the first two bytes of `word`.
    #[inline(always)]
    fn pair(&self, word: u64) -> Code {
        if self.first_segment == PAIRS {
            return (word as u16).into();
        }
        let rank = |byte: u64| Code::from(self.ranks[usize::from(byte as u8)]);
        rank(word) + self.letters * rank(word >> 8)
    }

    /// Starts to fetch the first edges that a search for `query` may need.
    #[inline(always)]
    pub fn prefetch(&self, query: &[u8]) {
        let word = leading_word(query);
        for length in 3..PREFETCH + 1 {
            self.edges.prefetch(short_hint(word, length));
        }
    }

    /// The longest pattern that starts `query`, within its first `most` bytes, at least two.
    /// `visit` is told of each pattern on the way, the longest included.
    #[inline(always)]
    pub fn longest(&self, query: &[u8], most: usize, mut visit: impl FnMut(Pattern)) -> Pattern {
        let (word, query) = (leading_word(query), &query[..most]);
        let mut found = Pattern { code: self.pair(word), length: 2 };
        visit(found);
        while let Some(&byte) = query.get(found.length)
            && let Some(link) = self.edges.get(found.edge(byte, word))
        {
            found = Pattern {
                code: (self.first_segment + LENGTH * ((link >> CLUE_BITS) as usize - 1)) as Code,
                length: found.length + 1,
            };
            visit(found);
            if query.get(found.length).map(|&next| clue(next)) != Some(link % (1 << CLUE_BITS)) {
                continue;
            }
            for node in &self.nodes[found.code as usize..][..LENGTH - 1] {
                if query.get(found.length) != Some(&node.get().next()) {
                    break;
                }
                found = Pattern { code: found.code + 1, length: found.length + 1 };
                visit(found);
            }
        }
        found
    }

    /// Learns the segment of `phrase`, which starts `query` and whose longest match is `pattern`.
    #[inline(always)]
    pub fn learn(&mut self, pattern: Pattern, query: &[u8], phrase: u32) {
        if let Some(&[byte, ref tail @ ..]) = query[pattern.length..].first_chunk::<{ 1 + LENGTH }>()
            && self.nodes.len() < self.most_nodes
        {
            let segment = ((self.nodes.len() - self.first_segment) / LENGTH + 1) as Code;
            self.edges.insert(pattern.edge(byte, leading_word(query)), segment << CLUE_BITS | clue(tail[0]));
            self.nodes.extend(tail.map(|next| Cell::new(Node::new(phrase, next))));
        }
    }

    /// The latest phrase known to start with the pattern `code`, or [`NEVER`].
    #[inline(always)]
    pub fn latest(&self, code: Code) -> u32 {
        self.nodes[code as usize].get().0 >> 8
    }

    #[inline(always)]
    pub fn set_latest(&self, code: Code, phrase: u32) {
        let node = &self.nodes[code as usize];
        node.set(Node::new(phrase, node.get().next()));
    }

    pub fn memory(&self) -> usize {
        self.edges.memory() + heap_bytes(&self.nodes)
    }
}
