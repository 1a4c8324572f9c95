//! The copies that both decoders make within a frame's text: [`copy`] and [`copy_reversed`].
//!
//! The text has [`CHUNK`] bytes to spare after the frame's end, since a short copy moves that many
//! whatever its length.

use crate::bytes::{CHUNK, copy_repeating};

/// Damage in a payload: the name of the field that cannot be right, and its value.
pub(super) type Fault = (&'static str, u64);

/// Copies `length` bytes as if one at a time. `from` is below `to`.
#[inline(always)]
pub(super) fn copy(text: &mut [u8], from: usize, to: usize, length: usize) -> Result<(), Fault> {
    if to + length + CHUNK > text.len() {
        return Err(("phrase length", length as u64));
    }
    if length <= CHUNK && from + length <= to {
        text.copy_within(from..from + CHUNK, to);
    } else {
        copy_repeating(text, from, to, length);
    }
    Ok(())
}

/// Copies the `length` bytes before `end`, last first.
#[cold]
pub(super) fn copy_reversed(text: &mut [u8], end: usize, to: usize, length: usize) -> Result<(), Fault> {
    if end > to || length > end || to + length + CHUNK > text.len() {
        return Err(("reversal length", length as u64));
    }
    text.copy_within(end - length..end, to);
    text[to..to + length].reverse();
    Ok(())
}
