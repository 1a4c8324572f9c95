//! Decompressing a part of the content with `--range`.

use lzwdr_core::conformance::samples::text;

use crate::{Outcome, Sandbox};

const SIZE: usize = 2_500_000;

/// Some content as the file `a`, as `a.lzr` in three frames, and as `a.Z`.
fn sandbox() -> (Sandbox, Vec<u8>) {
    let content = text(1, SIZE);
    let sandbox = Sandbox::with(&[("a", &content)]);
    for line in ["-1 a", "--format z a"] {
        sandbox.run(line).success();
    }
    (sandbox, content)
}

#[test]
fn files_and_pipes_of_every_format_give_the_same_bytes() {
    let (sandbox, content) = sandbox();
    for (range, expected) in [
        ("0:1", 0..1),
        ("7:0", 0..0),
        ("1023K:2K", 1023 << 10..1025 << 10),
        ("2^20:1M", 1 << 20..2 << 20),
        ("2M:", 2 << 20..SIZE),
        ("2499999:18446744073709551615", SIZE - 1..SIZE),
        ("1T:1", 0..0),
    ] {
        for name in ["a.lzr", "a.Z", "a"] {
            let line = format!("-df --range {range}");
            assert!(
                sandbox.run(&format!("{line} {name}")).bytes() == content[expected.clone()],
                "{range} {name}"
            );
            assert!(
                sandbox.pipe(&line, &sandbox.read(name)).bytes() == content[expected.clone()],
                "{range} {name}"
            );
        }
    }
}

#[test]
fn a_part_never_takes_the_place_of_the_whole() {
    let (sandbox, content) = sandbox();
    assert_eq!(sandbox.run("-df --range 1:2 a.lzr").bytes(), content[1..3]);
    sandbox.run("-d --range 1:2 -o part a.lzr").success();
    for (flags, words) in [
        ("-d --range 1:2 --rm -o b", "would be lost"),
        ("--range 1:2", "needs -d"),
        ("-dt --range 1:2", "needs -d"),
        ("-d --range 12", "START:LENGTH"),
        ("-d --range :2", "whole number"),
    ] {
        sandbox.run(&format!("{flags} a.lzr")).ends(2, words);
    }
    assert!(sandbox.read("a") == content && sandbox.read("part") == content[1..3]);
    assert_eq!(sandbox.names(), "a a.Z a.lzr part");
}

#[test]
fn max_output_counts_only_what_is_written() {
    let (sandbox, _) = sandbox();
    for packed in ["a.lzr", "a.Z"] {
        for name in [packed, "-"] {
            let run = |limit| {
                sandbox.pipe(&format!("-d --range 2M:100 --max-output {limit} {name}"), &sandbox.read(packed))
            };
            assert_eq!(run(100).bytes().len(), 100);
            run(99).ends(1, "--max-output");
        }
    }
}

#[test]
fn in_a_file_only_damage_in_the_frames_of_the_range_matters() {
    let (sandbox, content) = sandbox();
    let mut packed = sandbox.read("a.lzr");
    packed[1000] ^= 1;
    std::fs::write(sandbox.path("a.lzr"), packed).unwrap();
    assert_eq!(sandbox.run("-d --range 2M:9 a.lzr").bytes(), content[2 << 20..][..9]);
    sandbox.run("-d --range 0:9 a.lzr").stdout("").ends(1, "checksum");
}

#[cfg(unix)]
#[test]
fn an_endless_pipe_is_left_at_the_end_of_the_range() {
    for flags in ["-1", "--format z"] {
        let script = format!("yes | lzwdr {flags} | timeout 60 lzwdr -d --range 3M:4");
        assert_eq!(Sandbox::with(&[]).shell(&script).text(), "y\ny\n");
    }
}
