//! `encode --check`: reading someone's list and its input, and saying where and why the two disagree.

mod wording;

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use lzwdr::textbook::{Codec, LzwdrOptions};
use lzwdr::{Error, Limits};
use lzwdr_check::{Diagnosis, Meaning, Task, check, count_numbers};
use serde_json::{Value, json};

use crate::args::{Common, TextbookArgs};
use crate::failure::refuse_if;
use crate::files::{Input, Output, Target};
use crate::textbook::alphabet;

/// Checks the list in the file `list` against what `encoder` writes, and returns whether they are equal.
pub fn run(
    list: &Path,
    args: &TextbookArgs,
    options: &LzwdrOptions,
    encoder: &mut dyn Codec,
    common: &Common,
) -> Result<bool> {
    refuse_if(common.target().is_some(), "--check writes no file, so -o does not apply")?;
    refuse_if(
        list == Path::new("-") && (args.file == list || args.prime.as_deref() == Some(list)),
        "the list of --check and another input cannot both be standard input",
    )?;
    let limits = common.limits(None);
    let ((list_name, list), (name, input)) =
        (read(list, limits).context("--check")?, read(&args.file, limits)?);
    ensure!(
        count_numbers(&list).is_some() || count_numbers(&input) < Some(2),
        "{list_name} is no code list, and {name} is one, so they look swapped: write --check LIST FILE"
    );
    let expected = encoder
        .run(&input)
        .map_err(|error| alphabet::explain(error, &input, 0))
        .with_context(|| name.clone())?;
    let task =
        Task { options, block_size: args.block_size as usize, input: &input, expected: &expected, limits };
    let diagnosis = check(task, &list).with_context(|| format!("{list_name}, the list of --check"))?;

    let mut output = Output::create(&Target::Stdout, None, &[], false)?;
    if args.json {
        writeln!(output, "{}", to_json(diagnosis.as_ref()))?;
    } else if !common.quiet {
        match &diagnosis {
            Some(diagnosis) => {
                output.write_all(wording::report(diagnosis, task, &list_name, &name).as_bytes())?
            }
            None => writeln!(output, "{list_name} is the right list for {name}.")?,
        }
    }
    output.commit()?;
    Ok(diagnosis.is_none())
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

fn to_json(diagnosis: Option<&Diagnosis>) -> Value {
    let code = |meaning: &Option<Meaning>| meaning.as_ref().map(|meaning| meaning.code);
    let first_difference = diagnosis.map(|Diagnosis { difference, .. }| {
        json!({
            "index": difference.index,
            "offset": difference.offset,
            "expected": code(&difference.expected),
            "found": code(&difference.found),
            "line": difference.position.line,
            "column": difference.position.column,
        })
    });
    json!({
        "matches": diagnosis.is_none(),
        "causes": diagnosis.iter().flat_map(|diagnosis| &diagnosis.causes).map(|cause| cause.name()).collect::<Vec<_>>(),
        "first_difference": first_difference,
        "over_budget": diagnosis.is_some_and(|diagnosis| diagnosis.is_over_budget),
    })
}
