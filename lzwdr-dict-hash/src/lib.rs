//! Hash table backends for [`lzwdr_core::Dictionary`]: [`HashDictionary`], a general-purpose
//! map; [`BucketsDictionary`], a table that is tuned for the codecs; [`FingerprintDictionary`],
//! which also lets LZWdR file a pattern and its reversal in one entry of such a table; and
//! [`CompactDictionary`], which gives up speed for memory.

mod buckets;
mod compact;
mod fingerprint;
mod hash;
mod quotient_table;
mod simd;
mod table;

pub use buckets::BucketsDictionary;
pub use compact::CompactDictionary;
pub use fingerprint::FingerprintDictionary;
pub use hash::HashDictionary;
