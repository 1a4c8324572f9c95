//! What other writers do, and what no writer may do. Each case is a small stream of codes.

use lzwdr_image::{Decoder, Error};

use crate::model::{Dialect, OLD_TIFF, TIFF, decode, decode_in_pieces, gif, pdf};

const CLEAR: u16 = 256;
const END: u16 = 257;

fn with_bytes_as_literals() -> [Dialect; 4] {
    [gif(8), TIFF, pdf(false), pdf(true)]
}

#[test]
fn clear_may_be_missing_repeated_or_right_before_end() {
    let cases: [(&[u16], &[u8]); 6] = [
        (&[65, 66, 258, 260, END], b"ABABABA"),
        (&[CLEAR, CLEAR, CLEAR, 65, 258, CLEAR, CLEAR, 66, 258, END], b"AAABBB"),
        (&[CLEAR, 65, CLEAR, END], b"A"),
        (&[CLEAR, END], b""),
        (&[END], b""),
        (&[], b""),
    ];
    for (dialect, (codes, plain)) in
        with_bytes_as_literals().into_iter().flat_map(|dialect| cases.map(|case| (dialect, case)))
    {
        assert_eq!(
            decode(dialect.format, &dialect.pack(codes)),
            (plain.to_vec(), None),
            "{dialect:?} {codes:?}"
        );
    }
}

#[test]
fn bytes_after_end_are_not_read() {
    for (dialect, count) in
        with_bytes_as_literals().into_iter().flat_map(|dialect| (0..9).map(move |count| (dialect, count)))
    {
        let coded = dialect.pack(&[&[CLEAR], &[65; 8][..count], &[END]].concat());
        let (followed, mut decoder) = ([&coded[..], &[0xFF; 20]].concat(), Decoder::new(dialect.format));
        assert_eq!(decode(dialect.format, &followed), (vec![b'A'; count], None));
        assert_eq!(decode_in_pieces(&mut decoder, &followed, (100, 100)).1, coded.len());
        assert!(decoder.has_ended());
        assert!(decoder.decode(&followed, &mut vec![0; count]) == Ok(count) && decoder.has_ended());
        assert!(decoder.decode(&coded[..coded.len() - 1], &mut [0; 9]).is_ok() && !decoder.has_ended());
    }
}

#[test]
fn a_full_table_may_be_kept_and_its_last_code_may_be_the_kwkwk_case() {
    for dialect in with_bytes_as_literals() {
        // The last of these literals begins pattern 4095.
        let mut codes: Vec<u16> = (258..4096).map(|number| number % 251).collect();
        let mut plain: Vec<u8> = codes.iter().map(|&code| code as u8).collect();
        let (first, last) = ([plain[0], plain[1]], [plain[plain.len() - 1]; 2]);
        for _ in 0..9000 {
            codes.extend([4095, 258, 9]);
            plain.extend([&last[..], &first, &[9]].concat());
        }
        assert!(decode(dialect.format, &dialect.pack(&codes)) == (plain, None), "{dialect:?}");
    }
}

#[test]
fn end_may_be_missing_or_a_bit_short() {
    for dialect in with_bytes_as_literals() {
        let mut decoder = Decoder::new(dialect.format);
        let unended = decode_in_pieces(&mut decoder, &dialect.pack(&[CLEAR, 65, 258]), (9, 9)).0;
        assert!(unended == (b"AAA".to_vec(), None) && !decoder.has_ended());
        for (width, after) in [(9, 0), (9, 1), (10, 0), (11, 0), (11, 1)] {
            let plain = vec![7; (1 << width) - 257 - usize::from(dialect.early_change)];
            let mut codes = dialect.widths(&[&[CLEAR], &vec![7; plain.len()][..], &[END]].concat());
            assert_eq!(codes.pop(), Some((END, width + 1)));
            codes.extend([(END, width), (after, 1)]);
            let (coded, mut out) = (dialect.pack_as(&codes), vec![0; plain.len()]);
            assert!(decoder.decode(&coded, &mut out) == Ok(plain.len()) && out == plain);
            // With a 1 after it, or with more bits and the highest first, it is another code. Then only the size can tell.
            let is_plainly_end = after == 0 && (width == 9 || !dialect.is_msb_first);
            assert_eq!(decode(dialect.format, &coded) == (plain, None), is_plainly_end);
        }
    }
}

