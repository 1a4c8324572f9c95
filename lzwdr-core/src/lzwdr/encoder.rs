//! The LZWdR [`Encoder`]. The loop of [`Encoder::encode`] is the algorithm.

use std::io::Write;

use super::index::Match;
use super::lexicon::Lexicon;
use super::list;
use crate::codec::{Output, SLICE};
use crate::cpu::accelerated;
use crate::{Codec, Dictionary, Error, Limits, LzwdrOptions, Observer, Result, Summary};

pub(crate) struct Encoder<D> {
    lexicon: Lexicon<D>,
    /// The input from the start of the unfinished match, and its offset.
    pending: Vec<u8>,
    offset: u64,
    unfinished: Match,
    output: Output,
}

impl<D: Dictionary> Encoder<D> {
    pub fn new(options: &LzwdrOptions, limits: Limits) -> Result<Self> {
        let lexicon = Lexicon::new(options, limits)?;
        Ok(Self {
            lexicon,
            pending: Vec::new(),
            offset: 0,
            unfinished: Match::default(),
            output: Output::unlimited(),
        })
    }

    /// Codes every phrase that ends within the pending input.
    #[inline(always)]
    fn encode(&mut self, is_last: bool, observer: &mut Observer<'_, '_>) -> Result<()> {
        let (mut found, mut done) = (self.unfinished, 0);
        loop {
            // 1. Match: Pb grows a byte at a time for as long as it is in the dictionary.
            let phrase = match self.lexicon.longest_match(&mut found, &self.pending[done..], is_last) {
                Ok(Some(phrase)) => phrase,
                Ok(None) => break,
                Err(byte) => return Err(Error::NotInAlphabet { offset: self.offset + done as u64, byte }),
            };
            done += phrase.length;

            // 2. Emit its code.
            list::write_code(phrase.code, &mut self.output.bytes);

            // 3. Learn Pa followed by each prefix of Pb, and their reversals. Pb becomes Pa.
            let filled = self.lexicon.learn(phrase, observer);

            // 4. Clean up if that filled the dictionary.
            if filled {
                self.lexicon.clean_up(observer)?;
            }
        }
        self.unfinished = found;
        self.pending.drain(..done);
        self.offset += done as u64;
        self.lexicon.check_memory()
    }
}

impl<D: Dictionary> Codec for Encoder<D> {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        for slice in block.chunks(SLICE) {
            self.pending.extend_from_slice(slice);
            accelerated(
                #[inline(always)]
                || self.encode(false, &mut observer),
            )?;
        }
        self.output.release(sink)
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        self.encode(true, &mut observer)?;
        self.lexicon.end();
        self.output.bytes.push(b'0');
        self.output.release(sink)
    }

    fn summary(&self) -> Summary {
        self.lexicon.summary()
    }
}
