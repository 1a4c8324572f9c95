//! The codecs of lzwdr, and the [`Dictionary`] trait that they run on.
//!
//! To compress data, use the `lzwdr` crate, which adds the backends. Use this one to write a
//! backend, or to run the codecs on your own.
//!
//! * [`Algorithm`] makes a streaming [`Codec`] for LZWdR, LZW, `.Z`, LZ78 or LZ77.
//! * [`container`] reads and writes `.lzr`.
//! * The `conformance` feature adds a test suite for backends.
//!
//! The four steps of LZWdR are the loop in `src/lzwdr/encoder.rs`.

mod algorithm;
mod automaton;
mod bits;
mod bytes;
mod codec;
#[cfg(any(test, feature = "conformance"))]
pub mod conformance;
pub mod container;
mod cpu;
mod dictionary;
mod error;
#[doc(hidden)]
pub mod internal;
mod limits;
mod list;
mod lz77;
mod lz78;
mod lzw;
mod lzwdr;
mod observe;
mod padded;
mod rolling_hash;
mod single_use;
mod stream;

pub use algorithm::Algorithm;
pub use codec::{Codec, Summary};
pub use dictionary::{CODE_LIMIT, Code, Dictionary, Edge};
pub use error::{Error, Position, Result};
pub use limits::Limits;
pub use lzwdr::{Cleanup, Initial, LzwdrOptions, Order};
pub use observe::{Event, Learnt, Observer};
