//! What an encoder asks of its backend: [`count`] gives the [`Work`] of one run.
//!
//! That run has the backend wrapped in [`Counting`], and is never timed. The timed runs use the bare
//! backend, so counting costs them nothing.

use std::cell::Cell;
use std::io::{self, Write};

use lzwdr::{DictionaryUser, Result};
use lzwdr_core::container::Writer;
use lzwdr_core::{Code, Dictionary, Edge};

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
    /// An encoder makes its own dictionary and never shows it, so the counts have to live outside.
    static WORK: Cell<Work> = Cell::default();
}

fn record(lookups: u64, insertions: u64, uses_fingerprints: bool) {
    WORK.set(WORK.get().and(Work { lookups, insertions, backend_bytes: 0, uses_fingerprints }));
}

/// Encodes `input` once, and returns the work that the backend did.
pub fn count(combination: &Combination, input: &[u8]) -> Result<Work> {
    WORK.take();
    combination.backend.unwrap_or_default().lend(CountedRun { job: &combination.job, input })?;
    Ok(WORK.take())
}

struct CountedRun<'a> {
    job: &'a Job,
    input: &'a [u8],
}

impl DictionaryUser for CountedRun<'_> {
    type Output = Result<()>;

    fn run<D: Dictionary>(self) -> Result<()> {
        let sink: &mut dyn Write = &mut io::sink();
        match self.job {
            Job::Textbook(algorithm, limits) => {
                let encoder = algorithm.encoder::<Counting<D>>(*limits)?;
                // A new encoder tries its backend out, which is no work on the input.
                WORK.take();
                feed(encoder, self.input, sink).map(drop)
            }
            Job::Container(settings) => {
                let mut writer = Writer::new::<Counting<D>>(sink, *settings);
                writer.write_all(self.input)?;
                writer.finish().map(drop)
            }
        }
    }
}

/// A dictionary that passes every call on to a `D`, and counts it.
#[derive(Default)]
struct Counting<D: Dictionary>(D);

impl<D: Dictionary> Dictionary for Counting<D> {
    const FILES_FINGERPRINTS: bool = D::FILES_FINGERPRINTS;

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

    fn prefetch(&self, hint: u64) {
        self.0.prefetch(hint);
    }

    fn file(&mut self, fingerprint: u64, code: Code) {
        record(0, 1, true);
        self.0.file(fingerprint, code);
    }

    fn all_filed(&self, fingerprint: u64, visit: impl FnMut(Code)) {
        record(1, 0, true);
        self.0.all_filed(fingerprint, visit);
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

impl<D: Dictionary> Drop for Counting<D> {
    fn drop(&mut self) {
        let backend_bytes = self.0.memory() as u64;
        WORK.set(WORK.get().and(Work { backend_bytes, ..Work::default() }));
    }
}
