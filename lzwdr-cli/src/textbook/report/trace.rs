//! The running part of the report: [`Tracer`], which prints a line for each event.

use std::io::{self, Write};

use lzwdr::textbook::{Algorithm, Event};
use lzwdr_core::internal::prefix_width;

use super::Setup;
use super::escape::shortened;
use super::found::FoundLines;
use super::steps::StepTable;
use crate::args::{AlgorithmName, Trace};

/// A trace of more steps than this has scrolled the opening off most screens.
const LONG: u64 = 100;
const COURSE_NOTE: &str = "Each row has the code of Pb. The course emits it one row later, as that of Pa.";
const KWKWK_NOTE: &str = "-- KwKwK: the next code is the last phrase and its own first byte --";

pub struct Tracer {
    algorithm: AlgorithmName,
    /// The code CLEAR, if this is an image stream. END is one higher.
    clear_code: Option<u16>,
    shows_steps: bool,
    /// The columns that the steps may take.
    width: usize,
    table: StepTable,
    /// The steps so far, and the bytes that they stood for.
    steps: u64,
    offset: u64,
    found: FoundLines,
}

impl Tracer {
    pub fn new(setup: &Setup<'_>, has_colour: bool, width: usize) -> Self {
        let algorithm = setup.name;
        let table = StepTable::new(algorithm == AlgorithmName::Lzwdr, has_colour, width);
        Self {
            algorithm,
            clear_code: match setup.algorithm {
                Algorithm::ImageLzw { format, .. } => Some(format.clear_code()),
                _ => None,
            },
            shows_steps: setup.args.trace == Trace::Steps,
            width,
            table,
            steps: 0,
            offset: 0,
            found: FoundLines::default(),
        }
    }

    pub fn heading(&self, stream: &mut impl Write) -> io::Result<()> {
        writeln!(stream)?;
        match (self.algorithm, self.shows_steps) {
            (AlgorithmName::Lz78, true) => {
                writeln!(stream, "{}Phrase", self.lz78_cells(["Number", "Prefix", "Bit", "Written"]))
            }
            (AlgorithmName::Lz77, true) => {
                writeln!(stream, "{}Bytes", lz77_cells(["Step", "Offset", "Token", "Length", "Distance"]))
            }
            (_, true) => self.table.heading(stream),
            (AlgorithmName::Lz78, false) => writeln!(stream, "{:>8}  Pattern found", "Number"),
            (AlgorithmName::Lz77, false) => writeln!(stream, "{:>8}  Pattern found", "Distance"),
            (_, false) => writeln!(stream, "{:>8}  Pattern found", "Code"),
        }
    }

    #[inline(always)]
    pub fn observe(&mut self, event: &Event<'_>, stream: &mut impl Write) -> io::Result<()> {
        // Only a decoder of LZW can read a code in the very step that learns it.
        if matches!(*event, Event::Phrase { code, learnt: [learnt], .. } if learnt.code == code)
            && self.algorithm != AlgorithmName::Lzwdr
        {
            self.say(KWKWK_NOTE, stream)?;
        }
        match *event {
            Event::Phrase { code: number, bytes, .. }
            | Event::Bits { number, digits: bytes, .. }
            | Event::Token { distance: number, bytes, .. }
                if !self.shows_steps =>
            {
                self.steps += 1;
                self.found.print(number, bytes, stream)
            }
            _ => self.describe(event, stream),
        }
    }

    /// Prints a row of `--trace steps`, or a mark between the rows of either trace.
    #[inline(never)]
    fn describe(&mut self, event: &Event<'_>, stream: &mut impl Write) -> io::Result<()> {
        let offset = self.offset;
        if let Event::Phrase { bytes, .. } | Event::Token { bytes, .. } | Event::Bits { digits: bytes, .. } =
            event
        {
            self.steps += 1;
            self.offset += bytes.len() as u64;
        }
        match *event {
            Event::Full if self.shows_steps => self.say("-- the dictionary is full --", stream),
            Event::Full => {
                self.found.dictionary_filled();
                Ok(())
            }
            Event::Cleanup => {
                self.found.dictionary_cleaned_up();
                self.table.forget_previous();
                let code = self.clear_code.map(|code| format!("{code} is CLEAR: ")).unwrap_or_default();
                self.say(&format!("-- {code}the dictionary is cleaned up --"), stream)
            }
            Event::End => self.say(&format!("-- {} is END --", self.clear_code.unwrap_or(0) + 1), stream),
            Event::Width { bits, .. } => self.say(&format!("-- the codes are {bits} bits wide --"), stream),
            Event::Kept { patterns, .. } if self.shows_steps => {
                let (count, noun) =
                    (patterns.len(), if patterns.len() == 1 { "pattern" } else { "patterns" });
                self.say(&format!("-- the prune keeps {count} {noun} besides the initial ones --"), stream)
            }
            Event::Phrase { code, bytes, learnt, .. } => {
                self.table.row((self.steps, offset, code), bytes, learnt, stream)
            }
            Event::Bits { number, prefix, digits, .. } => {
                let bit = char::from(digits[digits.len() - 1]).to_string();
                let width = prefix_width(number) as usize;
                let written = if width == 0 { bit.clone() } else { format!("{prefix:0width$b} {bit}") };
                self.row(
                    &self.lz78_cells([&number.to_string(), &prefix.to_string(), &bit, &written]),
                    digits,
                    stream,
                )
            }
            Event::Token { distance, bytes, .. } => {
                let (kind, distance) =
                    if distance == 0 { ("literal", String::new()) } else { ("match", distance.to_string()) };
                let [step, offset, length] =
                    [self.steps, offset, bytes.len() as u64].map(|number| number.to_string());
                self.row(&lz77_cells([&step, &offset, kind, &length, &distance]), bytes, stream)
            }
            _ => Ok(()),
        }
    }

    /// Prints what stands under the trace.
    pub fn footing(&self, is_terminal: bool, stream: &mut impl Write) -> io::Result<()> {
        let note = match self.shows_steps {
            true if self.algorithm == AlgorithmName::Lzwdr => COURSE_NOTE,
            false if is_terminal && self.steps > LONG => "To leave this trace out, add --trace none.",
            _ => return Ok(()),
        };
        writeln!(stream)?;
        self.say(note, stream)
    }

    fn say(&self, sentence: &str, stream: &mut impl Write) -> io::Result<()> {
        writeln!(stream, "{}", textwrap::fill(sentence, self.width))
    }

    /// Prints a step of LZ78 or LZ77, whose `pattern` gets the room that the other `cells` leave.
    fn row(&self, cells: &str, pattern: &[u8], stream: &mut impl Write) -> io::Result<()> {
        writeln!(stream, "{cells}{}", shortened(pattern, false, self.width.saturating_sub(cells.len())))
    }

    fn lz78_cells(&self, [number, prefix, bit, written]: [&str; 4]) -> String {
        let width = (self.width / 3).min(28);
        format!("{number:>8}  {prefix:>8}  {bit:>3}  {written:<width$}  ")
    }
}

fn lz77_cells([step, offset, token, length, distance]: [&str; 5]) -> String {
    format!("{step:>8}  {offset:>10}  {token:<7}  {length:>6}  {distance:>8}  ")
}
