//! The table of `--trace steps` for LZWdR and LZW: [`StepTable`].
//!
//! It is printed as the codec runs, so its columns have fixed widths. Long patterns are
//! shortened, and a long list of new ones goes on in the next lines.

use std::io::{self, Write};

use lzwdr::textbook::Learnt;

use super::escape::shortened;

const PHRASE_WIDTH: usize = 16;
/// The column of a list, and the widest pattern that fits it with `=` and a code.
const LIST_WIDTH: usize = 45;
const PATTERN_WIDTH: usize = LIST_WIDTH - 9;
/// Of a longer list, the first ones and the last are shown. A run can add millions in a step.
const MOST_LISTED: usize = 32;

/// Terminal styles for the code, the forward patterns and the reversals, and their end.
const COLOURS: [&str; 4] = ["\x1b[1m", "\x1b[32m", "\x1b[35m", "\x1b[0m"];

pub struct StepTable {
    has_reversals: bool,
    colours: [&'static str; 4],
    previous_phrase: String,
    previous_code: Option<u32>,
}

impl StepTable {
    pub fn new(has_reversals: bool, has_colour: bool) -> Self {
        Self {
            has_reversals,
            colours: if has_colour { COLOURS } else { [""; 4] },
            previous_phrase: String::new(),
            previous_code: None,
        }
    }

    pub fn heading(&self, stream: &mut impl Write) -> io::Result<()> {
        let [forward, reversed] =
            if self.has_reversals { ["New forward patterns", "New reversals"] } else { ["New pattern", ""] };
        self.line(["Pa", "Pb", "Code", "Distance", forward, reversed], stream)
    }

    pub fn forget_previous(&mut self) {
        self.previous_phrase.clear();
    }

    pub fn row(
        &mut self,
        code: u32,
        bytes: &[u8],
        learnt: &[Learnt<'_>],
        stream: &mut impl Write,
    ) -> io::Result<()> {
        let phrase = shortened(bytes, false, PHRASE_WIDTH);
        let distance = self.previous_code.replace(code).map(|previous| previous.abs_diff(code).to_string());
        let left = [&self.previous_phrase, &phrase, &code.to_string(), &distance.unwrap_or_default()]
            .map(String::clone);
        let lists = [false, true].map(|is_reversed| wrap(learnt, is_reversed));
        for index in 0..lists[0].len().max(lists[1].len()).max(1) {
            let [pa, pb, code, distance] =
                left.each_ref().map(|cell| if index == 0 { cell.as_str() } else { "" });
            let [forward, reversed] =
                lists.each_ref().map(|lines| lines.get(index).map_or("", String::as_str));
            self.line([pa, pb, code, distance, forward, reversed], stream)?;
        }
        self.previous_phrase = phrase;
        Ok(())
    }

    fn line(
        &self,
        [pa, pb, code, distance, forward, reversed]: [&str; 6],
        stream: &mut impl Write,
    ) -> io::Result<()> {
        let [bold, green, purple, plain] = self.colours;
        let line = format!(
            "{pa:<PHRASE_WIDTH$} {pb:<PHRASE_WIDTH$} {bold}{code:>8}{plain} {distance:>8}  \
             {green}{forward:<LIST_WIDTH$}{plain} {purple}{reversed}{plain}"
        );
        writeln!(stream, "{}", line.trim_end())
    }
}

/// The new patterns of one direction, as lines that fit their column.
fn wrap(learnt: &[Learnt<'_>], is_reversed: bool) -> Vec<String> {
    let chosen: Vec<&Learnt<'_>> = learnt.iter().filter(|learnt| learnt.reversed == is_reversed).collect();
    let entry = |learnt: &&Learnt<'_>| {
        format!("{}={}", shortened(learnt.bytes, is_reversed, PATTERN_WIDTH), learnt.code)
    };
    let mut entries: Vec<String> = chosen.iter().take(MOST_LISTED).map(entry).collect();
    if chosen.len() > MOST_LISTED {
        entries[MOST_LISTED - 1] = format!("({} more)", chosen.len() - MOST_LISTED);
        entries.extend(chosen.last().map(entry));
    }
    let mut lines: Vec<String> = Vec::new();
    for entry in entries {
        match lines.last_mut() {
            Some(line) if line.len() + 1 + entry.len() <= LIST_WIDTH => *line += &format!(" {entry}"),
            _ => lines.push(entry),
        }
    }
    lines
}
