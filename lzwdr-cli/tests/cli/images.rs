//! `-a gif-lzw`, `tiff-lzw` and `pdf-lzw`.

use lzwdr::image::{Encoder, Format};
use lzwdr_core::conformance::samples::text;

use crate::{Outcome, Sandbox};

/// `-----A---B`, the example of the PDF specification.
const EXAMPLE: &[u8] = &[0x80, 0x0B, 0x60, 0x50, 0x22, 0x0C, 0x0C, 0x85, 0x01];

#[test]
fn each_format_writes_the_librarys_stream_and_both_ways_count_alike() {
    let plain = text(1, 60_000);
    for (name, options, format) in [
        ("gif", "", Format::gif(8).unwrap()),
        ("gif", "--min-code-size 7 --block-size 1", Format::gif(7).unwrap()),
        ("tiff", "", Format::TIFF),
        ("pdf", "--early-change 0", Format::pdf(false)),
    ] {
        let (sandbox, mut coded) = (Sandbox::with(&[("a", &plain)]), Vec::new());
        let forth = sandbox.run(&format!("encode -a {name}-lzw {options} --json --stats full a")).json();
        let back =
            sandbox.run(&format!("decode {options} --json --stats full a.{name}lzw")).stderr("").json();
        Encoder::new(format).encode(&plain, &mut coded).unwrap();
        assert!(sandbox.read(&format!("a.{name}lzw")) == coded && sandbox.read("a.dec") == plain);
        for key in ["codes", "patterns_inserted", "mean_inserted_length", "times_full", "rc2", "most_common"]
        {
            assert!(forth[key] == back[key] && !forth[key].is_null(), "{name} {key}");
        }
        let number = |key: &str| forth[key].as_u64().unwrap();
        assert!(number("code_bits") == 12 && number("times_full") > 1);
        assert_eq!(number("codes"), number("patterns_found") + number("times_full") + 2);
    }
}

#[test]
fn the_trace_shows_the_width_grow_and_the_table_clear() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000))]);
    for line in ["encode -a tiff-lzw --trace steps a", "decode --trace steps a.tifflzw"] {
        let report = sandbox.run(line).text();
        let is_mark = |line: &&str| line.starts_with("-- ") && !line.contains("KwKwK");
        let marks: Vec<&str> =
            report.lines().filter(is_mark).map(|line| line.trim_matches(['-', ' '])).collect();
        let [nine, ten, eleven, twelve] =
            [9, 10, 11, 12].map(|bits| format!("the codes are {bits} bits wide"));
        let clear = "256 is CLEAR: the dictionary is cleaned up";
        assert_eq!(
            marks[..8],
            [&nine, clear, &ten, &eleven, &twelve, "the dictionary is full", clear, &nine]
        );
        assert_eq!(marks.last(), Some(&"257 is END"));
        assert!(report.split_once(&ten).unwrap().1.lines().nth(1).unwrap().starts_with(" 255 "));
    }
    let dump =
        sandbox.pipe("encode -q -a gif-lzw --min-code-size 2 -o b --dump-dictionary - -", &[1, 1, 2]).text();
    assert!(dump.ends_with("3\t\\x03\n6\t\\x01\\x01\n7\t\\x01\\x02\n"), "{dump}");
}

#[test]
fn length_stops_inside_a_phrase_and_without_it_a_missing_end_is_a_warning() {
    let sandbox = Sandbox::with(&[
        ("a.pdflzw", EXAMPLE),
        ("cut.pdflzw", &EXAMPLE[..6]),
        ("bad.pdflzw", &[0x80, 0x0B, 0x60, 0x5F, 0xFF]),
    ]);
    sandbox.run("decode -q -o - --length 2 a.pdflzw").success().stdout("--").stderr("");
    assert_eq!(sandbox.run("decode --json --length 2 a.pdflzw").json()["patterns_found"], 2);
    sandbox.run("decode -q -o - --length 11 a.pdflzw").ends(1, "ends after 10 of the 11 bytes");
    sandbox.run("decode -q -o - cut.pdflzw").stdout("-----A").ends(0, "warning: the stream has no END");
    sandbox.run("decode -q -o - --length 6 cut.pdflzw").success().stderr("");
    sandbox.run("decode -q -o - --length 3 bad.pdflzw").success().stdout("---");
    sandbox
        .run("decode -q -o - bad.pdflzw")
        .stdout("---")
        .ends(1, "code 511 at offset 3 is not in the table");
    sandbox.run("decode -q -o - --max-output 9 a.pdflzw").ends(1, "raise --max-output");
    #[cfg(unix)]
    assert_eq!(
        sandbox.shell("cat a.pdflzw /dev/zero | lzwdr decode -qa pdf-lzw --length 6 -").text(),
        "-----A"
    );
    // The pipe stays open until the decoder has ended.
    #[cfg(unix)]
    sandbox.shell("mkfifo seen; cat a.pdflzw seen | (timeout 20 lzwdr decode -qa pdf-lzw --length 2 - || true; : > seen)").stdout("--");
}

#[test]
fn a_whole_image_file_is_told_from_a_bare_stream() {
    let sandbox = Sandbox::with(&[
        ("GIF", b"GIF89a\x01\0\x01\0"),
        ("TIFF", b"MM\0*\0\0\0\x08"),
        ("PDF", b"%PDF-1.4\n"),
    ]);
    for kind in ["GIF", "TIFF", "PDF"] {
        for options in ["", "-a gif-lzw", "-a tiff-lzw --block-size 1", "-a pdf-lzw --length 1", "-a lzw"] {
            sandbox
                .run(&format!("decode {options} {kind}"))
                .ends(1, &format!("whole {kind} file, not a bare stream"));
        }
    }
    sandbox.run("decode -q -a tiff-lzw -o - TIFF").code(1).stdout("");
    assert_eq!(sandbox.names(), "GIF PDF TIFF");
}

#[test]
fn options_and_bytes_that_do_not_fit_are_refused() {
    let sandbox = Sandbox::with(&[("a", &[1, 2, 4])]);
    sandbox.run("encode -a gif-lzw --min-code-size 2 a").ends(1, "byte 4 at offset 2 is above 3");
    sandbox.run("encode -a gif-lzw --min-code-size 9 a").ends(2, "must be from 2 to 8 for encode");
    for option in ["--min-code-size 8", "--early-change 1", "--backend hash", "--dict-size 4K", "--check a"] {
        sandbox.run(&format!("encode -a tiff-lzw {option} a")).ends(2, "does not apply to tiff-lzw");
    }
    sandbox.run("decode -a lzw --length 1 a").ends(2, "--length does not apply to lzw");
    assert_eq!(sandbox.names(), "a");
}

#[test]
fn compare_gives_each_format_one_row_without_a_backend() {
    let rows = Sandbox::with(&[("a", b"-----A---B")])
        .run("compare -a gif-lzw,tiff-lzw,pdf-lzw --runs 1 --json a")
        .json();
    assert_eq!(rows.as_array().unwrap().len(), 3);
    for row in rows.as_array().unwrap() {
        assert!(
            row["backend"] == "none" && row["status"] == "ok" && row["bytes_out"] == EXAMPLE.len(),
            "{row}"
        );
    }
}
