//! LZW and LZ78 as textbooks set them: on an alphabet with decimal codes, and on typed bits.

use std::collections::HashMap;

use lzwdr::textbook::Algorithm;
use lzwdr::{Backend, Limits};

use crate::textbook::{decode, encode, refusal};

fn lzw(alphabet: &[u8], first_code: u32) -> Algorithm {
    Algorithm::LzwList { bits: 9, alphabet: alphabet.to_vec(), first_code }
}

/// LZW with whole strings, and room for 512 of them.
fn plain_lzw(alphabet: &[u8], first_code: u32, mut input: &[u8]) -> String {
    let mut dictionary: HashMap<&[u8], u32> = alphabet.chunks(1).zip(first_code..).collect();
    let mut codes = Vec::new();
    while !input.is_empty() {
        let length = (1..=input.len()).take_while(|&end| dictionary.contains_key(&input[..end])).count();
        codes.push(dictionary[&input[..length]].to_string());
        if length < input.len() && dictionary.len() < 512 {
            dictionary.insert(&input[..=length], first_code + dictionary.len() as u32);
        }
        input = &input[length..];
    }
    codes.join(",")
}

#[test]
fn lzw_on_an_alphabet_agrees_with_a_plain_model_on_every_backend() {
    let (mut rng, bytes) = (fastrand::Rng::with_seed(1), (0..=255).rev().collect::<Vec<u8>>());
    for (alphabet, first_code) in [(&b"A"[..], 0), (b"BA", 1), (b"\0\xffc", 0), (&bytes, 1)] {
        for length in [0, 1, 7, 20_000] {
            let input: Vec<u8> = (0..length).map(|_| alphabet[rng.usize(..alphabet.len())]).collect();
            let (algorithm, list) = (lzw(alphabet, first_code), plain_lzw(alphabet, first_code, &input));
            for backend in Backend::ALL {
                let written = backend.encoder(&algorithm, Limits::default()).unwrap().run(&input).unwrap();
                assert_eq!(written, list.as_bytes(), "{backend}");
            }
            assert_eq!(decode(&algorithm, list.as_bytes()).unwrap(), input);
        }
    }
}

#[test]
fn a_list_of_lzw_is_read_as_people_type_it_and_its_faults_are_placed() {
    for list in ["0,1,2,4", "Codes: [0, 1, 2, 4]\r\n", "\u{FEFF}0 1 2 4 -1", "```\n0;1;2;4\n```"] {
        assert_eq!(decode(&lzw(b"AB", 0), list.as_bytes()).unwrap(), b"ABABABA", "{list}");
    }
    assert!(refusal(&lzw(b"AB", 0), b"0,1,4").starts_with("code 4 at line 1, column 5"));
    assert!(refusal(&lzw(b"AB", 0), b"2").ends_with("which has 2 patterns"));
    assert!(refusal(&lzw(b"AB", 1), b"1,0").starts_with("code 0 at"));
    assert!(refusal(&lzw(b"AB", 0), b"0,99999999999").starts_with("code 99999999999 at"));
    for (algorithm, words) in
        [(lzw(b"AB", 0), "at offset 2"), (lzw(b"AA", 0), "twice"), (lzw(b"AB", 2), "first code")]
    {
        assert!(encode(&algorithm, b"ABC").unwrap_err().to_string().contains(words));
    }
}

#[test]
fn typed_bits_give_the_pairs_of_the_packed_format() {
    let digits =
        |bytes: &[u8]| bytes.iter().map(|byte| format!("{byte:08b}")).collect::<String>().into_bytes();
    let mut rng = fastrand::Rng::with_seed(1);
    for length in [0, 1, 2, 3, 50, 3000] {
        let input: Vec<u8> = (0..length).map(|_| rng.u8(..)).collect();
        let (packed, typed) = (
            encode(&Algorithm::Lz78, &input).unwrap(),
            encode(&Algorithm::Lz78Bits, &digits(&input)).unwrap(),
        );
        assert!(digits(&packed[1..]).starts_with(&typed) && typed.len().div_ceil(8) == packed.len() - 1);
        assert_eq!(
            decode(&Algorithm::Lz78Bits, &typed).unwrap(),
            [digits(&input), vec![b'1'; packed[0].into()]].concat()
        );
    }
}

#[test]
fn typed_bits_may_be_laid_out_freely_and_their_faults_are_placed() {
    let text = "\u{FEFF}0001 0111\r\n0001\u{A0}0000\t0001 0011\n";
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for input in [text.as_bytes(), &utf16, format!("```\n\"{text}\"\n```").as_bytes()] {
        assert_eq!(encode(&Algorithm::Lz78Bits, input).unwrap(), b"01000101101110100011011000010110011");
    }
    assert!(refusal(&Algorithm::Lz78Bits, b"0 10\n2").starts_with("unexpected '2' at line 2, column 1"));
    assert!(refusal(&Algorithm::Lz78Bits, b"0 10 111").starts_with("code 3 at offset 5"));
    assert!(refusal(&Algorithm::Lz78Bits, b"0 10 0").contains("truncated"));
}
