//! Where else to look for the fault behind a difference that no cause explains: [`leads`].

use std::fmt::Write;

use lzwdr_check::{Difference, Lesson, ListFormat, Meaning, Unit};

use crate::textbook::report::shortened;

/// The most steps that are listed.
const MOST_STEPS: usize = 40;
/// The width of a phrase or a pattern in that list.
const WIDTH: usize = 12;
/// Two codes further apart than this are more likely to stand for different phrases than to be miscounted.
const NEAR: u64 = 16;

/// The leads, each as a paragraph.
pub fn leads(difference: &Difference, format: ListFormat) -> Vec<String> {
    let code_of = |meaning: &Option<Meaning>| match meaning {
        Some(Meaning { code: Unit::Code(code), .. }) => Some(*code),
        _ => None,
    };
    let (expected, found) = (code_of(&difference.expected), code_of(&difference.found));
    if let (Some(code @ 65536..), ListFormat::Binary { bytes: 2, .. }) = (expected, format) {
        return vec![format!("The code {code} does not fit in 16 bits. Write wider integers, or text.")];
    }
    if difference.has_list_ended && !difference.pb.is_empty() && difference.block_start.is_none() {
        return vec![format!(
            "Your list ends here, with {} of the input's bytes still to come. Check that\n\
             your program reads them all unchanged, and what it does at their end.",
            difference.bytes_left
        )];
    }
    if difference.is_full
        && matches!(difference.found, Some(Meaning { code: Unit::Code(1..), pattern: None }))
    {
        return vec![
            "The dictionary is full by now, but your program has a higher code. Check that it\n\
             tests for room before each single pattern that it adds."
                .into(),
        ];
    }
    let mut leads = Vec::new();
    if let Some(offset) = difference.block_start {
        leads.push(format!(
            "A new block starts at offset {offset}, so check first what your program does\nbetween two blocks. Read on only if that is right."
        ));
    }
    let (Some(first), Some(last)) = (difference.suspects.first(), difference.suspects.last()) else {
        return leads;
    };
    if let Some((expected, found)) = expected.zip(found).filter(|(a, b)| a.abs_diff(*b) <= NEAR) {
        let gap = expected.abs_diff(found);
        let (noun, way) =
            (if gap == 1 { "code" } else { "codes" }, if found < expected { "few" } else { "many" });
        leads.push(format!(
            "If your program matched the same Pb, it had given out {gap} {noun} too {way} when it\nlearnt that pattern."
        ));
    }
    let (first, last) = (first.step, last.step);
    let steps = if first == last { format!("step {last}") } else { format!("steps {first} to {last}") };
    leads.push(format!(
        "A fault in learning shows only when a pattern is used. So print what your\n\
         program learnt in {steps}, and find where it first differs from this:"
    ));
    leads.push(table(&difference.suspects));
    leads
}

fn table(lessons: &[Lesson]) -> String {
    let mut table = format!("{:>8}  {:WIDTH$}  {:WIDTH$}  New patterns", "Step", "Pa", "Pb");
    for Lesson { step, phrases, learnt, more } in lessons.iter().take(MOST_STEPS) {
        let [pa, pb] = phrases.each_ref().map(|phrase| shortened(phrase, false, WIDTH));
        let mut entries: Vec<String> =
            learnt.iter().map(|(code, bytes)| format!("{}={code}", shortened(bytes, false, WIDTH))).collect();
        entries.extend((*more > 0).then(|| format!("({more} more)")));
        let entries = if entries.is_empty() { "(none)".into() } else { entries.join(" ") };
        write!(table, "\n{step:>8}  {pa:WIDTH$}  {pb:WIDTH$}  {entries}")
            .expect("a string takes every write");
    }
    if lessons.len() > MOST_STEPS {
        table += &format!("\n({} more steps)", lessons.len() - MOST_STEPS);
    }
    table
}
