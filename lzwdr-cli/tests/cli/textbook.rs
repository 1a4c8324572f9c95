//! `encode` and `decode`: names, reports, traces and statistics.

use lzwdr_core::conformance::samples::{noise, text};
use serde_json::{Value, json};

use crate::{Outcome, Sandbox};

fn annex() -> Sandbox {
    Sandbox::with(&[("annex", b"ABABABBABABAABBABBAB")])
}

fn assert_has(report: &Value, expected: &Value) {
    for (key, value) in expected.as_object().unwrap() {
        match (value.as_f64(), report[key].as_f64()) {
            (Some(expected), Some(actual)) => {
                assert!((expected - actual).abs() < 1e-9, "{key}: {actual}, not {expected}")
            }
            _ => assert_eq!(&report[key], value, "{key}"),
        }
    }
}

#[test]
fn every_algorithm_writes_its_suffix_and_is_known_by_it() {
    let content = [text(1, 5000), noise(1, 500)].concat();
    for (algorithm, suffix) in
        [("lzwdr", "lzwdr"), ("LZW", "lzw"), ("z", "Z"), ("lz78", "cod"), ("lz77", "lz77")]
    {
        let sandbox = Sandbox::with(&[("carta.tex", &content)]);
        let encoding = sandbox
            .run(&format!("encode -a {algorithm} --trace steps --stats full --block-size 7 carta.tex"))
            .text();
        let decoding = sandbox.run(&format!("-x carta.tex.{suffix}")).text();
        assert!(sandbox.read("carta.tex.dec") == content);
        assert!(
            [encoding, decoding]
                .iter()
                .all(|report| report.lines().all(|line| !line.contains(char::is_control)))
        );
    }
}

#[test]
fn x_is_accepted_after_decode() {
    for (line, output) in [
        ("decode -x list", "list.dec"),
        ("decode list -x", "list.dec"),
        ("decode -qxf list", "list.dec"),
        ("-x -x list", "list.dec"),
        ("-q -o out decode -x -x list", "out"),
        ("decode -xo out list", "out"),
        ("-o decode -x list", "decode"),
    ] {
        let sandbox = Sandbox::with(&[("list", b"98,99,0")]);
        sandbox.run(line).success();
        assert_eq!(sandbox.read(output), b"ab", "{line}");
    }
    annex().run("encode -x annex").ends(2, "unexpected argument '-x'");
}

#[test]
fn the_default_report_has_the_opening_every_pattern_and_the_statistics() {
    let report = annex().run("encode annex").text();
    let words = report.split_whitespace().collect::<Vec<_>>().join(" ");
    for expected in [
        "Program: lzwdr Version:",
        "Input: annex Output: annex.lzwdr Maximum dictionary size: 65536 Initial dictionary: all 256 bytes Cleanup: none",
        "Backend: auto (fingerprint) Code Pattern found 66 A 67 B 257 AB 257 AB 262 BABA 258 BA 265 ABBAB 259 BAB Bytes in: 20 Bytes out: 31",
        "Final dictionary size: 286 Times full: 0 Total time:",
    ] {
        assert!(words.contains(expected), "{expected:?} is not in {report}");
    }
}

#[test]
fn the_report_moves_to_standard_error_when_the_data_takes_standard_output() {
    annex().run("encode --alphabet AB -o - annex").stdout("1,2,3,3,8,4,11,5,0").ends(0, "Patterns found:");
    annex().pipe("encode -q -", b"").success().stdout("0").stderr("");
}

