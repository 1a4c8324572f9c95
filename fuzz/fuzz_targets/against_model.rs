//! Every backend gives what the naive models give.
#![no_main]

use lzwdr_core::conformance::cases::Case;
use lzwdr_dict_hash::{FingerprintDictionary, HashDictionary};
use lzwdr_dict_trie::{DoubleArrayDictionary, TrieDictionary};

libfuzzer_sys::fuzz_target!(|case: (u16, &[u8])| {
    let case = Case::random(case.0.into(), case.1);
    case.check_against_model::<FingerprintDictionary>();
    case.check_against_model::<HashDictionary>();
    case.check_against_model::<TrieDictionary>();
    case.check_against_model::<DoubleArrayDictionary>();
});
