//! What each optimisation is worth. The source has no switches for them: each is turned off
//! by one substitution in a copy of it, from which `probe` is built again.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use lzwdr_core::conformance::samples;

use crate::bench::{Bench, in_turn};
use crate::pages::{self, root};

/// One line each: the optimisation, the job, its input, a file, and text in it with its replacement.
const ABLATIONS: &str = include_str!("ablations.txt");

fn ablations() -> impl Iterator<Item = Result<[&'static str; 6]>> {
    ABLATIONS.lines().skip(1).map(|line| {
        line.split(" ¦ ").collect::<Vec<_>>().try_into().ok().with_context(|| format!("bad line: {line}"))
    })
}

pub fn run(bench: &Bench) -> Result<()> {
    let copy = bench.scratch("source");
    fs::create_dir(&copy)?;
    let members = [
        "Cargo.toml",
        "Cargo.lock",
        "benches",
        "lzwdr",
        "lzwdr-cli",
        "lzwdr-core",
        "lzwdr-dict-hash",
        "lzwdr-dict-trie",
    ];
    ensure!(
        Command::new("cp").current_dir(root()).arg("-R").args(members).arg(&copy).status()?.success(),
        "cannot copy the source"
    );
    fs::write(bench.scratch("zeros"), [0; 1 << 17])?;
    fs::write(bench.scratch("noise"), samples::noise(1, 8 << 20))?;

    let whole = build(&copy, bench.scratch("whole"))?;
    let mut rows = Vec::new();
    for ablation in ablations() {
        let [name, job, input, file, text, replacement] = ablation?;
        let source = fs::read_to_string(copy.join(file))?;
        fs::write(copy.join(file), source.replace(text, replacement))?;
        let ablated = build(&copy, bench.scratch("ablated"))?;
        fs::write(copy.join(file), source)?;

        let (probes, path) = ([&whole, &ablated], bench.scratch(input));
        let times = in_turn(&probes, |binary| Ok(probe(binary, job, &path)?[0]))?;
        let growth = probe(&ablated, job, &path)?[1] / probe(&whole, job, &path)?[1];
        rows.push(format!("{name} | {job}, {input} | {:.2}x | {growth:.3}x", times[1] / times[0]));
    }
    pages::table("ablation", 2, "Optimisation | Job | Time without it | Size without it", &rows)
}

fn build(source: &Path, binary: PathBuf) -> Result<PathBuf> {
    let mut cargo = Command::new("cargo");
    cargo
        .current_dir(source)
        .env("CARGO_TARGET_DIR", source.join("target"))
        .env("CARGO_PROFILE_RELEASE_LTO", "false");
    let done = cargo
        .args([
            "build",
            "--release",
            "--locked",
            "-p",
            "lzwdr-benches",
            "--no-default-features",
            "--bin",
            "probe",
        ])
        .output()?;
    ensure!(done.status.success(), "cannot build the probe: {}", String::from_utf8_lossy(&done.stderr));
    fs::copy(source.join("target/release/probe"), &binary)?;
    Ok(binary)
}

/// The seconds and the output bytes of a job.
fn probe(binary: &Path, job: &str, input: &Path) -> Result<Vec<f64>> {
    let done = Command::new(binary).arg(job).arg(input).output()?;
    ensure!(done.status.success(), "the probe failed: {}", String::from_utf8_lossy(&done.stderr));
    Ok(String::from_utf8(done.stdout)?.split_whitespace().map(str::parse).collect::<Result<_, _>>()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_substitution_still_has_its_one_place_in_the_source() {
        for ablation in ablations() {
            let [name, _, _, file, text, _] = ablation.unwrap();
            assert_eq!(fs::read_to_string(root().join(file)).unwrap().matches(text).count(), 1, "{name}");
        }
    }
}
