//! Verdicts for programs to read: [`json`], [`json_of_class`] and [`csv()`].

use anyhow::Result;
use lzwdr_check::{Cause, Difference, Meaning, Unit, Verdict};
use serde::Serialize;
use serde_json::{Value, json};

use super::class::Mark;
use crate::files::names;

pub fn json(Verdict { format, diagnosis }: &Verdict) -> Value {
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
        Some(json!({"causes": names_of(&diagnosis.guess.causes), "first_difference": object(remaining)}))
    });
    json!({
        "matches": diagnosis.is_none(),
        "causes": names_of(diagnosis.map_or(&[], |diagnosis| diagnosis.causes())),
        "first_difference": diagnosis.map(|diagnosis| object(&diagnosis.difference)),
        "over_budget": diagnosis.is_some_and(|diagnosis| diagnosis.is_over_budget),
        "partial": partial,
        "length_cap": diagnosis.and_then(|diagnosis| diagnosis.guess.length_cap),
        "list_format": format.name(),
    })
}

pub fn json_of_class(marks: &[Mark]) -> Value {
    let object = |Mark { list, verdict }: &Mark| {
        let mut object = match verdict {
            Ok(verdict) => json(verdict),
            Err(error) => json!({
                "matches": false,
                "causes": [],
                "first_difference": null,
                "over_budget": false,
                "partial": null,
                "length_cap": null,
                "list_format": null,
                "error": error,
            }),
        };
        object["list"] = list.as_str().into();
        object
    };
    marks.iter().map(object).collect()
}

/// A row of the table. What does not apply to a list is left empty.
#[derive(Default, Serialize)]
struct Row {
    list: String,
    matches: bool,
    causes: String,
    first_difference: Option<usize>,
    expected: Option<Value>,
    found: Option<Value>,
    partial_causes: String,
    partial_difference: Option<usize>,
    partial_expected: Option<Value>,
    partial_found: Option<Value>,
    length_cap: Option<usize>,
    list_format: String,
    over_budget: bool,
    error: String,
}

pub fn csv(marks: &[Mark]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for Mark { list, verdict } in marks {
        let row = verdict.as_ref().map_or_else(|error| Row { error: error.clone(), ..Row::default() }, row);
        writer.serialize(Row { list: names::for_spreadsheet(list), ..row })?;
    }
    Ok(writer.into_inner()?)
}

fn row(Verdict { format, diagnosis }: &Verdict) -> Row {
    let row = Row { matches: diagnosis.is_none(), list_format: format.name(), ..Row::default() };
    let Some(diagnosis) = diagnosis else { return row };
    let remaining = diagnosis.remaining.as_ref();
    Row {
        causes: names_of(diagnosis.causes()).join(" "),
        first_difference: Some(diagnosis.difference.index),
        expected: code(&diagnosis.difference.expected),
        found: code(&diagnosis.difference.found),
        partial_causes: remaining.map(|_| names_of(&diagnosis.guess.causes).join(" ")).unwrap_or_default(),
        partial_difference: remaining.map(|difference| difference.index),
        partial_expected: remaining.and_then(|difference| code(&difference.expected)),
        partial_found: remaining.and_then(|difference| code(&difference.found)),
        length_cap: diagnosis.guess.length_cap,
        over_budget: diagnosis.is_over_budget,
        ..row
    }
}

pub fn names_of(causes: &[Cause]) -> Vec<&'static str> {
    causes.iter().map(|cause| cause.name()).collect()
}

/// A code is a number, and any other unit is text.
fn code(meaning: &Option<Meaning>) -> Option<Value> {
    meaning.as_ref().map(|meaning| match meaning.code {
        Unit::Code(code) => code.into(),
        unit => unit.to_string().into(),
    })
}
