//! The `.Z` [`Encoder`]. It always writes block mode.

use std::io::Write;

use super::clearing::{Clearing, INTERVAL};
use super::{BLOCK_MODE, CLEAR, MAGIC, Widths};
use crate::bits::{BitWriter, LSB};
use crate::codec::Output;
use crate::lzw::parser::Parser;
use crate::{Code, Codec, Dictionary, Error, Limits, Observer, Result, Summary};

pub(crate) struct Encoder<D> {
    parser: Parser<D>,
    writer: CodeWriter,
    clearing: Clearing,
    /// The input bytes left in the current interval.
    until_decision: usize,
    limits: Limits,
}

struct CodeWriter {
    widths: Widths,
    bits: BitWriter<LSB>,
    output: Output,
}

impl CodeWriter {
    #[inline]
    fn put(&mut self, code: Code) {
        self.bits.put(code.into(), self.widths.width, &mut self.output.bytes);
        let padding = self.widths.advance();
        debug_assert_eq!(padding, 0, "in block mode every width has whole groups");
    }

    fn put_clear(&mut self) {
        self.bits.put(CLEAR.into(), self.widths.width, &mut self.output.bytes);
        for _ in 0..self.widths.clear() {
            self.bits.put(0, 1, &mut self.output.bytes);
        }
    }
}

impl<D: Dictionary> Encoder<D> {
    pub fn new(widest: u32, limits: Limits) -> Result<Self> {
        // Readers disagree about 9.
        Error::check_range("code width", widest.into(), 10, 16)?;
        let mut output = Output::unlimited();
        output.bytes.extend(MAGIC.into_iter().chain([BLOCK_MODE | widest as u8]));
        Ok(Self {
            parser: Parser::new(CLEAR + 1..1 << widest),
            writer: CodeWriter { widths: Widths::new(CLEAR + 1, widest), bits: BitWriter::default(), output },
            clearing: Clearing::default(),
            until_decision: INTERVAL,
            limits,
        })
    }

    fn flush(&mut self, observer: &mut Observer<'_, '_>) {
        if let Some(code) = self.parser.flush(observer) {
            self.writer.put(code);
        }
    }
}

impl<D: Dictionary> Codec for Encoder<D> {
    fn write(
        &mut self,
        mut block: &[u8],
        sink: &mut dyn Write,
        mut observer: Observer<'_, '_>,
    ) -> Result<()> {
        while !block.is_empty() {
            if self.until_decision == 0 {
                self.until_decision = INTERVAL;
                if self.clearing.is_due(self.writer.output.total(), self.parser.is_full()) {
                    self.flush(&mut observer);
                    self.writer.put_clear();
                    self.parser.clear(&mut observer);
                }
            }
            let (slice, rest) = block.split_at(self.until_decision.min(block.len()));
            self.parser.parse(slice, &mut observer, |code| self.writer.put(code));
            self.limits.check_memory(self.parser.memory())?;
            self.until_decision -= slice.len();
            block = rest;
        }
        self.writer.output.release(sink)
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        self.flush(&mut observer);
        self.writer.bits.pad(&mut self.writer.output.bytes);
        self.writer.output.release(sink)
    }

    fn summary(&self) -> Summary {
        self.parser.summary()
    }
}
