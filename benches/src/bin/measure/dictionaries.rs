//! lzwdr against itself: backends, dictionary sizes, cleanups and reversals.

use std::fs;

use anyhow::Result;
use lzwdr::textbook::Cleanup;
use lzwdr::{Backend, Limits};
use lzwdr_benches::lzwdr;
use lzwdr_core::conformance::samples;

use crate::bench::{Bench, Job, in_turn, json, number, seconds, seconds_of};
use crate::chart::{self, Series};
use crate::pages;

pub fn backends(bench: &Bench) -> Result<()> {
    let tasks = [
        ("LZWdR, 2^16", "encode -q --cleanup reset -"),
        ("LZWdR, 2^20", "encode -q --cleanup reset --dict-size 2^20 -"),
        ("LZW, 2^16", "encode -q -a lzw -"),
        ("LZ78", "encode -q -a lz78 -"),
        (".lzr, level 6", "-T1"),
    ];
    let size = fs::metadata(&bench.sample)?.len() as f64;
    let (mut rows, mut bars) = (Vec::new(), Vec::new());
    for (label, task) in tasks {
        let jobs: Vec<Job> = Backend::ALL
            .iter()
            .map(|backend| (format!("lzwdr {task} --backend {}", backend.name()), bench.sample.clone()))
            .collect();
        let mut row = label.to_owned();
        for ((job, seconds), backend) in jobs.iter().zip(seconds(&jobs)?).zip(Backend::ALL) {
            row += &format!(" | {:.1} / {:.0}", size / seconds / 1e6, bench.peak_memory(job)?);
            if !label.ends_with("2^20") && label != "LZ78" {
                bars.push((format!("{label}: {}", backend.name()), Some(size / seconds / 1e6)));
            }
        }
        rows.push(row);
    }
    pages::table("backends", 1, &format!("MB/s / MiB | {}", backend_headings()), &rows)?;
    pages::save_chart(
        "backends",
        &chart::bars("Encoding speed by backend", "speed (MB/s), longer is better", &bars)?,
    )
}

fn backend_headings() -> String {
    Backend::ALL.iter().map(|backend| format!("`{}`", backend.name())).collect::<Vec<_>>().join(" | ")
}

pub fn settings(bench: &Bench) -> Result<()> {
    let variants = [
        ("none", ""),
        ("reset", "--cleanup reset"),
        ("prune", "--cleanup prune"),
        ("LZAP, reset", "--cleanup reset --no-reverse"),
    ];
    let mut series: Vec<Series> = variants.iter().map(|variant| (variant.0.to_owned(), Vec::new())).collect();
    let mut rows = Vec::new();
    for bits in [12, 14, 16, 18, 20] {
        let mut row = format!("2^{bits}");
        for ((_, options), line) in variants.iter().zip(&mut series) {
            let (mut codes, mut packed) = (0.0, 0.0);
            for file in &bench.large {
                let report = json(
                    &format!("lzwdr encode --json --dict-size 2^{bits} {options} -o /dev/null -"),
                    file,
                )?;
                (codes, packed) =
                    (codes + number(&report, "codes"), packed + number(&report, "packed_bytes"));
            }
            row += &format!(" | {:.2} / {:.2}", codes / 1e6, bench.size / packed);
            line.1.push((f64::from(1 << bits), bench.size / packed));
        }
        rows.push(row);
    }
    pages::table(
        "settings",
        1,
        "Million codes / ratio | `none` | `reset` | `prune` | `reset`, `--no-reverse`",
        &rows,
    )?;
    pages::save_chart(
        "settings",
        &chart::lines(
            "LZWdR by dictionary size and cleanup",
            "dictionary size (patterns)",
            "binary ratio (in / out)",
            &series,
        )?,
    )
}

pub fn repetitive(bench: &Bench) -> Result<()> {
    const SIZE: usize = 2 << 20;
    let mut inputs = vec![("text", fs::read(&bench.joined)?.into_iter().cycle().take(SIZE).collect())];
    inputs.extend(samples::repetitive(SIZE));
    let mut worst = vec![vec![0.0f64; Backend::ALL.len()]; inputs.len()];
    for (column, backend) in Backend::ALL.iter().enumerate() {
        for algorithm in [16, 22].map(|bits| lzwdr(bits, Cleanup::Reset)) {
            let encode = |input: &[u8]| Ok(backend.encoder(&algorithm, Limits::default())?.run(input)?);
            let decode = |list: &[u8]| Ok(backend.decoder(&algorithm, Limits::default())?.run(list)?);
            let lists: Vec<Vec<u8>> = inputs.iter().map(|input| encode(&input.1)).collect::<Result<_>>()?;
            for times in [
                in_turn(&inputs, |input| seconds_of(|| encode(&input.1)))?,
                in_turn(&lists, |list| seconds_of(|| decode(list)))?,
            ] {
                worst
                    .iter_mut()
                    .zip(&times)
                    .for_each(|(row, time)| row[column] = row[column].max(time / times[0]));
            }
        }
    }
    let row = |(name, ratios): (&str, &Vec<f64>)| {
        ratios.iter().fold(name.to_owned(), |row, ratio| format!("{row} | {ratio:.1}x"))
    };
    let rows: Vec<String> = inputs.iter().map(|input| input.0).zip(&worst).skip(1).map(row).collect();
    pages::table("repetitive", 1, &format!("Input | {}", backend_headings()), &rows)
}
