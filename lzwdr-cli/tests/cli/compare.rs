//! `compare`. No test here depends on how long anything takes.

use lzwdr::Backend;
use lzwdr_core::conformance::samples::{noise, text};

use crate::{Outcome, Sandbox};

#[test]
fn by_default_every_backend_runs_lzwdr_and_gives_the_size_that_encode_does() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000))]);
    let (rows, size) =
        (sandbox.run("compare --runs 1 --json a").json(), sandbox.run("encode -q -o - a").bytes().len());
    let rows = rows.as_array().unwrap();
    assert_eq!(
        rows.iter().map(|row| &row["backend"]).collect::<Vec<_>>(),
        [&Backend::Auto].into_iter().chain(Backend::ALL).map(|backend| backend.name()).collect::<Vec<_>>()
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
            ["encode_mb_s", "decode_mb_s", "dictionary_bytes", "peak_bytes", "decode_peak_bytes"]
                .iter()
                .all(|&key| row[key].as_f64().unwrap() > 0.0)
        );
    }
}

#[test]
fn lists_multiply_only_where_they_apply() {
    let line = "compare --runs 1 --csv -a lzwdr,lzw,lz78,lz77 --backend hash,trie --dict-size 1K,4K --cleanup none,prune a";
    assert_eq!(Sandbox::with(&[("a", &text(1, 2000))]).run(line).text().lines().count(), 1 + 8 + 4 + 2 + 1);
}

#[test]
fn a_combination_over_the_memory_limit_is_a_marked_row() {
    let sandbox = Sandbox::with(&[("a", &noise(1, 300_000))]);
    let line = "compare --runs 1 --backend hash --dict-size 2^20,2^10 --memory-limit 1M a";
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
    let csv = sandbox.run("compare --runs 1 --csv --html page.html =1+1,<script> empty").text();
    assert!(csv.lines().nth(1).unwrap().starts_with("\"./=1+1,<script>\","));
    let page = String::from_utf8(sandbox.read("page.html")).unwrap();
    assert!(page.contains("=1+1,&lt;script&gt;") && !page.contains("<script") && !page.contains("src="));
}

#[test]
fn a_missing_file_does_not_stop_the_others() {
    let assert = Sandbox::with(&[("a", b"hello")]).run("compare --runs 1 missing a").code(1);
    assert!(String::from_utf8_lossy(&assert.get_output().stdout).contains("double-array"));
}

#[test]
fn the_counts_explain_the_rows() {
    let sandbox = Sandbox::with(&[("a", &text(1, 5000))]);
    let rows = sandbox.run("compare --runs 2 --json -a lzwdr,lzw,lz77 --backend auto,hash,trie a").json();
    let column = |key: &str| rows.as_array().unwrap().iter().map(|row| row[key].clone()).collect::<Vec<_>>();
    assert_eq!(column("code_path"), ["fingerprints", "edges", "edges", "edges", "edges", "edges", "none"]);
    assert_eq!(column("runs"), [2; 7]);
    assert!(column("rank").iter().all(|rank| rank.is_null()), "two rounds cannot tell rows apart");
    assert_eq!(rows[1]["insertions"], rows[2]["insertions"]);
    let number = |row: usize, key: &str| rows[row][key].as_f64().unwrap();
    // LZW looks up every byte but the first, and learns a pattern after every code but the last.
    assert_eq!((number(4, "lookups"), number(4, "insertions")), (4999.0, number(4, "codes") - 1.0));
    for row in 0..3 {
        assert!(
            0.0 < number(row, "backend_bytes")
                && number(row, "backend_bytes") < number(row, "dictionary_bytes")
        );
        assert!(number(row, "encode_mb_s_min") <= number(row, "encode_mb_s"));
        assert!(number(row, "encode_mb_s") <= number(row, "encode_mb_s_max"));
    }
    assert!(
        sandbox.run("compare --runs 1 -a lz77 a").text().contains("No dictionary backend is used by lz77")
    );
}

#[test]
fn levels_and_reversals_give_the_sizes_that_the_other_commands_do() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000))]);
    let line = "compare --runs 1 --json --backend auto -a lzr,lzwdr --level 1,9 --reversals yes,no a";
    let rows = sandbox.run(line).json();
    let commands =
        ["-c1", "-c9", "-c1 --no-reverse", "-c9 --no-reverse", "encode -qo-", "encode -qo- --no-reverse"];
    for (index, command) in commands.into_iter().enumerate() {
        assert_eq!(rows[index]["bytes_out"], sandbox.run(&format!("{command} a")).bytes().len(), "{command}");
    }
    assert!(rows[3]["algorithm"] == "lzr" && rows[3]["level"] == 9 && rows[3]["reversals"] == false);
}

