//! The checker finds the first difference in any list, and explains every list that a known mistake made.
#![no_main]

use arbitrary::Arbitrary;
use lzwdr::textbook::{Algorithm, LzwdrOptions, Order};
use lzwdr::{Backend, Limits};
use lzwdr_check::{Checker, Task, Verdict};
use lzwdr_fuzz::{Growth, Textbook, split};

#[derive(Arbitrary)]
struct Choices {
    textbook: Textbook,
    growth: Growth,
    block_size: u16,
    /// Whether the data itself is the list, and no mistakes are made.
    is_typed: bool,
    is_other_order: bool,
    is_forward_only: bool,
    is_from_zero: bool,
    lacks_final_zero: bool,
    /// If it is not 0, this is added to the code at `typo_place`.
    typo: u8,
    typo_place: u16,
}

fn encode(options: &LzwdrOptions, text: &[u8]) -> Vec<u64> {
    let mut encoder = Backend::Auto.encoder(&Algorithm::Lzwdr(options.clone()), Limits::default()).unwrap();
    String::from_utf8(encoder.run(text).unwrap())
        .unwrap()
        .split(',')
        .map(|code| code.parse().unwrap())
        .collect()
}

fn to_list(codes: &[u64]) -> Vec<u8> {
    codes.iter().map(u64::to_string).collect::<Vec<_>>().join(",").into()
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let (choices, data): (Choices, _) = split(input);
    let text = choices.growth.apply(data, 1500);
    let options = choices.textbook.options(&text);
    let right = encode(&options, &text);
    let (expected, block_size) = (to_list(&right), 1 + usize::from(choices.block_size));
    let task =
        Task { options: &options, block_size, input: &text, expected: &expected, limits: Limits::default() };
    if choices.is_typed {
        if let Ok(Verdict { diagnosis: Some(diagnosis), .. }) = Checker::new(task).unwrap().check(data) {
            assert!(
                diagnosis.difference.position.is_none_or(|at| at.offset <= data.len() as u64)
                    && data != expected
            );
        }
        return;
    }

    let mut mistaken = options.clone();
    mistaken.reverse &= !choices.is_forward_only;
    if choices.is_other_order {
        mistaken.order = if options.order == Order::Grouped { Order::Interleaved } else { Order::Grouped };
    }
    let mut codes = encode(&mistaken, &text);
    codes.iter_mut().for_each(|code| *code = code.saturating_sub(choices.is_from_zero.into()));
    let typo_place = usize::from(choices.typo_place) % codes.len();
    codes[typo_place] += u64::from(choices.typo);
    codes.truncate(codes.len() - usize::from(choices.lacks_final_zero));

    let Some(diagnosis) = Checker::new(task).unwrap().check(&to_list(&codes)).unwrap().diagnosis else {
        return assert_eq!(codes, right);
    };
    let (difference, same) =
        (&diagnosis.difference, codes.iter().zip(&right).take_while(|(a, b)| a == b).count());
    assert!(difference.index == same + 1 && text[difference.offset..].starts_with(&difference.pb));
    if let Some((pattern, _)) = difference.expected.as_ref().and_then(|meaning| meaning.pattern.as_ref()) {
        assert_eq!(*pattern, difference.pb);
    }
    // Without a typo the causes give the whole list, and with one they carry the agreement at least up to it.
    let furthest = diagnosis.remaining.as_ref().unwrap_or(difference).index;
    let is_explained =
        !diagnosis.causes().is_empty() || (choices.typo > 0 && furthest > typo_place.min(codes.len()));
    assert!(is_explained || diagnosis.is_over_budget);
});
