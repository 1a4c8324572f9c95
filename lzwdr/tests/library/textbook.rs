//! The textbook codecs on bad input, at their limits, and on inputs too long for the suite.

use lzwdr::textbook::{Algorithm, Cleanup, Codec, Event, Initial, LzwdrOptions};
use lzwdr::{Backend, Error, Limits, Result};
use lzwdr_core::conformance::cases::Case;
use lzwdr_core::conformance::samples::{noise, repetitive, text};
use lzwdr_dict_hash::FingerprintDictionary;

const ANNEX: &[u8] = b"ABABABBABABAABBABBAB";
const LZW: Algorithm = Algorithm::Lzw { bits: 16 };
const Z: Algorithm = Algorithm::UnixZ { bits: 16 };

fn lzwdr(change: impl FnOnce(&mut LzwdrOptions)) -> Algorithm {
    let mut options = LzwdrOptions::default();
    change(&mut options);
    Algorithm::Lzwdr(options)
}

fn every_algorithm() -> [Algorithm; 5] {
    [lzwdr(|_| {}), LZW, Z, Algorithm::Lz78, Algorithm::Lz77]
}

fn over_ab() -> Algorithm {
    lzwdr(|options| options.initial = Initial::Alphabet(b"AB".to_vec()))
}

pub fn encode(algorithm: &Algorithm, input: &[u8]) -> Result<Vec<u8>> {
    Backend::Auto.encoder(algorithm, Limits::default())?.run(input)
}

/// Decodes in one block, and checks that a byte at a time ends the same way.
pub fn decode(algorithm: &Algorithm, input: &[u8]) -> Result<Vec<u8>> {
    let whole = Backend::Auto.decoder(algorithm, Limits::default())?.run(input);
    let (mut decoder, mut output) = (Backend::Auto.decoder(algorithm, Limits::default())?, Vec::new());
    let written = input.chunks(1).try_for_each(|byte| decoder.write(byte, &mut output, None));
    let bytewise = written.and_then(|()| decoder.finish(&mut output, None)).map(|()| output);
    assert_eq!(format!("{whole:?}"), format!("{bytewise:?}"));
    whole
}

pub fn refusal(algorithm: &Algorithm, input: &[u8]) -> String {
    decode(algorithm, input).unwrap_err().to_string()
}

#[test]
fn a_list_reads_the_same_however_it_was_saved() {
    let lists = [
        "1,2,3,3,8,4,11,5,0",
        "1, 2, 3, 3, 8, 4, 11, 5, 0,\n",
        " 1 2\t3 3\r8\n4\r\n11\u{A0}5 0\r\n",
        "[1,2,3,3,8,4,11,5,0]\n",
        "( 1 ,2,3,3,8,4,011,5,0, )",
        "\u{FEFF}{1,\r\n2,3,3,8,4,11,5,0}",
        "1, 2, 3, 3, 8, 4, 11, 5, 0*",
        "[1, 2, 3, 3, 8, 4, 11, 5, 0*].\n",
        "1;2; 3;3;8;4;11;5;0;",
        "int codes[9] = {1,2,3,3,8,4,11,5,0};",
        "\"code\"\n\"1\",\"2\",'3',“3”,\"8\",\"4\",\"11\",\"5\",\"0\"",
        "\"1,2,3,3,8,4,11,5,0\"",
        "Codes:\n1\n2\n3\n3\n8\n4\n11\n5\n0",
        "Codes: 1,\n2\n3 3 8 4 11 5 0",
        "Codes: 1 2\n3 3 8 4 11 5 0",
        "```\n1,2,3,3,8,4,11,5,0\n```\n",
        "My list:\r\n```c\r\n{1,2,3,3,8,4,11,5,0}\r\n```",
        "`1,2,3,3,8,4,11,5,0`",
        "sep=,\r\n1,2,3,3,8,4,11,5,0\r\n",
        "\u{FEFF}\"SEP=;\"\ncode\n1;2;3;3;8;4;11;5;0",
        "Códigos: 1,2,3,3,8,4,11,5,0.",
        "# LZ78 family, TP1\r\n\r\nExercise 3:\r\n1 2 3 3 8 4 11 5 0",
    ];
    for list in lists {
        let utf16 = |order: fn(u16) -> [u8; 2]| list.encode_utf16().flat_map(order).collect::<Vec<u8>>();
        for bytes in [list.as_bytes().to_vec(), utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
            assert_eq!(decode(&over_ab(), &bytes).unwrap(), ANNEX, "{list:?}");
        }
    }
}

