//! Hash table backends for [`lzwdr_core::Dictionary`]: [`HashDictionary`], a general-purpose
//! map, and [`BucketDictionary`], which is tuned for the codecs.

mod bucket;
mod hash;
mod simd;

pub use bucket::BucketDictionary;
pub use hash::HashDictionary;
