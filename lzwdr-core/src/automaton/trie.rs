//! A frozen dictionary as a codec hands it over: a [`Trie`] of [`Node`]s, indexed by code.
//!
//! A match stops at the first miss, so it never reaches a pattern whose prefix is absent. The codec leaves
//! such patterns out.

use crate::Code;

#[derive(Clone, Copy, Default)]
pub(super) struct Node {
    /// The last byte of the pattern.
    pub byte: u8,
    pub is_reversed: bool,
    /// The children of a node are a linked list, which ends in 0. No child has that code.
    first_child: Code,
    next_sibling: Code,
}

pub(crate) struct Trie {
    nodes: Vec<Node>,
    /// The code of each byte by itself, or `None` for a byte that is not in the alphabet.
    singles: [Option<Code>; 256],
}

impl Trie {
    /// A trie of the `singles` alone, with room for codes up to `highest`.
    pub fn new(singles: [Option<Code>; 256], highest: Code) -> Self {
        let mut nodes = vec![Node::default(); highest as usize + 1];
        for (byte, single) in (0..=u8::MAX).zip(singles) {
            if let Some(code) = single {
                nodes[code as usize].byte = byte;
            }
        }
        Self { nodes, singles }
    }

    /// Adds the pattern `code`, which is the pattern `prefix` followed by `byte`.
    #[inline]
    pub fn add(&mut self, prefix: Code, byte: u8, code: Code, is_reversed: bool) {
        let next_sibling = std::mem::replace(&mut self.nodes[prefix as usize].first_child, code);
        let node = &mut self.nodes[code as usize];
        *node = Node { byte, is_reversed, next_sibling, ..*node };
    }

    /// One more than the highest code.
    pub(super) fn code_count(&self) -> Code {
        self.nodes.len() as Code
    }

    #[inline]
    pub(super) fn node(&self, code: Code) -> Node {
        self.nodes[code as usize]
    }

    pub(super) fn singles(&self) -> impl Iterator<Item = Code> {
        self.singles.into_iter().flatten()
    }

    /// For each byte, whether it is in the alphabet. `None` if all are.
    pub(super) fn alphabet(&self) -> Option<[bool; 256]> {
        self.singles.contains(&None).then(|| self.singles.map(|single| single.is_some()))
    }

    #[inline]
    pub(super) fn children(&self, parent: Code) -> impl Iterator<Item = Code> {
        let link = |code: Code| (code != 0).then_some(code);
        std::iter::successors(link(self.node(parent).first_child), move |&child| {
            link(self.node(child).next_sibling)
        })
    }
}
