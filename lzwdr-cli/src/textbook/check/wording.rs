//! A diagnosis in words for a student: [`report`].

use lzwdr::textbook::Order;
use lzwdr_check::{BUDGET, Cause, Diagnosis, Difference, MOST_CAUSES, Meaning, Origin, Task};

use crate::textbook::report::shortened;

/// The widest pattern, which leaves room for its label on a line of 80 columns.
const WIDTH: usize = 40;

pub fn report(diagnosis: &Diagnosis, task: Task<'_>, list: &str, input: &str) -> String {
    let Difference { index, position, offset, pa, pb, patterns, expected, found } = &diagnosis.difference;
    let phrase =
        |bytes: &[u8], or: &str| if bytes.is_empty() { or.into() } else { shortened(bytes, false, WIDTH) };
    let mut lines = vec![
        format!("{list} first differs from the right list for {input} in step {index}."),
        String::new(),
        format!("In the list:   code number {index}, at line {}, column {}", position.line, position.column),
        format!("In the input:  offset {offset}"),
        format!("Pa:            {}", phrase(pa, "(none)")),
        format!("Pb:            {}", phrase(pb, "(none: the input has ended)")),
        format!("Expected:      {}", describe(expected.as_ref(), *patterns)),
        format!("Found:         {}", describe(found.as_ref(), *patterns)),
        String::new(),
    ];
    lines.push(match diagnosis.causes.len() {
        0 => format!(
            "No known mistake gives this list, and no mixture of up to {MOST_CAUSES} does.\n\
             Check that you gave the input and the options, such as --alphabet, that your\n\
             program had.\n\
             Then compare your steps up to this one with those of --trace steps."
        ),
        1 => "This mistake gives exactly your list:".into(),
        count => format!("These {count} mistakes together give exactly your list:"),
    });
    for &cause in &diagnosis.causes {
        lines.push(format!("\n{}\n  {}", cause.name(), advice(cause, task).replace('\n', "\n  ")));
    }
    if diagnosis.is_over_budget {
        lines.push(format!(
            "\nThe search for longest-match stopped at its budget of {} million look-ups,\n\
             so that cause may have been missed. Try a shorter input.",
            BUDGET / 1_000_000
        ));
    }
    lines.join("\n") + "\n"
}

/// A code, with what it stands for in the right dictionary, which has this many `patterns`.
fn describe(meaning: Option<&Meaning>, patterns: usize) -> String {
    let (code, (bytes, origin)) = match meaning {
        None => return "the end of the list".into(),
        Some(Meaning { code: 0, .. }) => return "0, which marks the end of the data".into(),
        Some(Meaning { code, pattern: None }) => {
            return format!("{code}, which is no code yet: the dictionary has {patterns} patterns");
        }
        Some(Meaning { code, pattern: Some(pattern) }) => (code, pattern),
    };
    let origin = match origin {
        Origin::Initial => "an initial pattern".into(),
        Origin::Learnt { step, is_reversal: false } => format!("learnt in step {step}"),
        Origin::Learnt { step, is_reversal: true } => format!("learnt as a reversal in step {step}"),
        Origin::Kept(step) => format!("kept by the prune after step {step}"),
        Origin::Escaped => "as an escape for a byte that the dictionary lacks".into(),
    };
    format!("{code}, which is {}, {origin}", shortened(bytes, false, WIDTH))
}

/// What the other program does, and what to change.
fn advice(cause: Cause, task: Task<'_>) -> &'static str {
    match cause {
        Cause::OtherOrder if task.options.order == Order::Grouped => {
            "Your program offers each reversal right after its forward pattern, as the\n\
             course's pseudocode does. To match the worked example, offer all the forward\n\
             patterns first. Or keep your order, and check with --order interleaved."
        }
        Cause::OtherOrder => {
            "Your program offers all the forward patterns first, as the worked example does.\n\
             To match the pseudocode, offer each reversal right after its forward pattern.\n\
             Or keep your order, and check with --order grouped."
        }
        Cause::CodesFromZero => {
            "Your program numbers the patterns from 0. Number them from 1, since the code 0\n\
             marks the end of the data."
        }
        Cause::NoReversals => "Your program learns no reversals. Offer every candidate read backwards too.",
        Cause::DuplicatesTakeCodes => {
            "Your program uses up a code for a candidate that is already present. Look each\n\
             one up first, the reversal of a palindrome too, and add it only if it is absent."
        }
        Cause::WholePairOnly => {
            "Your program learns only Pa followed by all of Pb. Learn Pa followed by each\n\
             prefix of Pb: its first byte, its first two bytes, and so on."
        }
        Cause::LongestMatch => {
            "Your program looks past a miss for the longest pattern, as the course's prose\n\
             says. End Pb at the first byte that leads to no pattern, as its pseudocode does."
        }
        Cause::CutAtBlocks => {
            "Your program ends a phrase at the end of each block. Carry an unfinished match\n\
             over into the next block."
        }
        Cause::SizeExcludesInitial => {
            "Your program learns --dict-size patterns besides the initial ones. Count those\n\
             too, so that no code is above that size."
        }
        Cause::LastPhraseMissing => {
            "Your program loses the last phrase. When the input ends, emit the code of the Pb\n\
             that it was matching."
        }
        Cause::NoFinalZero => "Your program writes no final 0. Emit one after the last code.",
    }
}
