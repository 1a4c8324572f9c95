//! `encode --html`: the page that steps through a run.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod in_browser;

use lzwdr_core::conformance::samples::{noise, text};

use crate::{Outcome, Sandbox};

#[test]
fn the_page_is_never_an_input_or_the_coded_output() {
    let sandbox = Sandbox::with(&[("in", b"ABAB"), ("sample", b"BABA")]);
    sandbox.run("encode -f --html ./in in").ends(1, "same file as the input");
    sandbox.run("encode -f --prime sample --html sample in").ends(1, "same file as the input");
    sandbox.run("encode -f --html ./in.lzwdr in").ends(2, "same file as another output");
    sandbox.run("encode -o - --html - in").ends(2, "same file as another output");
    sandbox.run("encode --check sample --html page in").ends(2, "cannot be used with");
    assert_eq!(sandbox.names(), "in sample");
}

#[test]
fn an_older_page_needs_force_and_survives_a_failure() {
    let sandbox = Sandbox::with(&[("in", b"ABAB"), ("page", b"older")]);
    sandbox.run("encode --html page in").ends(1, "already exists");
    sandbox.run("encode -f --alphabet A --html page in").code(1);
    assert_eq!((sandbox.names(), sandbox.read("page")), ("in page".into(), b"older".into()));
    sandbox.run("encode -f --html page in").success();
    assert!(sandbox.read("page").starts_with(b"<!DOCTYPE html>"));
}

#[test]
fn a_page_on_standard_output_is_not_mixed_with_the_report() {
    let page = Sandbox::with(&[("in", b"ABAB")]).run("encode --html - in").text();
    assert!(page.starts_with("<!DOCTYPE html>") && !page.contains("Total time"));
}

#[test]
fn the_page_stays_small_on_any_input() {
    let files: [(&str, &[u8]); 3] =
        [("run", &vec![b'a'; 1 << 20]), ("text", &text(1, 1 << 20)), ("noise", &noise(1, 50_000))];
    let sandbox = Sandbox::with(&files);
    for options in [
        "run",
        "-a lzw run",
        "-a lz77 run",
        "-a lz78 noise",
        "--dict-size 2^20 --prime text noise",
        "--dict-size 2^20 --prime run run",
        "--dict-size 600 --cleanup prune run",
    ] {
        let page = sandbox.run(&format!("encode -qf -o coded --html - {options}")).bytes();
        assert!(page.len() < 2_000_000, "{options}: {}", page.len());
    }
}
