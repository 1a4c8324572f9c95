//! `compare`.

use lzwdr_core::conformance::samples::{noise, text};

use crate::{Outcome, Sandbox};

#[test]
fn by_default_every_backend_runs_lzwdr_and_gives_the_size_that_encode_does() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000))]);
    let (rows, size) =
        (sandbox.run("compare --json a").json(), sandbox.run("encode -q -o - a").bytes().len());
    let rows = rows.as_array().unwrap();
    assert_eq!(
        rows.iter().map(|row| &row["backend"]).collect::<Vec<_>>(),
        ["fingerprint", "hash", "trie", "double-array", "buckets"]
    );
    for row in rows {
        assert!(
            row["file"] == "a"
                && row["algorithm"] == "lzwdr"
                && row["dict_size"] == 65536
                && row["bytes_in"] == 20_000
                && row["bytes_out"] == size
        );
        assert!(
            ["encode_mb_s", "decode_mb_s", "dictionary_bytes"]
                .iter()
                .all(|&key| row[key].as_f64().unwrap() > 0.0)
        );
    }
}

#[test]
fn lists_multiply_only_where_they_apply() {
    let line =
        "compare --csv -a lzwdr,lzw,lz78,lz77 --backend hash,trie --dict-size 1K,4K --cleanup none,prune a";
    assert_eq!(Sandbox::with(&[("a", &text(1, 2000))]).run(line).text().lines().count(), 1 + 8 + 4 + 2 + 1);
}

#[test]
fn a_combination_over_the_memory_limit_is_a_marked_row() {
    let sandbox = Sandbox::with(&[("a", &noise(1, 300_000))]);
    let line = "compare --backend hash --dict-size 2^20,2^10 --memory-limit 1M a";
    let rows = sandbox.run(&format!("{line} --json --html page.html")).json();
    assert!(
        rows[0]["status"] == "memory_limit" && rows[0]["bytes_out"].is_null() && rows[1]["status"] == "ok"
    );
    assert!(sandbox.run(line).text().contains("over --memory-limit"));
    assert!(String::from_utf8(sandbox.read("page.html")).unwrap().contains("class=\"marked\""));
}

#[cfg(unix)]
#[test]
fn file_names_stay_text_in_the_page_and_in_a_spreadsheet() {
    let sandbox = Sandbox::with(&[("=1+1,<script>", b"hello"), ("empty", b"")]);
    let csv = sandbox.run("compare --csv --html page.html =1+1,<script> empty").text();
    assert!(csv.lines().nth(1).unwrap().starts_with("\"./=1+1,<script>\","));
    let page = String::from_utf8(sandbox.read("page.html")).unwrap();
    assert!(page.contains("=1+1,&lt;script&gt;") && !page.contains("<script") && !page.contains("src="));
    assert!(page.contains("speed (MB/s)") && page.contains("dictionary size (patterns)"));
}

#[test]
fn a_missing_file_does_not_stop_the_others() {
    let assert = Sandbox::with(&[("a", b"hello")]).run("compare missing a").code(1);
    assert!(String::from_utf8_lossy(&assert.get_output().stdout).contains("double-array"));
}
