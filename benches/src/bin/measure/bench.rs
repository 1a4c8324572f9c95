//! The files to measure on, and running commands on them: [`Bench`].

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use lzwdr_benches::{files_in, sample_of};
use serde_json::Value;
use tempfile::TempDir;

/// Every time is the median of this many rounds, in each of which all the rivals run in turn.
const ROUNDS: usize = 3;

pub struct Bench {
    pub large: Vec<PathBuf>,
    pub mixed: Vec<PathBuf>,
    /// The large files as one, and its size in bytes.
    pub joined: PathBuf,
    pub size: f64,
    /// The first sixth of each large file, for the slow combinations.
    pub sample: PathBuf,
    scratch: TempDir,
}

/// A command line, and the file that is its standard input.
pub type Job = (String, PathBuf);

impl Bench {
    pub fn new(large: &Path, mixed: &Path) -> Result<Self> {
        let (large, scratch) = (files_in(large)?, TempDir::new()?);
        let (joined, sample) = (scratch.path().join("joined"), scratch.path().join("sample"));
        let all = sample_of(&large, usize::MAX)?;
        fs::write(&joined, &all)?;
        fs::write(&sample, sample_of(&large, all.len() / 6)?)?;
        Ok(Self { large, mixed: files_in(mixed)?, joined, size: all.len() as f64, sample, scratch })
    }

    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// Runs `line` on `input`, and returns a file with what it printed.
    pub fn output_file(&self, line: &str, input: &Path) -> Result<PathBuf> {
        let path = self.scratch(&line.replace(' ', "_"));
        fs::write(&path, output(line, input)?)?;
        Ok(path)
    }

    /// The peak resident memory of a job, in MiB.
    pub fn peak_memory(&self, (line, input): &Job) -> Result<f64> {
        let record = self.scratch("memory");
        run(
            Command::new("time").args(["-f", "%M", "-o"]).arg(&record).args(words(line)?),
            input,
            Stdio::null(),
        )?;
        Ok(fs::read_to_string(record)?.trim().parse::<f64>()? / 1024.0)
    }

    pub fn describe(&self) -> Result<String> {
        let first_line = |line: &str| -> Result<String> {
            let text = String::from_utf8(output(line, &self.sample)?)?;
            Ok(text.lines().next().unwrap_or_default().trim().to_owned())
        };
        let cpu = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = cpu
            .lines()
            .find_map(|line| line.strip_prefix("model name"))
            .map_or("unknown", |rest| rest.trim_start_matches([' ', '\t', ':']));
        let names: Vec<String> = self.large.iter().map(|path| name(path)).collect();
        Ok(format!(
            "- Machine: {model}, {} cores; {}.\n- Peers: {}; zstd {}; {}.\n- Large files: {}; {} bytes in all.\n",
            std::thread::available_parallelism()?,
            first_line("rustc --version")?,
            first_line("gzip --version")?,
            first_line("zstd -qV")?,
            first_line("compress -V")?.replace("Compress version: ", ""),
            names.join(", "),
            self.size,
        ))
    }
}

pub fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// The words of a command line, with `lzwdr` standing for the one built beside this program.
fn words(line: &str) -> Result<Vec<PathBuf>> {
    let own = std::env::current_exe()?.with_file_name("lzwdr");
    Ok(line.split_whitespace().map(|word| if word == "lzwdr" { own.clone() } else { word.into() }).collect())
}

fn run(command: &mut Command, input: &Path, stdout: Stdio) -> Result<Vec<u8>> {
    let done = command
        .stdin(File::open(input)?)
        .stdout(stdout)
        .output()
        .with_context(|| format!("cannot run {command:?}"))?;
    ensure!(done.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&done.stderr));
    Ok(done.stdout)
}

fn run_line(line: &str, input: &Path, stdout: Stdio) -> Result<Vec<u8>> {
    let words = words(line)?;
    run(Command::new(&words[0]).args(&words[1..]), input, stdout)
}

pub fn output(line: &str, input: &Path) -> Result<Vec<u8>> {
    run_line(line, input, Stdio::piped())
}

pub fn json(line: &str, input: &Path) -> Result<Value> {
    Ok(serde_json::from_slice(&output(line, input)?)?)
}

/// The number under `key`, or NaN.
pub fn number(object: &Value, key: &str) -> f64 {
    object[key].as_f64().unwrap_or(f64::NAN)
}

/// The median of what `measure` gives for each item, taking the items in turn.
pub fn in_turn<T>(items: &[T], mut measure: impl FnMut(&T) -> Result<f64>) -> Result<Vec<f64>> {
    let mut samples = vec![Vec::new(); items.len()];
    for _ in 0..ROUNDS {
        for (item, samples) in items.iter().zip(&mut samples) {
            samples.push(measure(item)?);
        }
    }
    Ok(samples
        .iter_mut()
        .map(|samples| *samples.select_nth_unstable_by(ROUNDS / 2, f64::total_cmp).1)
        .collect())
}

pub fn seconds_of<T>(work: impl FnOnce() -> Result<T>) -> Result<f64> {
    let started = Instant::now();
    work()?;
    Ok(started.elapsed().as_secs_f64())
}

/// The seconds that each job takes, with its output thrown away.
pub fn seconds(jobs: &[Job]) -> Result<Vec<f64>> {
    in_turn(jobs, |(line, input)| seconds_of(|| run_line(line, input, Stdio::null())))
}
