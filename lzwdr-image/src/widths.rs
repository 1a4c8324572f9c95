//! How the codes grow wider as the table fills: [`Widths`], which the encoder and the decoder both follow.

use crate::Format;

const WIDEST: u32 = 12;

/// How many codes a full table has.
pub const TABLE_SIZE: usize = 1 << WIDEST;

/// Each phrase begins a new pattern, which the first byte of the phrase after it completes. So to count the phrases
/// since the last CLEAR is to number the patterns.
#[derive(Clone, Copy)]
pub struct Widths {
    /// The code of the pattern that begins with the next phrase. It stops at [`TABLE_SIZE`] + 1, when even the last
    /// pattern is complete.
    pub next: usize,
    /// The width of the next code, in bits.
    pub width: u32,
    early_change: bool,
}

impl Widths {
    /// The state at the start of a stream, and after each CLEAR.
    pub fn new(format: Format) -> Self {
        let width = u32::from(format.literal_bits) + 1;
        Self { next: format.first_free(), width, early_change: format.early_change }
    }

    /// How many more phrases are coded at this width. It is at least one.
    pub fn phrases_at_width(self) -> usize {
        if self.width == WIDEST { usize::MAX } else { self.first_wider_than(self.width) - self.next }
    }

    /// Counts some `phrases`, all of which had this width.
    pub fn advance(&mut self, phrases: usize) {
        self.width += u32::from(phrases == self.phrases_at_width());
        self.next = (self.next + phrases).min(TABLE_SIZE + 1);
    }

    /// Whether the next code is the first after the width has grown.
    pub fn has_just_widened(self) -> bool {
        self.next == self.first_wider_than(self.width - 1)
    }

    /// The value of `next` from which `width` is too narrow. The specifications' "next free code" is `next` - 1.
    fn first_wider_than(self, width: u32) -> usize {
        (1 << width) + 1 - usize::from(self.early_change)
    }
}
