//! The files to measure on, and the untimed work on them: [`Bench`].

use std::collections::HashMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::{Result, ensure};
use lzwdr_benches::{files_in, sample_of};
use tempfile::TempDir;

use crate::command::Job;

/// The sample has one part in this many of each large file.
const SAMPLE_ONE_IN: usize = 8;

pub struct Bench {
    pub large: Vec<PathBuf>,
    pub mixed: Vec<PathBuf>,
    /// Files that the levels were not tuned for. There may be none.
    pub other: Vec<PathBuf>,
    /// The large files as one.
    pub joined: PathBuf,
    /// The start of each large file, for the slow jobs.
    pub sample: PathBuf,
    /// The sizes that are already known, since several tables need the same slow ones.
    sizes: Mutex<HashMap<Job, f64>>,
    scratch: TempDir,
}

/// A way of compressing that has been seen to give its input back.
pub struct RoundTrip {
    /// The job that decompresses its output.
    pub back: Job,
    /// The peak memory while compressing, in MiB.
    pub memory: f64,
}

impl Bench {
    pub fn new(large: &Path, mixed: &Path, other: Option<&Path>) -> Result<Self> {
        let (large, mixed, scratch) = (files_in(large)?, files_in(mixed)?, TempDir::new()?);
        let other = other.map(files_in).transpose()?.unwrap_or_default();
        let (joined, sample) = (scratch.path().join("joined"), scratch.path().join("sample"));
        let all = sample_of(&large, usize::MAX)?;
        fs::write(&joined, &all)?;
        fs::write(&sample, sample_of(&large, all.len() / SAMPLE_ONE_IN)?)?;
        Ok(Self { large, mixed, other, joined, sample, sizes: Mutex::default(), scratch })
    }

    /// A path in a directory that is removed at the end.
    pub fn scratch(&self, name: &str) -> PathBuf {
        self.scratch.path().join(name)
    }

    /// The bytes that each command line makes of each file, with a row for each line.
    pub fn sizes(&self, lines: &[&str], files: &[PathBuf]) -> Result<Vec<Vec<f64>>> {
        let jobs: Vec<Job> =
            lines.iter().flat_map(|&line| files.iter().map(move |file| Job::new(line, file))).collect();
        let known = || self.sizes.lock().expect("no thread panics");
        let sizes = on_all_cores(&jobs, |_, job| {
            if let Some(&size) = known().get(job) {
                return Ok(size);
            }
            let size = job.output()?.len() as f64;
            known().insert(job.clone(), size);
            Ok(size)
        })?;
        Ok(sizes.chunks(files.len()).map(<[f64]>::to_vec).collect())
    }

    /// Runs `job`, and checks that the command line `back` turns its output into its input again.
    pub fn round_trip(&self, job: &Job, back: &str) -> Result<RoundTrip> {
        let (output, memory) = job.output_and_memory()?;
        let back = Job::new(back, &self.scratch(&format!("{} of {}", job.line, name(&job.input))));
        fs::write(&back.input, output)?;
        ensure!(back.output()? == fs::read(&job.input)?, "`{}` did not give its input back", job.line);
        Ok(RoundTrip { back, memory })
    }

    /// The machine, the peers and the files, as a list.
    pub fn describe(&self) -> Result<String> {
        let first_line = |line: &str| -> Result<String> {
            let text = String::from_utf8(Job::new(line, &self.sample).output()?)?;
            Ok(text.lines().next().unwrap_or_default().trim().to_owned())
        };
        let cpu = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
        let model = cpu
            .lines()
            .find_map(|line| line.strip_prefix("model name"))
            .map_or("unknown", |rest| rest.trim_start_matches([' ', '\t', ':']));
        // Only on standard error does bzip2 tell its version: "bzip2, a ... compressor.  Version 1.0.8, ...".
        let bzip2 = String::from_utf8(std::process::Command::new("bzip2").arg("--help").output()?.stderr)?;
        let names: Vec<String> = self.large.iter().map(|path| name(path)).collect();
        Ok(format!(
            "- Machine: {model}, {} cores; {}.\n- Peers: {}; zstd {}; {}; bzip2 {}; {}.\n\
             - Large files: {}; {} bytes in all, of which the sample has {}.\n",
            cores(),
            first_line("rustc --version")?,
            first_line("gzip --version")?,
            first_line("zstd -qV")?,
            first_line("xz --version")?,
            bzip2.split_once("Version ").and_then(|parts| parts.1.split(',').next()).unwrap_or("unknown"),
            first_line("compress -V")?.replace("Compress version: ", ""),
            names.join(", "),
            size(&self.joined)?,
            size(&self.sample)?,
        ))
    }
}

pub fn name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into()
}

/// The size of a file in bytes.
pub fn size(path: &Path) -> Result<f64> {
    Ok(fs::metadata(path)?.len() as f64)
}

fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// Does untimed `work` on every item, with a thread for each core, and returns the results in order.
/// `work` is also told the number of its thread.
pub fn on_all_cores<T: Sync, R: Send>(
    items: &[T],
    work: impl Fn(usize, &T) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let (next, results) = (AtomicUsize::new(0), Mutex::new(Vec::new()));
    let take_items = |worker: usize| {
        loop {
            let index = next.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { break };
            let result = work(worker, item);
            results.lock().expect("no thread panics").push((index, result));
        }
    };
    thread::scope(|scope| (0..cores()).for_each(|worker| _ = scope.spawn(move || take_items(worker))));
    let mut results = results.into_inner().expect("no thread panics");
    results.sort_by_key(|result| result.0);
    results.into_iter().map(|result| result.1).collect()
}
