//! What each optimisation is worth. The source has no switches for them. Each is turned off by a
//! substitution in a copy of the source, from which `probe` is built again with the release's profile.
//!
//! All the builds come first, on every core. Then each one's output is checked, and it is timed in turn
//! with the unchanged build while nothing else runs.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use lzwdr_core::conformance::samples;
use tempfile::NamedTempFile;

use crate::bench::{Bench, on_all_cores};
use crate::command::output_of;
use crate::optimisations::{self, Optimisation};
use crate::pages::{self, root};
use crate::rounds::{Rounds, in_turn};

/// Many gains are small, so they get more rounds than the other figures.
const ROUNDS: usize = 9;
/// A prefetch saves only waiting, which callgrind cannot see. So where the rounds show no gain, they run again with
/// this many pairs of runs in each.
const PAIRS_IN_DOUBT: usize = 9;
/// The clock of a noisy machine cannot be trusted with a smaller gain, so that is counted too.
const SMALL_GAIN: f64 = 1.25;
/// What a build of the workspace needs.
const SOURCES: &str = "Cargo.toml Cargo.lock benches lzwdr lzwdr-check lzwdr-cli lzwdr-core lzwdr-dict-hash lzwdr-dict-trie lzwdr-image";

/// Measures every optimisation, and rewrites the report's list of them.
pub fn run(bench: &Bench) -> Result<()> {
    pages::replace("ablation", &measure(bench, &optimisations::all()?)?)
}

/// Measures the optimisations whose names have one of the `words`, and prints them.
pub fn print(bench: &Bench, words: &[&str]) -> Result<()> {
    let mut chosen = optimisations::all()?;
    chosen
        .retain(|record| words.iter().any(|word| record.name.to_lowercase().contains(&word.to_lowercase())));
    ensure!(!chosen.is_empty(), "no optimisation's name has one of the words {words:?}");
    print!("{}", measure(bench, &chosen)?);
    Ok(())
}

fn measure(bench: &Bench, records: &[Optimisation]) -> Result<String> {
    fs::write(bench.scratch("zeros"), [0; 1 << 17])?;
    fs::write(bench.scratch("noise"), samples::noise(1, 8 << 20))?;
    // A record that no longer fits the source should fail now, and not after minutes of building.
    records.iter().try_for_each(|record| record.ablated_source().map(drop))?;

    let builds: Vec<_> = [None].into_iter().chain(records.iter().map(Some)).enumerate().collect();
    let probes = on_all_cores(&builds, |worker, &(number, record)| {
        let (copy, probe) =
            (bench.scratch(&format!("source-{worker}")), bench.scratch(&format!("probe-{number}")));
        build(&copy, record, &probe)
            .with_context(|| record.map_or("the whole build", |record| &record.name).to_owned())?;
        Ok(probe)
    })?;
    let items = records.iter().zip(&probes[1..]).map(|(record, ablated)| {
        let gain = gain(bench, record, &probes[0], ablated).with_context(|| record.name.clone())?;
        let Optimisation { name, why, job, input, file, .. } = record;
        let input = if input == "sample" { String::new() } else { format!(" on the {input}") };
        Ok(format!("- **[{name}](../{file}).** {why}\n  Without it, `{job}`{input}: {gain}.\n"))
    });
    items.collect()
}

/// Builds `probe` in the directory `copy`, without the optimisation of `record` if there is one.
fn build(copy: &Path, record: Option<&Optimisation>, probe: &Path) -> Result<()> {
    if !copy.exists() {
        fs::create_dir(copy)?;
        output_of(Command::new("cp").current_dir(root()).arg("-R").args(SOURCES.split(' ')).arg(copy))?;
    }
    if let Some(record) = record {
        fs::write(copy.join(&record.file), record.ablated_source()?)?;
    }
    let arguments =
        "build --release --locked -p lzwdr-benches --no-default-features --bin probe --target-dir target";
    let built = output_of(Command::new("cargo").current_dir(copy).args(arguments.split(' ')));
    if let Some(record) = record {
        // Writing the file anew gives it a later time, so cargo sees the change.
        fs::write(copy.join(&record.file), fs::read(root().join(&record.file))?)?;
    }
    built?;
    fs::copy(copy.join("target/release/probe"), probe)?;
    Ok(())
}

