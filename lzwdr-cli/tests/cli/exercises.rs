//! A textbook's exercises in LZW and LZ78, as a student runs them. The library's tests cover the codecs.

use crate::{Outcome, Sandbox};

fn sandbox() -> Sandbox {
    Sandbox::with(&[("text", b"ABABABA"), ("list", b"1, 2, 3, 5\n"), ("bits", b"0 00 0\n")])
}

#[test]
fn lzw_numbers_its_letters_from_0_or_1_in_the_list_and_the_dictionary() {
    let (sandbox, encode) = (sandbox(), "encode -q -a lzw --list --alphabet AB -o - text");
    assert_eq!(sandbox.run(encode).text(), "0,1,2,4");
    assert_eq!(sandbox.run(&format!("{encode} --first-code 1 --dump-dictionary words")).text(), "1,2,3,5");
    assert_eq!(sandbox.read("words"), b"1\tA\n2\tB\n3\tAB\n4\tBA\n5\tABA\n");
    assert_eq!(sandbox.run("encode -q -a lzw --list -o - text").text(), "65,66,256,258");
}

#[test]
fn the_dictionary_of_a_list_may_be_as_small_as_a_textbook_has_it() {
    let (sandbox, options) = (sandbox(), "-a lzw --list --alphabet AB --dict-size 4");
    let report = sandbox.run(&format!("encode {options} --json -o out text")).json();
    assert!(report["code_bits"] == 2 && report["dictionary_entries"] == 4 && report["times_full"] == 1);
    assert_eq!(sandbox.read("out"), b"0,1,2,2,0");
    assert_eq!(sandbox.run(&format!("decode {options} -q -o - out")).text(), "ABABABA");
    sandbox.pipe(&format!("decode {options} -q -"), b"0,1,2,4").ends(1, "code 4 at line 1, column 7");
    sandbox.run("encode -a lzw --list --alphabet ABCD --dict-size 4 text").ends(2, "from 2^3 to 2^24");
}

#[test]
fn either_trace_of_decoding_names_the_kwkwk_case_and_that_of_encoding_does_not() {
    let (sandbox, options) = (sandbox(), "-f -a lzw --list --alphabet AB --first-code 1 -o out");
    for trace in ["found", "steps"] {
        assert!(!sandbox.run(&format!("encode {options} --trace {trace} text")).text().contains("KwKwK"));
        let report = sandbox.run(&format!("decode {options} --trace {trace} list")).text();
        let after: Vec<&str> = report.split("KwKwK").skip(1).collect();
        assert!(after.len() == 1 && after[0].lines().nth(1).unwrap().contains(" ABA"), "{report}");
        assert_eq!(sandbox.read("out"), b"ABABABA");
    }
}

#[test]
fn the_report_says_how_many_bits_completed_the_last_phrase() {
    let sandbox = sandbox();
    let report = sandbox.run("encode -a lz78 --bits --json -o out bits").json();
    assert!(report["appended_bits"] == 1 && (report["ratio"].as_f64().unwrap() - 4.0 / 6.0).abs() < 1e-9);
    assert_eq!(sandbox.read("out"), b"010011");
    assert_eq!(sandbox.run("decode -q -a lz78 --bits -o - out").text(), "00001");
}

#[test]
fn an_option_that_is_missing_or_out_of_place_is_named() {
    let sandbox = sandbox();
    for (line, status, words) in [
        ("encode -a lzw --alphabet AB text", 2, "need --list"),
        ("encode -a lzw --first-code 1 text", 2, "need --list"),
        ("encode --list text", 2, "--list does not apply to lzwdr"),
        ("encode -a lzw --bits text", 2, "--bits does not apply to lzw"),
        ("encode -a lz78 --bits text", 1, "expected the bit 0 or 1; without --bits"),
        ("encode -a lzw --list --alphabet A text", 1, "add it to --alphabet"),
        ("decode -a lzw list", 1, "add --list"),
        ("decode -a lzw --list --alphabet AB list", 1, "check --alphabet, --first-code and --dict-size"),
    ] {
        sandbox.run(&format!("{line} -q")).ends(status, words);
    }
    sandbox.pipe("decode -q -a lzw --list -", b"\x10\0A\0B").ends(1, "leave out --list");
}