#[test]
fn a_bad_list_is_refused_with_its_position() {
    for (list, message) in [
        ("1,2,x,0", "unexpected 'x' at line 1, column 5 (offset 4): expected a decimal code"),
        ("1,\r\n2,,0", "unexpected ',' at line 2, column 3 (offset 6): expected a decimal code"),
        ("1,2-0", "unexpected '-' at line 1, column 4 (offset 3): expected a comma or a decimal code"),
        (
            "1,2.1,0",
            "unexpected '1' at line 1, column 5 (offset 4): expected nothing after the end of the list",
        ),
        ("1,-2,0", "unexpected '-' at line 1, column 3 (offset 2): expected a decimal code"),
        ("1,-", "unexpected '-' at line 1, column 3 (offset 2): expected a decimal code"),
        (
            "1,-1,2,0",
            "unexpected '2' at line 1, column 6 (offset 5): expected nothing after -1, which ends the list",
        ),
        (
            "1,-10",
            "unexpected '0' at line 1, column 5 (offset 4): expected nothing after -1, which ends the list",
        ),
        ("codes=,1,0", "unexpected ',' at line 1, column 7 (offset 6): expected a decimal code"),
        ("sep=,,1,0", "unexpected ',' at line 1, column 6 (offset 5): expected a decimal code"),
        ("1'2,0", "unexpected '\\'' at line 1, column 2 (offset 1): expected a comma or a decimal code"),
        ("l\n2\n0", "unexpected 'l' at line 1, column 1 (offset 0): expected a decimal code"),
        ("Only words.\n", "unexpected 'O' at line 1, column 1 (offset 0): expected a decimal code"),
        (
            "2 lists\n1,0",
            "unexpected 'l' at line 1, column 3 (offset 2): expected a comma or a decimal code; a title cannot start with a digit",
        ),
        (
            "Codes 1,2,0",
            "the digits at line 1, column 7 (offset 6) could be codes or a part of the title: remove the title, or put it on a line that ends in a colon",
        ),
        (
            "1,0,2,1,2,1,2,0",
            "unexpected '2' at line 1, column 5 (offset 4): expected nothing after the final 0",
        ),
        ("[1,0)", "unexpected ')' at line 1, column 5 (offset 4): expected nothing after the final 0"),
        (
            "1,2,1,9,1,1,1,1,0",
            "code 9 at line 1, column 7 (offset 6) is not in the dictionary, which has 4 patterns",
        ),
        (
            "4294967297,0",
            "code 4294967297 at line 1, column 1 (offset 0) is not in the dictionary, which has 2 patterns",
        ),
        ("1,2", "the code list is truncated: it ends at line 1, column 4 (offset 3) without the final 0"),
        ("", "the code list is truncated: it ends at line 1, column 1 (offset 0) without the final 0"),
        ("[1,0", "the input is truncated: it ends at offset 4"),
    ] {
        assert_eq!(refusal(&over_ab(), list.as_bytes()), message);
    }
    for list in ["Exercise 1\n1,2,0", "Exercise: 1\r\n1,2,0", "Title\nSize = 2 \n\n1\n2\n0"] {
        assert!(matches!(decode(&over_ab(), list.as_bytes()), Err(Error::AmbiguousTitle { .. })), "{list}");
    }
    let prose = "words ".repeat(200) + "\n1,0";
    assert!(matches!(decode(&over_ab(), prose.as_bytes()), Err(Error::UnexpectedText { found: 'w', .. })));
    assert!(matches!(decode(&over_ab(), b"1,\xFF0"), Err(Error::UnexpectedText { found: '\u{FFFD}', .. })));
    assert_eq!(decode(&lzwdr(|options| options.allow_unterminated = true), b"66,67,257").unwrap(), b"ABAB");
}

#[test]
fn a_list_that_ends_in_minus_one_is_unterminated() {
    for list in ["66,67,257,-1", "[66, 67, 257, -1]\n", "66 67 257 -1,\r\n"] {
        assert!(matches!(decode(&lzwdr(|_| {}), list.as_bytes()), Err(Error::Unterminated { .. })), "{list}");
        assert_eq!(
            decode(&lzwdr(|options| options.allow_unterminated = true), list.as_bytes()).unwrap(),
            b"ABAB"
        );
    }
}

