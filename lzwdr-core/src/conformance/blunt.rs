//! A backend that sees only three bits of each hint and fingerprint: [`Blunt`].

use crate::{Code, Dictionary, Edge};

const MASK: u64 = 0b111;

#[derive(Default)]
pub(super) struct Blunt<D>(D);

fn blunt(edge: Edge) -> Edge {
    Edge::hinted(edge.prefix(), edge.byte(), edge.hint() & MASK)
}

impl<D: Dictionary> Dictionary for Blunt<D> {
    const FILES_FINGERPRINTS: bool = D::FILES_FINGERPRINTS;

    fn get(&self, edge: Edge) -> Option<Code> {
        self.0.get(blunt(edge))
    }

    fn insert(&mut self, edge: Edge, code: Code) {
        self.0.insert(blunt(edge), code);
    }

    fn clear(&mut self, capacity: usize) {
        self.0.clear(capacity);
    }

    fn memory(&self) -> usize {
        self.0.memory()
    }

    fn file(&mut self, fingerprint: u64, code: Code) {
        self.0.file(fingerprint & MASK, code);
    }

    fn all_filed(&self, fingerprint: u64, visit: impl FnMut(Code)) {
        self.0.all_filed(fingerprint & MASK, visit);
    }

    fn any_filed(&self, fingerprint: u64) -> Option<Code> {
        self.0.any_filed(fingerprint & MASK)
    }

    fn file_if_absent(&mut self, fingerprint: u64, code: Code) -> bool {
        self.0.file_if_absent(fingerprint & MASK, code)
    }
}
