//! The `trie` backend: [`TrieDictionary`].
//!
//! A node finds its child by indexing a table with the byte. A table is 1 KiB and most nodes
//! have one child or none, so a node keeps its first child in itself and takes a table from
//! the arena only at its second.

use lzwdr_core::{Code, Dictionary, Edge};

use crate::arena::Arena;

#[derive(Clone, Copy)]
enum Node {
    /// At most one child. Code 0 means none.
    Single { byte: u8, code: Code },
    /// The number of a table in the arena.
    Branch(u32),
}

const LEAF: Node = Node::Single { byte: 0, code: 0 };

/// A 256-way trie whose tables live in an arena, which is reused after a clear.
#[derive(Default)]
pub struct TrieDictionary {
    /// Indexed by prefix. Those past the end are leaves.
    nodes: Vec<Node>,
    arena: Arena,
}

lzwdr_core::opaque_debug!(TrieDictionary);

impl Dictionary for TrieDictionary {
    #[inline]
    fn get(&self, edge: Edge) -> Option<Code> {
        let code = match *self.nodes.get(edge.prefix() as usize)? {
            Node::Single { byte, code } => code * Code::from(byte == edge.byte()),
            Node::Branch(table) => self.arena.table(table)[usize::from(edge.byte())],
        };
        (code != 0).then_some(code)
    }

    #[inline]
    fn insert(&mut self, edge: Edge, code: Code) {
        let prefix = edge.prefix() as usize;
        if prefix >= self.nodes.len() {
            self.nodes.resize((prefix + 1).next_multiple_of(256), LEAF);
        }
        match self.nodes[prefix] {
            Node::Single { code: 0, .. } => self.nodes[prefix] = Node::Single { byte: edge.byte(), code },
            Node::Single { byte: first_byte, code: first_code } => {
                let number = self.arena.add();
                self.nodes[prefix] = Node::Branch(number);
                let table = self.arena.table_mut(number);
                (table[usize::from(first_byte)], table[usize::from(edge.byte())]) = (first_code, code);
            }
            Node::Branch(table) => self.arena.table_mut(table)[usize::from(edge.byte())] = code,
        }
    }

    fn clear(&mut self, _capacity: usize) {
        self.nodes.clear();
        self.arena.reset();
    }

    fn memory(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>() + self.arena.memory()
    }
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::TrieDictionary);
}
