//! The `hash` backend: [`HashDictionary`].

use hashbrown::HashMap;
use lzwdr_core::{Code, Dictionary, Edge};

/// A hashbrown map keyed on (prefix code, byte): what most programmers would write first.
///
/// Each look-up needs the result of the one before to find its slot, so cache misses queue up.
#[derive(Default)]
pub struct HashDictionary {
    map: HashMap<(Code, u8), Code>,
}

lzwdr_core::opaque_debug!(HashDictionary);

impl Dictionary for HashDictionary {
    #[inline(always)]
    fn get(&self, edge: Edge) -> Option<Code> {
        self.map.get(&(edge.prefix(), edge.byte())).copied()
    }

    #[inline(always)]
    fn insert(&mut self, edge: Edge, code: Code) {
        self.map.insert((edge.prefix(), edge.byte()), code);
    }

    fn clear(&mut self, capacity: usize) {
        self.map.clear();
        self.map.shrink_to(capacity);
    }

    fn memory(&self) -> usize {
        self.map.allocation_size()
    }
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::HashDictionary);
}
