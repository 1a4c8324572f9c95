//! Every textbook codec, on every backend and under any options, gives what the naive model gives, and
//! decodes it again. The input is cut into blocks of any size. The automaton of `auto` gives the same events.
#![no_main]

use arbitrary::Arbitrary;
use lzwdr::Backend;
use lzwdr::textbook::Algorithm;
use lzwdr_core::conformance::cases::Case;
use lzwdr_fuzz::{Engine, Growth, Textbook, split};

#[derive(Arbitrary)]
struct Choices {
    textbook: Textbook,
    engine: Engine,
    growth: Growth,
    cuts: u8,
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (Choices { textbook, engine, growth, cuts }, data) = split(input);
    // The models take quadratic time on long repeats. Only `.Z` needs a long text, to clear its dictionary.
    let is_z = matches!(textbook.algorithm(&[]), Algorithm::UnixZ { .. });
    let (text, (backend, _)) = (growth.apply(data, if is_z { 60_000 } else { 6000 }), engine.start());
    let case = Case::new(textbook.algorithm(&text), &text).with_seed(cuts.into());
    let encoder = |algorithm: &Algorithm, limits| backend.encoder(algorithm, limits);
    case.check_against_model_with(&encoder, &|algorithm, limits| backend.decoder(algorithm, limits));
    case.check_alike(&encoder, &|algorithm, limits| Backend::Auto.encoder(algorithm, limits));
});
