//! Counting the work that LZWdR spends on confirming its hits: [`count`]. This workspace's tests use it
//! to tell linear time without a clock. It is no part of the public interface.

use crate::lzwdr::{Decoder, EdgeStore, Encoder, PairStore, Store, Work};
use crate::{Codec, Dictionary, Limits, LzwdrOptions};

/// The work of encoding `input`, and that of decoding it again.
pub fn count<D: Dictionary>(options: &LzwdrOptions, input: &[u8]) -> [Work; 2] {
    if D::FILES_FINGERPRINTS {
        count_in::<PairStore<D>>(options, input)
    } else {
        count_in::<EdgeStore<D>>(options, input)
    }
}

fn count_in<S: Store>(options: &LzwdrOptions, input: &[u8]) -> [Work; 2] {
    let mut encoder = Encoder::<S>::new(options, Limits::default()).expect("valid options");
    let mut decoder = Decoder::<S>::new(options, Limits::default()).expect("valid options");
    let list = encoder.run(input).expect("valid input");
    assert!(decoder.run(&list).expect("our own list") == input, "the round trip failed");
    [encoder.lexicon.verifier.work, decoder.lexicon.verifier.work]
}
