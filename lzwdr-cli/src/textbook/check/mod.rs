//! `encode --check`: reading people's lists and their input, and saying where and why they disagree.

mod advice;
mod class;
mod leads;
mod records;
mod wording;

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, anyhow};
use lzwdr::textbook::{Algorithm, Codec};
use lzwdr::{Error, Limits};
use lzwdr_check::{Checker, RightOutput, Task, Verdict, count_numbers, is_binary};

use crate::args::{AlgorithmName, Common, EncodeArgs};
use crate::failure::{refuse_if, say};
use crate::files::{Input, Output, Target};
use crate::textbook::alphabet;

const RIGHT_ORDER: &str = "write --check LIST FILE";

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
    Lzwdr(Checker<'a>),
    Relative(RightOutput),
}

impl Judge<'_> {
    fn check(&self, list: &[u8]) -> Result<Verdict> {
        let verdict = match self {
            Self::Lzwdr(checker) => checker.check(list),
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
        say(format_args!(
            "warning: FILE has the suffix of coded data, so it and LIST look swapped: {RIGHT_ORDER}"
        ));
    }
    let limits = common.limits(None);
    let (name, input) = read(&args.file, limits)?;
    let only_list = match &lists[..] {
        [path] if form != Form::Csv && !class::is_directory(path) => {
            Some(read(path, limits).context("--check")?)
        }
        _ => None,
    };
    let explain = |error: Error| {
        let is_foreign = matches!(error, Error::NotInAlphabet { .. });
        let error = alphabet::explain(error, &input, 0).context(name.clone());
        if is_foreign { with_swap_hint(error, &input, &name) } else { error }
    };
    let expected;
    let judge = if let Algorithm::Lzwdr(options) = algorithm {
        expected = encoder.run(&input).map_err(explain)?;
        let block_size = args.block_size as usize;
        Judge::Lzwdr(Checker::new(Task { options, block_size, input: &input, expected: &expected, limits })?)
    } else {
        Judge::Relative(RightOutput::new(algorithm, encoder, &input, limits).map_err(explain)?)
    };

    let mut output = Output::create(&Target::Stdout, None, &[], false)?;
    let is_right = if let Some((list_name, list)) = only_list {
        let verdict = judge.check(&list).map_err(|error| {
            let error = error.context(format!("{list_name}, the list of --check"));
            if count_numbers(&list).is_none() { with_swap_hint(error, &input, &name) } else { error }
        })?;
        let is_lz78 = matches!(algorithm, Algorithm::Lz78 | Algorithm::Lz78Bits);
        let report = match (form, algorithm) {
            (Form::Json, _) => format!("{}\n", records::json(&verdict)),
            (Form::Words, Algorithm::Lzwdr(options)) => {
                wording::report(&verdict, options.order, &list_name, &name)
            }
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

/// Explains an `error` about either file by their being swapped, if the `input` reads as a code list.
fn with_swap_hint(error: anyhow::Error, input: &[u8], name: &str) -> anyhow::Error {
    match count_numbers(input) {
        // Almost any bytes with zeros among them would pass for a binary list.
        Some(2..) if input.contains(&0) => anyhow!("{error:#}; if {name} is your list, {RIGHT_ORDER}"),
        Some(2..) => anyhow!("{name} is a code list, so LIST and FILE look swapped: {RIGHT_ORDER}"),
        _ => error,
    }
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
