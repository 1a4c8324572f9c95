//! The LZWdR [`Decoder`]: it expands each code, then repeats the encoder's steps 3 and 4.

use std::io::Write;

use super::lexicon::{Lexicon, Phrase};
use super::list::{self, Listed};
use super::statistics::Statistics;
use super::store::Store;
use crate::bytes::CHUNK;
use crate::codec::Output;
use crate::cpu::accelerated;
use crate::{Code, Codec, Error, Learnt, Limits, LzwdrOptions, Observer, Result, Summary};

/// The decoder watches for a list that was written with other options. Once the dictionary is frozen, that
/// check costs a look-up of its own. It is then made for every code up to number `ALWAYS_CHECKED`, and
/// after that for one in `CHECKED_ONE_IN`. More checks would notice a wrong option a few codes sooner.
const ALWAYS_CHECKED: u64 = 1 << 18;
const CHECKED_ONE_IN: u64 = 32;
/// The codes that are read at a time. While one is decoded, the chains of the next ones can then be loaded
/// into the cache.
const BATCH: usize = 64;

pub(crate) struct Decoder<S> {
    pub lexicon: Lexicon<S>,
    statistics: Statistics,
    list: list::Reader,
    output: Output,
    /// The code of Pa, and the size of the dictionary when the encoder matched it.
    previous: (Code, u32),
    /// The number of the next phrase at which a frozen dictionary checks Pa.
    next_check: u64,
    /// Room for Pa and one more byte.
    extension: Vec<u8>,
}

impl<S: Store> Decoder<S> {
    pub fn new(options: &LzwdrOptions, limits: Limits) -> Result<Self> {
        let lexicon = Lexicon::new(options, limits)?;
        Ok(Self {
            statistics: Statistics::new(options, lexicon.size()),
            lexicon,
            list: list::Reader::new(options.allow_unterminated),
            output: Output::limited(limits),
            previous: (0, 0),
            next_check: 0,
            extension: Vec::new(),
        })
    }

    #[inline(always)]
    fn decode(
        &mut self,
        listed: Listed,
        sink: &mut dyn Write,
        observer: &mut Observer<'_, '_>,
    ) -> Result<()> {
        // 1 and 2. The code gives Pb.
        let code = Code::try_from(listed.number).unwrap_or(Code::MAX);
        let (start, size, had_room) = (self.output.bytes.len(), self.lexicon.size(), self.lexicon.has_room());
        if !self.lexicon.expand(code, &mut self.output.bytes) {
            return Err(Error::UnknownListCode {
                position: self.list.position(listed),
                code: listed.number,
                patterns: size,
            });
        }
        let end = self.output.bytes.len();

        // 3. Learn, as the encoder did.
        if had_room {
            let first_candidate = self.lexicon.learn_stored(code, end - start);
            self.check_previous_match(first_candidate, listed);
            if self.lexicon.is_pruning() {
                // The zeros are spare bytes, which let each prefix be compared as one chunk.
                self.output.bytes.extend_from_slice(&[0; CHUNK]);
                self.lexicon.credit(Phrase {
                    code,
                    length: end - start,
                    onwards: &self.output.bytes[start..],
                });
                self.output.bytes.truncate(end);
            }
        } else if self.statistics.summary.patterns_found >= self.next_check {
            self.check_frozen(self.output.bytes[start], listed);
        }
        self.previous = (code, size);
        let phrase = Phrase { code, length: end - start, onwards: &self.output.bytes[start..] };
        self.statistics.record_step(phrase, size, &self.lexicon.patterns, observer);

        // 4. Clean up if that filled the dictionary.
        if had_room && !self.lexicon.has_room() {
            self.statistics.record_full(&self.lexicon, observer);
            self.lexicon.clean_up()?;
            self.statistics.record_cleanup(&self.lexicon, observer);
        }
        if self.output.is_full() { self.release(sink) } else { Ok(()) }
    }

    /// An encoder ends Pa only where Pa and the next byte are not in the dictionary. If they were, with
    /// the code `longer`, the list was written with another dictionary, and so with other options.
    #[inline(always)]
    fn check_previous_match(&mut self, longer: Option<Code>, listed: Listed) {
        // An escape was no match, so nothing could have extended it.
        let (pa, size) = self.previous;
        if longer.is_some_and(|longer| pa <= size && longer <= size) {
            self.statistics.summary.mismatch.get_or_insert(self.list.position(listed));
        }
    }

    /// Checks Pa when the dictionary is frozen. `next` is the first byte of Pb.
    ///
    /// While there is room, step 3 looks up Pa followed by that byte anyway. A frozen dictionary skips step
    /// 3, and doing the look-up for every code would triple the time. Wrong options fail the check again
    /// and again, so a long list is only sampled.
    #[inline(never)]
    fn check_frozen(&mut self, next: u8, listed: Listed) {
        let ((pa, size), phrases) = (self.previous, self.statistics.summary.patterns_found);
        self.next_check = if phrases < ALWAYS_CHECKED { 0 } else { phrases + CHECKED_ONE_IN };
        if pa <= size {
            self.extension.clear();
            self.lexicon.expand(pa, &mut self.extension);
            self.extension.push(next);
            let longer = self.lexicon.find(pa, &self.extension);
            self.check_previous_match(longer, listed);
        }
    }

    fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.lexicon.check_memory()?;
        self.output.release(sink)
    }
}

impl<S: Store> Codec for Decoder<S> {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        accelerated(
            #[inline(always)]
            || {
                let (mut block, mut batch) = (block, [Listed::default(); BATCH + 2]);
                while let count @ 1.. = self.list.next_codes(&mut block, &mut batch[..BATCH])? {
                    for codes in batch.windows(3).take(count) {
                        self.lexicon.patterns.prefetch(codes[1].number as Code, codes[2].number as Code);
                        self.decode(codes[0], sink, &mut observer)?;
                    }
                }
                self.release(sink)
            },
        )
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        if let Some(listed) = self.list.last_code()? {
            self.decode(listed, sink, &mut observer)?;
        }
        if self.list.finish()? {
            self.statistics.record_end(self.lexicon.size());
        }
        self.release(sink)
    }

    fn summary(&self) -> Summary {
        self.statistics.summary(&self.lexicon)
    }

    fn for_each_pattern(&self, visit: &mut dyn FnMut(Learnt<'_>)) {
        self.lexicon.patterns.above(0).for_each(visit);
    }
}
