//! Deliberately naive models, written from the specifications: whole strings in maps, and
//! bits one at a time. They share no code with the codecs. Also the [`Reference`] backend.

mod family;
mod lzwdr;

use std::collections::HashMap;

pub(super) use family::{lz77, lz78, lzw, unix_z};
pub(super) use lzwdr::lzwdr;

use crate::{Code, Dictionary, Edge};

/// The standard library's map as a backend. It also checks the callers' side of the contract.
#[derive(Default)]
pub(crate) struct Reference {
    /// Each edge's code, and the hint that it came with.
    edges: HashMap<(Code, u8), (Code, u64)>,
    capacity: Option<usize>,
}

impl Dictionary for Reference {
    fn get(&self, edge: Edge) -> Option<Code> {
        let &(code, hint) = self.edges.get(&(edge.prefix(), edge.byte()))?;
        assert_eq!(hint, edge.hint(), "an edge came with two hints");
        Some(code)
    }

    fn insert(&mut self, edge: Edge, code: Code) {
        let old = self.edges.insert((edge.prefix(), edge.byte()), (code, edge.hint()));
        assert!(
            old.is_none() && code != 0 && self.capacity.is_none_or(|capacity| self.edges.len() <= capacity)
        );
    }

    fn clear(&mut self, capacity: usize) {
        self.edges.clear();
        self.capacity = Some(capacity);
    }

    fn memory(&self) -> usize {
        self.edges.capacity() * size_of::<((Code, u8), (Code, u64))>()
    }
}
