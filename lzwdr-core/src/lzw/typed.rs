//! LZW as textbooks set it: on a given alphabet, with the codes in decimal. [`Encoder`] and [`Decoder`].
//!
//! The parser and the table always give a byte its own value as a code, and the first learnt pattern the
//! code 256. A [`Numbering`] translates between those codes and the textbook's numbers.

use std::io::Write;
use std::ops::Range;

use super::parser::Parser;
use super::table::Table;
use crate::codec::{Output, SLICE};
use crate::list::Reader;
use crate::lzwdr::check_alphabet;
use crate::{Code, Codec, Dictionary, Error, Event, Learnt, Limits, Observer, Result, Summary};

/// The textbook's numbers: first the letters in their order, and then the learnt patterns.
pub(crate) struct Numbering {
    letters: Vec<u8>,
    /// The place of each byte among the letters.
    places: [Option<u8>; 256],
    first: Code,
    width: u32,
}

impl Numbering {
    pub fn new(letters: &[u8], first: Code, width: u32) -> Result<Self> {
        check_alphabet(letters)?;
        Error::check_range("first code", first.into(), 0, 1)?;
        // There has to be room for the letters, and for one learnt pattern.
        Error::check_range(
            "code width",
            width.into(),
            (letters.len().ilog2() + 1).into(),
            super::fixed::WIDEST.into(),
        )?;
        let mut places = [None; 256];
        for (place, &letter) in letters.iter().enumerate() {
            places[usize::from(letter)] = Some(place as u8);
        }
        Ok(Self { letters: letters.to_vec(), places, first, width })
    }

    /// How many bytes are not in the alphabet. Each leaves room for one more learnt pattern.
    fn spare(&self) -> Code {
        256 - self.letters.len() as Code
    }

    fn learnt_codes(&self) -> Range<Code> {
        256..(1 << self.width) + self.spare()
    }

    fn number_of(&self, code: Code) -> Code {
        let place = self.places.get(code as usize).copied().flatten();
        self.first + place.map_or_else(|| code - self.spare(), Code::from)
    }

    fn code_of(&self, number: Code) -> Option<Code> {
        let place = number.checked_sub(self.first)?;
        self.letters.get(place as usize).map(|&letter| letter.into()).or(place.checked_add(self.spare()))
    }

    /// Does some `work`, whose steps `observer` sees with the textbook's numbers.
    fn observed<T>(
        &self,
        observer: &mut Observer<'_, '_>,
        work: impl FnOnce(&mut Observer<'_, '_>) -> T,
    ) -> T {
        let Some(observer) = observer else { return work(&mut None) };
        work(&mut Some(&mut |event: &Event<'_>| match *event {
            Event::Phrase { code, bytes, reversed, learnt } => {
                let learnt = learnt.first().map(|new| Learnt { code: self.number_of(new.code), ..*new });
                let code = self.number_of(code);
                observer(&Event::Phrase { code, bytes, reversed, learnt: learnt.as_slice() });
            }
            _ => observer(event),
        }))
    }

    /// `summary` without the bytes that are not in the alphabet.
    fn summary(&self, summary: Summary) -> Summary {
        let dictionary_entries = summary.dictionary_entries - u64::from(self.spare());
        Summary { dictionary_entries, code_bits: self.width, ..summary }
    }
}

pub(crate) struct Encoder<D> {
    parser: Parser<D>,
    numbering: Numbering,
    /// The codes that have not been written yet.
    codes: Vec<Code>,
    received: u64,
    output: Output,
    limits: Limits,
}

impl<D: Dictionary> Encoder<D> {
    pub fn new(numbering: Numbering, limits: Limits) -> Self {
        let parser = Parser::new(numbering.learnt_codes());
        Self { parser, numbering, codes: Vec::new(), received: 0, output: Output::unlimited(), limits }
    }

    fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        for code in self.codes.drain(..) {
            let comma = if self.output.total() == 0 { "" } else { "," };
            write!(self.output.bytes, "{comma}{}", self.numbering.number_of(code))?;
        }
        self.output.release(sink)
    }
}

impl<D: Dictionary> Codec for Encoder<D> {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        for slice in block.chunks(SLICE) {
            if let Some(at) =
                slice.iter().position(|&byte| self.numbering.places[usize::from(byte)].is_none())
            {
                return Err(Error::NotInAlphabet { offset: self.received + at as u64, byte: slice[at] });
            }
            self.received += slice.len() as u64;
            self.numbering.observed(&mut observer, |observer| {
                self.parser.parse(slice, observer, |code| self.codes.push(code))
            });
            self.limits.check_memory(self.parser.memory())?;
            self.release(sink)?;
        }
        Ok(())
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        self.codes.extend(self.numbering.observed(&mut observer, |observer| self.parser.flush(observer)));
        self.release(sink)
    }

    fn summary(&self) -> Summary {
        self.numbering.summary(self.parser.summary())
    }
}

pub(crate) struct Decoder {
    list: Reader,
    table: Table,
    numbering: Numbering,
}

impl Decoder {
    pub fn new(numbering: Numbering, limits: Limits) -> Self {
        Self { list: Reader::of_numbers(), table: Table::new(numbering.learnt_codes(), limits), numbering }
    }

    /// Decodes the numbers that the list has just read.
    fn decode_batch(&mut self, sink: &mut dyn Write, observer: &mut Observer<'_, '_>) -> Result<()> {
        for (index, &number) in self.list.codes().iter().enumerate() {
            // No table has the largest code, so it refuses a number that stands for no code.
            let code = self.numbering.code_of(number).unwrap_or(Code::MAX);
            let result =
                self.numbering.observed(observer, |observer| self.table.decode(code, || 0, sink, observer));
            if let Err(Error::UnknownCode { .. }) = result {
                let ((code, position), patterns) =
                    (self.list.locate(index), self.summary().dictionary_entries);
                return Err(Error::UnknownListCode { position, code, patterns: patterns as u32 });
            }
            result?;
        }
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
        while self.list.next_batch(&mut block)? {
            self.decode_batch(sink, &mut observer)?;
        }
        self.table.release(sink)
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        self.list.last_batch()?;
        self.decode_batch(sink, &mut observer)?;
        self.list.finish()?;
        self.table.release(sink)
    }

    fn summary(&self) -> Summary {
        self.numbering.summary(self.table.summary())
    }
}
