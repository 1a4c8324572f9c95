//! The files to measure on. [`find`] turns the names on the command line into [`Source`]s.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow};
use lzwdr::{Error, Limits};
use walkdir::WalkDir;

use crate::failure::{Failures, printable};
use crate::files::Input;
use crate::files::names;

pub struct Source {
    path: PathBuf,
    /// A file that was named stays open, since it may be a pipe, which can be opened only once. A
    /// file from a directory does not, since there may be more of them than a program can hold open.
    held: Option<Input>,
}

/// Opens each named file, and lists the regular files under each named directory.
pub fn find(paths: &[PathBuf], failures: &mut Failures) -> Vec<Source> {
    let mut sources = Vec::new();
    for path in paths {
        if path != Path::new("-") && path.is_dir() {
            sources.extend(files_under(path).into_iter().filter_map(|source| failures.note(source)));
        } else if let Some(input) = failures.note(Input::open(path)) {
            sources.push(Source { path: path.clone(), held: Some(input) });
        }
    }
    sources
}

fn files_under(directory: &Path) -> Vec<Result<Source>> {
    let mut found = Vec::new();
    for entry in WalkDir::new(directory).sort_by_file_name() {
        match entry {
            Ok(entry) if !entry.file_type().is_file() => {}
            Ok(entry) => {
                found.push(Input::open(entry.path()).map(|_| Source { path: entry.into_path(), held: None }))
            }
            Err(error) => found.push(Err(anyhow!("{error}"))),
        }
    }
    if found.is_empty() {
        found.push(Err(anyhow!("{}: the directory has no files", printable(directory))));
    }
    found
}

impl Source {
    pub fn name(&self) -> String {
        names::exact(&self.path)
    }

    /// Calls `work` with the open file.
    pub fn with_input<T>(&mut self, work: impl FnOnce(&mut Input) -> Result<T>) -> Result<T> {
        match &mut self.held {
            Some(input) => work(input),
            None => work(&mut Input::open(&self.path)?),
        }
    }

    /// Reads the file into memory, so that the disk is no part of any time. The limit on it is
    /// never below 64 MiB, since a small `--memory-limit` is meant for the dictionaries.
    pub fn read(&mut self, limits: Limits) -> Result<Vec<u8>> {
        let limit = limits.memory.max(64 << 20);
        self.with_input(|input| {
            let data = input.read_up_to(limit.saturating_add(1)).with_context(|| input.name.clone())?;
            let needed = data.len() as u64;
            if needed > limit {
                Err(Error::MemoryLimit { needed, limit }).context(input.name.clone())
            } else {
                Ok(data)
            }
        })
    }
}
