//! LZWdR, exactly as the course defines it. Start with [`encoder`]: its loop is the algorithm.
//!
//! The encoder and the [`decoder`] each keep a [`lexicon`], the dictionary D of the
//! specification, and make the same calls on it. Everything else here serves the lexicon,
//! except [`list`], which reads and writes the decimal codes.

mod decoder;
mod encoder;
mod index;
mod lexicon;
mod links;
mod list;
mod mirror;
mod options;
mod patterns;
mod reversals;
mod usage;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::Encoder;
pub use options::{Cleanup, Initial, LzwdrOptions, Order};
