//! The choice of a textbook codec: [`Algorithm`].

use crate::automaton::{AutoEncoder, Freezing};
use crate::lzw::typed::Numbering;
use crate::lzwdr::{EdgeStore, PairStore};
use crate::single_use::SingleUse;
use crate::{Codec, Dictionary, Limits, LzwdrOptions, Result, lz77, lz78, lzw, lzwdr};

/// A textbook codec with its settings.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// LZWdR, as a list of decimal codes.
    Lzwdr(LzwdrOptions),
    /// LZW with codes of one width.
    Lzw {
        /// The width, 9 to 24. A decoder takes it from the header instead.
        bits: u32,
    },
    /// The `.Z` format of Unix `compress`.
    UnixZ {
        /// The widest code, 10 to 16. A decoder takes it from the header instead.
        bits: u32,
    },
    /// LZ78 over bits.
    Lz78,
    /// LZ77 with matches that start where earlier tokens did.
    Lz77,
    /// LZW as textbooks set it: on a given alphabet, and with the codes in decimal.
    LzwList {
        /// The dictionary holds 2^`bits` patterns, which include the letters and at least one more. It is 24 at most.
        bits: u32,
        /// The letters, in the order of their codes.
        alphabet: Vec<u8>,
        /// The code of the first letter: 0 or 1.
        first_code: u32,
    },
    /// LZ78 over bits that are typed as the characters `0` and `1`, in both input and output.
    Lz78Bits,
    /// The LZW of GIF, TIFF or PDF, with events and statistics. The crate `lzwdr-image` is faster without them.
    ImageLzw {
        /// The dialect.
        format: lzwdr_image::Format,
        /// For a decoder: stop after this many bytes, and fail if there are fewer.
        length: Option<u64>,
    },
}

impl Algorithm {
    /// An encoder that keeps its dictionary in a `D`.
    pub fn encoder<D: Dictionary>(&self, limits: Limits) -> Result<Box<dyn Codec>> {
        Ok(SingleUse::wrap(match self {
            Self::Lzwdr(options) if D::FILES_FINGERPRINTS => {
                Box::new(lzwdr::Encoder::<PairStore<D>>::new(options, limits)?)
            }
            Self::Lzwdr(options) => Box::new(lzwdr::Encoder::<EdgeStore<D>>::new(options, limits)?),
            Self::Lzw { bits } => Box::new(lzw::fixed::Encoder::<D>::new(*bits, limits)?),
            Self::UnixZ { bits } => Box::new(lzw::unix::Encoder::<D>::new(*bits, limits)?),
            Self::Lz78 => Box::new(lz78::Encoder::<D>::new(limits)),
            Self::Lz77 => Box::new(lz77::Encoder::new()),
            Self::LzwList { bits, alphabet, first_code } => {
                Box::new(lzw::typed::Encoder::<D>::new(Numbering::new(alphabet, *first_code, *bits)?, limits))
            }
            Self::Lz78Bits => Box::new(lz78::typed::Encoder::<D>::new(limits)),
            Self::ImageLzw { format, .. } => Box::new(lzw::image::Encoder::new(*format)?),
        }))
    }

    /// A decoder. Only LZWdR's has look-ups to make, so only that one uses a `D`.
    pub fn decoder<D: Dictionary>(&self, limits: Limits) -> Result<Box<dyn Codec>> {
        Ok(SingleUse::wrap(match self {
            Self::Lzwdr(options) if D::FILES_FINGERPRINTS => {
                Box::new(lzwdr::Decoder::<PairStore<D>>::new(options, limits)?)
            }
            Self::Lzwdr(options) => Box::new(lzwdr::Decoder::<EdgeStore<D>>::new(options, limits)?),
            Self::Lzw { .. } => Box::new(lzw::fixed::Decoder::new(limits)),
            Self::UnixZ { .. } => Box::new(lzw::unix::Decoder::new(limits)),
            Self::Lz78 => Box::new(lz78::Decoder::new(limits)),
            Self::Lz77 => Box::new(lz77::Decoder::new(limits)),
            Self::LzwList { bits, alphabet, first_code } => {
                Box::new(lzw::typed::Decoder::new(Numbering::new(alphabet, *first_code, *bits)?, limits))
            }
            Self::Lz78Bits => Box::new(lz78::typed::Decoder::new(limits)),
            Self::ImageLzw { format, length } => Box::new(lzw::image::Decoder::new(*format, *length, limits)),
        }))
    }
}

/// The encoder of the `auto` backend. It learns in a `D`, which has to file fingerprints, and changes
/// to an automaton once the dictionary is frozen.
pub fn auto_encoder<D: Dictionary>(algorithm: &Algorithm, limits: Limits) -> Result<Box<dyn Codec>> {
    let ordinary: Box<dyn Freezing> = match algorithm {
        Algorithm::Lzwdr(options) => Box::new(lzwdr::Encoder::<PairStore<D>>::new(options, limits)?),
        Algorithm::Lzw { bits } => Box::new(lzw::fixed::Encoder::<D>::new(*bits, limits)?.keeping_edges()),
        _ => return algorithm.encoder::<D>(limits),
    };
    Ok(SingleUse::wrap(Box::new(AutoEncoder::new(ordinary, limits))))
}

/// The decoder of the `auto` backend, which copies the phrases of a frozen dictionary from a table.
pub fn auto_decoder<D: Dictionary>(algorithm: &Algorithm, limits: Limits) -> Result<Box<dyn Codec>> {
    let Algorithm::Lzwdr(options) = algorithm else { return algorithm.decoder::<D>(limits) };
    Ok(SingleUse::wrap(Box::new(
        lzwdr::Decoder::<PairStore<D>>::new(options, limits)?.with_phrasebook(options),
    )))
}