#[test]
fn the_steps_of_the_annex_are_those_of_the_course_in_both_directions() {
    let sandbox = annex();
    for line in ["encode annex", "decode annex.lzwdr"] {
        let report = sandbox.run(&format!("{line} --alphabet AB --trace steps")).text();
        let rows: Vec<String> = report
            .split("\n\n")
            .nth(1)
            .unwrap()
            .lines()
            .map(|row| row.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect();
        let expected = [
            "Step Offset Pa Pb Code Distance New forward patterns New reversals",
            "1 0 A 1",
            "2 1 A B 2 1 AB=3 BA=4",
            "3 2 B AB 3 1 BAB=5",
            "4 4 AB AB 3 0 ABA=6 ABAB=7 BABA=8",
            "5 6 AB BABA 8 5 ABB=9 ABBA=10 ABBAB=11 ABBABA=12 BBA=13 BABBA=14 ABABBA=15",
            "6 10 BABA BA 4 4 BABAB=16 BABABA=17 ABABAB=18",
            "7 12 BA ABBAB 11 7 BAA=19 BAAB=20 BAABB=21 BAABBA=22 BAABBAB=23 AAB=24 BBAAB=25 ABBAAB=26 BABBAAB=27",
            "8 17 ABBAB BAB 5 6 ABBABB=28 ABBABBA=29 ABBABBAB=30 BBABBA=31 BABBABBA=32",
        ];
        assert_eq!(rows, expected);
        assert!(report.contains("The course emits it one row later"));
    }
}

#[test]
fn the_steps_of_a_long_run_stay_short() {
    let report =
        Sandbox::with(&[("zeros", &[0; 500_000])]).run("encode --dict-size 2^20 --trace steps zeros").text();
    assert!(
        report.len() < 200_000 && report.lines().all(|line| line.len() < 150) && report.contains(" more)")
    );
}

#[test]
fn the_statistics_of_the_annex() {
    // Codes 1 2 3 3 8 4 11 5 0, written with 2, 2, 4, 5, 8, 15, 18, 27 and 32 patterns at hand:
    // 2+2+3+3+4+4+5+5+6 = 34 bits. Codes 8 and 4 are reversals.
    let report = annex().run("encode --alphabet AB --json --stats full annex").json();
    let expected = json!({
        "bytes_in": 20, "bytes_out": 18, "ratio": 20.0 / 18.0, "space_saved": 0.1, "packed_bytes": 5,
        "blocks": 1, "block_bytes": 65536, "last_block_bytes": 20, "patterns_found": 8, "codes": 9,
        "patterns_inserted": 30, "mean_inserted_length": 148.0 / 30.0, "times_full": 0,
        "dictionary_entries": 32, "backend": "auto",
        "mean_emitted_length": 2.5, "bytes_per_code": 20.0 / 9.0, "distinct_codes": 7, "most_common_total": 8,
        "code_counts": {"1": 1, "2": 1, "3": 2, "4": 1, "5": 1, "8": 1, "11": 1},
        "mean_code_distance": 24.0 / 7.0, "max_code_distance": 7, "reversal_share": 0.25, "entropy_bits": 2.75,
    });
    assert_has(&report, &expected);
    assert_eq!(report["most_common"][0], json!({"code": 3, "count": 2, "pattern": "AB"}));
}

#[test]
fn the_statistics_of_a_run_with_resets() {
    // There is room for three patterns. The phrases A B AB learn AB, BA and BAB, and reset.
    // A B BA learn AB, BA and BB, and reset. B A learn BA and AB, and the input ends.
    let sandbox = Sandbox::with(&[("a", b"ABABABBABA")]);
    let report = sandbox
        .run("encode --alphabet AB --dict-size 5 --cleanup reset --block-size 4 --json --stats full a")
        .json();
    assert_eq!(sandbox.read("a.lzwdr"), b"1,2,3,1,2,4,2,1,0");
    let expected = json!({
        "blocks": 3, "last_block_bytes": 2, "patterns_found": 8, "codes": 9, "times_full": 2,
        "patterns_inserted": 8, "mean_inserted_length": 17.0 / 8.0, "mean_emitted_length": 1.25,
        "code_counts": {"1": 3, "2": 3, "3": 1, "4": 1}, "reversal_share": 0.125,
        "mean_code_distance": 10.0 / 7.0, "max_code_distance": 2, "entropy_bits": 0.75 * (8.0f64 / 3.0).log2() + 0.75,
    });
    assert_has(&report, &expected);
}

#[test]
fn lzw_reports_both_ratios() {
    let report = Sandbox::with(&[("a", b"abracadabra")]).run("encode -a lzw --dict-size 2^9 --json a").json();
    assert_has(
        &report,
        &json!({"codes": 9, "dictionary_entries": 264, "rc": 11.0 / 12.0, "rc2": 11.0 / (9.0 / 8.0 * 264.0)}),
    );
}

#[test]
fn priming_shortens_the_list_and_a_decoder_needs_it_too() {
    let sandbox = Sandbox::with(&[("sample", &text(1, 40_000)), ("a", &text(1, 3000))]);
    let codes = |line: &str| sandbox.run(line).json()["codes"].as_u64().unwrap();
    assert!(3 * codes("encode --json --prime sample a") < 2 * codes("encode --json -o plain a"));
    sandbox.run("decode -q a.lzwdr").ends(1, "--prime");
    assert!(sandbox.run("decode -q --prime sample -o - a.lzwdr").bytes() == sandbox.read("a"));
}

#[test]
fn bad_lists_and_wrong_options_name_their_cure() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000))]);
    sandbox.pipe("decode -q -", b"98,99").ends(1, "--allow-unterminated");
    assert_eq!(sandbox.pipe("decode -q --allow-unterminated -", b"98,99").bytes(), b"ab");
    sandbox.run("encode -q --dict-size 300 a").success();
    sandbox.run("decode -q a.lzwdr").ends(0, "--dict-size");
}

#[test]
fn options_that_cannot_apply_are_usage_errors() {
    let sandbox = annex();
    for (options, words) in [
        ("-a lzw --cleanup reset", "--cleanup does not apply to lzw"),
        ("-a lz78 --dict-size 512", "--dict-size does not apply"),
        ("-a lz77 --backend trie", "--backend does not apply"),
        ("-a lzw --dict-size 1000", "power of two"),
        ("--dict-size 256", "from 257"),
        ("--dict-size 2^25", "2^24"),
        ("--block-size 65M", "64M"),
        ("--alphabet ABA", "twice"),
        ("--alphabet AB --initial empty", "cannot be used with"),
    ] {
        sandbox.run(&format!("encode {options} annex")).ends(2, words);
    }
    assert_eq!(sandbox.names(), "annex");
}

#[test]
fn a_trace_shows_whole_characters_and_json_stays_ascii() {
    let sandbox = Sandbox::with(&[("a", "ação".repeat(9).as_bytes())]);
    for trace in ["found", "steps"] {
        assert!(sandbox.run(&format!("encode -f --trace {trace} a")).text().contains("ação"));
    }
    assert!(sandbox.run("encode -f --json --stats full a").text().is_ascii());
}
