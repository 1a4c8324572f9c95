//! Measures lzwdr and its peers, and rewrites the tables and charts of the docs.
//! `benches/measure` builds and runs it.

mod ablation;
mod bench;
#[path = "../../../../lzwdr-cli/src/compare/chart.rs"]
mod chart;
mod dictionaries;
mod pages;
mod peers;

use std::path::Path;

use anyhow::{Result, bail};

use crate::bench::Bench;

type Part = fn(&Bench) -> Result<()>;

const PARTS: [(&str, Part); 7] = [
    ("levels", peers::levels),
    ("textbook", peers::textbook),
    ("kinds", peers::kinds),
    ("backends", dictionaries::backends),
    ("settings", dictionaries::settings),
    ("repetitive", dictionaries::repetitive),
    ("ablation", ablation::run),
];

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let names = PARTS.map(|part| part.0);
    let chosen = args.get(2..).unwrap_or_default();
    if args.is_empty() || !chosen.iter().all(|name| names.contains(&name.as_str())) {
        bail!(
            "usage: benches/measure LARGE_DIR [MIXED_DIR [PART...]], where the parts are {}",
            names.join(", ")
        );
    }
    let bench = Bench::new(Path::new(&args[0]), Path::new(args.get(1).unwrap_or(&args[0])))?;
    pages::replace("machine", &bench.describe()?)?;
    for (name, part) in PARTS {
        if chosen.is_empty() || chosen.iter().any(|chosen| chosen == name) {
            eprintln!("measuring {name}");
            part(&bench)?;
        }
    }
    Ok(())
}