#[test]
fn escapes_introduce_bytes_to_an_empty_dictionary() {
    let empty = lzwdr(|options| options.initial = Initial::Empty);
    assert_eq!(encode(&empty, b"ABAB").unwrap(), b"66,68,3,0");
    // The second escape names A again, which by then is code 1.
    assert!(matches!(decode(&empty, b"66,67,0"), Err(Error::UnknownListCode { code: 67, .. })));
}

#[test]
fn wrong_options_are_noticed() {
    let input = text(1, 50_000);
    let small = lzwdr(|options| options.dict_size = 1000);
    let mismatch = |written: &Algorithm, read: &Algorithm| {
        let mut decoder = Backend::Auto.decoder(read, Limits::default()).unwrap();
        decoder.run(&encode(written, &input).unwrap()).unwrap();
        decoder.summary().mismatch.is_some()
    };
    assert!(
        mismatch(&small, &lzwdr(|_| {}))
            && mismatch(&lzwdr(|options| options.reverse = false), &lzwdr(|_| {}))
    );
    assert!(!mismatch(&small, &small));
}

#[test]
fn a_forged_list_cannot_make_the_dictionary_grow_without_learning() {
    let mut decoder = Backend::Auto.decoder(&lzwdr(|_| {}), Limits::default()).unwrap();
    assert_eq!(decoder.run(("98,".repeat(2_000_000) + "0").as_bytes()).unwrap().len(), 2_000_000);
    assert!(decoder.summary().dictionary_bytes < 500_000);
}

#[test]
fn bad_settings_and_foreign_bytes_are_named() {
    assert!(matches!(encode(&over_ab(), b"ABBAC"), Err(Error::NotInAlphabet { offset: 4, byte: b'C' })));
    assert!(matches!(
        encode(&lzwdr(|options| options.dict_size = 256), b""),
        Err(Error::OutOfRange { value: 256, min: 257, .. })
    ));
    let repeated = lzwdr(|options| options.initial = Initial::Alphabet(b"ABA".to_vec()));
    assert!(matches!(encode(&repeated, b""), Err(Error::RepeatedLetter { byte: b'A' })));
    let primed = lzwdr(|options| {
        (options.initial, options.prime) = (Initial::Alphabet(b"A".to_vec()), b"AAX".to_vec())
    });
    assert!(matches!(encode(&primed, b""), Err(Error::SampleNotInAlphabet { offset: 2, byte: b'X' })));
}

#[test]
fn bad_binary_input_is_refused_with_its_offset() {
    assert_eq!(refusal(&LZW, &[8]), "impossible code width 8 at offset 0");
    assert_eq!(
        refusal(&LZW, &[16, 0, 65, 1, 1]),
        "code 257 at offset 3 is not in the dictionary, whose highest code is 256"
    );
    assert_eq!(
        refusal(&LZW, &[16, 1, 0]),
        "code 256 at offset 1 is not in the dictionary, whose highest code is 255"
    );
    assert_eq!(refusal(&LZW, &[16, 0]), "the input is truncated: it ends at offset 2");
    assert_eq!(refusal(&Z, &[0x1F, 0x8B, 8]), "not in .Z format: wrong magic number, byte 0x8b at offset 1");
    assert_eq!(refusal(&Z, &[0x1F, 0x9D, 0x91]), "impossible code width 17 at offset 2");
    assert!(matches!(
        decode(&Z, &[0x1F, 0x9D, 0x90, 65, 0xFE, 3]),
        Err(Error::UnknownCode { offset: 4, code: 511, highest: 257 })
    ));
    assert_eq!(refusal(&Algorithm::Lz78, &[200, 0x2B]), "impossible padding count 200 at offset 0");
    assert!(matches!(
        decode(&Algorithm::Lz78, &[0, 0b0011_1000]),
        Err(Error::UnknownCode { offset: 1, code: 3, highest: 2 })
    ));
    assert!(matches!(
        decode(&Algorithm::Lz77, &[0x30, 0xC0, 0, 0, 0x80]),
        Err(Error::BadDistance { offset: 1, distance: 2, available: 1 })
    ));
    assert!(matches!(decode(&Algorithm::Lz77, &[0x80, 0]), Err(Error::Truncated { offset: 2 })));
}

