//! The checker on the output of LZW, LZ78 and LZ77.

use lzwdr::textbook::Algorithm;
use lzwdr::{Backend, Limits};
use lzwdr_check::{RightOutput, Unit};
use lzwdr_core::conformance::samples::text;

const LZW: Algorithm = Algorithm::Lzw { bits: 9 };

/// The number of the first unit that differs, and what `list` has there.
fn difference(algorithm: &Algorithm, input: &[u8], list: &[u8]) -> Option<(usize, Option<Unit>)> {
    let mut encoder = Backend::Auto.encoder(algorithm, Limits::default()).unwrap();
    let reference = RightOutput::new(algorithm, &mut *encoder, input, Limits::default()).unwrap();
    let difference = reference.check(list).unwrap().diagnosis?.difference;
    Some((difference.index, difference.found.map(|meaning| meaning.code)))
}

#[test]
fn the_right_output_passes_and_no_flipped_bit_or_changed_length_does() {
    for algorithm in [LZW, Algorithm::Lz78, Algorithm::Lz77] {
        for input in [vec![], vec![0], vec![255; 3], text(1, 90)] {
            let right = Backend::Auto.encoder(&algorithm, Limits::default()).unwrap().run(&input).unwrap();
            assert_eq!(difference(&algorithm, &input, &right), None);
            assert!(difference(&algorithm, &input, &[&right[..], &[0]].concat()).is_some());
            let header = usize::from(algorithm == LZW);
            let mut furthest = 0;
            for bit in 8 * header..8 * right.len() {
                let mut wrong = right.clone();
                wrong[bit / 8] ^= 0x80 >> (bit % 8);
                let (index, _) = difference(&algorithm, &input, &wrong).unwrap();
                assert!(index >= furthest && (algorithm != LZW || index == (bit - 8) / 9 + 1));
                furthest = index;
            }
            assert!(
                (header..right.len())
                    .all(|length| difference(&algorithm, &input, &right[..length]).is_some())
            );
        }
    }
}

#[test]
fn lzw_is_read_packed_or_in_decimal_and_a_header_counts_last() {
    assert_eq!(difference(&LZW, b"aaa", b"\n97, 256\n"), None);
    assert_eq!(difference(&LZW, b"aaa", b"97,97,97"), Some((2, Some(Unit::Code(97)))));
    assert_eq!(difference(&LZW, b"aaa", b"\x10\0a\0a"), Some((2, Some(Unit::Code(97)))));
    assert_eq!(difference(&LZW, b"aaa", b"\x10\0a\x01\0"), Some((0, Some(Unit::Header(16)))));
    assert_eq!(difference(&Algorithm::Lz78Bits, b"000", b"0 1"), Some((2, Some(Unit::Leftover(1)))));
}
