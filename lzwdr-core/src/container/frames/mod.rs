//! The frame layer: what is around a frame's payload. Only the [`seeker`] does any I/O.
//!
//! [`records`] writes the bytes of headers, frames and checks, and [`scanner`] reads them. The
//! [`compressor`] has a [`cutter`] end its frames. It and the [`decompressor`] spread frames over the
//! threads of a [`pool`].

mod compressor;
mod cutter;
mod decompressor;
mod pool;
mod records;
mod scanner;
mod seeker;

pub use compressor::Compressor;
pub use decompressor::Decompressor;
#[cfg(any(test, feature = "conformance"))]
pub(crate) use records::seal;
pub use scanner::Listing;
pub(super) use scanner::Scanner;
pub use seeker::Seeker;
