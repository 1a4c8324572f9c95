//! Each textbook decoder, the list reader included, ends on a damaged file of its own format as it does on the
//! reference backend in one block: with the same bytes or the same error. `auto` also gives the same summary.
#![no_main]

use arbitrary::Arbitrary;
use lzwdr::Backend;
use lzwdr::textbook::Algorithm;
use lzwdr_core::conformance::cases::Case;
use lzwdr_fuzz::{Engine, Textbook, split};

#[derive(Arbitrary)]
struct Choices {
    textbook: Textbook,
    engine: Engine,
    form: u8,
    cuts: u8,
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (Choices { textbook, engine, form, cuts }, data) = split(input);
    let (algorithm, (backend, _)) = (textbook.algorithm(b"ABBABAABBAABAB"), engine.start());
    let algorithm = match (algorithm, form % 4) {
        (Algorithm::Lzw { bits }, 1) => {
            Algorithm::LzwList { bits, alphabet: (0..=cuts).collect(), first_code: (cuts % 2).into() }
        }
        (Algorithm::Lz78, 1 | 2) => Algorithm::Lz78Bits,
        (algorithm, _) => algorithm,
    };
    let utf16 =
        |order: fn(u16) -> [u8; 2]| String::from_utf8_lossy(data).encode_utf16().flat_map(order).collect();
    let file: Vec<u8> = match (&algorithm, form % 4) {
        // A well-formed list of codes that no encoder chose. They rise, as the dictionary grows.
        (Algorithm::Lzwdr(_) | Algorithm::LzwList { .. }, 1) => {
            let code =
                |(step, &byte): (usize, &u8)| 1 + usize::from(byte) * (1 + step * usize::from(form) / 2048);
            let codes: String = data.iter().enumerate().map(|item| format!("{},", code(item))).collect();
            (codes + "0").into()
        }
        (Algorithm::Lzwdr(_), 2) => utf16(u16::to_le_bytes),
        (Algorithm::Lzwdr(_), 3) => utf16(u16::to_be_bytes),
        (Algorithm::Lz78Bits, 1) => data.iter().map(|byte| b'0' + byte % 2).collect(),
        _ => data.to_vec(),
    };
    let case = Case::new(algorithm, &file).with_seed(cuts.into());
    let decoder = |algorithm: &Algorithm, limits| backend.decoder(algorithm, limits);
    case.check_decoding(&decoder);
    case.check_alike(&decoder, &|algorithm, limits| Backend::Auto.decoder(algorithm, limits));
});
