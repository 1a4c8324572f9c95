//! LZWdR, exactly as the course defines it. Start with [`encoder`]: its loop is the algorithm.
//!
//! LZW learns one pattern in each step: the previous phrase and the first byte of the current one. LZWdR
//! learns the previous phrase followed by every prefix of the current one, and each of those backwards too.
//! The comments here use these words:
//!
//! * A *pattern* is a string in the dictionary, and a *reversal* is a pattern that was learnt backwards.
//! * A *phrase* is the piece of the input that one code stands for. *Pb* is the current one, and *Pa* the
//!   one before it.
//! * A *candidate* is Pa followed by a prefix of Pb. It becomes a pattern unless it is one already.
//! * An *escape* is a code past the dictionary's highest, for a byte that the dictionary lacks. Only a
//!   dictionary that starts empty has them.
//! * A *fingerprint* is a rolling hash of a string.
//! * A *cleanup* makes room in a full dictionary. A *reset* keeps only the initial patterns, and a *prune*
//!   also keeps the most used ones. Without a cleanup, a full dictionary is *frozen*.
//!
//! The encoder and the [`decoder`] each keep a [`lexicon`], the dictionary D of the
//! specification, and make the same calls on it. The lexicon goes from a code to its bytes through
//! [`patterns`], and from bytes to their code through a [`store`], which is where the backend is.
//!
//! [`statistics`] watches the steps from outside, and [`list`](crate::list) reads and writes the decimal codes.
//!
//! The `auto` backend has shortcuts for a frozen dictionary, which a first reading can skip: the
//! [`automaton`](crate::automaton) for encoding, and the [`phrasebook`] for decoding.

mod decoder;
mod encoder;
mod lexicon;
mod options;
mod patterns;
mod phrasebook;
mod statistics;
mod store;
mod usage;
mod verifier;

pub(crate) use decoder::Decoder;
pub(crate) use encoder::Encoder;
pub(crate) use options::check_alphabet;
pub use options::{Cleanup, Initial, LzwdrOptions, Order};
pub(crate) use store::{EdgeStore, PairStore};
#[cfg(any(test, feature = "conformance"))]
pub(crate) use {store::Store, verifier::Work};
