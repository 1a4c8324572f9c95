//! `compare`: every chosen combination on every file, measured by [`row`] and shown by
//! [`table`] and [`page`].

mod chart;
mod names;
mod page;
mod row;
mod table;

use std::io::Write;

use anyhow::{Context, Result, anyhow};
use lzwdr::{Backend, Error, Limits};

use self::row::{Combination, Row, Status};
use crate::args::{self, AlgorithmName, Common, CompareArgs};
use crate::failure::{Failures, Usage};
use crate::files::{Input, Output, Target};
use crate::progress::Progress;

pub fn run(args: &CompareArgs, common: &Common, failures: &mut Failures) -> Result<()> {
    let limits = common.limits(None);
    let combinations = combinations(args, common)?;
    let mut inputs: Vec<Input> =
        args.files.iter().filter_map(|path| failures.note(Input::open(path))).collect();
    let table_target = common.target().unwrap_or(Target::Stdout);
    let page_target = args.html.as_deref().map(args::target);
    // Refuse a bad target now, and not after minutes of measuring. Opening a FIFO twice
    // would end its reader, so only what is stored is tried.
    for target in page_target.iter().chain([&table_target]).filter(|target| target.is_stored()) {
        create(target, &inputs, common)?;
    }

    let mut progress = Progress::runs(inputs.len() * combinations.len(), !common.quiet);
    let mut rows = Vec::new();
    for input in &mut inputs {
        let Some(data) = failures.note(read_whole(input, limits).with_context(|| input.name.clone())) else {
            continue;
        };
        let name = names::exact(input.path.as_deref().unwrap_or("-".as_ref()));
        for combination in &combinations {
            rows.push(Row::measure(&name, &data, combination, limits));
            progress.advance(1);
        }
    }
    drop(progress);

    let write = |target: &Target, text: &[u8]| {
        let mut output = create(target, &inputs, common)?;
        output.write_all(text)?;
        output.commit()
    };
    if let Some(target) = &page_target {
        write(target, page::render(&rows)?.as_bytes())?;
    }
    let is_page_instead = page_target.as_ref().is_some_and(Target::is_stdout) && table_target.is_stdout();
    let is_silenced =
        common.quiet && page_target.is_some() && common.target().is_none() && !args.json && !args.csv;
    if !is_page_instead && !is_silenced {
        write(
            &table_target,
            &if args.json {
                table::json(&rows)?
            } else if args.csv {
                table::csv(&rows)?
            } else {
                table::text(&rows)
            },
        )?;
    }
    match rows.iter().find(|row| row.status == Status::Failed) {
        Some(row) => Err(anyhow!("{}: {} on {} did not round-trip", row.file, row.algorithm, row.backend)),
        None => Ok(()),
    }
}

fn create(target: &Target, inputs: &[Input], common: &Common) -> Result<Output> {
    Output::create(target, None, &inputs.iter().collect::<Vec<_>>(), common.force)
}

/// Every combination of the lists, without the settings that an algorithm does not have.
fn combinations(args: &CompareArgs, common: &Common) -> Result<Vec<Combination>, Usage> {
    let backends = if common.backends.is_empty() { Backend::ALL } else { &common.backends };
    let mut combinations = Vec::new();
    for &name in &args.algorithms {
        let (has_backend, has_cleanup) = (name != AlgorithmName::Lz77, name == AlgorithmName::Lzwdr);
        for &cleanup in first_unless(has_cleanup, &args.cleanups) {
            for &dict_size in first_unless(name.has_dict_size(), &args.dict_sizes) {
                let algorithm = name.with(dict_size, cleanup)?;
                Backend::Auto
                    .encoder(&algorithm, Limits::default())
                    .map_err(|error| Usage(format!("{error}; check --dict-size")))?;
                combinations.extend(first_unless(has_backend, backends).iter().map(|&backend| Combination {
                    name,
                    algorithm: algorithm.clone(),
                    backend: has_backend.then_some(backend),
                    dict_size: name.has_dict_size().then_some(dict_size),
                    cleanup: has_cleanup.then_some(cleanup),
                }));
            }
        }
    }
    Ok(combinations)
}

fn first_unless<T>(applies: bool, list: &[T]) -> &[T] {
    if applies { list } else { &list[..1] }
}

/// Reads a file into memory, so that the disk is no part of any time. The limit on it is
/// never below 64 MiB, since a small `--memory-limit` is meant for the dictionaries.
fn read_whole(input: &mut Input, limits: Limits) -> Result<Vec<u8>, Error> {
    let limit = limits.memory.max(64 << 20);
    let data = input.read_up_to(limit.saturating_add(1))?;
    if data.len() as u64 > limit {
        Err(Error::MemoryLimit { needed: data.len() as u64, limit })
    } else {
        Ok(data)
    }
}
