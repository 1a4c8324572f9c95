//! `encode --check`: reading someone's list and its input, and saying where and why the two disagree.

mod wording;

use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use lzwdr::textbook::{Codec, LzwdrOptions};
use lzwdr::{Error, Limits};
use lzwdr_check::{Cause, Difference, Meaning, Task, Verdict, check, count_numbers, is_binary};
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
        count_numbers(&list).is_some() || is_binary(&input) || count_numbers(&input) < Some(2),
        "{list_name} is no code list, and {name} is one, so they look swapped: write --check LIST FILE"
    );
    let expected = encoder
        .run(&input)
        .map_err(|error| alphabet::explain(error, &input, 0))
        .with_context(|| name.clone())?;
    let task =
        Task { options, block_size: args.block_size as usize, input: &input, expected: &expected, limits };
    let verdict = check(task, &list).with_context(|| format!("{list_name}, the list of --check"))?;

    let mut output = Output::create(&Target::Stdout, None, &[], false)?;
    if args.json {
        writeln!(output, "{}", to_json(&verdict))?;
    } else if !common.quiet {
        output.write_all(wording::report(&verdict, task, &list_name, &name).as_bytes())?;
    }
    output.commit()?;
    Ok(verdict.diagnosis.is_none())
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

fn to_json(Verdict { format, diagnosis }: &Verdict) -> Value {
    let code = |meaning: &Option<Meaning>| meaning.as_ref().map(|meaning| meaning.code);
    let names = |causes: &[Cause]| causes.iter().map(|cause| cause.name()).collect::<Vec<_>>();
    let object = |difference: &Difference| {
        json!({
            "index": difference.index,
            "offset": difference.offset,
            "expected": code(&difference.expected),
            "found": code(&difference.found),
            "line": difference.position.map(|position| position.line),
            "column": difference.position.map(|position| position.column),
        })
    };
    let diagnosis = diagnosis.as_ref();
    let partial = diagnosis.and_then(|diagnosis| {
        let remaining = diagnosis.remaining.as_ref()?;
        Some(json!({"causes": names(&diagnosis.guess.causes), "first_difference": object(remaining)}))
    });
    json!({
        "matches": diagnosis.is_none(),
        "causes": names(diagnosis.map_or(&[], |diagnosis| diagnosis.causes())),
        "first_difference": diagnosis.map(|diagnosis| object(&diagnosis.difference)),
        "over_budget": diagnosis.is_some_and(|diagnosis| diagnosis.is_over_budget),
        "partial": partial,
        "length_cap": diagnosis.and_then(|diagnosis| diagnosis.guess.length_cap),
        "list_format": format.name(),
    })
}
