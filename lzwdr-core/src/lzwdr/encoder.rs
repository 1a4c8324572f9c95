//! The LZWdR [`Encoder`]. The loop of [`Encoder::encode`] is the algorithm.

mod freezing;

use std::io::Write;

use super::lexicon::Lexicon;
use super::statistics::Statistics;
use super::store::Store;
use crate::codec::{Output, SLICE};
use crate::list;
use crate::{Code, Codec, Error, Learnt, Limits, LzwdrOptions, Observer, Result, Summary};

pub(crate) struct Encoder<S> {
    pub lexicon: Lexicon<S>,
    statistics: Statistics,
    /// The input from the start of the unfinished match, and its offset.
    pending: Vec<u8>,
    offset: u64,
    /// The codes of one slice of input. Writing them out together is faster than one by one.
    codes: Vec<Code>,
    /// The text of every code, once an automaton has taken over.
    numerals: Option<list::Numerals>,
    output: Output,
}

impl<S: Store> Encoder<S> {
    pub fn new(options: &LzwdrOptions, limits: Limits) -> Result<Self> {
        let lexicon = Lexicon::new(options, limits)?;
        let statistics = Statistics::new(options, lexicon.size());
        Ok(Self {
            lexicon,
            statistics,
            pending: Vec::new(),
            offset: 0,
            codes: Vec::new(),
            numerals: None,
            output: Output::unlimited(),
        })
    }

    /// Codes every phrase that ends within the pending input.
    #[inline(never)]
    fn encode(&mut self, is_last: bool, observer: &mut Observer<'_, '_>) -> Result<()> {
        let Self { lexicon, statistics, .. } = self;
        let mut input = &self.pending[..];
        let end = self.offset + input.len() as u64;
        // 1. Match: Pb grows a byte at a time for as long as it is in the dictionary.
        while let Some(phrase) = lexicon
            .next_phrase(input, is_last)
            .map_err(|byte| Error::NotInAlphabet { offset: end - input.len() as u64, byte })?
        {
            input = &input[phrase.length..];

            // 2. Emit its code.
            self.codes.push(phrase.code);

            // 3. Learn Pa followed by each prefix of Pb, and their reversals. Pb becomes Pa.
            let (size, had_room) = (lexicon.size(), lexicon.has_room());
            if had_room {
                lexicon.learn(phrase);
                // A prune keeps the patterns that were used most. Step 1 has counted the use of an ordinary
                // phrase. An escaped byte had no code until now, so its use is counted here.
                if phrase.code > size {
                    lexicon.credit(phrase);
                }
            }
            statistics.record_step(phrase, size, &lexicon.patterns, observer);

            // 4. Clean up if that filled the dictionary.
            if had_room && !lexicon.has_room() {
                statistics.record_full(lexicon, observer);
                lexicon.clean_up()?;
                statistics.record_cleanup(lexicon, observer);
            }
        }
        list::write_codes(&self.codes, &mut self.output.bytes);
        self.codes.clear();
        let done = self.pending.len() - input.len();
        self.pending.drain(..done);
        self.offset += done as u64;
        self.lexicon.check_memory()
    }

    fn encode_slice(&mut self, slice: &[u8], observer: &mut Observer<'_, '_>) -> Result<()> {
        self.pending.extend_from_slice(slice);
        self.encode(false, observer)
    }
}

impl<S: Store> Codec for Encoder<S> {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        block.chunks(SLICE).try_for_each(|slice| self.encode_slice(slice, &mut observer))?;
        self.output.release(sink)
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        self.encode(true, &mut observer)?;
        self.statistics.record_end(self.lexicon.size());
        self.output.bytes.push(b'0');
        self.output.release(sink)
    }

    fn summary(&self) -> Summary {
        self.statistics.summary(&self.lexicon)
    }

    fn for_each_pattern(&self, visit: &mut dyn FnMut(Learnt<'_>)) {
        self.lexicon.patterns.above(0).for_each(visit);
    }
}