#[test]
fn the_published_examples_hold() {
    let puzzle = [0, 0x2B, 0xC1, 0xAA, 0x41, 0xD3, 0x36, 0x76, 0xAB, 0x2E, 0x64, 0x8C, 0x25, 0x5B, 0x40];
    assert_eq!(decode(&Algorithm::Lz78, &puzzle).unwrap(), b"BOM FIM D");
    assert_eq!(encode(&Algorithm::Lz77, b"abcabcabc").unwrap(), [0x30, 0x98, 0x8C, 0x70, 0x30, 0, 0x40]);
    assert_eq!(encode(&Z, b"").unwrap(), [0x1F, 0x9D, 0x90]);
}

#[test]
fn long_inputs_agree_with_the_models() {
    let mixed = [text(1, 60_000), noise(1, 20_000), text(2, 60_000)].concat();
    for algorithm in [
        Algorithm::UnixZ { bits: 10 },
        Algorithm::UnixZ { bits: 13 },
        lzwdr(|options| options.cleanup = Cleanup::Reset),
    ] {
        Case::new(algorithm, &mixed).check_against_model::<FingerprintDictionary>();
    }
    // Enough for LZ77's window to slide, and its trie to be rebuilt.
    Case::new(Algorithm::Lz77, &[text(3, 30_000).repeat(19), mixed].concat())
        .check_against_model::<FingerprintDictionary>();
    // The count of appended ones passes 255.
    for size in 6990..7010 {
        Case::new(Algorithm::Lz78, &vec![0xFF; size]).check_against_model::<FingerprintDictionary>();
    }
}

#[test]
fn long_repetitive_inputs_give_one_list_on_every_backend() {
    let algorithm = lzwdr(|options| (options.dict_size, options.cleanup) = (1 << 18, Cleanup::Reset));
    for (name, input) in repetitive(400_000) {
        let expected = encode(&algorithm, &input).unwrap();
        for backend in Backend::ALL {
            assert!(
                backend.encoder(&algorithm, Limits::default()).unwrap().run(&input).unwrap() == expected,
                "{name} on {backend:?}"
            );
            assert!(
                backend.decoder(&algorithm, Limits::default()).unwrap().run(&expected).unwrap() == input,
                "{name} on {backend:?}"
            );
        }
    }
}

#[test]
fn the_output_limit_stops_every_decoder_at_the_exact_size() {
    let input = vec![0; 1 << 20];
    for algorithm in every_algorithm() {
        let coded = encode(&algorithm, &input).unwrap();
        for limit in [0, (1 << 20) - 1, 1 << 20] {
            let mut limits = Limits::default();
            limits.output = limit;
            match Backend::Auto.decoder(&algorithm, limits).unwrap().run(&coded) {
                Ok(output) => assert!(limit == 1 << 20 && output == input),
                Err(error) => assert!(limit < 1 << 20 && matches!(error, Error::OutputLimit { .. })),
            }
        }
    }
}

#[test]
fn the_memory_limit_stops_every_growing_dictionary_on_every_backend() {
    let mut limits = Limits::default();
    limits.memory = 1 << 20;
    for algorithm in
        [lzwdr(|options| options.dict_size = 1 << 24), Algorithm::Lzw { bits: 24 }, Algorithm::Lz78]
    {
        let input = noise(1, 1 << 20);
        let coded = encode(&algorithm, &input).unwrap();
        for backend in Backend::ALL {
            assert!(matches!(
                backend.encoder(&algorithm, limits).unwrap().run(&input),
                Err(Error::MemoryLimit { .. })
            ));
            assert!(matches!(
                backend.decoder(&algorithm, limits).unwrap().run(&coded),
                Err(Error::MemoryLimit { .. })
            ));
        }
    }
}

/// Asserts that `codec` refuses every call with `message`, and neither writes nor counts.
fn assert_spent(codec: &mut dyn Codec, input: &[u8], message: &str) {
    let (summary, mut sink) = (codec.summary(), Vec::new());
    for result in
        [codec.write(input, &mut sink, None), codec.finish(&mut sink, None), codec.run(input).map(drop)]
    {
        let error = result.unwrap_err();
        assert!(matches!(error, Error::CodecReused { .. }));
        assert_eq!(error.to_string(), message);
    }
    assert_eq!((codec.summary(), sink), (summary, Vec::new()));
}

