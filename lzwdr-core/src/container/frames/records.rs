//! The container's outer layer: the records around the frames, and the [`Framer`] that writes them.
//!
//! ```text
//! member = magic version flags {frame} end
//! frame  = 1 size bytes check | kind size length payload check
//! end    = 0 total check
//! ```
//!
//! A check is the CRC-32 of the whole member so far, without the earlier checks. So it depends on
//! every frame before it, and dropping, repeating or swapping one is noticed at once.

use crc32fast::Hasher;

use crate::container::frame::Kind;

pub(super) const MAGIC: [u8; 4] = *b"\x89LZR";
pub(super) const VERSION: u8 = 1;

pub(super) const END: u8 = 0;
/// The most bytes of header, kind, numbers and check in one record.
const MOST_AROUND_PAYLOAD: usize = 21;

/// Writes one member.
pub(super) struct Framer {
    has_header: bool,
    crc: Hasher,
    total: u64,
}

impl Framer {
    pub fn new() -> Self {
        Self { has_header: false, crc: Hasher::new(), total: 0 }
    }

    /// Appends a frame for `size` bytes of content.
    pub fn frame(&mut self, kind: Kind, size: usize, payload: &[u8], output: &mut Vec<u8>) {
        self.total += size as u64;
        if kind == Kind::Stored {
            self.record(kind as u8, &[size as u64], payload, output);
        } else {
            self.record(kind as u8, &[size as u64, payload.len() as u64], payload, output);
        }
    }

    pub fn end(&mut self, output: &mut Vec<u8>) {
        self.record(END, &[self.total], &[], output);
    }

    fn record(&mut self, kind: u8, numbers: &[u64], payload: &[u8], output: &mut Vec<u8>) {
        let start = output.len();
        output.reserve_exact(payload.len() + MOST_AROUND_PAYLOAD);
        if !std::mem::replace(&mut self.has_header, true) {
            output.extend(MAGIC);
            output.extend([VERSION, 0]);
        }
        output.push(kind);
        for mut number in numbers.iter().copied() {
            while number >= 0x80 {
                output.push(number as u8 | 0x80);
                number >>= 7;
            }
            output.push(number as u8);
        }
        output.extend_from_slice(payload);
        self.crc.update(&output[start..]);
        output.extend(self.crc.clone().finalize().to_le_bytes());
    }
}

/// Wraps any payload in a member whose checks hold, so that tests can reach the decoder.
#[cfg(any(test, feature = "conformance"))]
pub(crate) fn seal(kind: Kind, size: usize, payload: &[u8]) -> Vec<u8> {
    let (mut framer, mut member) = (Framer::new(), Vec::new());
    framer.frame(kind, size, payload, &mut member);
    framer.end(&mut member);
    member
}
