//! `--dump-dictionary`: the [`Dump`], which writes the final dictionary a line at a time.

use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use lzwdr::textbook::{Codec, Event};

use super::tree::Tree;
use crate::args::{self, AlgorithmName};
use crate::failure::refuse_if;
use crate::files::{Input, Output, Target};
use crate::report::push_escaped;

const OPTION: &str = "--dump-dictionary";

pub struct Dump {
    target: Target,
    force: bool,
    /// The dictionary of a codec that cannot list its own.
    tree: Option<Tree>,
}

impl Dump {
    /// Refuses now a `path` that could not be written after the run, such as one of the `inputs` or of the
    /// other `outputs`. Those must not be open yet, since the program has one temporary file at a time.
    pub fn plan(
        path: &Path,
        name: AlgorithmName,
        inputs: &[&Input],
        outputs: &[&Target],
        force: bool,
    ) -> Result<Self> {
        refuse_if(
            name == AlgorithmName::Lz77,
            format_args!("{OPTION} does not apply to lz77, which has no dictionary"),
        )?;
        let target = args::target(path);
        let own = place(&target);
        refuse_if(
            own.is_some() && outputs.iter().any(|other| place(other) == own),
            format_args!("{OPTION} names the same file as another output; choose another"),
        )?;
        // A FIFO is not tried, since closing it would end its reader.
        if own.is_some() {
            Output::create(&target, None, inputs, force).context(OPTION)?;
        }
        Ok(Self { target, force, tree: Tree::of(name) })
    }

    pub fn is_stdout(&self) -> bool {
        self.target.is_stdout()
    }

    /// Whether it needs to see the steps.
    pub fn is_watching(&self) -> bool {
        self.tree.is_some()
    }

    pub fn observe(&mut self, event: &Event<'_>) {
        if let Some(tree) = &mut self.tree {
            tree.observe(event);
        }
    }

    /// Writes the whole dictionary of `codec` or nothing. It quotes `source`, so it is as private as that is.
    pub fn write(self, codec: &dyn Codec, source: &Input) -> Result<()> {
        let mut file =
            BufWriter::new(Output::create(&self.target, Some(source), &[], self.force).context(OPTION)?);
        let (mut text, mut written) = (String::new(), Ok(()));
        let mut line = |code: u32, pattern: &[u8], is_reversed: bool| {
            if written.is_ok() {
                text.clear();
                if is_reversed {
                    push_escaped(&pattern.iter().rev().copied().collect::<Vec<u8>>(), &mut text);
                } else {
                    push_escaped(pattern, &mut text);
                }
                written = writeln!(file, "{code}\t{text}");
            }
        };
        match &self.tree {
            Some(tree) => tree.for_each_backwards(|code, pattern| line(code, pattern, true)),
            None => {
                codec.for_each_pattern(&mut |pattern| line(pattern.code, pattern.bytes, pattern.reversed))
            }
        }
        written?;
        file.into_inner().map_err(io::IntoInnerError::into_error)?.commit()
    }
}

/// What tells one output from another, even before it exists.
#[derive(PartialEq)]
enum Place {
    Stdout,
    /// The path from the root, without symbolic links.
    File(PathBuf),
}

/// `None` stands for a device or a FIFO, which several outputs may share.
fn place(target: &Target) -> Option<Place> {
    match target {
        _ if target.is_stdout() => Some(Place::Stdout),
        Target::Named(path) | Target::Derived(path) if target.is_stored() => {
            let in_directory = || {
                let directory = std::path::absolute(path).ok()?.parent()?.canonicalize().ok()?;
                Some(directory.join(path.file_name()?))
            };
            Some(Place::File(path.canonicalize().ok().or_else(in_directory).unwrap_or_else(|| path.clone())))
        }
        _ => None,
    }
}
