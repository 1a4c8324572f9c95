//! LZW with codes of one width: a byte that gives the width, then the codes. [`Encoder`] and
//! [`Decoder`].

use std::io::Write;

use super::parser::Parser;
use super::table::Table;
use crate::bits::{BitReader, BitWriter, MSB};
use crate::codec::{Output, SLICE};
use crate::cpu::accelerated;
use crate::{Code, Codec, Dictionary, Error, Limits, Observer, Result, Summary};

const NARROWEST: u32 = 9;
const WIDEST: u32 = 24;

pub(crate) struct Encoder<D> {
    parser: Parser<D>,
    width: u32,
    bits: BitWriter<MSB>,
    output: Output,
    limits: Limits,
}

impl<D: Dictionary> Encoder<D> {
    pub fn new(width: u32, limits: Limits) -> Result<Self> {
        Error::check_range("code width", width.into(), NARROWEST.into(), WIDEST.into())?;
        let mut output = Output::unlimited();
        output.bytes.push(width as u8);
        Ok(Self { parser: Parser::new(256..1 << width), width, bits: BitWriter::default(), output, limits })
    }
}

impl<D: Dictionary> Codec for Encoder<D> {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        for slice in block.chunks(SLICE) {
            accelerated(
                #[inline(always)]
                || {
                    self.parser.parse(slice, &mut observer, |code| {
                        self.bits.put(code.into(), self.width, &mut self.output.bytes)
                    })
                },
            );
            self.limits.check_memory(self.parser.memory())?;
        }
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
