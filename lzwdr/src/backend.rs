//! Choosing a dictionary at run time: [`Backend`], and the table that has one row for each.
//!
//! The choice is made once, outside any loop. The loops that use a dictionary are compiled for each backend.

use std::fmt;
use std::str::FromStr;

use lzwdr_core::container::Settings;
use lzwdr_core::internal::{self, Compressor, DynDictionary};
use lzwdr_core::{Algorithm, Codec, Dictionary, Error, Limits, Result};

// A row gives a backend its variant, its name and its type. From there it gets its parsing and its place in
// `ALL`, and so in `compare`, the help, the completions and the fuzzers. Add new rows at the end.
backends! {
    /// A hash table addressed by fingerprints of the patterns, tuned for these codecs.
    Fingerprint, "fingerprint", lzwdr_dict_hash::FingerprintDictionary;
    /// A hashbrown map keyed on (prefix code, byte).
    Hash, "hash", lzwdr_dict_hash::HashDictionary;
    /// A 256-way trie in an arena.
    Trie, "trie", lzwdr_dict_trie::TrieDictionary;
    /// A base/check trie.
    DoubleArray, "double-array", lzwdr_dict_trie::DoubleArrayDictionary;
    /// The table of [`Fingerprint`](Self::Fingerprint), used through edges only. It runs the same
    /// code as the other backends, so it shows what the data structure alone is worth.
    Buckets, "buckets", lzwdr_dict_hash::BucketsDictionary;
    /// A compact hash table, which needs the least memory.
    Compact, "compact", lzwdr_dict_hash::CompactDictionary;
}

/// Defines the enum, and the parts of it that depend on the rows.
macro_rules! backends {
    ($($(#[$doc:meta])* $variant:ident, $name:literal, $dictionary:ty;)*) => {
        /// The data structure behind a dictionary. It affects speed and memory. It changes the output only in
        /// `.lzr` under a tight limit on memory, where a backend that needs more may get smaller frames or a
        /// lower level.
        #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Backend {
            /// The fastest way to do the job. It learns in [`Fingerprint`](Self::Fingerprint). Once the
            /// dictionary of LZWdR or LZW can no longer change, it turns that into an automaton, if the memory
            /// limit has room.
            #[default]
            Auto,
            $($(#[$doc])* $variant,)*
        }

        impl Backend {
            /// Every data structure, once each.
            pub const ALL: &'static [Self] = &[$(Self::$variant),*];

            /// The name that `--backend` takes.
            pub fn name(self) -> &'static str {
                match self {
                    Self::Auto => "auto",
                    $(Self::$variant => $name,)*
                }
            }

            fn makers(self) -> Makers {
                match self {
                    Self::Auto => Makers::auto(),
                    $(Self::$variant => Makers::of::<$dictionary>(),)*
                }
            }
        }
    };
}
use backends;

type NewCodec = fn(&Algorithm, Limits) -> Result<Box<dyn Codec>>;

/// The functions that know a backend's type. Everything else calls them.
struct Makers {
    encoder: NewCodec,
    decoder: NewCodec,
    compressor: fn(Settings) -> Compressor,
    dictionary: fn() -> Box<dyn DynDictionary>,
}

impl Makers {
    fn of<D: Dictionary>() -> Self {
        Self {
            encoder: Algorithm::encoder::<D>,
            decoder: Algorithm::decoder::<D>,
            compressor: Compressor::new::<D>,
            dictionary: || Box::new(D::default()),
        }
    }

    fn auto() -> Self {
        type Learning = lzwdr_dict_hash::FingerprintDictionary;
        Self {
            encoder: internal::auto_encoder::<Learning>,
            decoder: internal::auto_decoder::<Learning>,
            ..Self::of::<Learning>()
        }
    }
}

impl Backend {
    /// A textbook encoder on this backend.
    pub fn encoder(self, algorithm: &Algorithm, limits: Limits) -> Result<Box<dyn Codec>> {
        (self.makers().encoder)(algorithm, limits)
    }

    /// A textbook decoder on this backend.
    pub fn decoder(self, algorithm: &Algorithm, limits: Limits) -> Result<Box<dyn Codec>> {
        (self.makers().decoder)(algorithm, limits)
    }

    pub(crate) fn compressor(self, settings: Settings) -> Compressor {
        (self.makers().compressor)(settings)
    }

    /// An empty dictionary behind a pointer, with which `compare` counts the calls. It is not part of the
    /// public interface.
    #[doc(hidden)]
    pub fn dictionary(self) -> Box<dyn DynDictionary> {
        (self.makers().dictionary)()
    }
}

impl fmt::Display for Backend {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

/// Reads a backend's [name](Backend::name), in any letter case.
///
/// Programs compare the text of the error, so it stays as it is when a backend is added, and names those up to
/// `buckets`. [`Backend::ALL`] has them all.
impl FromStr for Backend {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut all = std::iter::once(Self::Auto).chain(Self::ALL.iter().copied());
        all.find(|backend| backend.name().eq_ignore_ascii_case(text)).ok_or_else(|| {
            let expected = "one of auto, fingerprint, hash, trie, double-array, buckets".into();
            Error::UnknownName { what: "backend", found: text.into(), expected }
        })
    }
}
