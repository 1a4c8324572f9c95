//! The LZ77 [`Decoder`]. Its window is the end of its own output.

use std::io::Write;

use super::{LITERAL_BITS, MATCH_BITS, SHORTEST, WINDOW};
use crate::bits::{BitReader, MSB};
use crate::bytes::copy_repeating;
use crate::codec::Output;
use crate::{Codec, Error, Event, Limits, Observer, Result, Summary};

pub(crate) struct Decoder {
    bits: BitReader<MSB>,
    received: u64,
    tokens: u64,
    /// The latest output. Bytes stay here after the sink has had them, for matches to copy.
    window: Vec<u8>,
    /// How many bytes at the start of `window` the sink has had.
    delivered: usize,
    /// How many bytes have been dropped from before `window`.
    dropped: u64,
    limits: Limits,
}

impl Decoder {
    pub fn new(limits: Limits) -> Self {
        Self {
            bits: BitReader::default(),
            received: 0,
            tokens: 0,
            window: Vec::new(),
            delivered: 0,
            dropped: 0,
            limits,
        }
    }

    /// Hands `sink` the bytes that it has not had yet.
    fn deliver(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.limits.check_output(self.dropped + self.window.len() as u64)?;
        sink.write_all(&self.window[self.delivered..])?;
        self.delivered = self.window.len();
        Ok(())
    }

    /// Drops the bytes that no match can reach any more. This moves 32 KiB, so it is done only
    /// when the buffer is full, and not each time that bytes are delivered.
    fn slide(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.deliver(sink)?;
        let count = self.window.len() - WINDOW;
        self.window.drain(..count);
        self.dropped += count as u64;
        self.delivered = WINDOW;
        Ok(())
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
        loop {
            self.bits.refill(&mut block);
            let width = if self.bits.peek(1) == 0 { LITERAL_BITS } else { MATCH_BITS };
            let Some(token) = self.bits.read(width, &mut block).map(|token| token as usize) else {
                return self.deliver(sink);
            };
            let start = self.window.len();
            let mut distance = 0;
            if width == LITERAL_BITS {
                self.window.push(token as u8);
            } else {
                let length = (token >> 15 & 0xFF) + SHORTEST;
                distance = token % WINDOW + 1;
                if distance > start {
                    let offset = self.bits.offset_of_last(width, self.received - block.len() as u64);
                    return Err(Error::BadDistance {
                        offset,
                        distance: distance as u32,
                        available: start as u64,
                    });
                }
                self.window.resize(start + length, 0);
                copy_repeating(&mut self.window, start - distance, start, length);
            }
            self.tokens += 1;
            if let Some(observer) = &mut observer {
                observer(&Event::Token { distance: distance as u32, bytes: &self.window[start..] });
            }
            if self.window.len() >= Output::FULL {
                self.slide(sink)?;
            }
        }
    }

    fn finish(&mut self, _: &mut dyn Write, _: Observer<'_, '_>) -> Result<()> {
        if self.bits.held() >= LITERAL_BITS {
            return Err(Error::Truncated { offset: self.received });
        }
        Ok(())
    }

    fn summary(&self) -> Summary {
        Summary {
            patterns_found: self.tokens,
            codes: self.tokens,
            dictionary_bytes: WINDOW as u64,
            ..Summary::default()
        }
    }
}
