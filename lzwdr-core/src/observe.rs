//! The one hook through which traces and statistics watch a codec: an [`Observer`] of [`Event`]s.

use crate::Code;

/// A function that is told of every step, or `None`. Events are only built when there is one.
pub type Observer<'borrow, 'closure> = Option<&'borrow mut (dyn FnMut(&Event<'_>) + 'closure)>;

/// One step of an encoder or decoder.
#[derive(Debug)]
#[non_exhaustive]
pub enum Event<'a> {
    /// LZWdR or LZW coded a phrase.
    #[non_exhaustive]
    Phrase {
        /// The code written or read.
        code: Code,
        /// The phrase.
        bytes: &'a [u8],
        /// Whether the dictionary learnt it as a reversal.
        reversed: bool,
        /// The patterns that this step added, in order of code.
        learnt: &'a [Learnt<'a>],
    },
    /// The dictionary was reset or pruned. The next phrase has no previous one.
    Cleanup,
    /// LZ78 coded a phrase.
    #[non_exhaustive]
    Bits {
        /// The phrase's own number.
        number: Code,
        /// The number of the phrase that it extends.
        prefix: Code,
        /// The phrase, as the characters `0` and `1`.
        digits: &'a [u8],
    },
    /// LZ77 coded a literal or a match.
    #[non_exhaustive]
    Token {
        /// How far back the match starts, or 0 for a literal.
        distance: u32,
        /// The bytes that the token stands for.
        bytes: &'a [u8],
    },
    /// The step before has filled the dictionary of LZWdR, LZW or `.Z`. This comes before any
    /// [`Cleanup`](Self::Cleanup), and also when there is none.
    Full,
    /// The [`Cleanup`](Self::Cleanup) before was a prune.
    #[non_exhaustive]
    Kept {
        /// What the dictionary now holds besides its initial patterns: the survivors and their
        /// reversals, in order of their new codes. It may be empty.
        patterns: &'a [Learnt<'a>],
    },
    /// In the LZW of GIF, TIFF or PDF, the next code is the first of its width.
    #[non_exhaustive]
    Width {
        /// That width.
        bits: u32,
    },
    /// In the LZW of GIF, TIFF or PDF, the code END.
    End,
}

/// A pattern of the dictionary.
#[derive(Debug)]
#[non_exhaustive]
pub struct Learnt<'a> {
    /// Its code.
    pub code: Code,
    /// Its bytes as they stood in the input.
    pub bytes: &'a [u8],
    /// Whether the pattern is those bytes read backwards.
    pub reversed: bool,
}
