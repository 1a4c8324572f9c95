//! The LZWdR [`Decoder`]: it expands each code, then repeats the encoder's steps 3 and 4.

use std::io::Write;

use super::lexicon::{Lexicon, Phrase};
use super::phrasebook::Phrasebook;
use super::statistics::Statistics;
use super::store::Store;
use crate::bytes::{CHUNK, append_prefix};
use crate::codec::Output;
use crate::list;
use crate::{Code, Codec, Error, Learnt, Limits, LzwdrOptions, Observer, Result, Summary};

/// The decoder watches for a list that was written with other options. Once the dictionary is frozen, that
/// check costs a look-up of its own. It is then made for every code up to number `ALWAYS_CHECKED`, and
/// after that for one in `CHECKED_ONE_IN`. More checks would notice a wrong option a few codes sooner.
const ALWAYS_CHECKED: u64 = 1 << 18;
const CHECKED_ONE_IN: u64 = 32;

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
    /// Only the decoder of the `auto` backend has a phrasebook, and only once its dictionary has long been
    /// frozen.
    phrasebook: Option<Phrasebook>,
    /// The codes that have yet to come against the frozen dictionary before a phrasebook is started.
    codes_until_phrasebook: Option<u32>,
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
            phrasebook: None,
            codes_until_phrasebook: None,
        })
    }

    /// Lets the decoder start a phrasebook. That pays after about one code for each pattern.
    pub fn with_phrasebook(self, options: &LzwdrOptions) -> Self {
        Self { codes_until_phrasebook: Some(options.dict_size), ..self }
    }

    /// Decodes the reader's latest batch.
    #[inline(never)]
    fn decode_batch(&mut self, sink: &mut dyn Write, observer: &mut Observer<'_, '_>) -> Result<()> {
        let (count, mut index) = (self.list.codes().len(), 0);
        if self.codes_until_phrasebook.is_some() && self.lexicon.is_frozen() {
            self.codes_until_phrasebook =
                self.codes_until_phrasebook.and_then(|left| left.checked_sub(count as u32));
            if self.codes_until_phrasebook.is_none() {
                self.phrasebook = Phrasebook::new(self.lexicon.highest_code(), self.lexicon.spare_memory());
            }
        }
        while index < count {
            if let [_, next, after_next, ..] = self.list.codes()[index..] {
                self.lexicon.patterns.prefetch(next, after_next);
            }
            self.decode(index, sink, observer)?;
            index += 1;
            if self.phrasebook.is_some() && observer.is_none() {
                index += self.decode_from_phrasebook(index);
            }
        }
        Ok(())
    }

    /// Decodes the codes from `index` on for as long as the phrasebook has them, and the output need not be
    /// released. Returns how many that was.
    #[inline(always)]
    fn decode_from_phrasebook(&mut self, index: usize) -> usize {
        let Some(phrasebook) = &mut self.phrasebook else { return 0 };
        let room = Output::FULL - self.output.bytes.len();
        let count = phrasebook.expand(&self.list.codes()[index..], room, &mut self.output.bytes);
        self.check_copied(index, count);
        self.previous.0 = self.list.codes()[index + count - 1];
        self.statistics.count_steps(count, self.lexicon.size());
        count
    }

    /// Checks Pa wherever that is due among the `count` codes from `index` on, which the phrasebook has.
    fn check_copied(&mut self, index: usize, count: usize) {
        let phrases = self.statistics.summary.patterns_found;
        while self.next_check < phrases + count as u64 {
            let at = index + (self.next_check - phrases) as usize;
            let pb = self.phrasebook.as_ref().and_then(|book| book.get(self.list.codes()[at]));
            self.previous.0 = self.list.codes()[at - 1];
            self.check_frozen(self.next_check, pb.map_or(0, |(bytes, _)| bytes[0]), at);
        }
    }

    /// Decodes the code at `index` in that batch.
    #[inline(always)]
    fn decode(&mut self, index: usize, sink: &mut dyn Write, observer: &mut Observer<'_, '_>) -> Result<()> {
        // 1 and 2. The code gives Pb.
        let code = self.list.codes()[index];
        let (start, size, had_room) = (self.output.bytes.len(), self.lexicon.size(), self.lexicon.has_room());
        if !self.lexicon.expand(code, &mut self.output.bytes) {
            let (code, position) = self.list.locate(index);
            return Err(Error::UnknownListCode { position, code, patterns: size });
        }
        let end = self.output.bytes.len();

        // 3. Learn, as the encoder did.
        if had_room {
            let first_candidate = self.lexicon.learn_stored(code, end - start);
            self.check_previous_match(first_candidate, index);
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
            self.check_frozen(self.statistics.summary.patterns_found, self.output.bytes[start], index);
        }
        if let Some(phrasebook) = &mut self.phrasebook {
            phrasebook.note(code, &self.output.bytes[start..]);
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
    fn check_previous_match(&mut self, longer: Option<Code>, index: usize) {
        // An escape was no match, so nothing could have extended it.
        let (pa, size) = self.previous;
        if longer.is_some_and(|longer| pa <= size && longer <= size) {
            self.statistics.summary.mismatch.get_or_insert(self.list.locate(index).1);
        }
    }

    /// Checks Pa when the dictionary is frozen. `phrases` is how many came before Pb, and `next` is Pb's first byte.
    ///
    /// While there is room, step 3 looks up Pa followed by that byte anyway. A frozen dictionary skips step
    /// 3, and doing the look-up for every code would triple the time. Wrong options fail the check again
    /// and again, so a long list is only sampled.
    #[inline(never)]
    fn check_frozen(&mut self, phrases: u64, next: u8, index: usize) {
        let (pa, size) = self.previous;
        self.next_check = phrases + if phrases < ALWAYS_CHECKED { 1 } else { CHECKED_ONE_IN };
        if pa <= size {
            self.extension.clear();
            match self.phrasebook.as_ref().and_then(|book| book.get(pa)) {
                Some((entry, length)) => append_prefix(&mut self.extension, &entry, length),
                None => _ = self.lexicon.expand(pa, &mut self.extension),
            }
            self.extension.push(next);
            let longer = self.lexicon.find(pa, &self.extension);
            self.check_previous_match(longer, index);
        }
    }

    fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.lexicon.check_memory()?;
        self.output.release(sink)
    }
}

impl<S: Store> Codec for Decoder<S> {
    fn write(
        &mut self,
        mut block: &[u8],
        sink: &mut dyn Write,
        mut observer: Observer<'_, '_>,
    ) -> Result<()> {
        while self.list.next_batch(&mut block)? {
            self.decode_batch(sink, &mut observer)?;
        }
        self.release(sink)
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        if self.list.last_batch()? {
            self.decode_batch(sink, &mut observer)?;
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
