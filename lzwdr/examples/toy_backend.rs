//! A backend from scratch: a sorted list of children for each prefix.
//!
//! `cargo run --example toy_backend` encodes with it, and `cargo test --example toy_backend`
//! puts it through the conformance suite.

use lzwdr_core::{Algorithm, Code, Dictionary, Edge, Limits, LzwdrOptions};

#[derive(Default)]
struct SortedLists {
    /// Indexed by prefix.
    children: Vec<Vec<(u8, Code)>>,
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
        children.insert(children.partition_point(|&(byte, _)| byte < edge.byte()), (edge.byte(), code));
    }

    fn clear(&mut self, _capacity: usize) {
        self.children.clear();
    }

    fn memory(&self) -> usize {
        let lists: usize = self.children.iter().map(Vec::capacity).sum();
        lists * size_of::<(u8, Code)>() + size_of_val(&self.children[..])
    }
}

fn main() -> lzwdr_core::Result<()> {
    let mut encoder = Algorithm::Lzwdr(LzwdrOptions::default()).encoder::<SortedLists>(Limits::default())?;
    println!("{}", encoder.run(b"abracadabra")?.escape_ascii());
    Ok(())
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::SortedLists);
}
