#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;

mod bits;
mod decoder;
mod encoder;
mod error;
mod format;
mod widths;

use alloc::boxed::Box;
use alloc::vec;

pub use decoder::Decoder;
pub use encoder::Encoder;
pub use error::Error;
pub use format::Format;

/// How far one call of [`Decoder::decode_piece`] or [`Encoder::encode_piece`] came.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// The bytes taken from the input. The next call starts after them.
    pub read: usize,
    /// The bytes put at the start of the output.
    pub written: usize,
}

/// A function that is shown the codes of a stream in order, a few at a time, with their width in bits.
/// The traces of the `lzwdr` command are made with it.
type Watch<'a> = &'a mut dyn FnMut(&[u16], u32);

/// Moves as many bytes from `waiting` into `out` as fit, and returns how many that was.
fn deliver(waiting: &[u8], out: &mut [u8]) -> usize {
    let count = waiting.len().min(out.len());
    out[..count].copy_from_slice(&waiting[..count]);
    count
}

/// An array that is made on the heap, and never passes through the stack.
fn boxed<T: Copy, const N: usize>(value: T) -> Box<[T; N]> {
    vec![value; N].try_into().unwrap_or_else(|_| unreachable!("the length is N"))
}
