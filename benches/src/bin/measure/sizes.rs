//! Sizes file by file: the table of [`kinds`] of file, and that of [`other`] data.

use std::fs;
use std::path::PathBuf;

use anyhow::Result;

use crate::bench::{Bench, name, on_all_cores, size};
use crate::command::Job;
use crate::levels::line_of;
use crate::pages;

/// The headings of a table with a column for each of the `labels`, which name rows of the table of levels.
fn headings(labels: &[&str]) -> String {
    labels.iter().fold("File | Bytes".into(), |headings, label| format!("{headings} | `{label}`"))
}

/// A row that gives each of the `outputs` as a percentage of `bytes`.
fn row(name: &str, bytes: f64, outputs: impl Iterator<Item = f64>) -> String {
    outputs.fold(format!("{name} | {bytes}"), |row, output| format!("{row} | {:.1}", 100.0 * output / bytes))
}

/// A row for each file. Each of the `columns` has a size for each file.
fn rows(files: &[PathBuf], columns: &[Vec<f64>]) -> Result<Vec<String>> {
    let of_file = |(index, file): (usize, &PathBuf)| {
        Ok(row(&name(file), size(file)?, columns.iter().map(|column| column[index])))
    };
    files.iter().enumerate().map(of_file).collect()
}

pub fn kinds(bench: &Bench) -> Result<()> {
    let labels = ["lzwdr -6", "lzwdr -9", "gzip -6", "zstd -6", "xz -6"];
    let mut files = bench.mixed.clone();
    files.extend(bench.large.iter().filter(|file| !bench.mixed.contains(file)).cloned());
    let mut columns = bench.sizes(&labels.map(line_of), &files)?;
    // LZW's codes take 16 bits each. LZWdR has as many patterns, so its codes are counted at 16 bits too.
    columns.push(on_all_cores(&files, |_, file| {
        Ok(2.0 * Job::new("lzwdr encode --json -o /dev/null -", file).numbers(["codes"])?[0])
    })?);
    let textbook = ["lzwdr encode -q -a lzw -", "lzwdr encode -q -a lz78 -", "lzwdr encode -q -a lz77 -"];
    columns.extend(bench.sizes(&textbook, &files)?);
    let (headings, rows) = (headings(&labels) + " | LZWdR | LZW | LZ78 | LZ77", rows(&files, &columns)?);
    let csv =
        [&headings].into_iter().chain(&rows).map(|line| line.replace(" | ", ",").replace('`', "") + "\n");
    fs::write(pages::root().join("docs/charts/kinds.csv"), csv.collect::<String>())?;
    // The page has the largest of the smaller files for each suffix.
    let length = |file: &PathBuf| file.metadata().map_or(0, |metadata| metadata.len());
    let is_shown = |file: &PathBuf| {
        bench.mixed.iter().all(|other| other.extension() != file.extension() || length(other) <= length(file))
    };
    let shown = bench.mixed.iter().zip(rows).filter(|(file, _)| is_shown(file)).map(|(_, row)| row);
    pages::table("kinds", 1, &headings, &shown.collect::<Vec<_>>())
}

pub fn other(bench: &Bench) -> Result<()> {
    if bench.other.is_empty() {
        eprintln!("  there is no OTHER_DIR, so its table stays as it is");
        return Ok(());
    }
    let labels = ["lzwdr -6", "lzwdr -7", "lzwdr -9", "gzip -6", "zstd -6", "bzip2 -9", "xz -6"];
    let columns = bench.sizes(&labels.map(line_of), &bench.other)?;
    let totals = columns.iter().map(|column| column.iter().sum::<f64>());
    let mut rows = rows(&bench.other, &columns)?;
    rows.push(row("Total", bench.other.iter().map(|file| size(file)).sum::<Result<_>>()?, totals));
    pages::table("other", 1, &headings(&labels), &rows)
}
