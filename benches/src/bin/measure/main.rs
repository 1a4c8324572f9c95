//! Measures lzwdr and its peers, and rewrites the tables and charts of the docs.
//! `benches/measure` builds and runs it. Each of the [`PARTS`] rewrites only its own tables and charts.

mod ablation;
mod bench;
mod chart;
mod command;
mod criterion;
mod dictionaries;
mod images;
#[path = "../../../../lzwdr-cli/src/compare/page/labels.rs"]
mod labels;
mod levels;
#[path = "../../../../lzwdr-cli/src/compare/page/marker.rs"]
mod marker;
mod optimisations;
mod pages;
mod rounds;
mod sizes;
mod small;
mod textbook;

use std::time::Instant;

use anyhow::Result;

use crate::bench::Bench;

type Part = fn(&Bench) -> Result<()>;

const PARTS: [(&str, Part); 10] = [
    ("levels", levels::run),
    ("other", sizes::other),
    ("small", small::run),
    ("kinds", sizes::kinds),
    ("textbook", textbook::run),
    ("images", images::run),
    ("settings", dictionaries::settings),
    ("backends", dictionaries::backends),
    ("repetitive", dictionaries::repetitive),
    ("ablation", ablation::run),
];

const USAGE: &str = "\
usage: benches/measure [--only PART,...] LARGE_DIR MIXED_DIR [OTHER_DIR]
       benches/measure --try WORD,... LARGE_DIR MIXED_DIR

--try measures the optimisations whose names have one of the words, prints them, and changes no page.
The parts are";

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let names = PARTS.map(|part| part.0);
    let (option, list, directories) = match &args[..] {
        [option, list, rest @ ..] if option.starts_with('-') => {
            (&option[..], list.split(',').collect(), rest)
        }
        all => ("--only", names.to_vec(), all),
    };
    let is_known = option == "--try" || option == "--only" && list.iter().all(|name| names.contains(name));
    let ([large, mixed, other @ ..], true, ..=3) = (directories, is_known, directories.len()) else {
        eprintln!("{USAGE} {}.", names.join(", "));
        std::process::exit(2);
    };
    let bench = Bench::new(large.as_ref(), mixed.as_ref(), other.first().map(AsRef::as_ref))?;
    if option == "--try" {
        return ablation::print(&bench, &list);
    }
    pages::replace("machine", &bench.describe()?)?;
    for (name, part) in PARTS.into_iter().filter(|part| list.contains(&part.0)) {
        eprintln!("measuring {name}");
        let started = Instant::now();
        part(&bench)?;
        eprintln!("  took {} s", started.elapsed().as_secs());
    }
    Ok(())
}
