//! Many separate messages in memory: [`Compressor`] and [`Decompressor`]. They keep their tables from one
//! call to the next. Each message is a whole `.lzr` file, and no result depends on the calls before it.
//!
//! ```
//! let mut settings = lzwdr::Settings::default();
//! settings.limits.output = 1000;
//! let mut compressor = lzwdr::bulk::Compressor::new(settings);
//! let mut decompressor = lzwdr::bulk::Decompressor::new(settings);
//! assert!(decompressor.decompress(&compressor.compress(&[0; 1001])?).is_err());
//! assert_eq!(decompressor.decompress(&compressor.compress(b"ping")?)?, b"ping");
//! # Ok::<(), lzwdr::Error>(())
//! ```

use lzwdr_core::internal::{self, Machine};

use crate::{Backend, Result, Settings};

/// Compresses one slice after another.
#[derive(Debug)]
pub struct Compressor(internal::Compressor);

impl Compressor {
    /// A compressor with a level, threads and limits of your choice.
    pub fn new(settings: Settings) -> Self {
        Self(Backend::Auto.compressor(settings))
    }

    /// Compresses `bytes`. It fails only if the limit on memory is too low.
    pub fn compress(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        self.0.reset();
        self.0.run(bytes)
    }
}

/// Decompresses one slice after another.
#[derive(Debug)]
pub struct Decompressor(internal::Decompressor);

impl Decompressor {
    /// A decompressor with the threads and limits of `settings`. The limits apply to each call.
    pub fn new(settings: Settings) -> Self {
        Self(internal::Decompressor::new(settings))
    }

    /// Decompresses `bytes`. The result can be a million times longer, and only
    /// [`Limits::output`](crate::Limits::output) bounds it.
    pub fn decompress(&mut self, bytes: &[u8]) -> Result<Vec<u8>> {
        self.0.reset();
        self.0.run(bytes)
    }
}
