//! The rows as one HTML page, with its charts inside it and no script.

use std::fmt::Write;

use anyhow::Result;

use super::chart::{self, Series};
use super::row::{Row, Status};
use super::table::{HEADINGS, cells, is_numeric};

const HEAD: &str = r#"<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>lzwdr compare</title>
<style>
body { font-family: sans-serif; max-width: 84rem; margin: 1rem auto; padding: 0 1rem; color: #000; background: #fff }
h2 { overflow-wrap: anywhere; border-bottom: 2px solid }
svg { max-width: 100%; height: auto; vertical-align: top }
.scroll { overflow-x: auto }
table { border-collapse: collapse }
th, td { padding: .2rem .6rem; border-bottom: 1px solid #bbb; text-align: left }
.number { text-align: right; font-variant-numeric: tabular-nums }
.marked { background: #ddd; font-style: italic }
</style>
</head>
<body>
<h1>lzwdr compare</h1>
<p>Each row was encoded and decoded in memory on one thread, and checked against its input. A ratio is input size over
output size, so higher is better. The binary ratio counts LZWdR's codes as bits, not as decimal text. MB is 1,000,000 bytes.</p>
"#;

pub fn render(rows: &[Row]) -> Result<String> {
    let mut page = String::from(HEAD);
    for rows in rows.chunk_by(|a, b| a.file == b.file) {
        writeln!(page, "<h2>{} ({} bytes)</h2>", escape(&rows[0].file), rows[0].bytes_in)?;
        backend_charts(rows, &mut page)?;
        // The output is the same on every backend, so the first one that finished stands for all.
        let settings: Vec<&Row> = by_setting(rows)
            .map(|rows| rows.iter().find(|row| row.status == Status::Ok).unwrap_or(&rows[0]))
            .collect();
        size_charts(&settings, &mut page)?;
        page += "<h3>Algorithms and cleanups</h3>\n";
        let bars = |value: fn(&Row) -> Option<f64>| {
            settings.iter().map(|row| (setting(row), value(row))).collect::<Vec<_>>()
        };
        page += &chart::bars(
            "Compression",
            "binary ratio (input bytes / output bytes)",
            &bars(|row| row.packed_ratio),
        )?;
        page += &chart::bars("Encoding speed", "speed (MB/s)", &bars(|row| row.encode_mb_s))?;
        table(rows, &mut page)?;
    }
    Ok(page + "</body>\n</html>\n")
}

/// The rows in groups that differ only in their backend.
fn by_setting(rows: &[Row]) -> impl Iterator<Item = &[Row]> {
    rows.chunk_by(|a, b| setting(a) == setting(b))
}

fn method(row: &Row) -> String {
    row.cleanup.iter().fold(row.algorithm.clone(), |name, cleanup| format!("{name}, {cleanup}"))
}

fn setting(row: &Row) -> String {
    match row.dict_size {
        Some(size) if size.is_power_of_two() => format!("{}, 2^{}", method(row), size.ilog2()),
        Some(size) => format!("{}, {size}", method(row)),
        None => method(row),
    }
}

/// Speed and memory per backend, for the largest dictionary of the first method.
fn backend_charts(rows: &[Row], page: &mut String) -> Result<()> {
    let candidates = by_setting(rows).filter(|group| method(&group[0]) == method(&rows[0]));
    let group = candidates
        .max_by_key(|group| (group.iter().any(|row| row.status == Status::Ok), group[0].dict_size))
        .unwrap_or(rows);
    writeln!(page, "<h3>Backends: {}</h3>", setting(&group[0]))?;
    let bars = |value: fn(&Row) -> Option<f64>| {
        group.iter().map(|row| (row.backend.to_owned(), value(row))).collect::<Vec<_>>()
    };
    *page += &chart::bars("Encoding speed", "speed (MB/s)", &bars(|row| row.encode_mb_s))?;
    *page += &chart::bars("Decoding speed", "speed (MB/s)", &bars(|row| row.decode_mb_s))?;
    *page += &chart::bars(
        "Dictionary memory",
        "memory (MiB)",
        &bars(|row| Some(row.dictionary_bytes? as f64 / f64::from(1 << 20))),
    )?;
    Ok(())
}

fn size_charts(settings: &[&Row], page: &mut String) -> Result<()> {
    let series = |value: fn(&Row) -> Option<f64>| -> Vec<Series> {
        let line = |rows: &[&Row]| {
            let mut points: Vec<(f64, f64)> =
                rows.iter().filter_map(|row| Some((row.dict_size?.into(), value(row)?))).collect();
            points.sort_by(|a, b| a.0.total_cmp(&b.0));
            (!points.is_empty()).then(|| (method(rows[0]), points))
        };
        settings.chunk_by(|a, b| method(a) == method(b)).filter_map(line).collect()
    };
    let ratios = series(|row| row.packed_ratio);
    if ratios.is_empty() {
        return Ok(());
    }
    *page += "<h3>Dictionary size</h3>\n";
    if ratios.iter().all(|series| series.1.len() == 1) {
        *page +=
            "<p>Give <code>--dict-size</code> a list, such as <code>4K,64K,1M</code>, to draw curves.</p>\n";
    }
    let x_axis = "dictionary size (patterns)";
    *page += &chart::lines("Compression", x_axis, "binary ratio (in / out)", &ratios)?;
    *page +=
        &chart::lines("Encoding time", x_axis, "time (ms)", &series(|row| Some(row.encode_seconds? * 1e3)))?;
    Ok(())
}

fn table(rows: &[Row], page: &mut String) -> Result<()> {
    let line = |tag: &str, cells: [String; 12]| -> String {
        let cell = |(column, text): (usize, &String)| {
            format!(
                "<{tag}{}>{}</{tag}>",
                if is_numeric(column) { " class=\"number\"" } else { "" },
                escape(text)
            )
        };
        cells.iter().enumerate().skip(1).map(cell).collect()
    };
    writeln!(
        page,
        "<h3>All rows</h3>\n<div class=\"scroll\"><table>\n<tr>{}</tr>",
        line("th", HEADINGS.map(String::from))
    )?;
    for row in rows {
        writeln!(
            page,
            "<tr{}>{}</tr>",
            if row.status == Status::Ok { "" } else { " class=\"marked\"" },
            line("td", cells(row))
        )?;
    }
    Ok(writeln!(page, "</table></div>")?)
}

fn escape(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}
