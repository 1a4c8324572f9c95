//! `encode --dump-dictionary`: what each algorithm lists, and how the file is kept safe.

use lzwdr_core::conformance::samples::{noise, text};

use crate::{Outcome, Sandbox};

fn dump(options: &str, input: &[u8]) -> String {
    Sandbox::with(&[("a", input)]).run(&format!("encode {options} --dump-dictionary - a")).text()
}

#[test]
fn each_algorithm_lists_its_codes_and_patterns() {
    assert_eq!(dump("--alphabet AB", b"ABAB"), "1\tA\n2\tB\n3\tAB\n4\tBA\n5\tBAB\n");
    assert!(dump("", b"a\n").ends_with("256\t\\xff\n257\ta\\n\n258\t\\na\n"));
    assert!(dump("-a lzw", b"ababa ").ends_with("255\t\\xff\n256\tab\n257\tba\n258\taba\n259\ta\\s\n"));
    assert!(dump("-a z", b"ab").ends_with("255\t\\xff\n257\tab\n"));
    assert_eq!(dump("-a lz78", &[0b0001_0111]), "0\t\n1\t0\n2\t00\n3\t1\n4\t01\n5\t11\n");
}

#[test]
fn after_cleanups_it_has_as_many_lines_as_the_statistics_say() {
    let sandbox = Sandbox::with(&[("a", &[text(1, 60_000), noise(1, 60_000), text(2, 60_000)].concat())]);
    for (options, reserved) in [("--cleanup prune", 0), ("--cleanup reset", 0), ("-a lzw", 0), ("-a z", 1)] {
        let report =
            sandbox.run(&format!("encode -f --json --dict-size 1K {options} --dump-dictionary d a")).json();
        let lines = String::from_utf8(sandbox.read("d")).unwrap().lines().count();
        assert_eq!(report["dictionary_entries"], lines + reserved, "{options}");
    }
}

#[test]
fn it_is_whole_or_absent_and_never_takes_the_place_of_another_file() {
    let sandbox = Sandbox::with(&[("a", b"ABC"), ("old", b"old")]);
    for (options, status, words) in [
        ("old", 1, "already exists"),
        ("./a -f", 1, "same file as the input"),
        ("old -f --prime old", 1, "same file as the input"),
        ("./a.lzwdr -f", 2, "another output"),
        ("- -o -", 2, "another output"),
        ("d --html ./d", 2, "another output"),
        ("nowhere/d", 1, "cannot create"),
        ("d --check old", 2, "cannot be used with"),
        ("d -a lz77", 2, "no dictionary"),
        ("old -f --alphabet AB", 1, "not in the alphabet"),
    ] {
        sandbox.run(&format!("encode a --dump-dictionary {options}")).ends(status, words);
        assert_eq!((sandbox.names().as_str(), sandbox.read("old")), ("a old", b"old".into()), "{options}");
    }
}
