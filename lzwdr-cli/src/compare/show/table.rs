//! The cells that people read, in no particular layout: [`Table`].

use super::number;
use crate::compare::row::{Failure, Figures, Row, Section};

pub struct Table {
    pub title: String,
    pub columns: Vec<Column>,
    pub lines: Vec<Line>,
}

/// A heading, and whether the cells under it are numbers, which align to the right.
pub struct Column {
    pub heading: &'static str,
    pub is_numeric: bool,
}

/// The setting is apart from the cells, so that a narrow layout can make a subheading of it.
pub struct Line {
    pub setting: String,
    pub cells: Vec<String>,
    pub has_failed: bool,
}

/// A heading, and the way to the cell of a measured row. `None` is shown as a dash.
type Recipe = (&'static str, fn(&Row, &Figures) -> Option<String>);

const BINARY: &str = "Binary";
const ENCODE: &str = "Encode MB/s";
const PATH: &str = "Code path";

const RESULTS: [Recipe; 7] = [
    ("Rank", |row, _| Some(row.rank?.to_string())),
    ("Bytes out", |_, figures| Some(figures.bytes_out.to_string())),
    ("Ratio", |row, figures| row.ratio(figures.bytes_out).map(number::ratio)),
    (BINARY, |row, figures| row.ratio(figures.packed_bytes).map(number::ratio)),
    (ENCODE, |row, figures| Some(number::with_range(row.speed(&figures.encode)))),
    ("Decode MB/s", |row, figures| Some(number::with_range(row.speed(&figures.decode)))),
    ("Peak KiB", |_, figures| Some(kibibytes(figures.encode.peak_bytes))),
];

const WORK: [Recipe; 7] = [
    (PATH, |_, figures| Some(figures.work.code_path().into())),
    ("Look-ups", |_, figures| Some(figures.work.lookups.to_string())),
    ("Insertions", |_, figures| Some(figures.work.insertions.to_string())),
    ("Own KiB", |_, figures| Some(kibibytes(figures.work.backend_bytes))),
    ("Shared KiB", |row, figures| {
        let shared = figures.dictionary_bytes.saturating_sub(figures.work.backend_bytes);
        row.setting.level.is_none().then(|| kibibytes(shared))
    }),
    ("Bytes/pattern", |_, figures| figures.bytes_per_pattern().map(number::short)),
    ("Decoder KiB", |_, figures| Some(kibibytes(figures.decode.peak_bytes))),
];

fn kibibytes(bytes: u64) -> String {
    format!("{:.0}", bytes as f64 / 1024.0)
}

/// What stands in place of the figures of a row that has none.
pub fn excuse(failure: Failure) -> &'static str {
    match failure {
        Failure::MemoryLimit => "over --memory-limit",
        Failure::RoundTrip => "ROUND TRIP FAILED",
    }
}

impl Table {
    /// Sizes and speeds.
    pub fn results(section: &Section) -> Self {
        let has_binary = section.measured().any(|(_, figures)| figures.packed_bytes != figures.bytes_out);
        let recipes: Vec<Recipe> =
            RESULTS.into_iter().filter(|recipe| has_binary || recipe.0 != BINARY).collect();
        let bytes = section.rows.first().map_or(0, |row| row.bytes_in);
        Self::new(format!("{} ({})", section.name, number::counted(bytes, "byte")), section, &recipes)
    }

    /// What the encoders asked of their backends, which explains the speeds and the memory.
    pub fn work(section: &Section) -> Self {
        Self::new(
            format!("{}: the encoder's dictionary, and the decoder's peak", section.name),
            section,
            &WORK,
        )
    }

    fn new(title: String, section: &Section, recipes: &[Recipe]) -> Self {
        let cell = |row: &Row, &(heading, recipe): &Recipe| match &row.outcome {
            Ok(figures) => recipe(row, figures),
            Err(failure) => (heading == ENCODE).then(|| excuse(*failure).into()),
        };
        let line = |row: &Row| {
            let cells = recipes.iter().map(|recipe| cell(row, recipe).unwrap_or("-".into()));
            Line {
                setting: row.setting.to_string(),
                cells: [row.backend.into()].into_iter().chain(cells).collect(),
                has_failed: row.outcome.is_err(),
            }
        };
        let headings = ["Backend"].into_iter().chain(recipes.iter().map(|recipe| recipe.0));
        Self {
            title,
            columns: headings
                .map(|heading| Column { heading, is_numeric: !matches!(heading, "Backend" | PATH) })
                .collect(),
            lines: section.rows.iter().map(line).collect(),
        }
    }

    pub fn headings(&self) -> Vec<String> {
        self.columns.iter().map(|column| column.heading.into()).collect()
    }
}
