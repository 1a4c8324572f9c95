//! The rows for programs to read: [`json`] and [`csv()`].

use anyhow::Result;
use serde::Serialize;

use super::prose;
use crate::compare::row::{Failure, Row, Section};
use crate::files::names;

/// The fields are the JSON keys and the CSV columns. Scripts count the columns, so a new one goes
/// at the end. Only a row whose status is `ok` has measurements.
#[derive(Serialize)]
struct Record<'a> {
    file: String,
    algorithm: &'a str,
    backend: &'a str,
    dict_size: Option<u32>,
    cleanup: Option<&'a str>,
    status: &'a str,
    bytes_in: u64,
    bytes_out: Option<u64>,
    ratio: Option<f64>,
    packed_bytes: Option<u64>,
    packed_ratio: Option<f64>,
    codes: Option<u64>,
    encode_seconds: Option<f64>,
    encode_mb_s: Option<f64>,
    decode_mb_s: Option<f64>,
    dictionary_bytes: Option<u64>,
    level: Option<u32>,
    reversals: Option<bool>,
    runs: Option<usize>,
    encode_mb_s_min: Option<f64>,
    encode_mb_s_max: Option<f64>,
    decode_mb_s_min: Option<f64>,
    decode_mb_s_max: Option<f64>,
    lookups: Option<u64>,
    insertions: Option<u64>,
    backend_bytes: Option<u64>,
    rank: Option<usize>,
    bytes_per_pattern: Option<f64>,
    code_path: Option<&'a str>,
    peak_bytes: Option<u64>,
    decode_peak_bytes: Option<u64>,
    version: &'a str,
    machine: &'a str,
    mean_inserted_length: Option<f64>,
    times_full: Option<u64>,
    rc2: Option<f64>,
    on_frontier: Option<bool>,
}

fn record<'a>(file: &str, row: &'a Row) -> Record<'a> {
    let figures = row.figures();
    let (bytes_out, packed_bytes) = figures.map(|figures| (figures.bytes_out, figures.packed_bytes)).unzip();
    let (encode, decode) =
        figures.map(|figures| (row.speed(&figures.encode), row.speed(&figures.decode))).unzip();
    let summary = figures.and_then(|figures| figures.summary);
    let work = figures.map(|figures| figures.work);
    Record {
        file: file.into(),
        algorithm: &row.setting.algorithm,
        backend: row.backend,
        dict_size: row.setting.dict_size,
        cleanup: row.setting.cleanup.as_deref(),
        status: match row.outcome {
            Ok(_) => "ok",
            Err(Failure::MemoryLimit) => "memory_limit",
            Err(Failure::RoundTrip) => "failed",
        },
        bytes_in: row.bytes_in,
        bytes_out,
        ratio: bytes_out.and_then(|bytes| row.ratio(bytes)),
        packed_bytes,
        packed_ratio: packed_bytes.and_then(|bytes| row.ratio(bytes)),
        codes: summary.map(|summary| summary.codes),
        encode_seconds: figures.map(|figures| figures.encode.time.median),
        encode_mb_s: encode.map(|speed| speed.median),
        decode_mb_s: decode.map(|speed| speed.median),
        dictionary_bytes: figures.map(|figures| figures.dictionary_bytes),
        level: row.setting.level,
        reversals: row.setting.reversals,
        runs: figures.map(|figures| figures.encode.time.runs()),
        encode_mb_s_min: encode.map(|speed| speed.min),
        encode_mb_s_max: encode.map(|speed| speed.max),
        decode_mb_s_min: decode.map(|speed| speed.min),
        decode_mb_s_max: decode.map(|speed| speed.max),
        lookups: work.map(|work| work.lookups),
        insertions: work.map(|work| work.insertions),
        backend_bytes: work.map(|work| work.backend_bytes),
        rank: row.rank,
        bytes_per_pattern: figures.and_then(|figures| figures.bytes_per_pattern()),
        code_path: work.map(|work| work.code_path()),
        peak_bytes: figures.map(|figures| figures.encode.peak_bytes),
        decode_peak_bytes: figures.map(|figures| figures.decode.peak_bytes),
        version: env!("CARGO_PKG_VERSION"),
        machine: &prose::MACHINE,
        mean_inserted_length: (summary.filter(|summary| summary.patterns_inserted > 0))
            .map(|summary| summary.inserted_length as f64 / summary.patterns_inserted as f64),
        times_full: summary.map(|summary| summary.times_full),
        // Only the kinds of LZW have a width of code.
        rc2: summary.and_then(|summary| {
            row.ratio(u64::from(summary.code_bits) * summary.dictionary_entries).map(|ratio| 8.0 * ratio)
        }),
        on_frontier: figures.map(|_| row.is_on_frontier),
    }
}

fn records(files: &[Section]) -> impl Iterator<Item = Record<'_>> {
    files.iter().flat_map(|file| file.rows.iter().map(|row| record(&file.name, row)))
}

pub fn json(files: &[Section]) -> Result<String> {
    Ok(serde_json::to_string_pretty(&records(files).collect::<Vec<_>>())? + "\n")
}

pub fn csv(files: &[Section]) -> Result<String> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for record in records(files) {
        writer.serialize(Record { file: names::for_spreadsheet(&record.file), ..record })?;
    }
    Ok(String::from_utf8(writer.into_inner()?)?)
}
