//! Noting everything that a codec asks of its backend during a real run: [`record`].

use std::cell::RefCell;

use lzwdr_core::{Algorithm, Code, Dictionary, Edge, Limits};
use lzwdr_dict_hash::FingerprintDictionary;

/// One call on a backend. A look-up also holds the code that it found, or 0 if it missed.
#[derive(Clone, Copy)]
pub enum Operation {
    Get(Edge, Code),
    Insert(Edge, Code),
    Clear(usize),
    Prefetch(u64),
    /// A search for a fingerprint.
    Search(u64),
    /// A code that was filed under a fingerprint.
    File(u64, Code),
}

thread_local! {
    /// A codec makes its own backend and never hands it back, so the notes are kept outside it.
    static NOTES: RefCell<Vec<Operation>> = const { RefCell::new(Vec::new()) };
}

fn note(operation: Operation) {
    NOTES.with_borrow_mut(|notes| notes.push(operation));
}

/// Encodes `input`, and returns the calls on the backend in order. If `FILES`, the backend offers to
/// file fingerprints. Otherwise it takes only edges.
pub fn record<const FILES: bool>(algorithm: &Algorithm, input: &[u8]) -> Vec<Operation> {
    let encoder = algorithm.encoder::<Recorder<FILES>>(Limits::default());
    encoder.and_then(|mut encoder| encoder.run(input)).expect("it encodes");
    NOTES.take()
}

/// A backend that notes each call, and passes it on to a real one.
#[derive(Default)]
struct Recorder<const FILES: bool>(FingerprintDictionary);

impl<const FILES: bool> Dictionary for Recorder<FILES> {
    fn get(&self, edge: Edge) -> Option<Code> {
        let found = self.0.get(edge);
        note(Operation::Get(edge, found.unwrap_or(0)));
        found
    }

    fn insert(&mut self, edge: Edge, code: Code) {
        note(Operation::Insert(edge, code));
        self.0.insert(edge, code);
    }

    fn clear(&mut self, capacity: usize) {
        note(Operation::Clear(capacity));
        self.0.clear(capacity);
    }

    fn memory(&self) -> usize {
        self.0.memory()
    }

    fn prefetch(&self, hint: u64) {
        note(Operation::Prefetch(hint));
    }

    const FILES_FINGERPRINTS: bool = FILES;

    fn file(&mut self, fingerprint: u64, code: Code) {
        note(Operation::File(fingerprint, code));
        self.0.file(fingerprint, code);
    }

    fn all_filed(&self, fingerprint: u64, visit: impl FnMut(Code)) {
        note(Operation::Search(fingerprint));
        self.0.all_filed(fingerprint, visit);
    }

    fn file_if_absent(&mut self, fingerprint: u64, code: Code) -> bool {
        let is_filed = self.0.file_if_absent(fingerprint, code);
        note(if is_filed { Operation::File(fingerprint, code) } else { Operation::Search(fingerprint) });
        is_filed
    }
}
