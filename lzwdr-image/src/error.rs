//! What can go wrong: [`Error`].

use core::fmt;

/// A failure, with the place and the value that caused it. Offsets count bytes from the start of the stream, from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error {
    /// GIF's minimum code size is out of range.
    #[non_exhaustive]
    MinCodeSize {
        /// What was asked for.
        size: u8,
        /// The least allowed.
        min: u8,
        /// The most allowed.
        max: u8,
    },
    /// An encoder was given a byte that has more bits than GIF's minimum code size.
    #[non_exhaustive]
    ByteTooLarge {
        /// Where it is.
        offset: u64,
        /// That byte.
        byte: u8,
        /// The highest that could have stood there.
        highest: u8,
    },
    /// A code points past the table.
    #[non_exhaustive]
    UnknownCode {
        /// The byte that holds its first bit.
        offset: u64,
        /// That code.
        code: u16,
        /// The highest that could have stood there.
        highest: u16,
        /// How many bytes were decoded before it.
        good_bytes: u64,
    },
    /// A literal is above 255, which a minimum code size above 8 makes possible.
    #[non_exhaustive]
    LiteralTooLarge {
        /// The byte that holds its first bit.
        offset: u64,
        /// That literal.
        code: u16,
        /// How many bytes were decoded before it.
        good_bytes: u64,
    },
    /// A stream stands for more bytes than [`decode_to_vec`](crate::Decoder::decode_to_vec) was allowed to append.
    #[non_exhaustive]
    OutputLimit {
        /// The limit.
        limit: usize,
    },
    /// An encoder was given more bytes after [`finish`](crate::Encoder::finish), without a reset.
    AlreadyFinished,
}

impl Error {
    /// How many bytes a decoder had put in the output before the error. A viewer can show that much of the picture.
    pub fn good_bytes(&self) -> u64 {
        match *self {
            Self::UnknownCode { good_bytes, .. } | Self::LiteralTooLarge { good_bytes, .. } => good_bytes,
            Self::OutputLimit { limit } => limit as u64,
            _ => 0,
        }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::MinCodeSize { size, min, max } => {
                write!(f, "the minimum code size is {size}, but must be from {min} to {max}")
            }
            Self::ByteTooLarge { offset, byte, highest } => {
                write!(
                    f,
                    "byte {byte} at offset {offset} is above {highest}, the highest for this minimum code size"
                )
            }
            Self::UnknownCode { offset, code, highest, good_bytes } => write!(
                f,
                "code {code} at offset {offset} is not in the table, whose highest code is {highest}; \
                 good bytes before it: {good_bytes}"
            ),
            Self::LiteralTooLarge { offset, code, good_bytes } => {
                write!(
                    f,
                    "the literal {code} at offset {offset} is above 255; good bytes before it: {good_bytes}"
                )
            }
            Self::OutputLimit { limit } => write!(f, "the output is longer than the limit of {limit} bytes"),
            Self::AlreadyFinished => {
                f.write_str("the stream is finished: reset the encoder to start another")
            }
        }
    }
}

impl core::error::Error for Error {}