#[test]
fn no_codec_runs_again_after_it_has_finished_or_failed() {
    const FINISHED: &str = "this codec has already finished: make a new one for each input";
    const FAILED: &str = "this codec has already failed: make a new one for each input";
    for algorithm in every_algorithm() {
        let coded = encode(&algorithm, ANNEX).unwrap();
        for is_decoding in [false, true] {
            let new = if is_decoding { Backend::decoder } else { Backend::encoder };
            let (input, output) = if is_decoding { (&coded[..], ANNEX) } else { (ANNEX, &coded[..]) };
            let mut codec = new(Backend::Auto, &algorithm, Limits::default()).unwrap();
            assert_eq!(codec.run(input).unwrap(), output);
            assert_spent(&mut *codec, input, FINISHED);

            // A sink with no room fails `write` in some codecs, and `finish` in the others.
            let mut codec = new(Backend::Auto, &algorithm, Limits::default()).unwrap();
            let mut full: &mut [u8] = &mut [];
            let result = codec.write(input, &mut full, None).and_then(|()| codec.finish(&mut full, None));
            assert!(matches!(result, Err(Error::Io(_))));
            assert_spent(&mut *codec, input, FAILED);
        }
    }
    let mut decoder = Backend::Auto.decoder(&over_ab(), Limits::default()).unwrap();
    assert!(matches!(decoder.run(b"1,9,"), Err(Error::UnknownListCode { code: 9, .. })));
    assert_spent(&mut *decoder, b"2,0", FAILED);
}

#[test]
fn every_decoder_delivers_what_each_write_completes() {
    // The first is long enough for LZ77's window to slide. The runs give LZ78 much padding.
    let inputs = [text(1, 300_000), vec![0xFF; 6000], [text(2, 500), vec![0xFF; 3000]].concat()];
    for (algorithm, input) in
        every_algorithm().iter().flat_map(|one| inputs.iter().map(move |input| (one, input)))
    {
        let coded = encode(algorithm, input).unwrap();
        let padding = if *algorithm == Algorithm::Lz78 { usize::from(coded[0]) } else { 0 };
        for size in [1, 7, 50_000] {
            let mut decoder = Backend::Auto.decoder(algorithm, Limits::default()).unwrap();
            let (mut output, mut bits) = (Vec::new(), 0);
            for block in coded.chunks(size) {
                let mut count = |event: &Event<'_>| match event {
                    Event::Phrase { bytes, .. } | Event::Token { bytes, .. } => bits += 8 * bytes.len(),
                    Event::Bits { digits, .. } => bits += digits.len(),
                    _ => {}
                };
                decoder.write(block, &mut output, Some(&mut count)).unwrap();
                assert!(
                    (bits.saturating_sub(padding) / 8..=bits / 8).contains(&output.len()),
                    "{algorithm:?}"
                );
            }
            assert!(output == *input, "{algorithm:?} left something for `finish`");
        }
    }
}

#[test]
fn lz78_holds_bits_back_only_where_the_file_could_end() {
    let input = [text(2, 200), vec![0xFF; 3000]].concat();
    let coded = encode(&Algorithm::Lz78, &input).unwrap();
    assert!(coded[0] >= 8, "the padding has to reach a whole byte");
    let mut decoder = Backend::Auto.decoder(&Algorithm::Lz78, Limits::default()).unwrap();
    let (mut output, mut bits) = (Vec::new(), 0);
    for end in 1..=coded.len() {
        let mut count = |event: &Event<'_>| {
            if let Event::Bits { digits, .. } = event {
                bits += digits.len();
            }
        };
        decoder.write(&coded[end - 1..end], &mut output, Some(&mut count)).unwrap();
        let in_doubt = if decode(&Algorithm::Lz78, &coded[..end]).is_ok() { coded[0].into() } else { 0 };
        assert_eq!(output, input[..(bits - in_doubt) / 8], "after {end} bytes");
    }
}

#[test]
fn z_reads_zero_padding_and_reserved_flags_as_gzip_does() {
    // "1" and a newline take 18 bits. Every further 9 zero bits are a code for the byte 0.
    for zeros in 0..40 {
        let padded = [&[0x1F, 0x9D, 0x90, 0x31, 0x14, 0][..], &vec![0; zeros]].concat();
        assert_eq!(decode(&Z, &padded).unwrap(), [&b"1\n"[..], &vec![0; (6 + 8 * zeros) / 9]].concat());
    }
    assert_eq!(refusal(&Z, &[0x1F, 0x9D, 0x90, 0x31]), "the input is truncated: it ends at offset 4");
    let mut decoder = Backend::Auto.decoder(&Z, Limits::default()).unwrap();
    assert_eq!(decoder.run(&[0x1F, 0x9D, 0xB0, 0x31, 0x14, 0]).unwrap(), b"1\n");
    assert_eq!(decoder.summary().reserved_flags, 0x20);
}
