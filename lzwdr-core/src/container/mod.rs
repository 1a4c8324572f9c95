//! The `.lzr` container: LZWdR phrases, entropy-coded in independent checksummed frames.
//! `docs/lzr.md` specifies it. [`Writer`] compresses and [`Reader`] decompresses.
//!
//! There are two layers. The frame layer is `frame`, with `writer` and `reader` on top and
//! `pool` for threads. Inside a frame, `parser` cuts the text into phrases with the help of
//! `chains`, and `pack` and `unpack` turn phrases to bits and back, by way of `symbols`,
//! `huffman` and `lengths`.

mod chains;
mod frame;
mod huffman;
mod lengths;
mod pack;
mod parser;
mod pool;
mod reader;
mod settings;
mod symbols;
mod unpack;
mod writer;

#[cfg(any(test, feature = "conformance"))]
pub(crate) use frame::seal;
pub use frame::{Listing, list};
pub use reader::Reader;
pub use settings::{Level, Settings};
pub use writer::Writer;
