//! Streams that are written to: [`Encoder`] and [`Decoder`], and the [`AutoFinish`] of either.
//!
//! ```
//! use std::io::Write;
//!
//! let mut encoder = lzwdr::write::Encoder::new(lzwdr::write::Decoder::new(Vec::new()));
//! encoder.write_all(b"ping")?;
//! encoder.flush()?;
//! assert_eq!(encoder.get_ref().get_ref(), b"ping");
//! encoder.write_all(b" pong")?;
//! assert_eq!(encoder.finish()?.finish()?, b"ping pong");
//! # Ok::<(), lzwdr::Error>(())
//! ```

use std::io::{self, Write};
use std::ops::{Deref, DerefMut};

use lzwdr_core::internal::{Compressor, Decompressor, Push};
use lzwdr_core::opaque_debug;

use crate::inner::inner_methods;
use crate::{Backend, Result, Settings};

/// Compresses what is written to it into `W`, in the `.lzr` format.
///
/// Call [`finish`](Self::finish) at the end. Dropping an encoder leaves truncated output, so
/// that an input that failed halfway never passes for a whole one.
///
/// `flush` ends the frame and delivers it, so that all that has been written can be decoded. That has a
/// cost: a frame has 6 to 17 bytes around it, and can copy nothing from the frames before it. So short
/// messages that are each flushed hardly shrink. A flush also waits for every thread. Without flushes,
/// the output does not depend on how the input was cut into writes.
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
pub struct Encoder<W>(Push<W, Compressor>);

impl<W: Write> Encoder<W> {
    /// An encoder at the default level, on the caller's thread.
    pub fn new(sink: W) -> Self {
        Self::with_settings(sink, Settings::default())
    }

    /// An encoder with a level, threads and limits of your choice.
    pub fn with_settings(sink: W, settings: Settings) -> Self {
        Self::with_backend(sink, settings, Backend::Auto)
    }

    /// An encoder that finds its phrases through `backend`. With enough memory, each gives the same bytes.
    pub fn with_backend(sink: W, settings: Settings, backend: Backend) -> Self {
        Self(Push::new(sink, backend.compressor(settings)))
    }
}

/// Decompresses the `.lzr` data that is written to it into `W`.
///
/// Call [`finish`](Self::finish) at the end, since only that can tell that the data was cut short.
/// On one thread, a frame is delivered as soon as it is whole. With more, `flush` waits for them.
pub struct Decoder<W>(Push<W, Decompressor>);

impl<W: Write> Decoder<W> {
    /// A decoder with the default limits, on the caller's thread.
    pub fn new(sink: W) -> Self {
        Self::with_settings(sink, Settings::default())
    }

    /// A decoder with the threads and limits of `settings`.
    pub fn with_settings(sink: W, settings: Settings) -> Self {
        Self(Push::new(sink, Decompressor::new(settings)))
    }
}

/// Defines all that the streams that are written to have in common, for a tuple struct around a `Push`.
macro_rules! forward_writing {
    ($name:ident) => {
        impl<W: Write> $name<W> {
            inner_methods!(W at 0.sink);

            /// Ends the input, delivers the rest of the output, and flushes `W`. After `WouldBlock` or
            /// `TimedOut` it can be called again. Nothing more can be written.
            pub fn try_finish(&mut self) -> io::Result<()> {
                self.0.try_finish()
            }

            /// Does as [`try_finish`](Self::try_finish), and returns `W`.
            pub fn finish(mut self) -> Result<W> {
                self.try_finish()?;
                Ok(self.into_inner())
            }

            /// This stream in a wrapper that finishes it when it is dropped.
            pub fn auto_finish(self) -> AutoFinish<Self> {
                AutoFinish::new(self, Self::try_finish)
            }
        }

        impl<W: Write> Write for $name<W> {
            fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
                self.0.write(bytes)
            }

            fn flush(&mut self) -> io::Result<()> {
                self.0.flush()
            }
        }

        opaque_debug!($name<W>);
    };
}
pub(crate) use forward_writing;

forward_writing!(Encoder);
forward_writing!(Decoder);

/// A stream that is finished when it is dropped, for code that only knows it as a [`Write`].
///
/// A drop cannot report an error, and cannot know whether the input was whole. So prefer `finish`
/// wherever it can be called. A drop during a panic does not finish.
///
/// ```
/// let mut packed = Vec::new();
/// let mut writer: Box<dyn std::io::Write> = Box::new(lzwdr::write::Encoder::new(&mut packed).auto_finish());
/// writer.write_all(b"hello")?;
/// drop(writer);
/// assert_eq!(lzwdr::decompress(&packed)?, b"hello");
/// # Ok::<(), lzwdr::Error>(())
/// ```
pub struct AutoFinish<S> {
    stream: S,
    finish: fn(&mut S) -> io::Result<()>,
}

opaque_debug!(AutoFinish<S>);

impl<S> AutoFinish<S> {
    pub(crate) fn new(stream: S, finish: fn(&mut S) -> io::Result<()>) -> Self {
        Self { stream, finish }
    }
}

impl<S> Drop for AutoFinish<S> {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            let _ = (self.finish)(&mut self.stream);
        }
    }
}

impl<S> Deref for AutoFinish<S> {
    type Target = S;

    fn deref(&self) -> &S {
        &self.stream
    }
}

impl<S> DerefMut for AutoFinish<S> {
    fn deref_mut(&mut self) -> &mut S {
        &mut self.stream
    }
}

impl<S: Write> Write for AutoFinish<S> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.stream.write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }
}
