//! `encode --check` as a student runs it. The library's tests cover the causes, and the manual has a whole report.

use serde_json::json;

use crate::{Outcome, Sandbox};

const CHECK: &str = "encode --alphabet AB --check - annex";

fn sandbox() -> Sandbox {
    Sandbox::with(&[("annex", b"ABABABBABABAABBABBAB")])
}

fn complaint(options: &str, list: &str) -> String {
    let failed = sandbox().pipe(&format!("{CHECK} {options}"), list.as_bytes()).code(1).stderr("");
    String::from_utf8(failed.get_output().stdout.clone()).unwrap()
}

#[test]
fn the_right_list_passes_in_any_form_and_no_file_is_written() {
    let (sandbox, list) = (sandbox(), b"Codes: 1, 2, 3, 3, 8, 4, 11, 5, 0*\r\n");
    assert_eq!(sandbox.pipe(CHECK, list).text(), "(standard input) is the right list for annex.\n");
    assert_eq!(
        sandbox.pipe(&format!("{CHECK} --json"), list).json(),
        json!({"matches": true, "causes": [], "first_difference": null, "over_budget": false, "partial": null, "length_cap": null, "list_format": "text"})
    );
    assert_eq!(sandbox.names(), "annex");
}

#[test]
fn json_has_the_causes_and_the_first_difference() {
    assert_eq!(
        serde_json::from_str::<serde_json::Value>(&complaint("--json", "1,2,3,3,8,4,11,5")).unwrap(),
        json!({
            "matches": false,
            "causes": ["no-final-zero"],
            "first_difference": {"index": 9, "offset": 20, "expected": 0, "found": null, "line": 1, "column": 17},
            "over_budget": false,
            "partial": null,
            "length_cap": null,
            "list_format": "text",
        })
    );
    assert_eq!(complaint("-q", "1,0"), "");
}

#[test]
fn a_mistyped_code_is_shown_and_nothing_is_guessed() {
    let report = complaint("", "1,2,3,3,88,4,11,5,0");
    for words in
        ["line 1, column 9", "88, which is no code yet: the dictionary has 8 patterns", "No known cause"]
    {
        assert!(report.contains(words), "{report}");
    }
    // The codes 3, 4 and 8 have confirmed the learning of steps 2 to 4, and 11 was learnt in step 5.
    let report = complaint("", "1,2,3,3,8,4,9,5,0");
    for lead in [
        "2 codes too few",
        "learnt in steps 4 to 5,",
        "5  AB            BABA          ABB=9 ABBA=10 ABBAB=11 ABBABA=12 BBA=13 BABBA=14 ABABBA=15\n",
    ] {
        assert!(report.contains(lead), "{report}");
    }
    assert!(complaint("", "1,2,3,3,8,4,11,5,0,7").contains("Expected:      the end of the list"));
    assert!(complaint("--order interleaved", "1,2,3,3,8,4,11,5,0").contains("check with --order grouped"));
}

#[test]
fn another_reading_of_the_blocks_is_named_and_a_fault_beyond_it_is_shown() {
    assert!(
        complaint("--block-size 8", "1,2,3,3,4,2,6,10,2,5,0").contains("your list:\n\nrestart-at-blocks\n")
    );
    let (options, list) = ("--block-size 8", "1,2,3,3,4,2,6,10,2,77,0");
    let report = complaint(options, list);
    assert!(
        report.contains("explain its first 9 codes") && report.contains("Expected:      5, which is BAB")
    );
    for lead in
        ["may fit by chance", "start at step 5", "block starts at offset 16", "program learnt in step 3"]
    {
        assert!(report.contains(lead), "{report}");
    }
    let object: serde_json::Value =
        serde_json::from_str(&complaint(&format!("{options} --json"), list)).unwrap();
    let difference = json!({"index": 10, "offset": 17, "expected": 5, "found": 77, "line": 1, "column": 20});
    assert_eq!(object["partial"], json!({"causes": ["restart-at-blocks"], "first_difference": difference}));
    assert!(object["causes"] == json!([]) && object["first_difference"]["index"] == 5);
}

#[test]
fn a_list_that_ends_early_or_passes_a_full_dictionary_gets_its_own_lead() {
    assert!(complaint("", "1,2,3,3,8,0").contains("with 10 of the input's bytes still to come"));
    assert!(complaint("--dict-size 4", "1,2,3,3,5,0").contains("tests for room before each"));
    // Where the codes start at 0, a 0 is a pattern and no end.
    assert!(!complaint("", "0,1,2,2,7,0,10,4,0").contains("ends here"));
    let doubtful = complaint("", "1,2,3,3,8,4,12,9,0");
    assert!(doubtful.contains("Perhaps it offers") && doubtful.matches("A fault in learning").count() == 2);
}

