//! The results. A [`Row`] is one combination on one file, and a [`Section`] holds the rows of a file
//! or their totals over all files.

use lzwdr::textbook::Summary;

use super::counting::Work;
use super::plan::Setting;
use super::timing::{self, Timing};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    MemoryLimit,
    RoundTrip,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Direction {
    Encode,
    Decode,
}

/// What one direction costs.
#[derive(Clone)]
pub struct Cost {
    pub time: Timing,
    /// The most heap memory that one run held at once.
    pub peak_bytes: u64,
}

impl Cost {
    /// Whether this needs less memory than `other`, by more than the same code can differ from itself.
    pub fn is_clearly_smaller_than(&self, other: &Self) -> bool {
        self.peak_bytes + self.peak_bytes / 100 < other.peak_bytes
    }

    /// Whether none of the `rivals` is at once clearly faster and clearly smaller.
    pub fn is_on_frontier<'a>(&self, rivals: impl IntoIterator<Item = &'a Self>) -> bool {
        !rivals.into_iter().any(|rival| rival.is_clearly_smaller_than(self) && rival.time.beats(&self.time))
    }

    fn and(&self, other: &Self) -> Self {
        Self { time: self.time.and(&other.time), peak_bytes: self.peak_bytes.max(other.peak_bytes) }
    }
}

#[derive(Clone)]
pub struct Figures {
    pub bytes_out: u64,
    /// The size in binary. It differs from `bytes_out` only for LZWdR's decimal list.
    pub packed_bytes: u64,
    /// What a textbook encoder counted. A total has that of the file with the largest dictionary.
    pub summary: Option<Summary>,
    /// The container reports no memory of its own, so for it this is only the backend's.
    pub dictionary_bytes: u64,
    /// The most patterns that the dictionary held, if the encoder tells.
    pub patterns: Option<u64>,
    pub work: Work,
    pub encode: Cost,
    pub decode: Cost,
}

impl Figures {
    pub fn cost(&self, direction: Direction) -> &Cost {
        if direction == Direction::Encode { &self.encode } else { &self.decode }
    }

    pub fn bytes_per_pattern(&self) -> Option<f64> {
        self.patterns.map(|patterns| self.dictionary_bytes as f64 / patterns as f64)
    }

    /// The figures of two files together. The memory is that of the one that needed more.
    fn and(&self, other: &Self) -> Self {
        let larger = if self.dictionary_bytes >= other.dictionary_bytes { self } else { other };
        Self {
            bytes_out: self.bytes_out + other.bytes_out,
            packed_bytes: self.packed_bytes + other.packed_bytes,
            work: Work { backend_bytes: larger.work.backend_bytes, ..self.work.and(other.work) },
            encode: self.encode.and(&other.encode),
            decode: self.decode.and(&other.decode),
            ..*larger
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
    /// The place by encoding speed among the rows of the same setting, unless the rounds are too few or the
    /// input is empty.
    pub rank: Option<usize>,
    /// Whether it was measured, and no row of its setting encodes at once clearly faster and in less memory.
    pub is_on_frontier: bool,
}

impl Row {
    pub fn figures(&self) -> Option<&Figures> {
        self.outcome.as_ref().ok()
    }

    pub fn speed(&self, Cost { time, .. }: &Cost) -> Speed {
        let speed = |seconds: f64| self.bytes_in as f64 / seconds / 1e6;
        Speed { median: speed(time.median), min: speed(time.longest), max: speed(time.shortest) }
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
    /// A section of `rows`, with their ranks and the frontier filled in.
    pub fn ranked(name: String, mut rows: Vec<Row>) -> Self {
        for group in rows.chunk_by_mut(|a, b| a.setting == b.setting) {
            let costs: Vec<Cost> =
                group.iter().filter_map(|row| Some(row.figures()?.encode.clone())).collect();
            let ranks = timing::ranks(&costs.iter().map(|cost| &cost.time).collect::<Vec<_>>());
            let measured = group.iter_mut().filter(|row| row.outcome.is_ok());
            for ((row, cost), rank) in measured.zip(&costs).zip(ranks) {
                row.rank = (row.bytes_in > 0 && cost.time.can_be_ranked()).then_some(rank);
                row.is_on_frontier = cost.is_on_frontier(&costs);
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
                total.outcome = match (&total.outcome, &row.outcome) {
                    (Ok(sum), Ok(figures)) => Ok(sum.and(figures)),
                    (&Err(failure), _) | (_, &Err(failure)) => Err(failure),
                };
                (total.rank, total.is_on_frontier) = (None, false);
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

    /// A made-up row for a megabyte of input. Its memory is as large as its output.
    pub fn row(algorithm: &str, backend: &'static str, bytes_out: u64, seconds: &[f64]) -> Row {
        let cost = Cost { time: Timing::of(seconds), peak_bytes: bytes_out };
        let figures = Figures {
            bytes_out,
            packed_bytes: bytes_out,
            summary: None,
            dictionary_bytes: bytes_out,
            patterns: None,
            work: Work { lookups: 1, ..Work::default() },
            encode: cost.clone(),
            decode: cost,
        };
        let setting = Setting { algorithm: algorithm.into(), ..Setting::default() };
        Row { setting, backend, bytes_in: 1_000_000, outcome: Ok(figures), rank: None, is_on_frontier: false }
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
    fn the_frontier_leaves_out_only_what_is_clearly_slower_and_larger() {
        let rows = [(30, 1.0), (10, 3.0), (20, 4.0), (40, 1.01)]
            .map(|(bytes, time)| row("a", "hash", bytes, &[time; 5]));
        let section = Section::ranked("file".into(), rows.into());
        assert_eq!(
            section.rows.iter().map(|row| row.is_on_frontier).collect::<Vec<_>>(),
            [true, true, false, true]
        );
    }

    #[test]
    fn a_total_adds_sizes_and_times_and_takes_the_largest_memory() {
        let file = |bytes, seconds| Section::ranked("file".into(), vec![row("a", "hash", bytes, &[seconds])]);
        let total = Section::total(&[file(10, 1.0), file(30, 3.0)]).unwrap();
        let (row, figures) = total.measured().next().unwrap();
        assert_eq!(
            (figures.bytes_out, figures.encode.peak_bytes, row.speed(&figures.encode).median),
            (40, 30, 0.5)
        );
    }
}
