//! What the other crates of this workspace need of the core besides its public interface. It may change in
//! any version, so those crates ask for exactly this one.

pub use crate::algorithm::{auto_decoder, auto_encoder};
pub use crate::container::frames::{Compressor, Decompressor, Seeker};
pub use crate::dictionary::dynamic::DynDictionary;
pub use crate::stream::{Machine, Pull, Push, can_retry};
