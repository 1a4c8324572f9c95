//! What the other crates of this workspace need of the core besides its public interface. It may change in
//! any version, so those crates ask for exactly this one.

pub use crate::algorithm::{auto_decoder, auto_encoder};
pub use crate::container::frames::{Compressor, Decompressor, Seeker};
pub use crate::cpu::{prefetch, rarely};
pub use crate::dictionary::dynamic::DynDictionary;
pub use crate::list::read_numbers;
pub use crate::lz78::prefix_width;
pub use crate::lz78::typed::read_bits;
pub use crate::rolling_hash::{PRIME, folded_product, multiply_add, random_word};
pub use crate::stream::{Machine, Pull, Push, can_retry};
use crate::{Initial, Limits, Result};

/// An error if `needed` bytes are more than `limits` allow.
pub fn check_memory(limits: Limits, needed: usize) -> Result<()> {
    limits.check_memory(needed)
}

/// The single bytes that a dictionary starts with, in order of code.
pub fn initial_letters(initial: &Initial) -> &[u8] {
    initial.letters()
}
