//! Packed frames, which levels 1 to 6 write: each phrase is one or two Huffman codewords.
//!
//! [`pack`] and [`unpack`] turn phrases into bits and back. [`symbols`] has the two alphabets,
//! [`huffman`] builds their codes, and [`lengths`] describes those at the start of each block.

mod huffman;
mod lengths;
mod pack;
mod symbols;
mod unpack;

pub(super) use pack::{BLOCK, Block, Packer, Room, size_as_literals};
pub(super) use unpack::Unpacker;
