//! The part of the input that is kept to explain a failure, since a pipe cannot be read again: [`Excerpt`].

use crate::files::Input;

/// Consecutive bytes of the input.
#[derive(Default)]
pub struct Excerpt {
    /// The offset of the first.
    pub start: u64,
    pub bytes: Vec<u8>,
    /// Whether the input is known to end with them.
    pub is_last: bool,
}

impl Excerpt {
    /// Adds the next `block`, as far as that makes no more than `most` bytes.
    pub fn extend(&mut self, block: &[u8], most: usize) {
        self.bytes.extend_from_slice(&block[..block.len().min(most.saturating_sub(self.bytes.len()))]);
    }

    /// Reads on until it has `most` bytes, if `input` stands right after it. A terminal is not
    /// asked, since it would wait for more typing.
    pub fn read_on(&mut self, input: &mut Input, most: usize) {
        if input.bytes_read != self.start + self.bytes.len() as u64 {
            return;
        }
        let wanted = most.saturating_sub(self.bytes.len());
        if input.is_terminal() {
            self.is_last = true;
        } else if let Ok(more) = input.read_up_to(wanted as u64) {
            self.is_last = more.len() < wanted;
            self.bytes.extend(more);
        }
    }
}
