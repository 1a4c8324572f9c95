//! Where results go: a [`Target`], and the [`Output`] that is opened on it.
//!
//! A regular file is written under a temporary name beside the target, and renamed when it
//! is complete. Anything else is written in place and is never replaced.

use std::fs;
use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use same_file::Handle;

use super::Input;
use super::pending::Pending;
use crate::failure::printable;
use crate::system::{self, Device, Writer};

pub enum Target {
    Stdout,
    /// A path that the user gave. If it is a symbolic link, the file behind it is meant.
    Named(PathBuf),
    /// A path made from the input's. If it is a symbolic link, only the link is replaced.
    Derived(PathBuf),
}

impl Target {
    /// Whether it is, or will be, a file and not a stream.
    pub fn is_stored(&self) -> bool {
        matches!(self, Self::Named(path) | Self::Derived(path) if system::device_at(path).is_none())
    }

    /// Whether it is the same file as standard output, under any name.
    pub fn is_stdout(&self) -> bool {
        match self {
            Self::Stdout => true,
            // Such a link is replaced, so the file behind it gets none of the data.
            Self::Derived(path) if path.is_symlink() && path.is_file() => false,
            Self::Named(path) | Self::Derived(path) => system::is_stdout(path),
        }
    }
}

pub struct Output {
    pub name: String,
    /// Whether the target is the same file as standard output, where a report must not go too.
    pub is_stdout: bool,
    pub bytes_written: u64,
    writer: Writer,
    pending: Option<Pending>,
}

impl Output {
    /// Opens `target`, which must not exist unless `force` is set, and can never be `source`
    /// or one of the `other_inputs`. A file takes the mode and time of `source`.
    pub fn create(
        target: &Target,
        source: Option<&Input>,
        other_inputs: &[&Input],
        force: bool,
    ) -> Result<Self> {
        let inputs = &[source.as_slice(), other_inputs].concat();
        let (Target::Named(path) | Target::Derived(path)) = target else { return Self::stdout(inputs) };
        Self::at(path, matches!(target, Target::Named(_)), target.is_stdout(), source, inputs, force)
            .with_context(|| printable(path))
    }

    fn stdout(inputs: &[&Input]) -> Result<Self> {
        let name = "(standard output)".to_owned();
        refuse_inputs(Handle::stdout(), inputs).with_context(|| name.clone())?;
        let file = system::as_file(io::stdout()).with_context(|| name.clone())?;
        Ok(Self { name, is_stdout: true, bytes_written: 0, writer: Writer::new(file), pending: None })
    }

    fn at(
        path: &Path,
        is_named: bool,
        is_stdout: bool,
        source: Option<&Input>,
        inputs: &[&Input],
        force: bool,
    ) -> Result<Self> {
        let output = |file, pending| Self {
            name: printable(path),
            is_stdout,
            bytes_written: 0,
            writer: Writer::new(file),
            pending,
        };
        if let Some(device) = system::device_at(path) {
            // Or else `nul.lzr` would be decompressed into nothing, without a word.
            ensure!(is_named || cfg!(unix), "is the name of a device; name the output with -o");
            if device == Device::Disk {
                refuse_inputs(Handle::from_path(path), inputs)?;
                ensure!(force, "is a disk; -f overwrites it");
            }
            return Ok(output(system::open_device(path)?, None));
        }
        let mut target = path.to_owned();
        if let Ok(existing) = fs::metadata(path) {
            ensure!(!existing.is_dir(), "is a directory; name a file with -o");
            refuse_inputs(Handle::from_path(path), inputs)?;
            if is_named && path.is_symlink() {
                // `/dev/stdout` is such a link when standard output is a file.
                if is_stdout {
                    return Self::stdout(inputs);
                }
                target = fs::canonicalize(path)?;
            }
        }
        let replaces = match target.symlink_metadata() {
            // A name that is too long would otherwise show only in the rename, after all the work.
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(error).context("cannot create it");
            }
            result => result.is_ok(),
        };
        if replaces && !force {
            bail!("already exists; -f overwrites it");
        }
        let model = source.and_then(Input::model).cloned();
        let (file, pending) = Pending::create(target, replaces, model).context("cannot create it")?;
        Ok(output(file, Some(pending)))
    }

    /// Refuses to put binary data on a terminal.
    pub fn refuse_terminal(&self, force: bool) -> Result<()> {
        ensure!(
            force || !self.is_terminal(),
            "compressed data is not written to a terminal; redirect it, or use -o or -f"
        );
        Ok(())
    }

    pub fn is_terminal(&self) -> bool {
        self.writer.file.is_terminal()
    }

    /// Whether the result will be a file of its own, which can stand in for its input.
    pub fn is_file(&self) -> bool {
        self.pending.is_some()
    }

    /// Puts the finished file in place.
    pub fn commit(self) -> Result<()> {
        self.put_in_place(false)
    }

    /// Puts the finished file in place, and removes `input` once both it and its name are on disk.
    pub fn commit_and_remove(self, input: &Input) -> Result<()> {
        let name = self.name.clone();
        let directory = self.pending.as_ref().map(|pending| pending.directory().to_owned());
        self.put_in_place(true)?;
        // Until the directory is synced, a power cut could keep the removal and lose the new name.
        directory.as_deref().map_or(Ok(()), system::sync_directory).with_context(|| {
            format!("{}: kept, since {name} is complete but its directory cannot be synced", input.name)
        })?;
        input.remove().with_context(|| format!("{}: not removed", input.name))
    }

    fn put_in_place(self, is_durable: bool) -> Result<()> {
        match self.pending {
            Some(pending) => pending.finish(self.writer, &self.name, is_durable),
            None => self.writer.close(),
        }
        .with_context(|| format!("{}: cannot finish it", self.name))
    }
}

impl Write for Output {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let count = self
            .writer
            .write(bytes)
            .map_err(|error| io::Error::new(error.kind(), format!("cannot write {}: {error}", self.name)))?;
        self.bytes_written += count as u64;
        Ok(count)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// A target that cannot be opened for reading is not an input, since those could.
fn refuse_inputs(target: io::Result<Handle>, inputs: &[&Input]) -> Result<()> {
    match target.ok().and_then(|target| inputs.iter().find(|input| input.is(&target))) {
        Some(input) => {
            bail!("is the same file as the input {}; choose another name for this output", input.name)
        }
        None => Ok(()),
    }
}
