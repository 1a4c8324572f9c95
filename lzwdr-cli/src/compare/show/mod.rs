//! The results as text. A [`Report`] holds them, and [`render`] gives the form that was asked for.
//!
//! [`records`] serves programs. For people, [`table`] chooses the cells and [`prose`] and [`conclusion`] the sentences,
//! and [`plain`], [`markdown`] and [`latex`] only lay them out.

pub mod conclusion;
mod latex;
mod markdown;
pub mod number;
mod plain;
pub mod prose;
mod records;
pub mod table;

use anyhow::Result;

use self::table::Table;
use super::row::Section;
use crate::args::Form;

/// The functions that lay out a table and a paragraph.
type Layout = (fn(&Table) -> String, fn(&str) -> String);

pub struct Report {
    pub files: Vec<Section>,
    pub total: Option<Section>,
}

impl Report {
    pub fn new(files: Vec<Section>) -> Self {
        Self { total: Section::total(&files), files }
    }

    /// The section that speaks for the whole run: the totals, or the only file.
    pub fn overall(&self) -> Option<&Section> {
        self.total.as_ref().or(self.files.first())
    }

    pub fn warning(&self) -> Option<&'static str> {
        self.overall().and_then(prose::warning)
    }
}

pub fn render(report: &Report, form: &Form) -> Result<String> {
    if form.json {
        return records::json(&report.files);
    }
    if form.csv {
        return records::csv(&report.files);
    }
    let Some(overall) = report.overall() else { return Ok(String::new()) };
    let mut tables: Vec<Table> = report.files.iter().chain(&report.total).map(Table::results).collect();
    tables.push(Table::work(overall));
    let mut paragraphs = prose::notes(overall);
    paragraphs.extend(overall.measured().next().map(|_| prose::method(&report.files)));
    paragraphs.extend(report.warning().map(|warning| format!("Warning: {warning}.")));
    paragraphs.extend(conclusion::of(overall));

    let (table, paragraph): Layout = match form {
        Form { markdown: true, .. } => (markdown::table, markdown::paragraph),
        Form { latex: true, .. } => (latex::table, latex::paragraph),
        _ => (plain::table, plain::paragraph),
    };
    let blocks = tables.iter().map(table).chain(paragraphs.iter().map(|text| paragraph(text)));
    Ok(blocks.collect::<Vec<_>>().join("\n"))
}
