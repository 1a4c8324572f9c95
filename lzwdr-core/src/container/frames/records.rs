//! The container's outer layer: the [`Kind`]s of [`Frame`], and the [`Framer`] that writes them.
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

use crate::container::modelled::{self, Model};

pub(super) const MAGIC: [u8; 4] = *b"\x89LZR";
pub(super) const VERSION: u8 = 1;

pub(super) const END: u8 = 0;
/// The most bytes of header, kind, numbers and check in one record.
const MOST_AROUND_PAYLOAD: usize = 21;

/// How a frame holds its content. The numbers are those in the file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Kind {
    #[default]
    Stored = 1,
    Packed = 2,
    Modelled = 4,
    /// A modelled frame whose content went through the x86 filter first.
    ModelledX86 = 5,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Stored, Self::Packed, Self::Modelled, Self::ModelledX86];

    /// The most content in one frame.
    pub(super) fn largest(self) -> u64 {
        match self {
            Self::Stored | Self::Packed => 1 << 26,
            Self::Modelled | Self::ModelledX86 => modelled::LARGEST as u64,
        }
    }
}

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

/// A frame whose check has held.
#[derive(Clone, Copy, Default)]
pub(in crate::container) struct Frame {
    pub offset: u64,
    /// The size of its content.
    pub size: usize,
    pub kind: Kind,
}

impl Frame {
    /// The most memory that decoding takes: the payload, the content, and four or five bytes for each
    /// phrase, of which there can be one per byte.
    pub fn memory(self) -> usize {
        match self.kind {
            Kind::Stored => self.size,
            Kind::Packed => 6 * self.size,
            Kind::Modelled | Kind::ModelledX86 => 7 * self.size + Model::memory_for(self.size),
        }
    }
}
