//! What an encoder asks of its backend: [`count`] gives the [`Work`] of one run.
//!
//! That run has the backend wrapped in [`Counting`], and is never timed. The timed runs use the bare
//! backend, so counting costs them nothing.

use std::cell::Cell;
use std::io::{self, Write};

use lzwdr::{Backend, Result};
use lzwdr_core::container::Writer;
use lzwdr_core::{Algorithm, Code, Dictionary, Edge, internal};

use super::plan::{Combination, Job, feed};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Work {
    pub lookups: u64,
    pub insertions: u64,
    /// The heap memory that the backend held at the end.
    pub backend_bytes: u64,
    /// Whether the encoder looked up filed fingerprints, and not edges.
    pub uses_fingerprints: bool,
}

impl Work {
    /// Rows with the same path run the same encoder, so only their backends can explain a difference.
    pub fn code_path(self) -> &'static str {
        match self {
            Self { lookups: 0, .. } => "none",
            Self { uses_fingerprints: true, .. } => "fingerprints",
            _ => "edges",
        }
    }

    /// The work of two files, one after the other. Memory is reused, so the larger need counts.
    pub fn and(self, other: Self) -> Self {
        Self {
            lookups: self.lookups + other.lookups,
            insertions: self.insertions + other.insertions,
            backend_bytes: self.backend_bytes.max(other.backend_bytes),
            uses_fingerprints: self.uses_fingerprints || other.uses_fingerprints,
        }
    }
}

thread_local! {
    /// An encoder makes its own dictionary and never shows it, so its kind and the counts live outside.
    static BACKEND: Cell<Backend> = const { Cell::new(Backend::Auto) };
    static WORK: Cell<Work> = Cell::default();
}

fn record(lookups: u64, insertions: u64, uses_fingerprints: bool) {
    WORK.set(WORK.get().and(Work { lookups, insertions, backend_bytes: 0, uses_fingerprints }));
}

/// Encodes `input` once, and returns the work that the backend did.
pub fn count(combination: &Combination, input: &[u8]) -> Result<Work> {
    let (backend, sink) = (combination.backend.unwrap_or_default(), &mut io::sink() as &mut dyn Write);
    BACKEND.set(backend);
    match &combination.job {
        Job::Textbook(algorithm, limits) => {
            let new = match backend {
                Backend::Auto => internal::auto_encoder::<Counting<true>>,
                _ if backend.dictionary().files_fingerprints() => Algorithm::encoder::<Counting<true>>,
                _ => Algorithm::encoder::<Counting<false>>,
            };
            let encoder = new(algorithm, *limits)?;
            // A new encoder tries its backend out, which is no work on the input.
            WORK.take();
            feed(encoder, input, sink)?;
        }
        Job::Container(settings) => {
            WORK.take();
            let mut writer = Writer::new::<Counting<false>>(sink, *settings);
            writer.write_all(input)?;
            writer.finish()?;
        }
    }
    Ok(WORK.take())
}

/// A dictionary that counts every call, and passes it on to one of the kind [`BACKEND`].
struct Counting<const FILES_FINGERPRINTS: bool>(Box<dyn internal::DynDictionary>);

impl<const FILES_FINGERPRINTS: bool> Default for Counting<FILES_FINGERPRINTS> {
    fn default() -> Self {
        Self(BACKEND.get().dictionary())
    }
}

impl<const FILES_FINGERPRINTS: bool> Dictionary for Counting<FILES_FINGERPRINTS> {
    const FILES_FINGERPRINTS: bool = FILES_FINGERPRINTS;

    fn get(&self, edge: Edge) -> Option<Code> {
        record(1, 0, false);
        self.0.get(edge)
    }

    fn insert(&mut self, edge: Edge, code: Code) {
        record(0, 1, false);
        self.0.insert(edge, code);
    }

    fn clear(&mut self, capacity: usize) {
        self.0.clear(capacity);
    }

    fn memory(&self) -> usize {
        self.0.memory()
    }

    fn file(&mut self, fingerprint: u64, code: Code) {
        record(0, 1, true);
        self.0.file(fingerprint, code);
    }

    fn all_filed(&self, fingerprint: u64, mut visit: impl FnMut(Code)) {
        record(1, 0, true);
        self.0.all_filed(fingerprint, &mut visit);
    }

    fn any_filed(&self, fingerprint: u64) -> Option<Code> {
        record(1, 0, true);
        self.0.any_filed(fingerprint)
    }

    fn file_if_absent(&mut self, fingerprint: u64, code: Code) -> bool {
        let is_filed = self.0.file_if_absent(fingerprint, code);
        record(1, is_filed.into(), true);
        is_filed
    }
}

impl<const FILES_FINGERPRINTS: bool> Drop for Counting<FILES_FINGERPRINTS> {
    fn drop(&mut self) {
        let backend_bytes = self.0.memory() as u64;
        WORK.set(WORK.get().and(Work { backend_bytes, ..Work::default() }));
    }
}
