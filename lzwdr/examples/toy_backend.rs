//! A backend from scratch: a sorted list of children for each prefix.
//!
//! `cargo run --example toy_backend` encodes with it, and `cargo test --example toy_backend`
//! puts it through the conformance suite.

use lzwdr::textbook::{Algorithm, LzwdrOptions};
use lzwdr::{Code, Dictionary, Edge, Limits};

#[derive(Default)]
struct SortedLists {
    /// Indexed by prefix.
    children: Vec<Vec<(u8, Code)>>,
    /// The capacities of all the lists, added up. A codec asks for `memory` every few kilobytes
    /// of input, so walking the lists each time would make it quadratic.
    total_capacity: usize,
}

impl Dictionary for SortedLists {
    fn get(&self, edge: Edge) -> Option<Code> {
        let children = self.children.get(edge.prefix() as usize)?;
        let index = children.binary_search_by_key(&edge.byte(), |&(byte, _)| byte).ok()?;
        Some(children[index].1)
    }

    fn insert(&mut self, edge: Edge, code: Code) {
        let prefix = edge.prefix() as usize;
        if prefix >= self.children.len() {
            self.children.resize(prefix + 1, Vec::new());
        }
        let children = &mut self.children[prefix];
        let old_capacity = children.capacity();
        children.insert(children.partition_point(|&(byte, _)| byte < edge.byte()), (edge.byte(), code));
        self.total_capacity += children.capacity() - old_capacity;
    }

    fn clear(&mut self, _capacity: usize) {
        self.children.clear();
        self.total_capacity = 0;
    }

    fn memory(&self) -> usize {
        self.total_capacity * size_of::<(u8, Code)>()
            + self.children.capacity() * size_of::<Vec<(u8, Code)>>()
    }
}

fn main() -> lzwdr::Result<()> {
    let mut encoder = Algorithm::Lzwdr(LzwdrOptions::default()).encoder::<SortedLists>(Limits::default())?;
    println!("{}", encoder.run(b"abracadabra")?.escape_ascii());
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    lzwdr_core::conformance_tests!(SortedLists);

    #[test]
    fn memory_is_what_a_walk_over_the_lists_finds() {
        let mut lists = SortedLists::default();
        for edges in [3000, 10] {
            lists.clear(edges as usize);
            for code in 1..=edges {
                lists.insert(Edge::new(code % 37, (code / 37) as u8), code);
                let inner: usize = lists.children.iter().map(Vec::capacity).sum();
                assert_eq!(lists.memory(), 8 * inner + size_of::<Vec<u8>>() * lists.children.capacity());
            }
        }
    }
}
