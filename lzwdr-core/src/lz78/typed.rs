//! LZ78 as textbooks set it, with the bits typed as the characters 0 and 1: [`Encoder`] and [`Decoder`].
//!
//! There is no header, so the decoder cannot tell which bits completed the last phrase, and writes those too.

use std::io::Write;

use super::{check_number, prefix_width, summary};
use crate::codec::Output;
use crate::dictionary::heap_bytes;
use crate::list::Text;
use crate::{Code, Codec, Dictionary, Error, Event, Limits, Observer, Position, Result, Summary};

/// The bit that a character stands for, or none if it only lays the text out.
fn bit_of((found, position): (char, Position)) -> Result<Option<u8>> {
    match found {
        '0' | '1' => Ok(Some(found as u8 - b'0')),
        // People paste bits in quotes or a Markdown fence, and editors put a byte order mark in front.
        '"' | '\'' | '`' | '\u{FEFF}' => Ok(None),
        _ if found.is_whitespace() => Ok(None),
        _ => Err(Error::UnexpectedText { position, found, expected: "the bit 0 or 1" }),
    }
}

/// Visits each bit that is typed in the whole of `input`.
pub fn read_bits(mut input: &[u8], mut visit: impl FnMut(u8)) -> Result<()> {
    let mut text = Text::new();
    while let Some(character) = text.next(&mut input) {
        bit_of(character)?.map(&mut visit);
    }
    check_end(&mut text)
}

/// Refuses a text that ends within a character.
fn check_end(text: &mut Text) -> Result<()> {
    text.last().map_or(Ok(None), bit_of).map(drop)
}

/// The ordinary encoder finds the phrases, and this one writes their pairs as it observes them.
pub(crate) struct Encoder<D> {
    text: Text,
    inner: super::Encoder<D>,
    output: Output,
}

impl<D: Dictionary> Encoder<D> {
    pub fn new(limits: Limits) -> Self {
        Self { text: Text::new(), inner: super::Encoder::new(limits), output: Output::unlimited() }
    }
}

/// An observer that appends each pair to `output` as digits, and then tells `observer`.
fn typist<'a>(output: &'a mut Vec<u8>, observer: &'a mut Observer<'_, '_>) -> impl FnMut(&Event<'_>) {
    move |event| {
        if let Event::Bits { number, prefix, digits } = *event {
            output.extend((0..prefix_width(number)).rev().map(|shift| b'0' + (prefix >> shift & 1) as u8));
            output.extend(digits.last());
        }
        if let Some(observer) = observer {
            observer(event);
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
        while let Some(character) = self.text.next(&mut block) {
            let Some(bit) = bit_of(character)? else { continue };
            if !self.inner.push(bit, &mut Some(&mut typist(&mut self.output.bytes, &mut observer)))? {
                self.inner.check_memory()?;
            }
        }
        self.output.release(sink)
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        check_end(&mut self.text)?;
        self.inner.finish(&mut std::io::sink(), Some(&mut typist(&mut self.output.bytes, &mut observer)))?;
        self.output.release(sink)
    }

    fn summary(&self) -> Summary {
        self.inner.summary()
    }
}

pub(crate) struct Decoder {
    text: Text,
    /// Each phrase from number 1 on, as the number of its prefix and its last digit.
    phrases: Vec<(Code, u8)>,
    /// The bits of the next pair so far, how many they are, and the offset of the first.
    pair: Code,
    count: u32,
    start: u64,
    output: Output,
    limits: Limits,
}

impl Decoder {
    pub fn new(limits: Limits) -> Self {
        let output = Output::limited(limits);
        Self { text: Text::new(), phrases: Vec::new(), pair: 0, count: 0, start: 0, output, limits }
    }

    /// Learns and outputs phrase `number`, whose pair is complete.
    fn decode_pair(&mut self, number: Code, observer: &mut Observer<'_, '_>) -> Result<()> {
        check_number(number)?;
        let prefix = self.pair >> 1;
        if prefix >= number {
            return Err(Error::UnknownCode { offset: self.start, code: prefix, highest: number - 1 });
        }
        self.phrases.push((prefix, b'0' + (self.pair & 1) as u8));
        (self.pair, self.count) = (0, 0);

        // Following the prefixes spells the phrase from its last digit to its first.
        let (start, mut rest) = (self.output.bytes.len(), number);
        while rest != 0 {
            let (shorter, digit) = self.phrases[rest as usize - 1];
            self.output.bytes.push(digit);
            rest = shorter;
        }
        self.output.bytes[start..].reverse();
        if let Some(observer) = observer {
            observer(&Event::Bits { number, prefix, digits: &self.output.bytes[start..] });
        }
        self.limits.check_memory(heap_bytes(&self.phrases))
    }
}

impl Codec for Decoder {
    fn write(
        &mut self,
        mut block: &[u8],
        sink: &mut dyn Write,
        mut observer: Observer<'_, '_>,
    ) -> Result<()> {
        while let Some((character, position)) = self.text.next(&mut block) {
            let Some(bit) = bit_of((character, position))? else { continue };
            if self.count == 0 {
                self.start = position.offset;
            }
            (self.pair, self.count) = (self.pair << 1 | Code::from(bit), self.count + 1);
            let number = self.phrases.len() as Code + 1;
            if self.count == prefix_width(number) + 1 {
                self.decode_pair(number, &mut observer)?;
            }
            if self.output.is_full() {
                self.output.release(sink)?;
            }
        }
        self.output.release(sink)
    }

    fn finish(&mut self, _: &mut dyn Write, _: Observer<'_, '_>) -> Result<()> {
        check_end(&mut self.text)?;
        if self.count > 0 { Err(Error::Truncated { offset: self.text.position.offset }) } else { Ok(()) }
    }

    fn summary(&self) -> Summary {
        summary(self.phrases.len() as Code, self.output.total(), heap_bytes(&self.phrases))
    }
}
