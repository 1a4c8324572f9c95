//! The container as streams: [`Writer`], [`Reader`] and [`list`].

use std::io::{self, BufRead, BufReader, Read, Write};

use super::frames::{Compressor, Decompressor, Scanner};
use super::{Listing, Settings};
use crate::stream::{Pull, Push, uninterrupted};
use crate::{Dictionary, Limits, Result};

/// Compresses what is written to it into `W`, on a backend of your own.
///
/// Call [`finish`](Self::finish) at the end. Dropping a writer leaves a truncated container,
/// so that an input that failed halfway never passes for a whole one. `flush` ends the frame.
pub struct Writer<W>(Push<W, Compressor>);

crate::opaque_debug!(Writer<W>);

impl<W: Write> Writer<W> {
    /// A writer that finds its phrases through a `D`.
    pub fn new<D: Dictionary>(sink: W, settings: Settings) -> Self {
        Self(Push::new(sink, Compressor::new::<D>(settings)))
    }

    /// Compresses what is left, ends the container, and returns the flushed `W`.
    pub fn finish(mut self) -> Result<W> {
        self.0.try_finish()?;
        Ok(self.0.sink)
    }
}

impl<W: Write> Write for Writer<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Decompresses what it reads from `R`: one container, or several in a row, and any zeros after them.
///
/// A frame's bytes are released only after its checksums hold. An [`io::Error`] from here
/// converts back into the [`Error`](crate::Error) behind it. A read that fails with `WouldBlock` or
/// `TimedOut` can be made again.
///
/// With threads it reads some frames ahead. It delivers them first whenever `R` has nothing more for
/// now: when a read was not a multiple of 4 KiB, or ended at the end of a frame, or failed in one of
/// those two ways.
pub struct Reader<R>(Pull<BufReader<R>, Decompressor>);

crate::forward_reading!(Reader, Read);

impl<R: Read> Reader<R> {
    /// A reader with the default settings.
    pub fn new(input: R) -> Self {
        Self::with_settings(input, Settings::default())
    }

    /// A reader with the threads and limits of `settings`.
    pub fn with_settings(input: R, settings: Settings) -> Self {
        Self(Pull::buffered(input, Decompressor::new(settings)))
    }

    /// The source.
    pub fn get_ref(&self) -> &R {
        self.0.source.get_ref()
    }

    /// The source. Reading from it directly takes those bytes away from this reader.
    pub fn get_mut(&mut self) -> &mut R {
        self.0.source.get_mut()
    }

    /// The source. Whatever had been read ahead from it is lost.
    pub fn into_inner(self) -> R {
        self.0.source.into_inner()
    }
}

/// Reads the sizes of a container and checks its frames, without decoding them or holding one in memory.
pub fn list(input: impl Read) -> Result<Listing> {
    let (mut input, mut payload) = (BufReader::new(input), Vec::new());
    let mut scanner = Scanner::new(Limits::default());
    while let count @ 1.. = uninterrupted(|| input.fill_buf().map(<[u8]>::len))? {
        let mut rest = input.buffer();
        while !rest.is_empty() {
            scanner.scan(&mut rest, Some(&mut payload))?;
            payload.clear();
        }
        input.consume(count);
    }
    scanner.end()?;
    Ok(scanner.listing())
}
