//! A second output, which is checked before the run and written after it: [`LaterOutput`].
//!
//! The program has one temporary file at a time, so that a signal handler can remove it. That is why such a
//! file is not kept open while the main output is being written.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::{Input, Output, Target};
use crate::failure::refuse_if;

pub struct LaterOutput {
    /// The option that named it.
    option: &'static str,
    pub target: Target,
    force: bool,
}

impl LaterOutput {
    /// Refuses `target` now if it could not be written later. It can never be one of the `inputs`, or one
    /// of the other `outputs`, which must not have been opened yet.
    pub fn plan(
        option: &'static str,
        target: Target,
        inputs: &[&Input],
        outputs: &[&Target],
        force: bool,
    ) -> Result<Self> {
        let own = destination(&target);
        refuse_if(
            own.is_some() && outputs.iter().any(|other| destination(other) == own),
            format_args!("{option} names the same file as another output; choose another"),
        )?;
        // A FIFO is not tried, since closing it would end its reader.
        if own.is_some() {
            Output::create(&target, None, inputs, force).context(option)?;
        }
        Ok(Self { option, target, force })
    }

    /// Opens it. It quotes `source`, so it is as private as that is.
    pub fn create(&self, source: &Input) -> Result<Output> {
        Output::create(&self.target, Some(source), &[], self.force).context(self.option)
    }
}

/// What tells one output from another, even before it exists.
#[derive(PartialEq)]
enum Destination {
    Stdout,
    /// The path from the root, without symbolic links.
    File(PathBuf),
}

/// `None` stands for a device or a FIFO, which several outputs may share.
fn destination(target: &Target) -> Option<Destination> {
    match target {
        _ if target.is_stdout() => Some(Destination::Stdout),
        Target::Named(path) | Target::Derived(path) if target.is_stored() => {
            let in_directory = || {
                let directory = std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?;
                Some(directory.join(path.file_name()?))
            };
            Some(Destination::File(
                path.canonicalize().ok().or_else(in_directory).unwrap_or_else(|| path.clone()),
            ))
        }
        _ => None,
    }
}
