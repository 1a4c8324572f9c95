//! The table of `--trace steps` for LZWdR and LZW: [`StepTable`].
//!
//! It is printed as the codec runs, so it cannot know how large its numbers will get. When one
//! outgrows its column, the column is widened and the heading is printed again. Long patterns are
//! shortened, and a long list of new ones goes on in the next lines.

use std::io::{self, Write};

use lzwdr::textbook::Learnt;

use super::escape::{columns, shortened};
use super::layout::{DISTANCE_WIDTH, Layout, Lists};

/// The first widths of the step, the offset and the code.
const NUMBER_WIDTHS: [usize; 3] = [4, 6, 5];
/// A step lists at most this many new patterns of each direction: the first ones and the last. On a run of
/// one byte, a step can add millions.
const MOST_LISTED: usize = 32;
/// What starts a line of reversals where they have no column of their own.
const REVERSALS: &str = "R: ";

/// Terminal styles for the code, the forward patterns and the reversals, and their end.
const BOLD: &str = "\x1b[1m";
const GREEN: &str = "\x1b[32m";
const PURPLE: &str = "\x1b[35m";
const PLAIN: &str = "\x1b[0m";

pub struct StepTable {
    has_reversals: bool,
    has_colour: bool,
    width: usize,
    layout: Layout,
    pa: Vec<u8>,
    previous_code: Option<u32>,
}

impl StepTable {
    pub fn new(has_reversals: bool, has_colour: bool, width: usize) -> Self {
        let layout = Layout::new(width, NUMBER_WIDTHS, has_reversals);
        Self { has_reversals, has_colour, width, layout, pa: Vec::new(), previous_code: None }
    }

    pub fn heading(&self, stream: &mut impl Write) -> io::Result<()> {
        let titles = match self.layout.lists {
            Lists::SideBySide => [vec!["New forward patterns".into()], vec!["New reversals".into()]],
            _ if self.has_reversals => [vec![format!("New patterns ({REVERSALS}reversals)")], Vec::new()],
            _ => [vec!["New pattern".into()], Vec::new()],
        };
        self.print(["Step", "Offset", "Pa", "Pb", "Code", "Distance"], &titles, stream)
    }

    pub fn forget_previous(&mut self) {
        self.pa.clear();
    }

    /// Prints one step, which has these `numbers`: its own, the offset of `pb`, and the code.
    pub fn row(
        &mut self,
        (step, offset, code): (u64, u64, u32),
        pb: &[u8],
        learnt: &[Learnt<'_>],
        stream: &mut impl Write,
    ) -> io::Result<()> {
        let numbers = [step, offset, code.into()].map(|number| number.to_string());
        let widths = std::array::from_fn(|index| numbers[index].len().max(self.layout.numbers[index]));
        if widths != self.layout.numbers {
            self.layout = Layout::new(self.width, widths, self.has_reversals);
            self.heading(stream)?;
        }
        let distance = self.previous_code.replace(code).map(|previous| previous.abs_diff(code).to_string());
        let phrases = [&self.pa, pb].map(|phrase| shortened(phrase, false, self.layout.phrase));
        let mark = if self.layout.lists == Lists::SideBySide { "" } else { REVERSALS };
        let lists = [wrap(learnt, false, "", self.layout.list), wrap(learnt, true, mark, self.layout.list)];
        pb.clone_into(&mut self.pa);
        let ([step, offset, code], [pa, pb]) = (&numbers, &phrases);
        self.print([step, offset, pa, pb, code, &distance.unwrap_or_default()], &lists, stream)
    }

    /// Prints the six cells of a row, and the lines of its two lists.
    fn print(
        &self,
        [step, offset, pa, pb, code, distance]: [&str; 6],
        [forward, reversed]: &[Vec<String>; 2],
        stream: &mut impl Write,
    ) -> io::Result<()> {
        let Layout { numbers: [step_width, offset_width, code_width], phrase, indent, list, lists } =
            self.layout;
        let (pa, pb) = (padded(pa, phrase), padded(pb, phrase));
        let code = self.painted(BOLD, &format!("{code:>code_width$}"));
        let cells = format!(
            "{step:>step_width$} {offset:>offset_width$} {pa} {pb} {code} {distance:>DISTANCE_WIDTH$}"
        );
        let mut lines = Vec::new();
        if lists == Lists::SideBySide {
            for index in 0..forward.len().max(reversed.len()) {
                let [left, right] =
                    [forward, reversed].map(|lines| lines.get(index).map_or("", String::as_str));
                let gap = list + 2 - columns(left);
                lines.push(format!(
                    "{}{:gap$}{}",
                    self.painted(GREEN, left),
                    "",
                    self.painted(PURPLE, right)
                ));
            }
        } else {
            lines.extend(forward.iter().map(|line| self.painted(GREEN, line)));
            lines.extend(reversed.iter().map(|line| self.painted(PURPLE, line)));
        }
        let mut lines = lines.into_iter();
        let beside = if lists == Lists::Below { None } else { lines.next() };
        writeln!(stream, "{}", format!("{cells}  {}", beside.unwrap_or_default()).trim_end())?;
        lines.try_for_each(|line| writeln!(stream, "{:indent$}{}", "", line.trim_end()))
    }

    fn painted(&self, style: &str, text: &str) -> String {
        if self.has_colour && !text.is_empty() { format!("{style}{text}{PLAIN}") } else { text.into() }
    }
}

/// `text` with the spaces that make it `width` columns wide.
fn padded(text: &str, width: usize) -> String {
    text.to_owned() + &" ".repeat(width.saturating_sub(columns(text)))
}

/// The new patterns of one direction, as lines that start with `mark` and take at most `width` columns.
fn wrap(learnt: &[Learnt<'_>], is_reversed: bool, mark: &str, width: usize) -> Vec<String> {
    let chosen: Vec<&Learnt<'_>> = learnt.iter().filter(|learnt| learnt.reversed == is_reversed).collect();
    let entry = |learnt: &&Learnt<'_>| {
        let code = format!("={}", learnt.code);
        shortened(learnt.bytes, is_reversed, width - mark.len() - code.len()) + &code
    };
    let mut entries: Vec<String> = chosen.iter().take(MOST_LISTED).map(entry).collect();
    if chosen.len() > MOST_LISTED {
        entries[MOST_LISTED - 1] = format!("({} more)", chosen.len() - MOST_LISTED);
        entries.extend(chosen.last().map(entry));
    }
    let mut lines: Vec<String> = Vec::new();
    for entry in entries {
        match lines.last_mut() {
            Some(line) if columns(line) + 1 + columns(&entry) <= width => *line += &format!(" {entry}"),
            _ => lines.push(format!("{mark}{entry}")),
        }
    }
    lines
}
