//! Streams that are read from: [`Encoder`] and [`Decoder`]. Both also have [`BufRead`](std::io::BufRead).
//!
//! ```
//! use std::io::Read;
//!
//! let encoder = lzwdr::read::Encoder::new(&b"hello"[..]);
//! let mut text = String::new();
//! lzwdr::read::Decoder::new(encoder).read_to_string(&mut text)?;
//! assert_eq!(text, "hello");
//! # Ok::<(), std::io::Error>(())
//! ```

use std::io::{BufReader, Read};

pub use lzwdr_core::container::Reader as Decoder;
use lzwdr_core::forward_reading;
use lzwdr_core::internal::{Compressor, Pull};

use crate::inner::inner_methods;
use crate::{Backend, Settings};

/// Compresses what it reads from `R`, in the `.lzr` format. It gives the same bytes as a
/// [`write::Encoder`](crate::write::Encoder) that is never flushed.
pub struct Encoder<R>(Pull<BufReader<R>, Compressor>);

forward_reading!(Encoder, Read);

impl<R: Read> Encoder<R> {
    /// An encoder at the default level, on the caller's thread.
    pub fn new(source: R) -> Self {
        Self::with_settings(source, Settings::default())
    }

    /// An encoder with a level, threads and limits of your choice.
    pub fn with_settings(source: R, settings: Settings) -> Self {
        Self::with_backend(source, settings, Backend::Auto)
    }

    /// An encoder that finds its phrases through `backend`. With enough memory, each gives the same bytes.
    pub fn with_backend(source: R, settings: Settings, backend: Backend) -> Self {
        Self(Pull::buffered(source, backend.compressor(settings)))
    }

    inner_methods!(R buffered at 0.source);
}
