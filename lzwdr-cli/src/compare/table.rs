//! The rows as aligned [`text`], [`json`] and [`csv()`].

use anyhow::Result;

use super::row::{Row, Status};

pub const HEADINGS: [&str; 12] = [
    "File",
    "Algorithm",
    "Backend",
    "Dictionary",
    "Cleanup",
    "Bytes out",
    "Ratio",
    "Binary ratio",
    "Encode MB/s",
    "Decode MB/s",
    "Memory KiB",
    "Note",
];

/// Whether a column holds numbers, which align to the right.
pub fn is_numeric(column: usize) -> bool {
    matches!(column, 3 | 5..=10)
}

/// A row as people read it, under [`HEADINGS`].
pub fn cells(row: &Row) -> [String; 12] {
    let whole = |number: Option<u64>| number.map_or("-".into(), |number| number.to_string());
    let decimal =
        |number: Option<f64>, places: usize| number.map_or("-".into(), |number| format!("{number:.places$}"));
    let note = match row.status {
        Status::Ok => "",
        Status::MemoryLimit => "over --memory-limit",
        Status::Failed => "ROUND TRIP FAILED",
    };
    [
        row.file.clone(),
        row.algorithm.clone(),
        row.backend.into(),
        whole(row.dict_size.map(u64::from)),
        row.cleanup.clone().unwrap_or("-".into()),
        whole(row.bytes_out),
        decimal(row.ratio, 3),
        decimal(row.packed_ratio, 3),
        decimal(row.encode_mb_s, 1),
        decimal(row.decode_mb_s, 1),
        whole(row.dictionary_bytes.map(|bytes| bytes.div_ceil(1024))),
        note.into(),
    ]
}

pub fn text(rows: &[Row]) -> Vec<u8> {
    let lines: Vec<[String; 12]> =
        [HEADINGS.map(String::from)].into_iter().chain(rows.iter().map(cells)).collect();
    let widths: [usize; 12] = std::array::from_fn(|column| {
        lines.iter().map(|line| line[column].chars().count()).max().unwrap_or(0)
    });
    let mut text = String::new();
    for line in &lines {
        let pad = |(column, (cell, width)): (usize, (&String, usize))| {
            if is_numeric(column) { format!("{cell:>width$}") } else { format!("{cell:<width$}") }
        };
        text += line.iter().zip(widths).enumerate().map(pad).collect::<Vec<_>>().join("  ").trim_end();
        text += "\n";
    }
    text.into_bytes()
}

pub fn json(rows: &[Row]) -> Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(rows)? + "\n").into_bytes())
}

pub fn csv(rows: &[Row]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer.serialize(Row { file: super::names::for_spreadsheet(&row.file), ..row.clone() })?;
    }
    Ok(writer.into_inner()?)
}
