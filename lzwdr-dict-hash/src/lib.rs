//! Hash table backends for [`lzwdr_core::Dictionary`]: [`HashDictionary`], a general-purpose
//! map; [`BucketsDictionary`], a table that is tuned for the codecs; and [`FingerprintDictionary`],
//! which also lets LZWdR file a pattern and its reversal in one entry of such a table.

mod buckets;
mod fingerprint;
mod hash;
mod simd;
mod table;

pub use buckets::BucketsDictionary;
pub use fingerprint::FingerprintDictionary;
pub use hash::HashDictionary;
