//! The running part of the report: [`Tracer`], which prints a line for each event.

use std::io::{self, Write};

use lzwdr::textbook::Event;

use super::escape::{push_escaped, shortened};
use super::steps::StepTable;
use crate::args::{AlgorithmName, Trace};

/// The widest pattern in the steps of LZ78 and LZ77.
const WIDTH: usize = 64;

pub struct Tracer {
    algorithm: AlgorithmName,
    shows_steps: bool,
    table: StepTable,
    /// For LZ77, the bytes that earlier tokens stood for.
    offset: u64,
    line: String,
}

impl Tracer {
    pub fn new(trace: Trace, algorithm: AlgorithmName, has_colour: bool) -> Self {
        let table = StepTable::new(algorithm == AlgorithmName::Lzwdr, has_colour);
        Self { algorithm, shows_steps: trace == Trace::Steps, table, offset: 0, line: String::new() }
    }

    pub fn heading(&self, stream: &mut impl Write) -> io::Result<()> {
        writeln!(stream)?;
        match (self.algorithm, self.shows_steps) {
            (AlgorithmName::Lz78, true) => {
                writeln!(stream, "{:>8}  {:>8}  Bit  {:<28}  Phrase", "Number", "Prefix", "Written")
            }
            (AlgorithmName::Lz77, true) => {
                writeln!(stream, "{:>10}  Token    Length  Distance  Bytes", "Offset")
            }
            (_, true) => self.table.heading(stream),
            (AlgorithmName::Lz78, false) => writeln!(stream, "{:>8}  Pattern found", "Number"),
            (AlgorithmName::Lz77, false) => writeln!(stream, "{:>8}  Pattern found", "Distance"),
            (_, false) => writeln!(stream, "{:>8}  Pattern found", "Code"),
        }
    }

    pub fn observe(&mut self, event: &Event<'_>, stream: &mut impl Write) -> io::Result<()> {
        match *event {
            Event::Cleanup => {
                self.table.forget_previous();
                writeln!(stream, "-- the dictionary is cleaned up --")
            }
            Event::Phrase { code, bytes, learnt, .. } if self.shows_steps => {
                self.table.row(code, bytes, learnt, stream)
            }
            Event::Bits { number, prefix, digits, .. } if self.shows_steps => {
                let bit = char::from(digits[digits.len() - 1]);
                let width = (u32::BITS - (number - 1).leading_zeros()) as usize;
                let written = if width == 0 { bit.to_string() } else { format!("{prefix:0width$b} {bit}") };
                writeln!(
                    stream,
                    "{number:>8}  {prefix:>8}  {bit:>3}  {written:<28}  {}",
                    shortened(digits, false, WIDTH)
                )
            }
            Event::Token { distance, bytes, .. } if self.shows_steps => {
                let (kind, distance) =
                    if distance == 0 { ("literal", String::new()) } else { ("match", distance.to_string()) };
                let offset = self.offset;
                self.offset += bytes.len() as u64;
                writeln!(
                    stream,
                    "{offset:>10}  {kind:<7}  {:>6}  {distance:>8}  {}",
                    bytes.len(),
                    shortened(bytes, false, WIDTH)
                )
            }
            Event::Phrase { code: number, bytes, .. }
            | Event::Bits { number, digits: bytes, .. }
            | Event::Token { distance: number, bytes, .. } => {
                self.line.clear();
                push_escaped(bytes, &mut self.line);
                writeln!(stream, "{number:>8}  {}", self.line)
            }
            _ => Ok(()),
        }
    }
}
