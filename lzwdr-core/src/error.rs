//! What can go wrong: [`Error`], with the [`Position`] of a fault in a code list.

use std::{fmt, io};

/// The result of anything in this library that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A failure, with the place and the value that caused it.
///
/// Offsets count bytes from the start of the input, from 0.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The caller's reader or writer failed.
    #[error(transparent)]
    Io(io::Error),

    /// A setting is out of range.
    #[error("the {name} is {value}, but must be from {min} to {max}")]
    OutOfRange {
        /// The setting, in words.
        name: &'static str,
        /// What was asked for.
        value: u64,
        /// The least allowed.
        min: u64,
        /// The most allowed.
        max: u64,
    },

    /// A text is not the name of a level or a backend.
    #[error("{found:?} is not a {what}: expected {expected}")]
    UnknownName {
        /// What it should have named, in words.
        what: &'static str,
        /// The text.
        found: String,
        /// What it could have been, in words.
        expected: String,
    },

    /// A backend sets [`FILES_FINGERPRINTS`](crate::Dictionary::FILES_FINGERPRINTS), but does not
    /// return what was filed.
    #[error(
        "the backend {backend} sets FILES_FINGERPRINTS but loses what is filed: it needs `file` and `all_filed`"
    )]
    BackendDoesNotFile {
        /// The name of its type.
        backend: &'static str,
    },

    /// An alphabet lists a byte twice.
    #[error("the alphabet has '{}' twice", byte.escape_ascii())]
    RepeatedLetter {
        /// That byte.
        byte: u8,
    },

    /// The input has a byte that the alphabet lacks.
    #[error("byte {byte:#04x} ('{}') at offset {offset} is not in the alphabet", byte.escape_ascii())]
    NotInAlphabet {
        /// Where it is.
        offset: u64,
        /// That byte.
        byte: u8,
    },

    /// The priming sample has a byte that the alphabet lacks.
    #[error("byte {byte:#04x} ('{}') at offset {offset} of the priming sample is not in the alphabet", byte.escape_ascii())]
    SampleNotInAlphabet {
        /// Where it is in the sample.
        offset: u64,
        /// That byte.
        byte: u8,
    },

    /// A code list has something other than codes and separators.
    #[error("unexpected {found:?} at {position}: expected {expected}")]
    UnexpectedText {
        /// Where it is.
        position: Position,
        /// The character, or U+FFFD for bytes that are not text.
        found: char,
        /// What could have stood there, in words.
        expected: &'static str,
    },

    /// The title above a code list has digits that could be its first codes.
    #[error(
        "the digits at {position} could be codes or a part of the title: remove the title, or put it on a line that ends in a colon"
    )]
    AmbiguousTitle {
        /// Where they start.
        position: Position,
    },

    /// A code list has a code that the dictionary does not have yet.
    #[error("code {code} at {position} is not in the dictionary, which has {patterns} patterns")]
    UnknownListCode {
        /// Where its first digit is.
        position: Position,
        /// That code, or `u64::MAX` for any larger number.
        code: u64,
        /// The size of the dictionary at that point.
        patterns: u32,
    },

    /// A code list ends without its final 0.
    #[error("the code list is truncated: it ends at {position} without the final 0")]
    Unterminated {
        /// Where it ends.
        position: Position,
    },

    /// A binary code points past the dictionary.
    #[error("code {code} at offset {offset} is not in the dictionary, whose highest code is {highest}")]
    UnknownCode {
        /// The byte that holds its first bit.
        offset: u64,
        /// That code.
        code: u32,
        /// The highest that could have stood there.
        highest: u32,
    },

    /// An LZ77 match points before the start of the data.
    #[error(
        "distance {distance} at offset {offset} points before the start: only {available} bytes precede it"
    )]
    BadDistance {
        /// The byte that holds the match's first bit.
        offset: u64,
        /// How far back it points.
        distance: u32,
        /// How many bytes had been decoded.
        available: u64,
    },

    /// A field of a header or frame has a value that the format forbids.
    #[error("impossible {field} {value} at offset {offset}")]
    BadField {
        /// Where the field is, or the frame that holds it.
        offset: u64,
        /// The field, in words.
        field: &'static str,
        /// Its value.
        value: u64,
    },

    /// The input does not start with the format's magic number.
    #[error("not in {format} format: wrong magic number, byte {byte:#04x} at offset {offset}")]
    BadMagic {
        /// The first byte that differs.
        offset: u64,
        /// Its value.
        byte: u8,
        /// The suffix of the expected format.
        format: &'static str,
    },

    /// A container has a version that this release does not know.
    #[error(
        "unsupported format version {version} at offset {offset}: the file is damaged or needs a newer lzwdr"
    )]
    UnsupportedVersion {
        /// Where the version is.
        offset: u64,
        /// Its value.
        version: u8,
    },

    /// A header sets flags that are reserved.
    #[error(
        "reserved flags {flags:#04x} are set at offset {offset}: the file is damaged or needs a newer lzwdr"
    )]
    ReservedFlags {
        /// Where the flags are.
        offset: u64,
        /// The reserved ones that are set.
        flags: u8,
    },

    /// A frame is damaged, or is not the one that belongs in its place.
    #[error(
        "checksum mismatch at offset {offset} (stored {stored:#010x}, computed {computed:#010x}): the data is damaged or out of order"
    )]
    Checksum {
        /// Where the frame starts.
        offset: u64,
        /// The checksum in the input.
        stored: u32,
        /// The checksum of what was read.
        computed: u32,
    },

    /// The input ends in the middle of something.
    #[error("the input is truncated: it ends at offset {offset}")]
    Truncated {
        /// The input's length.
        offset: u64,
    },

    /// A complete container is followed by something other than a container.
    #[error("trailing bytes at offset {offset}, after the end of the compressed data")]
    TrailingBytes {
        /// Where they start.
        offset: u64,
    },

    /// The work needs more memory than [`Limits::memory`](crate::Limits::memory) allows.
    #[error("at least {needed} bytes of memory are needed, above the limit of {limit}")]
    MemoryLimit {
        /// The need so far.
        needed: u64,
        /// The limit.
        limit: u64,
    },

    /// The output would be longer than [`Limits::output`](crate::Limits::output) allows.
    #[error("the output is longer than the limit of {limit} bytes")]
    OutputLimit {
        /// The limit.
        limit: u64,
    },

    /// A [`Codec`](crate::Codec) or a stream was used again after it had finished or failed.
    #[error("this codec has already {}: make a new one for each input", if *after_error { "failed" } else { "finished" })]
    CodecReused {
        /// Whether an earlier call had failed.
        after_error: bool,
    },

    /// The LZW of GIF, TIFF or PDF has failed.
    #[error(transparent)]
    Image(#[from] lzwdr_image::Error),

    /// A stream stands for fewer bytes than it was said to.
    #[error("the stream ends after {found} of the {wanted} bytes that were asked for")]
    #[non_exhaustive]
    TooShort {
        /// How many were asked for.
        wanted: u64,
        /// How many it has.
        found: u64,
    },
}

impl Error {
    /// Checks a setting against its range.
    pub(crate) fn check_range(name: &'static str, value: u64, min: u64, max: u64) -> Result<()> {
        if (min..=max).contains(&value) { Ok(()) } else { Err(Self::OutOfRange { name, value, min, max }) }
    }
}

/// Unwraps an `Error` that travelled through `Read` or `Write`.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        error.downcast().unwrap_or_else(Self::Io)
    }
}

impl From<Error> for io::Error {
    fn from(error: Error) -> Self {
        let kind = match error {
            Error::Io(inner) => return inner,
            Error::Truncated { .. } => io::ErrorKind::UnexpectedEof,
            Error::MemoryLimit { .. } => io::ErrorKind::OutOfMemory,
            Error::CodecReused { .. } => io::ErrorKind::InvalidInput,
            _ => io::ErrorKind::InvalidData,
        };
        Self::new(kind, error)
    }
}

/// A place in a code list.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Position {
    /// Bytes from the start, from 0.
    pub offset: u64,
    /// The line, from 1.
    pub line: u64,
    /// The character in the line, from 1.
    pub column: u64,
}

impl fmt::Display for Position {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}, column {} (offset {})", self.line, self.column, self.offset)
    }
}
