//! A file or standard input, opened for reading: [`Input`].

use std::fs::{self, File, Metadata};
use std::io::{self, IsTerminal, Read};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};
use same_file::Handle;

use super::printable;
use crate::progress::Progress;
use crate::system;

pub struct Input {
    pub name: String,
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    file: File,
    /// Present for a regular file.
    metadata: Option<Metadata>,
    pub bytes_read: u64,
    progress: Option<Progress>,
}

impl Input {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let path = (path != Path::new("-")).then(|| path.to_owned());
        let name = path.as_deref().map_or("(standard input)".into(), printable);
        if path.as_deref().is_some_and(Path::is_dir) {
            bail!("{name}: is a directory; name the files in it, or compress them all with -r");
        }
        let file = path
            .as_ref()
            .map_or_else(|| system::as_file(io::stdin()), File::open)
            .with_context(|| name.clone())?;
        let metadata = file.metadata().ok().filter(Metadata::is_file);
        Ok(Self { name, path, file, metadata, bytes_read: 0, progress: None })
    }

    pub fn show_progress(&mut self, is_wanted: bool) {
        self.progress =
            Some(Progress::bytes(&self.name, self.metadata.as_ref().map(Metadata::len), is_wanted));
    }

    pub fn hide_progress(&mut self) {
        self.progress = None;
    }

    pub fn is_terminal(&self) -> bool {
        self.file.is_terminal()
    }

    /// The next `size` bytes, or all that are left.
    pub fn read_up_to(&mut self, size: u64) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        self.take(size).read_to_end(&mut bytes)?;
        Ok(bytes)
    }

    /// Hands `take` the rest of the input in blocks of `size`, of which only the last is shorter.
    pub fn for_each_block<E: From<io::Error>>(
        &mut self,
        size: usize,
        mut take: impl FnMut(&[u8]) -> Result<(), E>,
    ) -> Result<(), E> {
        let (mut block, mut filled) = (vec![0; size], 0);
        loop {
            match self.read(&mut block[filled..]) {
                Ok(0) if filled == 0 => return Ok(()),
                Ok(0) => return take(&block[..filled]),
                Ok(count) => filled += count,
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                Err(error) => return Err(error.into()),
            }
            if filled == size {
                take(&block)?;
                filled = 0;
            }
        }
    }

    /// The mode and time that an output should take, if this is a named regular file.
    pub(super) fn model(&self) -> Option<&Metadata> {
        self.path.as_ref().and(self.metadata.as_ref())
    }

    /// Whether `other` is this very file. Only stored data counts, not a terminal or a pipe.
    pub(super) fn is(&self, other: &Handle) -> bool {
        let is_stored =
            self.metadata.is_some() || self.file.metadata().is_ok_and(|metadata| system::is_disk(&metadata));
        is_stored && self.file.try_clone().and_then(Handle::from_file).is_ok_and(|own| own == *other)
    }

    /// Removes a named regular file, unless it is no longer what was read.
    pub(super) fn remove(&self) -> Result<()> {
        let (Some(path), Some(before)) = (&self.path, &self.metadata) else { return Ok(()) };
        let now = fs::metadata(path)?;
        let is_unchanged = now.len() == self.bytes_read && now.modified().ok() == before.modified().ok();
        ensure!(is_unchanged && self.is(&Handle::from_path(path)?), "it changed while it was being read");
        Ok(fs::remove_file(path)?)
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self
            .file
            .read(buffer)
            .map_err(|error| io::Error::new(error.kind(), format!("cannot read: {error}")))?;
        self.bytes_read += count as u64;
        if let Some(progress) = &mut self.progress {
            progress.advance(count);
        }
        Ok(count)
    }
}