#[test]
fn a_binary_list_is_checked_and_its_format_named() {
    let list: Vec<u8> = [1u16, 2, 3, 3, 8, 4, 11, 5, 0].into_iter().flat_map(u16::to_be_bytes).collect();
    assert!(sandbox().pipe(CHECK, &list).text().contains("integers of 16 bits, the highest byte first"));
    assert_eq!(sandbox().pipe(&format!("{CHECK} --json"), &list).json()["list_format"], "u16be");
    sandbox().pipe(CHECK, &[&list[..], b"\n"].concat()).success();
    sandbox().pipe(CHECK, &list[1..]).ends(1, "it is binary");
    let like_text =
        Sandbox::with(&[("hi", b"hi"), ("list", b"i\0j\0")]).run("encode --check list hi").code(1);
    assert!(String::from_utf8_lossy(&like_text.get_output().stdout).contains("no-final-zero"));

    let input = include_bytes!("../../../samples/exercise.txt");
    let codes = sandbox().pipe("encode -q -", input).text();
    let cut: Vec<u8> =
        codes.split(',').flat_map(|code| (code.parse::<u32>().unwrap() as u16).to_le_bytes()).collect();
    let too_narrow = Sandbox::with(&[("list", &cut)]).pipe("encode --check list -", input).code(1);
    assert!(
        String::from_utf8_lossy(&too_narrow.get_output().stdout).contains("65536 does not fit in 16 bits")
    );
}

#[test]
fn what_cannot_be_checked_is_refused_with_the_reason() {
    let sandbox = sandbox();
    sandbox.pipe(CHECK, b"1,2,?").ends(1, "the list of --check: unexpected '?' at line 1, column 5");
    Sandbox::with(&[("a", b"a"), ("a.cod", b"\0")])
        .run("encode -a lz78 --check a a.cod")
        .ends(1, "look swapped");
    for options in ["--alphabet AB", "--alphabet AB --csv", ""] {
        sandbox.pipe(&format!("encode {options} --check annex -"), b"1,2,3,0").ends(1, "look swapped");
    }
    sandbox
        .pipe("encode --check annex -", b"\x01\0\x02\0\0\0")
        .ends(1, "is your list, write --check LIST FILE");
    sandbox.run("encode --check missing annex").ends(1, "--check: missing: ");
    sandbox.run("encode --alphabet A --check - annex").ends(1, "annex: byte 0x42");
    sandbox.run("encode --memory-limit 600 --alphabet AB --check - annex").ends(1, "raise --memory-limit");
    sandbox.run("encode -a z --check - annex").ends(2, "--check does not apply to z");
    sandbox.run("encode -o out --check - annex").ends(2, "--check writes no file");
    sandbox.run("encode --check - -").ends(2, "cannot both be standard input");
}

#[test]
fn the_other_algorithms_have_the_same_keys_and_their_own_words() {
    let sandbox = Sandbox::with(&[("text", b"abcabcabc"), ("bits", b"0 00 1")]);
    for (options, list, words, (index, expected, found)) in [
        ("-a lzw text", &b"97,98,99,256,99"[..], "the code 258", (5, json!(258), json!(99))),
        ("-a lz78 --bits bits", b"0 10 000", "bit offset 3", (3, json!("(0,1)"), json!("(0,0)"))),
        (
            "-a lz77 text",
            b"\x30\x98\x8c\x70\x20\x00\x40",
            "length 5 at distance 3",
            (4, json!("(6,3)"), json!("(5,3)")),
        ),
    ] {
        let run = |form| {
            sandbox
                .pipe(&format!("encode --check - {options} {form}"), list)
                .code(1)
                .get_output()
                .stdout
                .clone()
        };
        assert!(String::from_utf8(run("")).unwrap().contains(words), "{options}");
        assert!(String::from_utf8(run("--csv")).unwrap().contains(&format!("false,,{index},")), "{options}");
        let difference =
            &serde_json::from_slice::<serde_json::Value>(&run("--json")).unwrap()["first_difference"];
        assert_eq!(
            [&difference["index"], &difference["expected"], &difference["found"]],
            [&json!(index), &expected, &found]
        );
    }
}

