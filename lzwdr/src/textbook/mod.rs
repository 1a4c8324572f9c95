//! The textbook codecs. A [`Backend`](crate::Backend) makes a [`Codec`] from an [`Algorithm`].
//!
//! ```
//! use lzwdr::textbook::{Algorithm, Initial, LzwdrOptions};
//! use lzwdr::{Backend, Limits};
//!
//! let mut options = LzwdrOptions::default();
//! options.initial = Initial::Alphabet(b"AB".to_vec());
//! let mut encoder = Backend::Auto.encoder(&Algorithm::Lzwdr(options), Limits::default())?;
//! assert_eq!(encoder.run(b"ABABABBABABAABBABBAB")?, b"1,2,3,3,8,4,11,5,0");
//! assert_eq!(encoder.summary().patterns_inserted, 30);
//! # Ok::<(), lzwdr::Error>(())
//! ```
//!
//! A [`Reader`] or a [`Writer`] turns any encoder or decoder into a stream. This writes and reads `.Z`:
//!
//! ```
//! use std::io::{Read, Write};
//!
//! use lzwdr::textbook::{Algorithm, Reader, Writer};
//! use lzwdr::{Backend, Limits};
//!
//! let z = Algorithm::UnixZ { bits: 16 };
//! let mut writer = Writer::new(Backend::Auto.encoder(&z, Limits::default())?, Vec::new());
//! writer.write_all(b"hello")?;
//! let packed = writer.finish()?;
//!
//! let mut text = String::new();
//! Reader::new(Backend::Auto.decoder(&z, Limits::default())?, &packed[..]).read_to_string(&mut text)?;
//! assert_eq!(text, "hello");
//! # Ok::<(), lzwdr::Error>(())
//! ```

mod machine;
mod reader;
mod writer;

pub use lzwdr_core::{
    Algorithm, Cleanup, Codec, Event, Initial, Learnt, LzwdrOptions, Observer, Order, Summary,
};
pub use reader::Reader;
pub use writer::Writer;
