//! What both the outer layer and the coders know of a [`Frame`]: its [`Kind`], and its size.

use super::modelled::{self, Model};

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

/// A frame whose check has held.
#[derive(Clone, Copy, Default)]
pub(super) struct Frame {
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
