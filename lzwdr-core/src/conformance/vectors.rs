//! Fixed cases: the course's [`annex`], and the [`vectors`] in `vectors.txt`.

use super::cases::Case;
use crate::{Algorithm, Cleanup, Dictionary, Event, Initial, Limits, LzwdrOptions, Order};

pub(super) const ANNEX: &[u8] = b"ABABABBABABAABBABBAB";

/// The course's worked example gives its codes and all 32 of its dictionary entries.
pub fn annex<D: Dictionary>() {
    let options = LzwdrOptions { initial: Initial::Alphabet(b"AB".to_vec()), ..LzwdrOptions::default() };
    let mut encoder = Algorithm::Lzwdr(options).encoder::<D>(Limits::default()).expect("valid options");
    let (mut output, mut entries) = (Vec::new(), vec!["A".to_owned(), "B".to_owned()]);
    let mut observer = |event: &Event<'_>| {
        let Event::Phrase { learnt, .. } = event else { return };
        for learnt in *learnt {
            let letters = learnt.bytes.iter().map(|&byte| char::from(byte));
            entries.push(if learnt.reversed { letters.rev().collect() } else { letters.collect() });
            assert_eq!(learnt.code as usize, entries.len());
        }
    };
    encoder.write(ANNEX, &mut output, Some(&mut observer)).expect("the annex encodes");
    encoder.finish(&mut output, Some(&mut observer)).expect("the annex encodes");
    assert_eq!(output, b"1,2,3,3,8,4,11,5,0");
    let expected = "A B AB BA BAB ABA ABAB BABA ABB ABBA ABBAB ABBABA BBA BABBA ABABBA BABAB BABABA ABABAB \
                    BAA BAAB BAABB BAABBA BAABBAB AAB BBAAB ABBAAB BABBAAB ABBABB ABBABBA ABBABBAB BBABBA BABBABBA";
    assert_eq!((entries.len(), entries.join(" ").as_str()), (32, expected));
}

/// Small inputs give their published outputs, for every algorithm, and decode again.
pub fn vectors<D: Dictionary>() {
    for line in include_str!("vectors.txt").lines().skip(1) {
        let fields: Vec<&str> = line.split('|').collect();
        let algorithm = algorithm(fields[0]);
        let expected =
            if matches!(algorithm, Algorithm::Lzwdr(_)) { fields[2].into() } else { from_hex(fields[2]) };
        assert_eq!(Case::new(algorithm, &from_hex(fields[1])).check_against_model::<D>(), expected, "{line}");
    }
}

fn algorithm(flags: &str) -> Algorithm {
    let value = |flag: &str| flags.split(' ').skip_while(|&word| word != flag).nth(1);
    let dict_size: u32 = value("--dict-size").map_or(1 << 16, |size| size.parse().expect("a number"));
    match value("-a") {
        Some("lzw") => Algorithm::Lzw { bits: dict_size.ilog2() },
        Some("lz78") => Algorithm::Lz78,
        Some("lz77") => Algorithm::Lz77,
        _ => Algorithm::Lzwdr(LzwdrOptions {
            dict_size,
            cleanup: if value("--cleanup") == Some("reset") { Cleanup::Reset } else { Cleanup::None },
            order: if value("--order") == Some("interleaved") { Order::Interleaved } else { Order::Grouped },
            reverse: !flags.contains("--no-reverse"),
            initial: value("--alphabet").map_or(Initial::Bytes, |letters| Initial::Alphabet(letters.into())),
            ..LzwdrOptions::default()
        }),
    }
}

fn from_hex(hex: &str) -> Vec<u8> {
    (0..hex.len())
        .step_by(2)
        .map(|at| u8::from_str_radix(&hex[at..at + 2], 16).expect("hex digits"))
        .collect()
}
