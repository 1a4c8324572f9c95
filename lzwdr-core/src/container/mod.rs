//! The `.lzr` container: LZWdR phrases, entropy-coded in independent checksummed frames. `docs/lzr.md`
//! specifies it. [`Writer`] compresses and [`Reader`] decompresses.
//!
//! A file is one or more *members*, each of which is what one encoder wrote. A member is a series of
//! *frames*. Each frame holds a piece of the input, its *content*, in a coded form, its *payload*. Unlike
//! LZW, a frame has no dictionary codes. Each phrase is a literal byte or a copy, and a copy usually
//! *names* the earlier phrase at whose start its bytes stand.
//!
//! The outer layer is `frames`: records, checksums and threads. It hands the content of each
//! frame to `compress`, and each payload to `decompress`. Within a frame there are three choices:
//!
//! * `finders` know which earlier phrases start as the text does now;
//! * `parses` ask them, and decide where to cut the text into phrases;
//! * `packed` and `modelled` are the two ways of coding those phrases.
//!
//! A level is one row of the table in `levels`, which makes those choices.

mod compress;
mod copies;
mod decompress;
mod finders;
mod frame;
pub(crate) mod frames;
mod levels;
mod modelled;
mod packed;
mod parses;
mod settings;
mod streams;

pub use frames::Listing;
pub use settings::{Level, Settings};
pub use streams::{Reader, Writer, list};
#[cfg(any(test, feature = "conformance"))]
pub(crate) use {frame::Kind, frames::seal};
