//! The settings of LZWdR: [`LzwdrOptions`], with [`Cleanup`], [`Order`] and [`Initial`].

use crate::{Error, Result};

/// The settings of LZWdR. A code list does not record them, so decode with the same ones.
///
/// The default is what the course asks for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct LzwdrOptions {
    /// The most patterns that the dictionary holds, the initial ones included. It must be
    /// above their number and at most 2^24. The default is 65,536.
    pub dict_size: u32,
    /// What happens when the dictionary fills.
    pub cleanup: Cleanup,
    /// The order in which a step's candidates get their codes.
    pub order: Order,
    /// Whether reversals are learnt. Without them the algorithm is LZAP.
    pub reverse: bool,
    /// The single bytes that the dictionary starts with.
    pub initial: Initial,
    /// A sample whose patterns count as initial ones, in up to half of the free room.
    pub prime: Vec<u8>,
    /// Whether a decoder accepts a list that lacks the final 0.
    pub allow_unterminated: bool,
}

impl Default for LzwdrOptions {
    fn default() -> Self {
        Self {
            dict_size: 1 << 16,
            cleanup: Cleanup::None,
            order: Order::Grouped,
            reverse: true,
            initial: Initial::Bytes,
            prime: Vec::new(),
            allow_unterminated: false,
        }
    }
}

/// Refuses an alphabet that is empty or has a letter twice.
pub(crate) fn check_alphabet(letters: &[u8]) -> Result<()> {
    let mut seen = [false; 256];
    if let Some(&byte) = letters.iter().find(|&&byte| std::mem::replace(&mut seen[usize::from(byte)], true)) {
        return Err(Error::RepeatedLetter { byte });
    }
    Error::check_range("alphabet's length", letters.len() as u64, 1, 256)
}

impl LzwdrOptions {
    pub(crate) fn check(&self) -> Result<()> {
        let letters = self.initial.letters();
        if self.initial != Initial::Empty {
            check_alphabet(letters)?;
        }
        Error::check_range("dictionary size", self.dict_size.into(), letters.len() as u64 + 1, 1 << 24)
    }
}

/// What happens when the dictionary fills.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cleanup {
    /// It stays as it is and learns no more.
    None,
    /// It returns to its initial state.
    Reset,
    /// It keeps its initial and its most used patterns.
    Prune,
}

/// The order in which a step's candidates get their codes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Order {
    /// All the forward patterns, then their reversals, as in the course's worked example.
    Grouped,
    /// Each forward pattern and then its reversal, as in the course's pseudocode.
    Interleaved,
}

/// The single bytes that the dictionary starts with.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Initial {
    /// All 256: byte b has code b + 1.
    Bytes,
    /// Only these, numbered from 1. Any other byte in the input is an error.
    Alphabet(Vec<u8>),
    /// None. A byte b that a dictionary of n patterns lacks is written as n + 1 + b.
    Empty,
}

impl Initial {
    /// The bytes, in order of code.
    pub(crate) fn letters(&self) -> &[u8] {
        static EVERY_BYTE: [u8; 256] = {
            let (mut bytes, mut byte) = ([0; 256], 0);
            while byte < 256 {
                bytes[byte] = byte as u8;
                byte += 1;
            }
            bytes
        };
        match self {
            Self::Bytes => &EVERY_BYTE,
            Self::Alphabet(letters) => letters,
            Self::Empty => &[],
        }
    }
}