#[test]
fn a_list_that_is_cut_off_or_ends_in_a_zero_byte_is_refused_with_the_reason() {
    let sandbox = Sandbox::with(&[("a", b"AB"), ("open", b"[1,2,0"), ("c", b"1,2,0\0"), ("lzw", b"[0,1")]);
    sandbox.run("encode --alphabet AB --check open a").ends(1, "truncated");
    sandbox.run("encode --alphabet AB --check c a").ends(1, r"unexpected '\0' at line 1, column 6");
    sandbox.run("decode -a lzw --list --alphabet AB lzw").ends(1, "truncated");
}

fn class() -> Sandbox {
    Sandbox::with(&[
        ("annex", b"ABABABBABABAABBABBAB"),
        ("class/a", b"1,2,3,3,8,4,11,5,0"),
        ("class/b", b"1,2,3,3,4,2,6,10,2,5"),
        ("class/c", b"1,2,3,3,4,2,6,10,2,77,0"),
        ("class/d", b"1,\x1b[2J"),
        ("class/e", b"1,2,9"),
        ("class/folder/f", b"1"),
        ("=1+1", b"1,2,3,3,8,4,11,5,0"),
    ])
}

/// What the command prints for a class in which some list is not right.
fn marks(sandbox: &Sandbox, options: &str) -> String {
    let failed = sandbox.run(&format!("encode --alphabet AB --block-size 8 {options} annex")).code(1);
    String::from_utf8(failed.get_output().stdout.clone()).unwrap()
}

#[test]
fn a_class_gets_one_line_for_each_list_and_passes_only_if_all_are_right() {
    let sandbox = class();
    let lines = marks(&sandbox, "--check class --check missing");
    let starts = [
        "a: right",
        "b: differs at code 5; explained by restart-at-blocks, no-final-zero",
        "c: differs at code 5; perhaps partly explained by restart-at-blocks, then differs at code 10",
        "d: not checked: unexpected",
        "e: differs at code 3; no known cause",
        "missing: not checked: ",
    ];
    assert!(lines.lines().count() == starts.len() && !lines.contains('\x1b'), "{lines}");
    for (line, start) in lines.lines().zip(starts) {
        assert!(
            line.trim_start_matches("class").trim_start_matches(['/', '\\']).starts_with(start),
            "{line}"
        );
    }
    sandbox
        .run("encode -q --alphabet AB --check class annex")
        .ends(1, "folder: warning: this directory is not");
    let all_right = sandbox.run("encode --alphabet AB --check class/a --check =1+1 annex").text();
    assert_eq!(all_right, "class/a: right\n=1+1: right\n");
}

#[test]
fn a_class_comes_as_a_table_or_as_an_array() {
    let (sandbox, lists) = (class(), "--check =1+1 --check class/b --check class/c --check class/d");
    let table = marks(&sandbox, &format!("{lists} --csv"));
    let start = "list,matches,causes,first_difference,expected,found,partial_causes,partial_difference,\
                 partial_expected,partial_found,length_cap,list_format,over_budget,error\n\
                 ./=1+1,true,,,,,,,,,,text,false,\n\
                 class/b,false,restart-at-blocks no-final-zero,5,8,4,,,,,,text,false,\n\
                 class/c,false,,5,8,4,restart-at-blocks,10,5,77,,text,false,\n\
                 class/d,false,,,,,,,,,,,false,\"unexpected";
    assert!(table.starts_with(start), "{table}");

    let parse = |options: &str| serde_json::from_str::<serde_json::Value>(&marks(&sandbox, options)).unwrap();
    let (array, mut alone) = (parse(&format!("{lists} --json")), parse("--check class/c --json"));
    alone["list"] = "class/c".into();
    assert_eq!(array[2], alone);
    assert!(array[3]["matches"] == false && array[3]["error"].as_str().unwrap().starts_with("unexpected"));
}

#[cfg(unix)]
#[test]
fn no_file_of_a_class_stops_the_rest_or_steers_the_terminal() {
    let sandbox = class();
    sandbox
        .shell("mkdir odd none; cd odd; touch empty; mkfifo pipe; ln -s nowhere link; seq 999999 > huge; cp ../=1+1 $'z\u{202e}\\e[2J\\n'")
        .success();
    let lines = marks(&sandbox, "--memory-limit 64M --check odd --check none");
    let words = [
        "empty: is empty",
        "huge: not checked",
        "link: not checked",
        "pipe: not checked",
        r"[2J\n: right",
        "no files",
    ];
    assert!(lines.lines().count() == words.len() && !lines.contains(['\x1b', '\u{202e}']), "{lines}");
    assert!(lines.lines().zip(words).all(|(line, words)| line.contains(words)), "{lines}");
}
