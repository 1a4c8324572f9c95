//! `encode --check`: reading people's lists and their input, and saying where and why they disagree.

mod class;
mod records;
mod wording;

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, anyhow, ensure};
use lzwdr::textbook::{Algorithm, Codec};
use lzwdr::{Error, Limits};
use lzwdr_check::{Reference, Task, Verdict, check, count_numbers, is_binary};

use crate::args::{AlgorithmName, Common, EncodeArgs};
use crate::failure::{refuse_if, say};
use crate::files::{Input, Output, Target};
use crate::textbook::alphabet;

/// The form of the report.
#[derive(Clone, Copy, PartialEq)]
enum Form {
    Words,
    Json,
    Csv,
    Nothing,
}

/// What lists are compared with.
enum Judge<'a> {
    Lzwdr(Task<'a>),
    Relative(Reference),
}

impl Judge<'_> {
    fn check(&self, list: &[u8]) -> Result<Verdict> {
        let verdict = match self {
            Self::Lzwdr(task) => check(*task, list),
            Self::Relative(reference) => reference.check(list),
        };
        verdict.map_err(|error| match error {
            Error::UnexpectedText { .. } | Error::AmbiguousTitle { .. } if is_binary(list) => {
                anyhow!("it is binary, but in no format that the checker reads for this algorithm")
            }
            error => error.into(),
        })
    }
}

/// Checks the lists of `--check` against what `encoder` writes, and returns whether all are right.
pub fn run(
    EncodeArgs { textbook: args, check: lists, csv, .. }: &EncodeArgs,
    algorithm: &Algorithm,
    encoder: &mut dyn Codec,
    common: &Common,
) -> Result<bool> {
    refuse_if(common.target().is_some(), "--check writes no file, so -o does not apply")?;
    let inputs = lists.iter().chain([&args.file]).chain(&args.prime);
    refuse_if(
        inputs.filter(|&path| path == Path::new("-")).count() > 1,
        "the list of --check and another input cannot both be standard input",
    )?;
    let form = match (args.json, csv, common.quiet) {
        (true, _, _) => Form::Json,
        (_, true, _) => Form::Csv,
        (_, _, true) => Form::Nothing,
        _ => Form::Words,
    };
    if AlgorithmName::of_path(&args.file).is_some()
        && lists.iter().all(|list| AlgorithmName::of_path(list).is_none())
    {
        say(
            "warning: FILE has the suffix of coded data, so it and LIST look swapped: write --check LIST FILE",
        );
    }
    let limits = common.limits(None);
    let (name, input) = read(&args.file, limits)?;
    let only_list = match &lists[..] {
        [path] if form != Form::Csv && !class::is_directory(path) => {
            let (list_name, list) = read(path, limits).context("--check")?;
            ensure!(
                !matches!(algorithm, Algorithm::Lzwdr(_) | Algorithm::LzwList { .. })
                    || !is_typed_list(&input)
                    || count_numbers(&list).is_some(),
                "{list_name} is no code list, and {name} is one, so they look swapped: write --check LIST FILE"
            );
            Some((list_name, list))
        }
        _ => None,
    };
    let explain = |error| match error {
        Error::NotInAlphabet { .. } if is_typed_list(&input) => {
            anyhow!("{name} is a code list, so LIST and FILE look swapped: write --check LIST FILE")
        }
        error => alphabet::explain(error, &input, 0).context(name.clone()),
    };
    let expected;
    let judge = if let Algorithm::Lzwdr(options) = algorithm {
        expected = encoder.run(&input).map_err(explain)?;
        let block_size = args.block_size as usize;
        Judge::Lzwdr(Task { options, block_size, input: &input, expected: &expected, limits })
    } else {
        Judge::Relative(Reference::new(algorithm, encoder, &input, limits).map_err(explain)?)
    };

    let mut output = Output::create(&Target::Stdout, None, &[], false)?;
    let is_right = if let Some((list_name, list)) = only_list {
        let verdict = judge.check(&list).with_context(|| format!("{list_name}, the list of --check"))?;
        let is_lz78 = matches!(algorithm, Algorithm::Lz78 | Algorithm::Lz78Bits);
        let report = match (form, judge) {
            (Form::Json, _) => format!("{}\n", records::json(&verdict)),
            (Form::Words, Judge::Lzwdr(task)) => wording::report(&verdict, task, &list_name, &name),
            (Form::Words, _) => wording::report_on_relative(&verdict, is_lz78, &list_name, &name),
            _ => String::new(),
        };
        output.write_all(report.as_bytes())?;
        verdict.diagnosis.is_none()
    } else {
        class::mark(&judge, lists, limits, form, &mut output)?
    };
    output.commit()?;
    Ok(is_right)
}

/// Whether `bytes` are surely a code list. Almost any bytes with zeros among them would pass for a binary one.
fn is_typed_list(bytes: &[u8]) -> bool {
    !bytes.contains(&0) && count_numbers(bytes) >= Some(2)
}

/// The name and the bytes of a file, which has to fit in memory.
fn read(path: &Path, limits: Limits) -> Result<(String, Vec<u8>)> {
    let mut input = Input::open(path)?;
    // The right list and its numbers take up to this many bytes for each byte of input.
    let most = limits.memory / 32;
    let bytes = input.read_up_to(most + 1).with_context(|| input.name.clone())?;
    if bytes.len() as u64 > most {
        return Err(Error::MemoryLimit { needed: 32 * (most + 1), limit: limits.memory }).context(input.name);
    }
    Ok((input.name, bytes))
}
