//! The `double-array` backend: [`DoubleArrayDictionary`].
//!
//! All nodes share one array of cells. The child of node p by byte b is in the cell
//! `base[p] + b`, provided that cell's `check` is p. A look-up is two loads and no search.
//!
//! When a new child's cell is taken, one of the two families has to move to a base where all
//! its cells are free. The smaller one moves. Siblings are linked, so that listing a family
//! does not scan 256 cells. Nodes are named by code and not by cell, so a move never touches
//! the grandchildren.

use lzwdr_core::{Code, Dictionary, Edge};

use crate::free_cells::FreeCells;

#[derive(Clone, Copy, Default)]
struct Node {
    base: u32,
    children: u16,
    /// The byte of the newest child.
    newest: u8,
}

#[derive(Clone, Copy)]
struct Cell {
    /// The parent.
    check: Code,
    code: Code,
}

const FREE: Cell = Cell { check: Code::MAX, code: 0 };

/// A base/check trie that takes insertions at any time.
#[derive(Default)]
pub struct DoubleArrayDictionary {
    /// Indexed by prefix. Those past the end have no children.
    nodes: Vec<Node>,
    cells: Vec<Cell>,
    /// For each cell, the byte of the next older sibling.
    siblings: Vec<u8>,
    free: FreeCells,
    /// The bytes of the family that is moving.
    family: Vec<u8>,
}

impl DoubleArrayDictionary {
    #[inline]
    fn occupy(&mut self, index: usize, cell: Cell, sibling: u8) {
        if index >= self.cells.len() {
            let length = (index + 1).next_multiple_of(256);
            self.cells.resize(length, FREE);
            self.siblings.resize(length, 0);
        }
        (self.cells[index], self.siblings[index]) = (cell, sibling);
        self.free.take(index);
    }

    /// Moves the children of `parent` to a base that also has room for `newcomer`.
    fn relocate(&mut self, parent: usize, newcomer: Option<u8>) {
        let Node { base, children, newest } = self.nodes[parent];
        let (old_base, children) = (base as usize, usize::from(children));
        let mut family = std::mem::take(&mut self.family);
        family.clear();
        let mut byte = newest;
        for _ in 0..children {
            family.push(byte);
            byte = self.siblings[old_base + usize::from(byte)];
        }
        family.extend(newcomer);
        let new_base = self.free.find_base(&family);
        for &byte in &family[..children] {
            let old = old_base + usize::from(byte);
            let cell = std::mem::replace(&mut self.cells[old], FREE);
            self.free.release(old);
            self.occupy(new_base + usize::from(byte), cell, self.siblings[old]);
        }
        self.nodes[parent].base = new_base as u32;
        self.family = family;
    }
}

lzwdr_core::opaque_debug!(DoubleArrayDictionary);

impl Dictionary for DoubleArrayDictionary {
    #[inline]
    fn get(&self, edge: Edge) -> Option<Code> {
        let base = self.nodes.get(edge.prefix() as usize)?.base;
        let cell = self.cells.get(base as usize + usize::from(edge.byte()))?;
        (cell.check == edge.prefix()).then_some(cell.code)
    }

    #[inline]
    fn insert(&mut self, edge: Edge, code: Code) {
        let (parent, byte) = (edge.prefix() as usize, edge.byte());
        if parent >= self.nodes.len() {
            self.nodes.resize((parent + 1).next_multiple_of(256), Node::default());
        }
        let node = self.nodes[parent];
        if node.children == 0 {
            self.nodes[parent].base = self.free.find_base(&[byte]) as u32;
        } else if let Some(cell) = self.cells.get(node.base as usize + usize::from(byte))
            && let Some(rival) = self.nodes.get(cell.check as usize)
        {
            if rival.children <= node.children {
                self.relocate(cell.check as usize, None)
            } else {
                self.relocate(parent, Some(byte))
            }
        }
        let base = self.nodes[parent].base;
        self.occupy(base as usize + usize::from(byte), Cell { check: edge.prefix(), code }, node.newest);
        self.nodes[parent] = Node { base, children: node.children + 1, newest: byte };
    }

    fn clear(&mut self, _capacity: usize) {
        self.nodes.clear();
        self.cells.clear();
        self.siblings.clear();
        self.free.clear();
    }

    fn memory(&self) -> usize {
        self.nodes.capacity() * size_of::<Node>()
            + self.cells.capacity() * size_of::<Cell>()
            + self.siblings.capacity()
            + self.free.memory()
    }
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::DoubleArrayDictionary);
}
