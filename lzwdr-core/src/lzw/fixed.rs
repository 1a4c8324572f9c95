//! LZW with codes of one width: a byte that gives the width, then the codes. [`Encoder`] and
//! [`Decoder`].

use std::io::Write;

use super::parser::Parser;
use super::table::Table;
use crate::automaton::{Freezing, Trie};
use crate::bits::{BitReader, BitWriter, MSB};
use crate::codec::{Output, SLICE};
use crate::cpu::accelerated;
use crate::dictionary::heap_bytes;
use crate::{Code, Codec, Dictionary, Error, Limits, Observer, Result, Summary};

const NARROWEST: u32 = 9;
pub(super) const WIDEST: u32 = 24;

fn check_width(width: u32) -> Result<()> {
    Error::check_range("code width", width.into(), NARROWEST.into(), WIDEST.into())
}

pub(crate) struct Encoder<D> {
    parser: Parser<D>,
    width: u32,
    bits: BitWriter<MSB>,
    output: Output,
    limits: Limits,
}

impl<D: Dictionary> Encoder<D> {
    pub fn new(width: u32, limits: Limits) -> Result<Self> {
        check_width(width)?;
        let mut output = Output::unlimited();
        output.bytes.push(width as u8);
        Ok(Self { parser: Parser::new(256..1 << width), width, bits: BitWriter::default(), output, limits })
    }

    /// Makes the encoder note each pattern that it learns, which [`Freezing::trie`] needs.
    pub fn keeping_edges(mut self) -> Self {
        self.parser.journal = Some(Vec::new());
        self
    }
}

impl<D: Dictionary> Freezing for Encoder<D> {
    fn write_slice(&mut self, slice: &[u8], observer: &mut Observer<'_, '_>) -> Result<()> {
        self.parser
            .parse(slice, observer, |code| self.bits.put(code.into(), self.width, &mut self.output.bytes));
        // The journal only serves the automaton, so it goes before the limit stops the work.
        if self.limits.check_memory(self.memory()).is_err() {
            self.parser.journal = None;
        }
        self.limits.check_memory(self.parser.memory())
    }

    fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.output.release(sink)
    }

    fn frozen_size(&self) -> Option<u32> {
        (self.parser.is_full() && self.parser.journal.is_some()).then_some(1 << self.width)
    }

    fn memory(&self) -> usize {
        self.parser.memory() + self.parser.journal.as_ref().map_or(0, heap_bytes)
    }

    fn trie(&self) -> Trie {
        let mut trie = Trie::new(std::array::from_fn(|byte| Some(byte as Code)), (1 << self.width) - 1);
        for (code, edge) in (256..).zip(self.parser.journal.iter().flatten()) {
            trie.add(edge >> 8, *edge as u8, code, false);
        }
        trie
    }

    fn take_unfinished(&mut self) -> Vec<u8> {
        self.parser.take_unfinished()
    }

    fn emit(&mut self, codes: &[Code]) {
        self.parser.count_phrases(codes.len());
        // Two codes fit in one field of the bit writer, which halves its work.
        let (width, (pairs, odd)) = (self.width, codes.as_chunks());
        let join = |&[first, second]: &[Code; 2]| (u64::from(first) << width | u64::from(second), 2 * width);
        accelerated(
            #[inline(always)]
            || self.bits.put_all(pairs.iter().map(join), &mut self.output.bytes),
        );
        odd.iter().for_each(|&code| self.bits.put(code.into(), width, &mut self.output.bytes));
    }
}

impl<D: Dictionary> Codec for Encoder<D> {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        block.chunks(SLICE).try_for_each(|slice| self.write_slice(slice, &mut observer))?;
        self.output.release(sink)
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        if let Some(code) = self.parser.flush(&mut observer) {
            self.bits.put(code.into(), self.width, &mut self.output.bytes);
        }
        self.bits.pad(&mut self.output.bytes);
        self.output.release(sink)
    }

    fn summary(&self) -> Summary {
        self.parser.summary()
    }
}

pub(crate) struct Decoder {
    /// The table and the width, once the header has been read.
    table: Option<(Table, u32)>,
    bits: BitReader<MSB>,
    received: u64,
    limits: Limits,
}

impl Decoder {
    pub fn new(limits: Limits) -> Self {
        Self { table: None, bits: BitReader::default(), received: 0, limits }
    }
}

impl Codec for Decoder {
    fn write(
        &mut self,
        mut block: &[u8],
        sink: &mut dyn Write,
        mut observer: Observer<'_, '_>,
    ) -> Result<()> {
        self.received += block.len() as u64;
        if self.table.is_none()
            && let Some(&header) = block.split_off_first()
        {
            let width = u32::from(header);
            if !(NARROWEST..=WIDEST).contains(&width) {
                return Err(Error::BadField { offset: 0, field: "code width", value: width.into() });
            }
            self.table = Some((Table::new(256..1 << width, self.limits), width));
        }
        let Some((table, width)) = &mut self.table else { return Ok(()) };
        let (mut bits, width, end) = (self.bits, *width, self.received);
        self.bits = accelerated(
            #[inline(always)]
            || -> Result<_> {
                let mut block = block;
                while let Some(code) = bits.read(width, &mut block) {
                    let offset = || bits.offset_of_last(width, end - block.len() as u64);
                    table.decode(code as Code, offset, sink, &mut observer)?;
                }
                Ok(bits)
            },
        )?;
        table.release(sink)
    }

    fn finish(&mut self, _: &mut dyn Write, _: Observer<'_, '_>) -> Result<()> {
        if self.table.is_none() || self.bits.held() >= 8 {
            return Err(Error::Truncated { offset: self.received });
        }
        Ok(())
    }

    fn summary(&self) -> Summary {
        self.table.as_ref().map(|(table, _)| table.summary()).unwrap_or_default()
    }
}
