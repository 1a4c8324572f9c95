//! The frame layer: what is around a frame's payload, and the streams that write and read it.
//!
//! [`records`] has the bytes of headers, frames and checks. [`writer`] and [`reader`] are the streams on
//! top of it, and they spread frames over the threads of a [`pool`].

mod pool;
mod reader;
mod records;
mod writer;

pub use reader::Reader;
pub(super) use records::Frame;
pub(crate) use records::Kind;
#[cfg(any(test, feature = "conformance"))]
pub(crate) use records::seal;
pub use records::{Listing, list};
pub use writer::Writer;
