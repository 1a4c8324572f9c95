//! Hash table backends for [`lzwdr_core::Dictionary`]: [`HashDictionary`], a general-purpose
//! map, and [`FingerprintDictionary`], which is tuned for the codecs.

mod buckets;
mod fingerprint;
mod hash;
mod simd;

pub use fingerprint::FingerprintDictionary;
pub use hash::HashDictionary;
