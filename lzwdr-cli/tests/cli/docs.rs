//! The manual's examples. In a `console` block, each line after `$ ` is run, in a directory
//! that has the samples, and every line shown under it has to be in its output. A line `...` marks a cut.

use std::fs;
use std::path::Path;

use crate::{Outcome, Sandbox};

/// Runs a page's examples, and returns how many commands it had.
fn run_examples(page: &str) -> usize {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let sandbox = Sandbox::with(&[]);
    sandbox.shell(&format!("cp -R '{}' .", root.join("samples").display())).success();
    let text = fs::read_to_string(root.join(page)).unwrap();
    let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
    let examples: Vec<&str> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
    for example in &examples {
        let (command, shown) = example.split_once('\n').unwrap_or((example, ""));
        let output = sandbox.shell(&format!("set -o pipefail; {command}")).text();
        for line in shown.lines().filter(|&line| line != "...") {
            assert!(
                output.lines().any(|printed| printed == line),
                "{page}: `{command}` does not print {line:?}:\n{output}"
            );
        }
    }
    examples.len()
}

#[test]
fn the_examples_do_what_the_pages_say() {
    let pages = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../docs")).unwrap();
    let pages = pages.map(|entry| format!("docs/{}", entry.unwrap().file_name().to_string_lossy()));
    let pages = pages.filter(|page| page.ends_with(".md")).chain(["README.md".into()]);
    assert!(pages.map(|page| run_examples(&page)).sum::<usize>() > 20);
}

#[test]
fn the_man_page_has_sizes_the_environment_and_every_example_of_the_help() {
    let sandbox = Sandbox::with(&[]);
    let page = sandbox.run("--generate man").text().replace(r"\-", "-");
    for words in ["64KiB", "NO_COLOR", "LZWDR_PORTABLE", "EXIT STATUS"] {
        assert!(page.contains(words), "{words}");
    }
    for command in ["", "encode", "decode", "compare"] {
        let help = sandbox.run(&format!("{command} --help")).text();
        let examples = help.split_once("Examples:\n").unwrap().1.lines().take_while(|line| !line.is_empty());
        for part in examples.flat_map(|line| line.split("  ")) {
            assert!(page.contains(part.trim()), "{part}");
        }
    }
}
