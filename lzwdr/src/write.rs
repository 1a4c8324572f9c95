//! Compression into a [`Write`]: [`Encoder`].

use std::io::{self, Write};

use lzwdr_core::container::Writer;

use crate::{Backend, Result, Settings};

/// Compresses what is written to it into `W`, in the `.lzr` format.
///
/// Call [`finish`](Self::finish) at the end. Dropping an encoder leaves truncated output, so
/// that an input that failed halfway never passes for a whole one. `flush` does not cut a
/// frame short: the output never depends on how the input was written.
///
/// ```
/// use std::io::Write;
///
/// let mut settings = lzwdr::Settings::default();
/// settings.level = lzwdr::Level::BEST;
/// settings.threads = 4;
/// let mut encoder = lzwdr::write::Encoder::with_settings(Vec::new(), settings);
/// encoder.write_all(b"hello, ")?;
/// encoder.write_all(b"world")?;
/// let packed = encoder.finish()?;
/// assert_eq!(lzwdr::decompress(&packed)?, b"hello, world");
/// # Ok::<(), lzwdr::Error>(())
/// ```
pub struct Encoder<W>(Writer<W>);

impl<W: Write> Encoder<W> {
    /// An encoder at the default level, on the caller's thread.
    pub fn new(sink: W) -> Self {
        Self::with_settings(sink, Settings::default())
    }

    /// An encoder with a level, threads and limits of your choice.
    pub fn with_settings(sink: W, settings: Settings) -> Self {
        Self::with_backend(sink, settings, Backend::Auto)
    }

    /// An encoder that finds its phrases through `backend`. Each gives the same bytes.
    pub fn with_backend(sink: W, settings: Settings, backend: Backend) -> Self {
        Self(backend.writer(sink, settings))
    }

    /// Compresses what is left, ends the output, and returns the flushed `W`.
    pub fn finish(self) -> Result<W> {
        self.0.finish()
    }
}

impl<W: Write> Write for Encoder<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}
