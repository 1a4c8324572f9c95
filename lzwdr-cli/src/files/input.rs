//! A file or standard input, opened for reading: [`Input`].

use std::fs::{self, File, Metadata};
use std::io::{self, ErrorKind, IsTerminal, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use anyhow::{Context, Result, bail, ensure};
use same_file::Handle;

use crate::failure::printable;
use crate::progress::Progress;
use crate::system;

/// How long reads may wait, in all, before one announces it. Even a busy pipe is empty for a
/// moment after each read. To announce those moments would make the decoder stop and collect
/// its threads' work all the time. A longer grace delays finished output by as much.
const GRACE: Duration = Duration::from_millis(10);

/// What a read does when there is nothing to read yet.
enum Waits {
    /// It waits.
    Silent,
    /// It waits for what is left of the grace, and then returns `WouldBlock`.
    Announced { grace: Duration },
    /// The last read returned `WouldBlock`, so this one waits.
    JustAnnounced,
}

pub struct Input {
    pub name: String,
    /// `None` for standard input.
    pub path: Option<PathBuf>,
    file: File,
    /// Present for a regular file.
    metadata: Option<Metadata>,
    pub bytes_read: u64,
    progress: Option<Progress>,
    waits: Waits,
}

impl Input {
    /// Opens `path`, or standard input for `-`.
    pub fn open(path: &Path) -> Result<Self> {
        let path = (path != Path::new("-")).then(|| path.to_owned());
        let name = path.as_deref().map_or("(standard input)".into(), printable);
        if path.as_deref().is_some_and(Path::is_dir) {
            bail!("{name}: is a directory; name a file in it");
        }
        let file = path
            .as_ref()
            .map_or_else(|| system::as_file(io::stdin()), File::open)
            .with_context(|| name.clone())?;
        let metadata = system::regular_metadata(&file);
        Ok(Self { name, path, file, metadata, bytes_read: 0, progress: None, waits: Waits::Silent })
    }

    pub fn show_progress(&mut self, is_wanted: bool) {
        self.progress = Some(Progress::bytes(&self.name, self.size(), is_wanted));
    }

    /// The size of a regular file, as it was when it was opened.
    pub fn size(&self) -> Option<u64> {
        self.metadata.as_ref().map(Metadata::len)
    }

    pub fn hide_progress(&mut self) {
        self.progress = None;
    }

    pub fn is_terminal(&self) -> bool {
        self.file.is_terminal()
    }

    /// Whether [`Seek`] works: it does on a regular file or a disk, and not on a pipe or a terminal.
    pub fn is_seekable(&self) -> bool {
        self.metadata.is_some() || self.file.metadata().is_ok_and(|metadata| system::is_disk(&metadata))
    }

    /// From now on, a read that has to wait returns `WouldBlock` once, and the next read waits.
    /// In between, the caller can hand out the work that it has finished. On Windows, reads
    /// go on waiting without a word.
    pub fn announce_waits(&mut self) {
        if !self.is_seekable() {
            self.waits = Waits::Announced { grace: GRACE };
        }
    }

    /// Whether this read is the one to return `WouldBlock`.
    fn must_announce(&mut self) -> bool {
        match self.waits {
            Waits::Silent => {}
            Waits::JustAnnounced => self.waits = Waits::Announced { grace: GRACE },
            Waits::Announced { grace } => {
                let start = Instant::now();
                self.waits = if system::is_readable_within(&self.file, grace) {
                    Waits::Announced { grace: grace.saturating_sub(start.elapsed()) }
                } else {
                    Waits::JustAnnounced
                };
            }
        }
        matches!(self.waits, Waits::JustAnnounced)
    }

    /// The next `size` bytes, or all that are left. It waits for them in any mode.
    pub fn read_up_to(&mut self, size: u64) -> io::Result<Vec<u8>> {
        let (mut bytes, mut rest) = (Vec::new(), self.take(size));
        loop {
            match rest.read_to_end(&mut bytes) {
                Err(error) if error.kind() == ErrorKind::WouldBlock => {}
                result => return result.map(|_| bytes),
            }
        }
    }

    /// Whether this is a regular file with exactly these `bytes`. If not, it stands at its start again.
    pub fn has_exactly(&mut self, bytes: &[u8]) -> io::Result<bool> {
        if self.size() != Some(bytes.len() as u64) {
            return Ok(false);
        }
        let mut found = Vec::with_capacity(bytes.len() + 1);
        self.take(bytes.len() as u64 + 1).read_to_end(&mut found)?;
        if found == bytes {
            return Ok(true);
        }
        self.rewind()?;
        self.bytes_read = 0;
        Ok(false)
    }

    /// Hands `take` the rest of the input in blocks of `size`, of which only the last is shorter, for as long as
    /// it answers that it wants more. It waits for them in any mode, unless it `is_eager`. Then each read
    /// makes a block.
    pub fn for_each_block<E: From<io::Error>>(
        &mut self,
        size: usize,
        is_eager: bool,
        mut take: impl FnMut(&[u8]) -> Result<bool, E>,
    ) -> Result<(), E> {
        let (mut block, mut filled) = (vec![0; size], 0);
        loop {
            match self.read(&mut block[filled..]) {
                Ok(0) if filled == 0 => return Ok(()),
                Ok(0) => return take(&block[..filled]).map(drop),
                Ok(count) => filled += count,
                Err(error) if matches!(error.kind(), ErrorKind::Interrupted | ErrorKind::WouldBlock) => {}
                Err(error) => return Err(error.into()),
            }
            if filled == size || (is_eager && filled > 0) {
                if !take(&block[..filled])? {
                    return Ok(());
                }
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
        self.is_seekable() && self.file.try_clone().and_then(Handle::from_file).is_ok_and(|own| own == *other)
    }

    /// Removes a named regular file, unless it is no longer what was read.
    pub(super) fn remove(&self) -> Result<()> {
        let (Some(path), Some(before)) = (&self.path, &self.metadata) else { return Ok(()) };
        let now = fs::metadata(path)?;
        let is_unchanged = now.len() == self.bytes_read && now.modified().ok() == before.modified().ok();
        ensure!(is_unchanged && self.is(&Handle::from_path(path)?), "it changed while it was being read");
        Ok(system::despite_read_only(path, || fs::remove_file(path))?)
    }
}

impl Read for Input {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        if !buffer.is_empty() && self.must_announce() {
            return Err(ErrorKind::WouldBlock.into());
        }
        let count = system::read(&self.file, buffer)
            .map_err(|error| io::Error::new(error.kind(), format!("cannot read: {error}")))?;
        self.bytes_read += count as u64;
        if let Some(progress) = &mut self.progress {
            progress.advance(count);
        }
        Ok(count)
    }
}

/// Positions count from the start of the file, even if standard input was handed over further
/// on. What is skipped does not count as read.
impl Seek for Input {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file
            .seek(position)
            .map_err(|error| io::Error::new(error.kind(), format!("cannot seek: {error}")))
    }
}

#[cfg(all(test, unix))]
mod tests {
    use std::io::Write;
    use std::os::fd::AsRawFd;

    use super::*;

    fn open(stream: &impl AsRawFd) -> Input {
        Input::open(format!("/dev/fd/{}", stream.as_raw_fd()).as_ref()).unwrap()
    }

    #[test]
    fn a_file_can_seek_and_a_pipe_cannot() {
        let mut file = tempfile::tempfile().unwrap();
        file.write_all(b"abcdef").unwrap();
        let mut input = open(&file);
        assert!(input.is_seekable());
        assert_eq!(input.seek(SeekFrom::End(-2)).unwrap(), 4);
        assert_eq!(input.read_up_to(9).unwrap(), b"ef");

        let (reader, _writer) = io::pipe().unwrap();
        assert!(!open(&reader).is_seekable());
    }

    #[test]
    fn each_wait_is_announced_once() {
        let (reader, mut writer) = io::pipe().unwrap();
        let (mut input, mut buffer) = (open(&reader), [0; 9]);
        input.announce_waits();
        for _ in 0..2 {
            writer.write_all(b"now").unwrap();
            assert_eq!(input.read(&mut buffer).unwrap(), 3);
            assert_eq!(input.read(&mut buffer).unwrap_err().kind(), ErrorKind::WouldBlock);
            std::thread::scope(|scope| {
                scope.spawn(|| {
                    std::thread::sleep(5 * GRACE);
                    writer.write_all(b"later").unwrap();
                });
                assert_eq!(input.read(&mut buffer).unwrap(), 5);
            });
        }
        drop(writer);
        assert_eq!(input.read_up_to(9).unwrap(), b"");
    }
}
