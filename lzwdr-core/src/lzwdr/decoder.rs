//! The LZWdR [`Decoder`]: it spells each code, then repeats the encoder's steps 3 and 4.

use std::io::Write;

use super::lexicon::{Lexicon, Phrase};
use super::list;
use crate::codec::Output;
use crate::cpu::accelerated;
use crate::{Code, Codec, Dictionary, Error, Limits, LzwdrOptions, Observer, Position, Result, Summary};

pub(crate) struct Decoder<D> {
    lexicon: Lexicon<D>,
    list: list::Reader,
    output: Output,
    /// The code of Pa or 0, and the size of the dictionary when the encoder matched it.
    previous: (Code, u32),
    mismatch: Option<Position>,
}

impl<D: Dictionary> Decoder<D> {
    pub fn new(options: &LzwdrOptions, limits: Limits) -> Result<Self> {
        Ok(Self {
            lexicon: Lexicon::new(options, limits)?,
            list: list::Reader::new(options.allow_unterminated),
            output: Output::limited(limits),
            previous: (0, 0),
            mismatch: None,
        })
    }

    #[inline(always)]
    fn decode(&mut self, number: u64, sink: &mut dyn Write, observer: &mut Observer<'_, '_>) -> Result<()> {
        let code = Code::try_from(number).unwrap_or(Code::MAX);
        let (start, patterns) = (self.output.bytes.len(), self.lexicon.size());
        if !self.lexicon.spell(code, &mut self.output.bytes) {
            return Err(Error::UnknownListCode {
                position: self.list.code_position(),
                code: number,
                patterns,
            });
        }
        if self.is_check_due() && self.could_have_matched_further(self.output.bytes[start]) {
            self.mismatch = Some(self.list.code_position());
        }
        self.previous = (if code <= patterns { code } else { 0 }, patterns);

        let bytes = &self.output.bytes[start..];
        if self.lexicon.learn(Phrase { code, length: bytes.len(), onwards: bytes }, observer) {
            self.lexicon.clean_up(observer)?;
            if self.lexicon.has_room() {
                self.previous = (0, 0);
            }
        }
        if self.output.is_full() {
            self.release(sink)?;
        }
        Ok(())
    }

    /// The check costs a quarter of the time once the dictionary is frozen. Wrong options fail
    /// it again and again, so deep into a long list it is enough to sample.
    #[inline(always)]
    fn is_check_due(&self) -> bool {
        let phrases = self.lexicon.phrases();
        (phrases.is_multiple_of(8) || phrases < 1 << 20 || self.lexicon.has_room()) && self.mismatch.is_none()
    }

    /// An encoder ends Pa only where Pa and the next byte are not in the dictionary. If they
    /// were, the list was written with another dictionary, and so with other options.
    #[inline(always)]
    fn could_have_matched_further(&mut self, next: u8) -> bool {
        let (previous, patterns) = self.previous;
        previous != 0 && self.lexicon.extension(previous, next).is_some_and(|code| code <= patterns)
    }

    fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.lexicon.check_memory()?;
        self.output.release(sink)
    }
}

impl<D: Dictionary> Codec for Decoder<D> {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        accelerated(
            #[inline(always)]
            || {
                let mut block = block;
                while let Some(number) = self.list.next_code(&mut block)? {
                    self.decode(number, sink, &mut observer)?;
                }
                self.release(sink)
            },
        )
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        if let Some(number) = self.list.last_code()? {
            self.decode(number, sink, &mut observer)?;
        }
        if self.list.finish()? {
            self.lexicon.end();
        }
        self.release(sink)
    }

    fn summary(&self) -> Summary {
        Summary { mismatch: self.mismatch, ..self.lexicon.summary() }
    }
}
