//! The LZW of GIF and TIFF against weezl's. Each round is one run of the Criterion benchmark `image`.

use std::env;

use anyhow::Result;

use crate::bench::Bench;
use crate::criterion::{self, Run};
use crate::pages;
use crate::rounds::Rounds;

impl Run {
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
    if env::var_os("LZWDR_IMAGE_DIR").is_none() {
        eprintln!("  there is no LZWDR_IMAGE_DIR, so its table stays as it is");
        return Ok(());
    }
    let (runs, mut medians) = (criterion::rounds("image")?, Vec::new());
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
            let mean = rounds(&theirs, geometric_mean);
            medians.push(mean.median());
            let mean = mean.as_ratio();
            let worst = rounds(&theirs, |ratios| ratios.iter().copied().fold(f64::MAX, f64::min)).as_ratio();
            let sizes = runs[0].ratios(format, "size/lzwdr", "size/weezl");
            let size = if job == "encode" { format!("{:.3}", geometric_mean(&sizes)) } else { String::new() };
            rows.push(format!("{words} | {} {format}s | {speed} | {mean} | {worst} | {size}", sizes.len()));
        }
    }
    let headline = format!(
        "**Image LZW** decodes GIF at {:.1}x the speed of weezl and TIFF at {:.1}x. It encodes them at {:.1}x and {:.1}x.\n",
        medians[0], medians[1], medians[4], medians[5]
    );
    pages::replace("headline-images", &headline)?;
    pages::table(
        "images",
        2,
        "Job | Input | MB/s | Against weezl | On the worst file | Size against weezl",
        &rows,
    )
}
