//! The `.Z` [`Decoder`], for block mode and for the older files without it.

use std::io::Write;

use super::{BLOCK_MODE, CLEAR, MAGIC, RESERVED, WIDEST_MASK, Widths};
use crate::bits::{BitReader, LSB};
use crate::cpu::accelerated;
use crate::lzw::table::Table;
use crate::{Code, Codec, Error, Limits, Observer, Result, Summary};

/// The size of the magic number and the flags.
const HEADER: u64 = 3;

pub(crate) struct Decoder {
    /// Present once the header has been read.
    body: Option<Body>,
    received: u64,
    reserved_flags: u8,
    limits: Limits,
}

struct Body {
    table: Table,
    widths: Widths,
    /// [`CLEAR`] in block mode, and otherwise a number that is no code.
    clear: Code,
    bits: BitReader<LSB>,
    /// The bits to pass over before the next code.
    padding: u32,
}

impl Decoder {
    pub fn new(limits: Limits) -> Self {
        Self { body: None, received: 0, reserved_flags: 0, limits }
    }

    fn read_header(&mut self, byte: u8) -> Result<()> {
        let offset = self.received;
        self.received += 1;
        if let Some(&expected) = MAGIC.get(offset as usize) {
            return if byte == expected {
                Ok(())
            } else {
                Err(Error::BadMagic { offset, byte, format: ".Z" })
            };
        }
        self.reserved_flags = byte & RESERVED;
        let widest = u32::from(byte & WIDEST_MASK);
        if !(9..=16).contains(&widest) {
            return Err(Error::BadField { offset, field: "code width", value: widest.into() });
        }
        let (first, clear) = if byte & BLOCK_MODE != 0 { (CLEAR + 1, CLEAR) } else { (CLEAR, Code::MAX) };
        // As in gzip, codes grow to 10 bits even where the header says 9.
        let widths = Widths::new(first, widest.max(10));
        let table = Table::new(first..1 << widest, self.limits);
        self.body = Some(Body { table, widths, clear, bits: BitReader::default(), padding: 0 });
        Ok(())
    }
}

impl Body {
    /// Decodes `block`, which ends at offset `end`.
    #[inline(always)]
    fn decode(
        &mut self,
        mut block: &[u8],
        end: u64,
        sink: &mut dyn Write,
        observer: &mut Observer<'_, '_>,
    ) -> Result<()> {
        let (mut bits, mut widths, mut padding) = (self.bits, self.widths, self.padding);
        loop {
            while padding > 0 && bits.read(1, &mut block).is_some() {
                padding -= 1;
            }
            let Some(code) = bits.read(widths.width, &mut block).map(|code| code as Code) else { break };
            if code == self.clear {
                // gzip and compress refuse a file that does not start with a byte.
                if !self.table.has_begun() {
                    return Err(Error::UnknownCode { offset: HEADER, code, highest: CLEAR - 1 });
                }
                self.table.clear(observer);
                padding = widths.clear();
            } else {
                let offset = || bits.offset_of_last(widths.width, end - block.len() as u64);
                self.table.decode(code, offset, sink, observer)?;
                padding = widths.advance();
            }
        }
        (self.bits, self.widths, self.padding) = (bits, widths, padding);
        self.table.release(sink)
    }
}

impl Codec for Decoder {
    fn write(
        &mut self,
        mut block: &[u8],
        sink: &mut dyn Write,
        mut observer: Observer<'_, '_>,
    ) -> Result<()> {
        while self.body.is_none()
            && let Some(&byte) = block.split_off_first()
        {
            self.read_header(byte)?;
        }
        self.received += block.len() as u64;
        self.body.as_mut().map_or(Ok(()), |body| {
            accelerated(
                #[inline(always)]
                || body.decode(block, self.received, sink, &mut observer),
            )
        })
    }

    fn finish(&mut self, _: &mut dyn Write, _: Observer<'_, '_>) -> Result<()> {
        match &self.body {
            // Tar and dd fill their last block with zeros, which need not make a whole number of codes.
            Some(Body { bits, .. }) if bits.held() < 8 || bits.peek(bits.held()) == 0 => Ok(()),
            _ => Err(Error::Truncated { offset: self.received }),
        }
    }

    fn summary(&self) -> Summary {
        let summary = self.body.as_ref().map(|body| body.table.summary()).unwrap_or_default();
        Summary { reserved_flags: self.reserved_flags, ..summary }
    }
}
