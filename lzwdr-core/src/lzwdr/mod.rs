//! LZWdR, exactly as the course defines it. Start with [`encoder`]: its loop is the algorithm.
//!
//! The encoder and the [`decoder`] each keep a [`lexicon`], the dictionary D of the
//! specification, and make the same calls on it. The lexicon goes from a code to its bytes through
//! [`patterns`], and from bytes to their code through a [`store`], which is where the backend is.
//!
//! [`statistics`] watches the steps from outside, and [`list`] reads and writes the decimal codes.

mod decoder;
mod encoder;
mod lexicon;
mod list;
mod options;
mod patterns;
mod statistics;
mod store;
mod usage;
mod verifier;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::Encoder;
pub(crate) use list::read_numbers;
pub use options::{Cleanup, Initial, LzwdrOptions, Order};
pub(crate) use store::{EdgeStore, PairStore};
#[cfg(any(test, feature = "conformance"))]
pub(crate) use {store::Store, verifier::Work};
