//! lzwdr against itself: backends, dictionary sizes, cleanups, reversals and repetitive inputs.

use std::fs;

use anyhow::Result;
use fastrand::Rng;
use lzwdr::Backend;
use lzwdr_benches::sample_of;
use lzwdr_core::conformance::samples;

use crate::bench::{Bench, on_all_cores, size};
use crate::chart::{Chart, Point, Series};
use crate::command::Job;
use crate::pages;
use crate::rounds::{ROUNDS, Rounds, in_turn};

const BACKENDS: [Backend; Backend::ALL.len()] = *Backend::ALL.first_chunk().unwrap();

fn backend_headings(first: &str) -> String {
    BACKENDS.iter().fold(first.into(), |headings, backend| format!("{headings} | `{backend}`"))
}

pub fn backends(bench: &Bench) -> Result<()> {
    // Each job has a label for the table, and one for the chart if it is drawn.
    let jobs = [
        ("LZWdR, 2^16", Some("2^16"), "encode -q --cleanup reset -"),
        ("LZWdR, 2^20", Some("2^20"), "encode -q --cleanup reset --dict-size 2^20 -"),
        ("LZW, 2^16", None, "encode -q -a lzw -"),
        ("LZW, 2^20", None, "encode -q -a lzw --dict-size 2^20 -"),
        ("`.lzr`, level 6", None, "-T1 -6"),
    ];
    let mut series = BACKENDS.map(|backend| Series { name: backend.to_string(), points: Vec::new() });
    let mut rows = Vec::new();
    for (label, chart_label, options) in jobs {
        let jobs =
            BACKENDS.map(|backend| Job::new(format!("lzwdr {options} --backend {backend}"), &bench.sample));
        let memories = on_all_cores(&jobs, |_, job| Ok(job.output_and_memory()?.1))?;
        let mut row = label.to_owned();
        for ((times, memory), series) in
            in_turn(ROUNDS, &jobs, Job::seconds)?.iter().zip(memories).zip(&mut series)
        {
            let speeds = times.speeds(size(&bench.sample)?);
            row += &format!(" | {} / {memory:.0}", speeds.as_speed());
            series.points.extend(chart_label.map(|label| Point {
                x: speeds.median(),
                y: memory,
                label: label.into(),
            }));
        }
        rows.push(row);
    }
    let medians = series.iter().filter_map(|series| series.points.last());
    let headline =
        medians.fold("MB/s / MiB".into(), |row, point| format!("{row} | {:.0} / {:.0}", point.x, point.y));
    pages::table("headline-backends", 1, &backend_headings("Learning, with 2^20 patterns"), &[headline])?;
    pages::table("backends", 1, &backend_headings("MB/s / MiB"), &rows)?;
    let chart = Chart {
        title: "LZWdR on each backend, at two dictionary sizes",
        x_axis: "encoding speed (MB/s, logarithmic): right is faster",
        y_axis: "peak memory (MiB)",
        x_is_power_of_two: false,
        series: series.into(),
    };
    pages::save_chart("backends", &chart.svg()?)
}

pub fn settings(bench: &Bench) -> Result<()> {
    let variants = [
        ("none", ""),
        ("reset", "--cleanup reset"),
        ("prune", "--cleanup prune"),
        ("reset, no reversals", "--cleanup reset --no-reverse"),
    ];
    let mut series = variants.map(|variant| Series { name: variant.0.into(), points: Vec::new() });
    let mut rows = Vec::new();
    for bits in [12, 14, 16, 18, 20] {
        let mut row = format!("2^{bits}");
        for ((_, options), series) in variants.iter().zip(&mut series) {
            let line = format!("lzwdr encode --json --dict-size 2^{bits} {options} -o /dev/null -");
            let counts = on_all_cores(&bench.large, |_, file| {
                Job::new(&line, file).numbers(["codes", "packed_bytes"])
            })?;
            let [codes, packed] = [0, 1].map(|key| counts.iter().map(|count| count[key]).sum::<f64>());
            let ratio = size(&bench.joined)? / packed;
            row += &format!(" | {:.2} / {ratio:.2}", codes / 1e6);
            series.points.push(Point { x: f64::from(1 << bits), y: ratio, label: String::new() });
        }
        rows.push(row);
    }
    let headings = "Million codes / ratio | `none` | `reset` | `prune` | `reset`, `--no-reverse`";
    pages::table("settings", 1, headings, &rows)?;
    let chart = Chart {
        title: "LZWdR by dictionary size and cleanup",
        x_axis: "dictionary size (patterns)",
        y_axis: "binary ratio (in / out): higher is better",
        x_is_power_of_two: true,
        series: series.into(),
    };
    pages::save_chart("settings", &chart.svg()?)
}

pub fn repetitive(bench: &Bench) -> Result<()> {
    const SIZE: usize = 1 << 19;
    let mut inputs =
        vec![("ordinary", sample_of(&bench.large, SIZE)?.into_iter().cycle().take(SIZE).collect())];
    inputs.extend(samples::repetitive(SIZE));
    inputs.push(("colliding blocks", samples::colliding(&mut Rng::with_seed(1), SIZE)));
    inputs.iter().try_for_each(|(name, bytes)| fs::write(bench.scratch(name), bytes))?;

    let mut rows = ["On the best input", "On the worst"].map(String::from);
    for backend in BACKENDS {
        // The times of all the inputs, for each size and direction.
        let mut cases: Vec<Vec<Rounds>> = Vec::new();
        for bits in [16, 22] {
            let line = |command: &str| {
                format!("lzwdr {command} -q --cleanup reset --dict-size 2^{bits} --backend {backend} -")
            };
            let forth: Vec<Job> =
                inputs.iter().map(|input| Job::new(line("encode"), &bench.scratch(input.0))).collect();
            let back = on_all_cores(&forth, |_, job| Ok(bench.round_trip(job, &line("decode"))?.back))?;
            cases.extend([in_turn(ROUNDS, &forth, Job::seconds)?, in_turn(ROUNDS, &back, Job::seconds)?]);
        }
        let by_median = |a: &Rounds, b: &Rounds| a.median().total_cmp(&b.median());
        let worst_case =
            |index: usize| cases.iter().map(|times| times[index].over(&times[0])).max_by(by_median);
        let mut ratios: Vec<Rounds> = (1..inputs.len()).filter_map(worst_case).collect();
        ratios.sort_by(by_median);
        for (row, ratio) in rows.iter_mut().zip([&ratios[0], &ratios[ratios.len() - 1]]) {
            *row += &format!(" | {}", ratio.as_ratio());
        }
    }
    pages::table("repetitive", 1, &backend_headings("Time"), &rows)
}
