//! Running one of the Criterion benchmarks, and reading its figures: [`Run`].

use std::collections::BTreeMap;
use std::process::Command;

use anyhow::Result;

use crate::command::output_of;
use crate::pages;
use crate::rounds::ROUNDS;

/// The nanoseconds or the bytes of one run, under names such as `GIF/hat.gif/whole/weezl`.
pub struct Run(pub BTreeMap<String, f64>);

/// One run of the benchmark `name` for each round.
pub fn rounds(name: &str) -> Result<Vec<Run>> {
    let arguments = format!("bench --locked -p lzwdr-benches --bench {name} -- --output-format bencher");
    let figure = |line: &str| {
        let (name, rest) = line.strip_prefix("test ")?.split_once(" ... ")?;
        Some((name.to_owned(), rest.split_whitespace().nth(1)?.replace(',', "").parse().ok()?))
    };
    let run = |_| {
        let printed = output_of(Command::new("cargo").args(arguments.split(' ')).current_dir(pages::root()))?;
        Ok(Run(String::from_utf8(printed)?.lines().filter_map(figure).collect()))
    };
    (0..ROUNDS).map(run).collect()
}
