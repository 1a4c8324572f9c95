//! The results. A [`Row`] is one combination on one file, and a [`Section`] holds the rows of a file
//! or their totals over all files.

use super::counting::Work;
use super::plan::Setting;
use super::timing::{self, Timing};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    MemoryLimit,
    RoundTrip,
}

#[derive(Clone, Copy)]
pub struct Figures {
    pub bytes_out: u64,
    /// The size in binary. It differs from `bytes_out` only for LZWdR's decimal list.
    pub packed_bytes: u64,
    pub codes: Option<u64>,
    /// The container reports no memory of its own, so for it this is only the backend's.
    pub dictionary_bytes: u64,
    /// The patterns in the dictionary at the end, if the encoder tells.
    pub patterns: Option<u64>,
    pub work: Work,
    pub encode: Timing,
    pub decode: Timing,
}

impl Figures {
    pub fn bytes_per_pattern(&self) -> Option<f64> {
        self.patterns.map(|patterns| self.dictionary_bytes as f64 / patterns as f64)
    }

    /// The figures of two files together. The memory is that of the one that needed more.
    fn and(self, other: Self) -> Self {
        let larger = if self.dictionary_bytes >= other.dictionary_bytes { self } else { other };
        Self {
            bytes_out: self.bytes_out + other.bytes_out,
            packed_bytes: self.packed_bytes + other.packed_bytes,
            codes: self.codes.zip(other.codes).map(|(own, others)| own + others),
            work: Work { backend_bytes: larger.work.backend_bytes, ..self.work.and(other.work) },
            encode: self.encode + other.encode,
            decode: self.decode + other.decode,
            ..larger
        }
    }
}

/// A speed in MB/s, where MB is 1,000,000 bytes.
#[derive(Clone, Copy)]
pub struct Speed {
    pub median: f64,
    pub min: f64,
    pub max: f64,
}

#[derive(Clone)]
pub struct Row {
    pub setting: Setting,
    pub backend: &'static str,
    pub bytes_in: u64,
    pub outcome: Result<Figures, Failure>,
    /// The place by encoding speed among the rows of the same setting.
    pub rank: Option<usize>,
}

impl Row {
    pub fn figures(&self) -> Option<&Figures> {
        self.outcome.as_ref().ok()
    }

    pub fn speed(&self, timing: Timing) -> Speed {
        let speed = |seconds: f64| self.bytes_in as f64 / seconds / 1e6;
        Speed { median: speed(timing.median), min: speed(timing.longest), max: speed(timing.shortest) }
    }

    /// The size of the input over `bytes`, unless that is 0.
    pub fn ratio(&self, bytes: u64) -> Option<f64> {
        (bytes > 0).then(|| self.bytes_in as f64 / bytes as f64)
    }
}

/// There is one row for each combination, in the same order in every section.
pub struct Section {
    pub name: String,
    pub rows: Vec<Row>,
    /// The share of the rounds' time that was spent waiting for the processor.
    pub waiting: f64,
}

impl Section {
    /// A section of `rows`, with their ranks filled in.
    pub fn ranked(name: String, mut rows: Vec<Row>) -> Self {
        for group in rows.chunk_by_mut(|a, b| a.setting == b.setting) {
            let timings: Vec<Timing> = group.iter().filter_map(|row| Some(row.figures()?.encode)).collect();
            let mut ranks = timing::ranks(&timings).into_iter();
            for row in group {
                row.rank = row.figures().and_then(|_| ranks.next());
            }
        }
        Self { name, rows, waiting: 0.0 }
    }

    /// The totals, if there are several files. A combination that failed on any file has none.
    pub fn total(files: &[Self]) -> Option<Self> {
        let (first, others) = files.split_first().filter(|_| files.len() > 1)?;
        let mut rows = first.rows.clone();
        for file in others {
            for (total, row) in rows.iter_mut().zip(&file.rows) {
                total.bytes_in += row.bytes_in;
                total.outcome = total.outcome.and_then(|figures| Ok(figures.and(row.outcome?)));
            }
        }
        let waiting = files.iter().map(|file| file.waiting).sum::<f64>() / files.len() as f64;
        Some(Self { waiting, ..Self::ranked(format!("Total of {} files", files.len()), rows) })
    }

    /// The rows in groups that differ only in their backend.
    pub fn by_setting(&self) -> impl Iterator<Item = &[Row]> {
        self.rows.chunk_by(|a, b| a.setting == b.setting)
    }

    /// The rows that have figures.
    pub fn measured(&self) -> impl Iterator<Item = (&Row, &Figures)> {
        self.rows.iter().filter_map(|row| Some((row, row.figures()?)))
    }
}

#[cfg(test)]
pub mod tests {
    use super::*;

    /// A made-up row for a megabyte of input.
    pub fn row(algorithm: &str, backend: &'static str, bytes_out: u64, seconds: &[f64]) -> Row {
        let figures = Figures {
            bytes_out,
            packed_bytes: bytes_out,
            codes: None,
            dictionary_bytes: bytes_out,
            patterns: None,
            work: Work { lookups: 1, ..Work::default() },
            encode: Timing::of(seconds),
            decode: Timing::of(seconds),
        };
        let setting = Setting { algorithm: algorithm.into(), ..Setting::default() };
        Row { setting, backend, bytes_in: 1_000_000, outcome: Ok(figures), rank: None }
    }

    #[test]
    fn ranks_start_again_for_each_setting_and_skip_failures() {
        let failed = Row { outcome: Err(Failure::MemoryLimit), ..row("a", "trie", 1, &[1.0]) };
        let rows = vec![
            row("a", "hash", 1, &[2.0; 5]),
            failed,
            row("a", "auto", 1, &[1.0; 5]),
            row("b", "hash", 1, &[9.0; 5]),
        ];
        let ranks: Vec<_> = Section::ranked("file".into(), rows).rows.iter().map(|row| row.rank).collect();
        assert_eq!(ranks, [Some(2), None, Some(1), Some(1)]);
    }

    #[test]
    fn a_total_adds_sizes_and_times_and_takes_the_largest_memory() {
        let file = |bytes, seconds| Section::ranked("file".into(), vec![row("a", "hash", bytes, &[seconds])]);
        let total = Section::total(&[file(10, 1.0), file(30, 3.0)]).unwrap();
        let (row, figures) = total.measured().next().unwrap();
        assert_eq!(
            (figures.bytes_out, figures.dictionary_bytes, row.speed(figures.encode).median),
            (40, 30, 0.5)
        );
    }
}
