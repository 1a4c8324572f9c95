//! The step trace at every width, its marks, and what only a terminal is told.

use lzwdr_core::conformance::samples::{noise, text};
use unicode_width::UnicodeWidthChar;

use crate::{Outcome, Sandbox};

/// The lines between the opening and whatever follows the trace.
fn trace(report: &str) -> Vec<&str> {
    report.split("\n\n").nth(1).unwrap().lines().collect()
}

fn widest(lines: &[&str]) -> usize {
    lines.iter().map(|line| line.chars().map(|character| character.width().unwrap()).sum()).max().unwrap()
}

#[test]
fn the_steps_fit_the_width_with_wide_characters_and_large_numbers() {
    let content =
        ["漢字かなação".repeat(300).into(), text(1, 2000), noise(1, 11_000), vec![0; 20_000]].concat();
    let sandbox = Sandbox::with(&[("a", &content)]);
    for (algorithm, narrowest) in [("lzwdr --dict-size 2^20", 40), ("lzw", 40), ("lz78", 60), ("lz77", 60)] {
        for width in [narrowest, 79, 80, 120] {
            let report = sandbox
                .shell(&format!("COLUMNS={width} lzwdr encode -f -a {algorithm} --trace steps a"))
                .text();
            assert!(widest(&trace(&report)) <= width, "{algorithm} at {width}");
        }
    }
}

#[test]
fn the_steps_mark_a_full_dictionary_and_what_a_prune_keeps() {
    let sandbox = Sandbox::with(&[("a", b"ABABABBABABAABBABBAB")]);
    let (full, cleaned) = ("-- the dictionary is full --", "-- the dictionary is cleaned up --");
    // A fifth of the room is two survivors, AB and BA, and each is the other's reversal.
    let kept = "-- the prune keeps 2 patterns besides the initial ones --";
    for (cleanup, marks) in
        [("none", &[full][..]), ("reset", &[full, cleaned]), ("prune", &[full, cleaned, kept])]
    {
        let report = sandbox
            .run(&format!("encode -f --alphabet AB --dict-size 12 --cleanup {cleanup} --trace steps a"))
            .text();
        let lines = trace(&report);
        assert_eq!(lines[6..6 + marks.len()], *marks);
        assert!(lines[6 + marks.len()].starts_with("   6     10 "));
    }
}

/// `script`, of util-linux, gives a command a terminal.
#[cfg(target_os = "linux")]
#[test]
#[ignore = "needs script"]
fn a_terminal_gives_the_width_and_is_told_how_to_drop_a_long_trace() {
    let sandbox = Sandbox::with(&[("long", &text(1, 2000)), ("short", b"abc")]);
    let on_terminal = |arguments: &str| {
        let command = format!("stty cols 70 rows 24; NO_COLOR=1 lzwdr encode -f {arguments}");
        sandbox.shell(&format!("script -qec '{command}' /dev/null")).text().replace('\r', "")
    };
    assert_eq!(on_terminal("long").matches("--trace none").count(), 1);
    assert!(on_terminal("-o - short").contains("  c\n\n98,99,100,0\n"));
    let steps = on_terminal("--trace steps long");
    assert!(widest(&trace(&steps)) <= 70);
    for report in [steps, on_terminal("short"), sandbox.run("encode -f long").text()] {
        assert!(!report.contains("--trace none"));
    }
}

#[test]
fn a_warning_comes_after_the_whole_trace() {
    let sandbox = Sandbox::with(&[("a.lzwdr", ("98,".repeat(20_000) + "0").as_bytes())]);
    let report = sandbox.shell("lzwdr decode a.lzwdr 2>&1").text();
    assert_eq!(report.split_once("warning").unwrap().0.matches("      98  a\n").count(), 20_000);
}

#[test]
fn in_a_pipe_the_output_follows_the_trace_on_its_own_line_unless_it_is_very_long() {
    let sandbox = Sandbox::with(&[("short", b"abc"), ("long", &noise(1, 400_000))]);
    for line in ["lzwdr encode -o - short 2>&1 | cat", "cat short | lzwdr encode - 2>&1 | cat"] {
        assert!(sandbox.shell(line).text().contains("  c\n\n98,99,100,0\n"), "{line}");
    }
    assert!(sandbox.shell("lzwdr encode --dump-dictionary - short 2>&1").text().contains("  c\n1\t"));
    assert_eq!(sandbox.run("encode -o - long").bytes(), sandbox.run("encode -q -o - long").bytes());
}