/// Checks the ablated build's output, times it, and returns the end of a sentence on the result.
fn gain(bench: &Bench, record: &Optimisation, whole: &Path, ablated: &Path) -> Result<String> {
    let (direction, codec) = record.job.split_once(' ').context("a job is a direction and a codec")?;
    let convert = |probe: &Path, direction: &str, input: &Path, name: &str| -> Result<(PathBuf, Vec<u8>)> {
        let output = bench.scratch(name);
        output_of(Command::new(probe).arg(format!("{direction} {codec}")).args([input, &output]))?;
        Ok((output.clone(), fs::read(output)?))
    };
    let plain = match &record.input[..] {
        "large files" => bench.joined.clone(),
        name => bench.scratch(name),
    };
    let (coded, expected) = convert(whole, "encode", &plain, "coded")?;
    let (input, decoded, growth) = if direction == "decode" {
        (&coded, convert(ablated, "decode", &coded, "decoded")?.1, None)
    } else {
        let (path, found) = convert(ablated, "encode", &plain, "ablated")?;
        // The container may cut its input in any way, but a textbook codec has only one right output.
        ensure!(found == expected || codec.starts_with("level"), "the ablated build wrote other codes");
        let growth = (found != expected).then(|| found.len() as f64 / expected.len() as f64);
        (&plain, convert(whole, "decode", &path, "decoded")?.1, growth)
    };
    ensure!(decoded == fs::read(&plain)?, "the ablated build did not give the input back");

    let time = |probe: &&Path| {
        Ok(String::from_utf8(output_of(Command::new(probe).arg(&record.job).arg(input))?)?.trim().parse()?)
    };
    let ratio_from = |pairs: usize| -> Result<Rounds> {
        let times = in_turn(ROUNDS * pairs, &[whole, ablated], time)?;
        Ok(times[1].over(&times[0]).medians_of(pairs))
    };
    let first = ratio_from(1)?;
    let ratio = if first.is_within_noise() { ratio_from(PAIRS_IN_DOUBT)? } else { first };
    let mut effects = Vec::new();
    effects.extend(growth.map(|growth| format!("**{growth:.3}x** bytes")));
    if !ratio.is_within_noise() {
        effects.push(format!("**{}** time", ratio.as_ratio()));
    }
    if ratio.is_within_noise() || ratio.median() < SMALL_GAIN {
        let counts = on_all_cores(&[whole, ablated], |_, probe| simulate(probe, &record.job, input))?;
        let [instructions, misses] = [0, 1].map(|event| counts[1][event] / counts[0][event]);
        effects.push(format!("**{instructions:.2}x** instructions, **{misses:.2}x** misses"));
    }
    Ok(effects.join(", "))
}

/// The instructions that a job runs, and its misses of the level 1 data cache, as callgrind counts them.
fn simulate(probe: &Path, job: &str, input: &Path) -> Result<[f64; 2]> {
    let record = NamedTempFile::new()?;
    let mut command = Command::new("valgrind");
    command.args(["--tool=callgrind", "--cache-sim=yes"]);
    output_of(
        command
            .arg(format!("--callgrind-out-file={}", record.path().display()))
            .arg(probe)
            .arg(job)
            .arg(input),
    )?;
    let text = fs::read_to_string(&record)?;
    let words = |key: &str| {
        text.lines().find_map(|line| line.strip_prefix(key)).unwrap_or_default().split_whitespace()
    };
    let count = |event: &str| -> Result<f64> {
        let found = words("events:").zip(words("summary:")).find(|&(name, _)| name == event);
        Ok(found.with_context(|| format!("callgrind did not count {event}"))?.1.parse()?)
    };
    Ok([count("Ir")?, count("D1mr")? + count("D1mw")?])
}
