//! Decompression from a [`BufRead`], which can leave what follows unread: [`Decoder`].
//!
//! ```
//! use std::io::Read;
//!
//! let data = [&lzwdr::compress(b"hello")[..], b"and then something else"].concat();
//! let mut decoder = lzwdr::bufread::Decoder::new(&data[..]).single_member();
//! let mut text = String::new();
//! decoder.read_to_string(&mut text)?;
//! assert_eq!(text, "hello");
//! assert_eq!(decoder.into_inner(), b"and then something else");
//! # Ok::<(), std::io::Error>(())
//! ```

use std::io::BufRead;

use lzwdr_core::forward_reading;
use lzwdr_core::internal::{Decompressor, Pull};

use crate::Settings;
use crate::inner::inner_methods;

/// Decompresses what it reads from `R`, as [`read::Decoder`](crate::read::Decoder) does. It uses the buffer
/// of `R`, and consumes only the bytes that it has decoded or is decoding.
pub struct Decoder<R>(Pull<R, Decompressor>);

forward_reading!(Decoder, BufRead);

impl<R: BufRead> Decoder<R> {
    /// A decoder with the default limits, on the caller's thread.
    pub fn new(source: R) -> Self {
        Self::with_settings(source, Settings::default())
    }

    /// A decoder with the threads and limits of `settings`.
    pub fn with_settings(source: R, settings: Settings) -> Self {
        Self(Pull::new(source, Decompressor::new(settings)))
    }

    /// Makes it stop at the end of a member, which is what one encoder wrote. Once a read has returned 0,
    /// `R` stands just after that member, and has not been asked for anything more.
    #[must_use]
    pub fn single_member(mut self) -> Self {
        self.0.machine.is_single_member = true;
        self
    }

    inner_methods!(R at 0.source);
}
