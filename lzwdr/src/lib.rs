//! A dictionary compressor of the LZ78 family, with smaller output than gzip's.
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
//! [`write::Encoder`] and [`read::Decoder`] do the same for streams. The [`textbook`] module
//! has LZWdR's code list, LZW, `.Z`, LZ78 and LZ77.

mod backend;
pub mod write;

use std::io::{Read, Write};

pub use backend::Backend;
#[doc(hidden)]
pub use backend::DictionaryUser;
pub use lzwdr_core::container::{Level, Listing, Settings, list};
pub use lzwdr_core::{Error, Limits, Position, Result};

/// Decompression from a [`Read`].
///
/// ```
/// use std::io::Read;
///
/// let packed = lzwdr::compress(b"hello");
/// let mut text = String::new();
/// lzwdr::read::Decoder::new(&packed[..]).read_to_string(&mut text)?;
/// assert_eq!(text, "hello");
/// # Ok::<(), std::io::Error>(())
/// ```
pub mod read {
    pub use lzwdr_core::container::Reader as Decoder;
}

/// The textbook codecs. A [`Backend`] makes a [`Codec`](textbook::Codec) from an
/// [`Algorithm`](textbook::Algorithm).
///
/// ```
/// use lzwdr::textbook::{Algorithm, Initial, LzwdrOptions};
/// use lzwdr::{Backend, Limits};
///
/// let mut options = LzwdrOptions::default();
/// options.initial = Initial::Alphabet(b"AB".to_vec());
/// let mut encoder = Backend::Auto.encoder(&Algorithm::Lzwdr(options), Limits::default())?;
/// assert_eq!(encoder.run(b"ABABABBABABAABBABBAB")?, b"1,2,3,3,8,4,11,5,0");
/// assert_eq!(encoder.summary().patterns_inserted, 30);
/// # Ok::<(), lzwdr::Error>(())
/// ```
pub mod textbook {
    pub use lzwdr_core::{
        Algorithm, Cleanup, Codec, Event, Initial, Learnt, LzwdrOptions, Observer, Order, Summary,
    };
}

/// Compresses `bytes` into the `.lzr` format at the default level.
pub fn compress(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = write::Encoder::new(Vec::new());
    let written = encoder.write_all(bytes).map_err(Error::from).and_then(|()| encoder.finish());
    written.expect("a vector takes every write, and the default level is within the default limits")
}

/// Decompresses `.lzr` data.
///
/// The result can be a million times longer than `bytes`. For data from a stranger, use a
/// [`read::Decoder`] with a limit on its output.
///
/// ```
/// let error = lzwdr::decompress(b"plain text").unwrap_err();
/// assert!(matches!(error, lzwdr::Error::BadMagic { offset: 0, byte: b'p', .. }));
/// ```
pub fn decompress(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    read::Decoder::new(bytes).read_to_end(&mut content)?;
    Ok(content)
}

/// The README's example runs as a test.
#[cfg(doctest)]
#[doc = include_str!(concat!("../", env!("CARGO_PKG_README")))]
struct Readme;
