//! The LZW of GIF and TIFF against weezl's. Each round is one run of the Criterion benchmark `image`.

use std::collections::BTreeMap;
use std::env;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::bench::Bench;
use crate::command::output_of;
use crate::pages;
use crate::rounds::{ROUNDS, Rounds};

/// The nanoseconds or the bytes of one run, under names such as `GIF/hat.gif/whole/weezl`.
struct Run(BTreeMap<String, f64>);

impl Run {
    fn new() -> Result<Self> {
        let arguments = "bench --locked -p lzwdr-benches --bench image -- --output-format bencher";
        let printed = output_of(Command::new("cargo").args(arguments.split(' ')).current_dir(pages::root()))?;
        let figure = |line: &str| {
            let (name, rest) = line.strip_prefix("test ")?.split_once(" ... ")?;
            Some((name.to_owned(), rest.split_whitespace().nth(1)?.replace(',', "").parse().ok()?))
        };
        Ok(Self(String::from_utf8(printed)?.lines().filter_map(figure).collect()))
    }

    /// For each file in `format`, its figure `above` over its figure `below`.
    fn ratios(&self, format: &str, above: &str, below: &str) -> Vec<f64> {
        let files =
            self.0.keys().filter(|name| name.starts_with(format)).filter_map(|name| name.strip_suffix(above));
        files.map(|file| self.0[&format!("{file}{above}")] / self.0[&format!("{file}{below}")]).collect()
    }
}

fn geometric_mean(figures: &[f64]) -> f64 {
    (figures.iter().map(|figure| figure.ln()).sum::<f64>() / figures.len() as f64).exp()
}

pub fn run(_: &Bench) -> Result<()> {
    ensure!(env::var_os("LZWDR_IMAGE_DIR").is_some(), "LZWDR_IMAGE_DIR has to name the image streams");
    let runs: Vec<Run> = (0..ROUNDS).map(|_| Run::new()).collect::<Result<_>>()?;
    let mut rows = Vec::new();
    for (job, words) in
        [("whole", "Decode whole streams"), ("pieces", "Decode in pieces of 8 KiB"), ("encode", "Encode")]
    {
        for format in ["GIF", "TIFF"] {
            let [ours, theirs] = ["lzwdr", "weezl"].map(|tool| format!("{job}/{tool}"));
            let rounds = |above: &str, summary: fn(&[f64]) -> f64| -> Rounds {
                runs.iter().map(|run| summary(&run.ratios(format, above, &ours))).collect()
            };
            let speed = rounds("size/plain", |bytes_per_ns| 1000.0 * geometric_mean(bytes_per_ns)).as_speed();
            let mean = rounds(&theirs, geometric_mean).as_ratio();
            let worst = rounds(&theirs, |ratios| ratios.iter().copied().fold(f64::MAX, f64::min)).as_ratio();
            let sizes = runs[0].ratios(format, "size/lzwdr", "size/weezl");
            let size = if job == "encode" { format!("{:.3}", geometric_mean(&sizes)) } else { String::new() };
            rows.push(format!(
                "{words} | {} {format} files | {speed} | {mean} | {worst} | {size}",
                sizes.len()
            ));
        }
    }
    pages::table(
        "images",
        2,
        "Job | Input | MB/s | Against weezl | On the worst file | Size against weezl",
        &rows,
    )
}
