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
        report.contains("These explain its first 9 codes")
            && report.contains("Expected:      5, which is BAB")
    );
    let object: serde_json::Value =
        serde_json::from_str(&complaint(&format!("{options} --json"), list)).unwrap();
    let difference = json!({"index": 10, "offset": 17, "expected": 5, "found": 77, "line": 1, "column": 20});
    assert_eq!(object["partial"], json!({"causes": ["restart-at-blocks"], "first_difference": difference}));
    assert!(object["causes"] == json!([]) && object["first_difference"]["index"] == 5);
}

#[test]
fn a_binary_list_is_checked_and_its_format_named() {
    let list: Vec<u8> = [1u16, 2, 3, 3, 8, 4, 11, 5, 0].into_iter().flat_map(u16::to_be_bytes).collect();
    assert!(sandbox().pipe(CHECK, &list).text().contains("integers of 16 bits, the highest byte first"));
    assert_eq!(sandbox().pipe(&format!("{CHECK} --json"), &list).json()["list_format"], "u16be");
}

#[test]
fn what_cannot_be_checked_is_refused_with_the_reason() {
    let sandbox = sandbox();
    sandbox.pipe(CHECK, b"1,2,?").ends(1, "the list of --check: unexpected '?' at line 1, column 5");
    for options in ["--alphabet AB", ""] {
        sandbox.pipe(&format!("encode {options} --check annex -"), b"1,2,3,0").ends(1, "look swapped");
    }
    sandbox.run("encode --check missing annex").ends(1, "--check: missing: ");
    sandbox.run("encode --alphabet A --check - annex").ends(1, "annex: byte 0x42");
    sandbox.run("encode --memory-limit 600 --alphabet AB --check - annex").ends(1, "raise --memory-limit");
    sandbox.run("encode -a lzw --check - annex").ends(2, "--check does not apply to lzw");
    sandbox.run("encode -o out --check - annex").ends(2, "--check writes no file");
    sandbox.run("encode --check - -").ends(2, "cannot both be standard input");
}
