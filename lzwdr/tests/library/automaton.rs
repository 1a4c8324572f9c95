//! Once its dictionary is frozen, `auto` encodes with an automaton and decodes with a phrasebook. Nothing
//! that a caller can see may differ from a named backend.

use fastrand::Rng;
use lzwdr::textbook::{Algorithm, Initial, LzwdrOptions, Order};
use lzwdr::{Backend, Limits};
use lzwdr_core::conformance::cases::Case;
use lzwdr_core::conformance::samples;

fn lzwdr(dict_size: u32) -> Algorithm {
    let mut options = LzwdrOptions::default();
    options.dict_size = dict_size;
    Algorithm::Lzwdr(options)
}

/// Options whose dictionary freezes early in `input`. The alphabet may lack a letter.
fn freezing(rng: &mut Rng, input: &[u8]) -> Algorithm {
    if rng.u8(..5) == 0 {
        return Algorithm::Lzw { bits: rng.u32(9..=10) };
    }
    let (mut options, known) = (LzwdrOptions::default(), &input[..input.len() / rng.usize(1..=2)]);
    let letters: Vec<u8> = (0..=255).rev().filter(|byte| known.contains(byte)).collect();
    let initial_count;
    (initial_count, options.initial) = match rng.u8(..3) {
        0 => (256, Initial::Bytes),
        1 => (0, Initial::Empty),
        _ => (letters.len() as u32, Initial::Alphabet(letters)),
    };
    options.dict_size = initial_count + 1 + (rng.u32(..2000) >> rng.u32(..8));
    options.order = if rng.bool() { Order::Grouped } else { Order::Interleaved };
    options.reverse = rng.u8(..4) != 0;
    if rng.u8(..4) == 0 {
        options.prime = known[rng.usize(..known.len())..].to_vec();
    }
    Algorithm::Lzwdr(options)
}

fn check_encoders(algorithm: &Algorithm, input: &[u8], seed: u64) {
    Case::new(algorithm.clone(), input)
        .with_seed(seed)
        .check_alike(&|algorithm, limits| Backend::Auto.encoder(algorithm, limits), &|algorithm, limits| {
            Backend::Hash.encoder(algorithm, limits)
        });
}

fn check_decoders(algorithm: &Algorithm, list: &[u8], seed: u64) {
    Case::new(algorithm.clone(), list)
        .with_seed(seed)
        .check_alike(&|algorithm, limits| Backend::Auto.decoder(algorithm, limits), &|algorithm, limits| {
            Backend::Hash.decoder(algorithm, limits)
        });
}

fn encode(algorithm: &Algorithm, input: &[u8]) -> lzwdr::Result<Vec<u8>> {
    Backend::Auto.encoder(algorithm, Limits::default())?.run(input)
}

#[test]
fn random_cases_give_what_a_named_backend_gives() {
    for seed in 0..400 {
        let mut rng = Rng::with_seed(seed);
        let input = [samples::any(&mut rng, 3000), samples::any(&mut rng, 3000)].concat().repeat(2);
        let algorithm = freezing(&mut rng, &input);
        check_encoders(&algorithm, &input, seed);
        if let Ok(mut list) = encode(&algorithm, &input) {
            check_decoders(&algorithm, &list, seed);
            let damaged = rng.usize(list.len() / 2..list.len());
            list[damaged] = b"0123456789, x"[rng.usize(..13)];
            check_decoders(&algorithm, &list, seed);
        }
    }
}

/// Here the phrases are longer than a lane's stretch, and the lanes need never meet.
#[test]
fn runs_and_periods_give_what_a_named_backend_gives() {
    for (seed, (_, input)) in (0..).zip(samples::repetitive(40_000)) {
        for algorithm in [lzwdr(258), lzwdr(300), lzwdr(4000), Algorithm::Lzw { bits: 9 }] {
            check_encoders(&algorithm, &input, seed);
            check_encoders(&algorithm, &[&input[..40], &samples::text(1, 5000), &input].concat(), seed);
        }
    }
}

/// Noise gives nodes many children, which are the hardest to place in the double array.
#[test]
fn the_default_sizes_give_what_a_named_backend_gives() {
    for input in [samples::text(1, 900_000), samples::noise(1, 600_000)] {
        for algorithm in [lzwdr(1 << 16), Algorithm::Lzw { bits: 16 }] {
            check_encoders(&algorithm, &input, 1);
        }
    }
}

#[test]
fn a_wrong_option_is_noticed_at_the_same_code_late_in_a_long_list() {
    let (algorithm, text) = (lzwdr(1000), samples::text(1, 700_000));
    let list = encode(&algorithm, &text).unwrap();
    // The letters of the text one by one, where an encoder would have taken longer phrases.
    let letters: String = text[..3000].iter().map(|&byte| format!("{},", u32::from(byte) + 1)).collect();
    let list = [&list[..list.len() - 1], letters.as_bytes(), b"0"].concat();
    let mut decoder = Backend::Auto.decoder(&algorithm, Limits::default()).unwrap();
    decoder.run(&list).unwrap();
    assert!(decoder.summary().mismatch.is_some() && decoder.summary().codes > 1 << 18);
    (0..4).for_each(|seed| check_decoders(&algorithm, &list, seed));
}
