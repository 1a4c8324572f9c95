//! A backend that sees only three bits of each hint and fingerprint: [`Blunt`].
//!
//! It holds the real backend behind a pointer, so that the codecs are not compiled again for each.

use std::cell::Cell;

use super::models::Reference;
use crate::{Code, Dictionary, Edge, internal};

const MASK: u64 = 0b111;

type NewBackend = fn() -> Box<dyn internal::DynDictionary>;

thread_local! {
    /// A codec makes its own dictionary, so the kind of backend has to be told to it from outside.
    static NEW_BACKEND: Cell<NewBackend> = const { Cell::new(|| Box::new(Reference::default())) };
}

/// From now on, every [`Blunt`] that this thread makes is around a `D`.
pub(super) fn choose<D: Dictionary>() {
    NEW_BACKEND.set(|| Box::new(D::default()));
}

pub(super) struct Blunt<const FILES_FINGERPRINTS: bool>(Box<dyn internal::DynDictionary>);

impl<const FILES_FINGERPRINTS: bool> Default for Blunt<FILES_FINGERPRINTS> {
    fn default() -> Self {
        Self(NEW_BACKEND.get()())
    }
}

fn blunt(edge: Edge) -> Edge {
    Edge::hinted(edge.prefix(), edge.byte(), edge.hint() & MASK)
}

impl<const FILES_FINGERPRINTS: bool> Dictionary for Blunt<FILES_FINGERPRINTS> {
    const FILES_FINGERPRINTS: bool = FILES_FINGERPRINTS;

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

    fn all_filed(&self, fingerprint: u64, mut visit: impl FnMut(Code)) {
        self.0.all_filed(fingerprint & MASK, &mut visit);
    }

    fn any_filed(&self, fingerprint: u64) -> Option<Code> {
        self.0.any_filed(fingerprint & MASK)
    }

    fn file_if_absent(&mut self, fingerprint: u64, code: Code) -> bool {
        self.0.file_if_absent(fingerprint & MASK, code)
    }
}
