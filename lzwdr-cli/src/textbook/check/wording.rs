//! A verdict in words: a [`report`] for a student, and a [`summary`] for a teacher.

use lzwdr::textbook::Order;
use lzwdr_check::{Diagnosis, Difference, ListFormat, Meaning, Origin, Unit, Verdict};

use super::advice::advice;
use super::leads::leads;
use super::records::names_of;
use crate::textbook::report::shortened;

/// The widest pattern, which leaves room for its label on a line of 80 columns.
const WIDTH: usize = 40;
/// A wrong guess often agrees for a few more codes, since most steps use short and early patterns.
const CONVINCING: usize = 100;

pub fn report(verdict: &Verdict, order: Order, list: &str, input: &str) -> String {
    let mut paragraphs = Vec::new();
    if let ListFormat::Binary { bytes, is_big_endian } = verdict.format {
        let first = if is_big_endian { "highest" } else { "lowest" };
        paragraphs.push(format!(
            "{list} is binary. It was read as integers of {} bits, the {first} byte first.",
            8 * bytes
        ));
    }
    let Some(Diagnosis { difference, guess, remaining, is_over_budget }) = &verdict.diagnosis else {
        paragraphs.push(format!("{list} is the right list for {input}."));
        return paragraphs.join("\n\n") + "\n";
    };
    paragraphs
        .push(format!("{list} first differs from the right list for {input} in step {}.", difference.step));
    paragraphs.push(details(difference));
    let is_doubtful = is_doubtful(difference, remaining.as_ref());
    if is_doubtful {
        paragraphs.extend(leads(difference, verdict.format));
    }
    paragraphs.push(match (guess.causes.len(), remaining) {
        (0, _) => "No known cause carries the agreement any further.\n\
                   Check that you gave the input and the options, such as --alphabet and\n\
                   --block-size, that your program had.\n\
                   Then compare your steps up to this one with those of --trace steps."
            .into(),
        (1, None) => "This cause gives exactly your list:".into(),
        (count, None) => format!("These {count} causes together give exactly your list:"),
        (_, Some(remaining)) => {
            let count = remaining.index - 1;
            if is_doubtful {
                format!(
                    "No known causes give the whole list. Those below explain its first {count} codes.\n\
                     That is not much further, so one may fit by chance, or only resemble a fault of\n\
                     your own. If one is untrue of your program, start at step {} instead.",
                    difference.step
                )
            } else {
                format!("No known causes give the whole list. These explain its first {count} codes:")
            }
        }
    });
    for &cause in &guess.causes {
        let subject = if is_doubtful { "Perhaps it" } else { "Your program" };
        let advice = advice(cause, order, guess.length_cap.unwrap_or(0)).replace('\n', "\n  ");
        paragraphs.push(format!("{}\n  {subject} {advice}", cause.name()));
    }
    if let Some(remaining) = remaining {
        paragraphs.push(format!(
            "With those allowed for, your list first differs in step {}. Look there for a\nfault of another kind:",
            remaining.step
        ));
        paragraphs.push(details(remaining));
    }
    let last = remaining.as_ref().unwrap_or(difference);
    if guess.causes.is_empty() || remaining.is_some() {
        paragraphs.extend(leads(last, verdict.format));
    }
    if *is_over_budget {
        paragraphs.push("Some guesses took too long and were given up, so a cause may have been missed.\nTry a shorter input, and no long --prime.".into());
    }
    paragraphs.join("\n\n") + "\n"
}

/// Whether the causes gain too few codes, from the `first` difference to the `remaining` one, to be trusted.
fn is_doubtful(first: &Difference, remaining: Option<&Difference>) -> bool {
    remaining.is_some_and(|remaining| remaining.index < first.index + CONVINCING)
}

