//! Trie backends for [`lzwdr_core::Dictionary`]: [`TrieDictionary`], with a table of 256
//! children per branching node, and [`DoubleArrayDictionary`], which overlaps those tables.

mod arena;
mod double_array;
mod free_cells;
mod trie;

pub use double_array::DoubleArrayDictionary;
pub use trie::TrieDictionary;
