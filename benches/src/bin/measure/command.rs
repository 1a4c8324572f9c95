//! Running a command line on a file: [`Job`].

use std::env;
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use tempfile::NamedTempFile;

/// A command line, and the file that is its standard input. The word `lzwdr` stands for the program
/// that `LZWDR_COMMAND` names.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Job {
    pub line: String,
    pub input: PathBuf,
}

impl Job {
    pub fn new(line: impl Into<String>, input: &Path) -> Self {
        Self { line: line.into(), input: input.into() }
    }

    /// The command, started by the words of `wrapper` if there are any.
    fn command(&self, wrapper: &[&str]) -> Result<Command> {
        let own = env::var("LZWDR_COMMAND").context("LZWDR_COMMAND has to name the command")?;
        let words = wrapper.iter().copied().chain(self.line.split_whitespace());
        let words: Vec<&str> = words.map(|word| if word == "lzwdr" { &own } else { word }).collect();
        let mut command = Command::new(words[0]);
        command.args(&words[1..]).stdin(File::open(&self.input)?);
        Ok(command)
    }

    pub fn output(&self) -> Result<Vec<u8>> {
        output_of(&mut self.command(&[])?)
    }

    /// The job's output, and its peak resident memory in MiB.
    pub fn output_and_memory(&self) -> Result<(Vec<u8>, f64)> {
        let record = NamedTempFile::new()?;
        let output =
            output_of(&mut self.command(&["time", "-f", "%M", "-o", &record.path().to_string_lossy()])?)?;
        Ok((output, fs::read_to_string(&record)?.trim().parse::<f64>()? / 1024.0))
    }

    /// The numbers under `keys` in the JSON object that the job prints.
    pub fn numbers<const N: usize>(&self, keys: [&str; N]) -> Result<[f64; N]> {
        let object: Value = serde_json::from_slice(&self.output()?)?;
        ensure!(keys.iter().all(|&key| object[key].is_number()), "`{}` lacks one of {keys:?}", self.line);
        Ok(keys.map(|key| object[key].as_f64().unwrap_or_default()))
    }

    /// The seconds that the job takes, with all its output thrown away.
    pub fn seconds(&self) -> Result<f64> {
        let (mut command, started) = (self.command(&[])?, Instant::now());
        output_of(command.stdout(Stdio::null()).stderr(Stdio::null()))?;
        Ok(started.elapsed().as_secs_f64())
    }
}

/// Runs a command, which has to succeed, and returns what it printed.
pub fn output_of(command: &mut Command) -> Result<Vec<u8>> {
    let done = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(done.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&done.stderr));
    Ok(done.stdout)
}