#[test]
fn decoding_stops_where_the_slice_is_full_even_inside_a_phrase_and_before_damage() {
    let codes: Vec<u16> = [CLEAR, 65, 66, 258].into_iter().chain(260..290).chain([500]).collect();
    let (coded, mut decoder) = (TIFF.pack(&codes), Decoder::new(TIFF.format));
    let (plain, error) = decode(TIFF.format, &coded);
    assert!(plain.len() == 529 && error.is_some());
    for length in 0..=plain.len() {
        let mut out = vec![0; length];
        assert!(decoder.decode(&coded, &mut out) == Ok(length) && out == plain[..length], "{length}");
    }
}

#[test]
fn old_style_tiff_is_known_by_its_first_two_bytes_and_pdf_has_none() {
    let codes: Vec<u16> =
        [CLEAR].into_iter().chain((0..1000).map(|number| number % 256)).chain([END]).collect();
    let plain: Vec<u8> = (0..1000).map(|number| number as u8).collect();
    assert_eq!(decode(TIFF.format, &OLD_TIFF.pack(&codes)), (plain, None));
    assert_eq!(decode(pdf(true).format, &pdf(true).pack(&[0, 4, END])), (vec![0, 4], None));
}

#[test]
fn gif_is_read_with_every_minimum_code_size() {
    for dialect in (1..=11).map(gif) {
        let clear = dialect.clear();
        let codes = [clear, 1, 0, clear + 2, clear + 4, clear, 0, clear + 1];
        assert_eq!(decode(dialect.format, &dialect.pack(&codes)), (vec![1, 0, 1, 0, 1, 0, 1, 0], None));
    }
}

#[test]
fn a_bad_code_is_an_error_with_its_place_and_the_good_bytes_stay() {
    let fails = |dialect: Dialect, codes: &[u16], plain: &[u8], message: &str| {
        let (good, error) = decode(dialect.format, &dialect.pack(codes));
        assert_eq!((&good[..], &error.unwrap().to_string()[..]), (plain, message));
    };
    for dialect in with_bytes_as_literals() {
        let message =
            "code 260 at offset 3 is not in the table, whose highest code is 259; good bytes before it: 2";
        fails(dialect, &[CLEAR, 65, 66, 260, END], b"AB", message);
        let message =
            "code 258 at offset 4 is not in the table, whose highest code is 257; good bytes before it: 3";
        fails(dialect, &[CLEAR, 65, 258, CLEAR, 258], b"AAA", message);
    }
    fails(
        gif(9),
        &[512, 255, 256],
        &[255],
        "the literal 256 at offset 2 is above 255; good bytes before it: 1",
    );
    fails(gif(11), &[2047], &[], "the literal 2047 at offset 0 is above 255; good bytes before it: 0");
}

#[test]
fn the_limit_on_a_vec_is_exact() {
    let (coded, mut decoder) = (TIFF.pack(&[CLEAR, 65, 258, 259, END]), Decoder::new(TIFF.format));
    for limit in 0..9 {
        let mut out = b"before".to_vec();
        match decoder.decode_to_vec(&coded, &mut out, limit) {
            Ok(length) => assert!(length == 6 && limit >= 6),
            Err(error) => assert!(matches!(error, Error::OutputLimit { .. }) && limit < 6),
        }
        assert_eq!(decoder.has_ended(), limit >= 6);
        assert_eq!(out, b"beforeAAAAAA"[..6 + limit.min(6)]);
    }
}
