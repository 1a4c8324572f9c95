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
    output: Output,
}

impl Decoder {
    pub fn new(limits: Limits) -> Self {
        Self { bits: BitReader::default(), received: 0, tokens: 0, output: Output::limited(limits) }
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
                return Ok(());
            };
            let start = self.output.bytes.len();
            let mut distance = 0;
            if width == LITERAL_BITS {
                self.output.bytes.push(token as u8);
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
                self.output.bytes.resize(start + length, 0);
                copy_repeating(&mut self.output.bytes, start - distance, start, length);
            }
            self.tokens += 1;
            if let Some(observer) = &mut observer {
                observer(&Event::Token { distance: distance as u32, bytes: &self.output.bytes[start..] });
            }
            if self.output.is_full() {
                self.output.release_all_but(WINDOW, sink)?;
            }
        }
    }

    fn finish(&mut self, sink: &mut dyn Write, _: Observer<'_, '_>) -> Result<()> {
        if self.bits.held() >= LITERAL_BITS {
            return Err(Error::Truncated { offset: self.received });
        }
        self.output.release(sink)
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
