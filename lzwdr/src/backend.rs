//! Choosing a dictionary at run time: [`Backend`]. The choice is made once, outside any
//! loop, and each codec is compiled for each backend.

use std::fmt;
use std::str::FromStr;

use lzwdr_core::container::Settings;
use lzwdr_core::stream::Compressor;
use lzwdr_core::{Algorithm, Codec, Dictionary, Error, Limits, Result};
use lzwdr_dict_hash::{BucketsDictionary, FingerprintDictionary, HashDictionary};
use lzwdr_dict_trie::{DoubleArrayDictionary, TrieDictionary};

/// The data structure behind a dictionary. It affects speed and memory. It changes the output only in
/// `.lzr` under a tight limit on memory, where a backend that needs more may get smaller frames or a lower
/// level.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Backend {
    /// The fastest way to do the job. It learns in [`Fingerprint`](Self::Fingerprint). Once the dictionary
    /// of LZWdR or LZW can no longer change, it turns that into an automaton, if the memory limit has room.
    #[default]
    Auto,
    /// A hash table addressed by fingerprints of the patterns, tuned for these codecs.
    Fingerprint,
    /// A hashbrown map keyed on (prefix code, byte).
    Hash,
    /// A 256-way trie in an arena.
    Trie,
    /// A base/check trie.
    DoubleArray,
    /// The table of [`Fingerprint`](Self::Fingerprint), used through edges only. It runs the same
    /// code as the other three, so it shows what the data structure alone is worth.
    Buckets,
}

/// Evaluates `$body` with `$dictionary` standing for the backend's type.
macro_rules! with_dictionary {
    ($backend:expr, $dictionary:ident => $body:expr) => {
        match $backend {
            Backend::Auto | Backend::Fingerprint => {
                type $dictionary = FingerprintDictionary;
                $body
            }
            Backend::Buckets => {
                type $dictionary = BucketsDictionary;
                $body
            }
            Backend::Hash => {
                type $dictionary = HashDictionary;
                $body
            }
            Backend::Trie => {
                type $dictionary = TrieDictionary;
                $body
            }
            Backend::DoubleArray => {
                type $dictionary = DoubleArrayDictionary;
                $body
            }
        }
    };
}

/// Work that needs a backend's type, for [`Backend::lend`]. The `lzwdr` command counts look-ups this
/// way. It is not part of the public interface, and may change in any version.
#[doc(hidden)]
pub trait DictionaryUser {
    /// What the work gives.
    type Output;

    /// Does the work with dictionaries of type `D`.
    fn run<D: Dictionary>(self) -> Self::Output;
}

impl Backend {
    /// Every data structure, once each.
    pub const ALL: &'static [Self] =
        &[Self::Fingerprint, Self::Hash, Self::Trie, Self::DoubleArray, Self::Buckets];

    /// The name that `--backend` takes.
    pub fn name(self) -> &'static str {
        match self {
            Self::Auto => "auto",
            Self::Fingerprint => "fingerprint",
            Self::Hash => "hash",
            Self::Trie => "trie",
            Self::DoubleArray => "double-array",
            Self::Buckets => "buckets",
        }
    }

    /// A textbook encoder on this backend.
    pub fn encoder(self, algorithm: &Algorithm, limits: Limits) -> Result<Box<dyn Codec>> {
        match self {
            Self::Auto => algorithm.auto_encoder::<FingerprintDictionary>(limits),
            _ => with_dictionary!(self, D => algorithm.encoder::<D>(limits)),
        }
    }

    /// A textbook decoder on this backend.
    pub fn decoder(self, algorithm: &Algorithm, limits: Limits) -> Result<Box<dyn Codec>> {
        match self {
            Self::Auto => algorithm.auto_decoder::<FingerprintDictionary>(limits),
            _ => with_dictionary!(self, D => algorithm.decoder::<D>(limits)),
        }
    }

    /// Runs `user` with this backend's type. It is not part of the public interface.
    #[doc(hidden)]
    pub fn lend<U: DictionaryUser>(self, user: U) -> U::Output {
        with_dictionary!(self, D => user.run::<D>())
    }

    pub(crate) fn compressor(self, settings: Settings) -> Compressor {
        with_dictionary!(self, D => Compressor::new::<D>(settings))
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a backend's [name](Backend::name), in any letter case.
impl FromStr for Backend {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let all = || std::iter::once(Self::Auto).chain(Self::ALL.iter().copied());
        all().find(|backend| backend.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
            let expected = format!("one of {}", all().map(Self::name).collect::<Vec<_>>().join(", "));
            Error::UnknownName { what: "backend", found: text.into(), expected }
        })
    }
}
