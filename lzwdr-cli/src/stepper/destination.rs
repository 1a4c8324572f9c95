//! Where the page goes: a [`Destination`], which is checked before the run and written after it.
//!
//! The program has one temporary file at a time, so that a signal handler can remove it. That is why the
//! page's file is not kept open while the coded output is being written.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::args;
use crate::failure::refuse_if;
use crate::files::{Input, Output, Target};

pub struct Destination {
    target: Target,
    force: bool,
}

impl Destination {
    /// Refuses `path` now if the page could not be written there later. It can never be one of the
    /// `inputs`, or the `coded` output, which must not have been opened yet.
    pub fn check(path: &Path, inputs: &[&Input], coded: &Target, force: bool) -> Result<Self> {
        let target = args::target(path);
        refuse_if(is_same(&target, coded), "--html names the same file as the coded output; choose another")?;
        // Opening a FIFO twice would end its reader, so only what is stored is tried, and standard output.
        if target.is_stored() || target.is_stdout() {
            Output::create(&target, None, inputs, force).context("--html")?;
        }
        Ok(Self { target, force })
    }

    pub fn is_stdout(&self) -> bool {
        self.target.is_stdout()
    }

    /// Writes the whole page or nothing. It shows the input, so it is as private as `source` is.
    pub fn write(self, page: &str, source: &Input) -> Result<()> {
        let mut output = Output::create(&self.target, Some(source), &[], self.force).context("--html")?;
        output.write_all(page.as_bytes())?;
        output.commit()
    }
}

/// Whether two targets are one, even if neither exists yet.
fn is_same(one: &Target, other: &Target) -> bool {
    let place = |target: &Target| match target {
        Target::Named(path) | Target::Derived(path) if target.is_stored() => resolved(path),
        _ => None,
    };
    one.is_stdout() && other.is_stdout() || place(one).is_some_and(|one| Some(one) == place(other))
}

/// `path` from the root and without symbolic links. Only its directory needs to exist.
fn resolved(path: &Path) -> Option<PathBuf> {
    let path = std::path::absolute(path).ok()?;
    fs::canonicalize(&path)
        .ok()
        .or_else(|| Some(fs::canonicalize(path.parent()?).ok()?.join(path.file_name()?)))
}