#[test]
fn a_directory_stands_for_its_files_and_the_tables_have_totals() {
    let sandbox = Sandbox::with(&[("d/a", &text(1, 300)), ("d/e/b", &text(2, 400))]);
    assert_eq!(sandbox.run("compare --runs 1 --csv --backend auto d").text().lines().count(), 1 + 2);
    assert!(sandbox.run("compare --runs 1 d").text().contains("Total of 2 files (700 bytes)"));
    sandbox.run("compare -f -o d/a d").ends(1, "same file");
    std::fs::create_dir(sandbox.path("empty")).unwrap();
    sandbox.run("compare empty").ends(1, "has no files");
}

#[test]
fn the_plain_table_fits_100_columns_and_ends_with_the_conclusion() {
    let name = "n".repeat(150);
    let sandbox = Sandbox::with(&[(&name, &text(1, 2000))]);
    for options in
        ["", "--memory-limit 200K", "-a lzwdr,lzr --dict-size 100000 --cleanup prune --reversals no"]
    {
        let table = sandbox.run(&format!("compare --runs 5 {options} {name}")).text();
        assert!(table.lines().all(|line| line.len() <= 100), "{table}");
        assert!(
            table.rsplit("\n\n").next().unwrap().replace('\n', " ").contains("The fastest to encode is"),
            "{table}"
        );
    }
}

#[test]
fn markdown_and_latex_escape_a_name() {
    let sandbox = Sandbox::with(&[("a_b&%.txt", b"hello")]);
    let markdown = sandbox.run("compare --runs 1 --markdown a_b&%.txt").text();
    assert!(markdown.starts_with("**a\\_b\\&%.txt (5 bytes)**\n\n| Setting | Backend |"), "{markdown}");
    let latex = sandbox.run("compare --runs 1 --latex a_b&%.txt").text();
    assert!(latex.contains(r"a\_b\&\%.txt") && latex.contains(r"\begin{tabular}") && !latex.contains("2^16"));
}

#[test]
fn the_page_charts_only_what_can_be_compared() {
    let sandbox = Sandbox::with(&[("a", &text(1, 2000))]);
    let charts = |options: &str| {
        let page = sandbox.run(&format!("compare --runs 1 --html - {options} a")).text();
        assert!(page.contains("There is no verdict on speed") && page.contains(env!("CARGO_PKG_VERSION")));
        page.matches("<figure>").count()
    };
    assert_eq!(["--backend auto", "", "-a lzw,lz78", "--dict-size 1K,4K"].map(charts), [0, 3, 5, 8]);
}

#[test]
fn wrong_options_are_usage_errors() {
    let sandbox = Sandbox::with(&[("a", b"hello")]);
    for (options, words) in [
        ("--runs 0", "--runs"),
        ("-a lzr --level 10", "--level"),
        ("--level 1", "add -a lzr"),
        ("--latex --csv", "cannot be used with"),
    ] {
        sandbox.run(&format!("compare {options} a")).ends(2, words);
    }
}

#[test]
fn the_peak_has_what_a_backend_held_on_the_way_but_not_the_input_or_the_output() {
    let sandbox = Sandbox::with(&[("a", &noise(1, 1_000_000))]);
    let rows = sandbox.run("compare --runs 1 --json -a lzw --backend hash,compact a").json();
    let number = |row: usize, key: &str| rows[row][key].as_f64().unwrap();
    // A hashbrown map holds its old table while it fills the new one, which is twice as large.
    assert!(number(0, "peak_bytes") >= 1.49 * number(0, "dictionary_bytes"));
    assert!((number(1, "dictionary_bytes")..600_000.0).contains(&number(1, "peak_bytes")));
    assert_eq!(rows[0]["decode_peak_bytes"], rows[1]["decode_peak_bytes"]);
}

#[test]
fn a_row_has_the_statistics_that_encode_gives_and_counts_the_most_patterns_held() {
    let sandbox = Sandbox::with(&[("a", &text(1, 20_000))]);
    let rows = sandbox
        .run("compare --runs 1 --json --backend hash -a lzwdr,lzw --dict-size 1K --cleanup reset a")
        .json();
    let reports = ["--cleanup reset", "-a lzw"]
        .map(|options| sandbox.run(&format!("encode -f --json --dict-size 1K {options} a")).json());
    assert!(reports[0]["dictionary_entries"].as_u64() < Some(1024) && rows[0]["rc2"].is_null());
    for (index, key) in [(0, "mean_inserted_length"), (0, "times_full"), (0, "version"), (1, "rc2")] {
        assert!(rows[index][key] == reports[index][key] && !rows[index][key].is_null(), "{key}");
    }
    assert_eq!(rows[0]["bytes_per_pattern"], rows[0]["dictionary_bytes"].as_f64().unwrap() / 1024.0);
    assert!(
        rows[0]["machine"].as_str().unwrap().contains(std::env::consts::ARCH)
            && rows[0]["on_frontier"] == true
    );
}