/// The report on the output of LZW, LZ78 or LZ77, whose offsets count bits if it `is_lz78`.
pub fn report_on_relative(verdict: &Verdict, is_lz78: bool, list: &str, input: &str) -> String {
    let Some(Diagnosis { difference, .. }) = &verdict.diagnosis else {
        return format!("{list} is the right output for {input}.\n");
    };
    let Difference { index, position, offset, pb, expected, found, .. } = difference;
    let unit = |meaning: &Option<Meaning>| match meaning.as_ref().map(|meaning| meaning.code) {
        None => "the end of the output".into(),
        Some(unit @ Unit::Code(_)) => format!("the code {unit}"),
        Some(unit @ Unit::Pair(..)) => format!("the pair {unit}"),
        Some(Unit::Literal(byte)) => format!("the literal {}", shortened(&[byte], false, WIDTH)),
        Some(Unit::Match(length, distance)) => format!("a match of length {length} at distance {distance}"),
        Some(Unit::Header(count)) if is_lz78 => format!("{count}, as the count of appended bits"),
        Some(Unit::Header(width)) => format!("{width}, as the code width, which --dict-size sets"),
        Some(unit @ Unit::Leftover(_)) => unit.to_string(),
    };
    let units = format!("Expected:      {}\nFound:         {}\n", unit(expected), unit(found));
    if *index == 0 {
        return format!(
            "{list} differs from the right output for {input} only in its first byte.\n\n{units}"
        );
    }
    let place = position
        .map(|position| format!("In the list:   line {}, column {}\n", position.line, position.column));
    let phrase =
        if pb.is_empty() { "(none: the input has ended)".into() } else { shortened(pb, false, WIDTH) };
    format!(
        "{list} first differs from the right output for {input} in step {index}.\n\n\
         {}In the input:  {}offset {offset}\nPhrase:        {phrase}\n{units}\n\
         Check that you gave the options that your program had. Then compare your steps\n\
         up to this one with those of --trace steps.\n",
        place.unwrap_or_default(),
        if is_lz78 { "bit " } else { "" }
    )
}

/// One line about a list, or about why it could not be read. Only LZWdR `has_causes`.
pub fn summary(verdict: &Result<Verdict, String>, has_causes: bool) -> String {
    let Verdict { format, diagnosis } = match verdict {
        Ok(verdict) => verdict,
        Err(error) => return format!("not checked: {error}"),
    };
    let reading = if matches!(format, ListFormat::Text | ListFormat::Packed) {
        String::new()
    } else {
        format!(" (read as {})", format.name())
    };
    let Some(Diagnosis { difference, guess, remaining, is_over_budget }) = diagnosis else {
        return format!("right{reading}");
    };
    if difference.index == 0 {
        return "differs only in its header".into();
    }
    if difference.index == 1 && difference.found.is_none() {
        return "is empty".into();
    }
    if !has_causes {
        return format!("differs in step {}", difference.step);
    }
    let cap = guess.length_cap.map(|cap| format!(" (the cap is {cap} bytes)")).unwrap_or_default();
    let causes = names_of(&guess.causes).join(", ") + &cap;
    let explanation = match remaining {
        _ if guess.causes.is_empty() => "no known cause".into(),
        None => format!("explained by {causes}"),
        Some(remaining) => {
            let perhaps = if is_doubtful(difference, Some(remaining)) { "perhaps " } else { "" };
            format!("{perhaps}partly explained by {causes}, then differs at code {}", remaining.index)
        }
    };
    let doubt = if *is_over_budget { "; some guesses took too long" } else { "" };
    format!("differs at code {}{reading}; {explanation}{doubt}", difference.index)
}

/// Where a code differs, and what the step had.
fn details(difference: &Difference) -> String {
    let Difference { index, position, offset, pa, pb, patterns, expected, found, .. } = difference;
    let phrase =
        |bytes: &[u8], or: &str| if bytes.is_empty() { or.into() } else { shortened(bytes, false, WIDTH) };
    let place = position.map(|position| format!(", at line {}, column {}", position.line, position.column));
    [
        format!("In the list:   code number {index}{}", place.unwrap_or_default()),
        format!("In the input:  offset {offset}"),
        format!("Pa:            {}", phrase(pa, "(none)")),
        format!("Pb:            {}", phrase(pb, "(none: the input or its block has ended)")),
        format!("Expected:      {}", describe(expected.as_ref(), *patterns)),
        format!("Found:         {}", describe(found.as_ref(), *patterns)),
    ]
    .join("\n")
}

/// A code, with what it stands for in the dictionary, which has this many `patterns`.
fn describe(meaning: Option<&Meaning>, patterns: usize) -> String {
    let (code, (bytes, origin)) = match meaning {
        None => return "the end of the list".into(),
        Some(Meaning { code: Unit::Code(0), pattern: None }) => {
            return "0, which marks the end of the data".into();
        }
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
