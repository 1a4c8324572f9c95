//! A dictionary compressor of the LZ78 family, whose output for a large file is usually smaller than gzip's.
//!
//! One call each way for slices:
//!
//! ```
//! let text = b"to be or not to be, that is the question".repeat(100);
//! let packed = lzwdr::compress(&text);
//! assert!(packed.len() < text.len() / 10);
//! assert_eq!(lzwdr::decompress(&packed)?, text);
//! # Ok::<(), lzwdr::Error>(())
//! ```
//!
//! | To do this | Use |
//! | --- | --- |
//! | Compress or decompress into a `Write` | [`write::Encoder`], [`write::Decoder`] |
//! | Compress or decompress from a `Read` | [`read::Encoder`], [`read::Decoder`] |
//! | Decompress one member, and leave what follows it | [`bufread::Decoder`] |
//! | Handle many messages in memory, within limits | [`bulk::Compressor`], [`bulk::Decompressor`] |
//! | Read a part of a large file | [`seek::Decoder`] |
//! | Run LZWdR's code list, LZW, `.Z`, LZ78 or LZ77 | [`textbook`] |
//! | Code the LZW inside GIF, TIFF or PDF | [`image`] |
//! | Run the textbook codecs on a data structure of your own | [`Dictionary`] |
//!
//! The streams work on sockets. A call that fails with `WouldBlock` or `TimedOut` has taken and given
//! nothing, and can be made again. After any other error, a stream that has lost bytes fails every later
//! call. An `io::Error` from a stream converts back into the [`Error`] behind it.

mod backend;
pub mod bufread;
pub mod bulk;
mod inner;
pub mod read;
pub mod seek;
pub mod textbook;
pub mod write;

pub use backend::Backend;
pub use lzwdr_core::container::{Level, Listing, Settings, list};
pub use lzwdr_core::{CODE_LIMIT, Code, Dictionary, Edge, Error, Limits, Position, Result};
#[doc(inline)]
pub use lzwdr_image as image;

/// Compresses `bytes` into the `.lzr` format at the default level.
pub fn compress(bytes: &[u8]) -> Vec<u8> {
    let packed = bulk::Compressor::new(Settings::default()).compress(bytes);
    packed.expect("the default level is within the default limits")
}

/// Decompresses `.lzr` data.
///
/// The result can be a million times longer than `bytes`. For data from a stranger, use a
/// [`bulk::Decompressor`] with a limit on its output.
///
/// ```
/// let error = lzwdr::decompress(b"plain text").unwrap_err();
/// assert!(matches!(error, lzwdr::Error::BadMagic { offset: 0, byte: b'p', .. }));
/// ```
pub fn decompress(bytes: &[u8]) -> Result<Vec<u8>> {
    bulk::Decompressor::new(Settings::default()).decompress(bytes)
}

/// The README's example runs as a test.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;
