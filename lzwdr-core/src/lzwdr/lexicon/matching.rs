//! Step 1: from the input to its next phrase, and in the decoder from a code to its phrase.

use super::{Known, Lexicon, Phrase};
use crate::lzwdr::store::{Query, Store};
use crate::lzwdr::usage::LONGEST_KEPT;
use crate::rolling_hash::RollingHash;
use crate::{Code, Initial};

impl<S: Store> Lexicon<S> {
    /// Returns the phrase at the start of `input` once it is complete: at the first miss, or at the end
    /// of the input if that `is_last`. Until then, the match waits for more input.
    ///
    /// The error is a byte that is not in the alphabet.
    #[inline(always)]
    pub fn next_phrase<'a>(&mut self, input: &'a [u8], is_last: bool) -> Result<Option<Phrase<'a>>, u8> {
        let Some(&first) = input.first() else { return Ok(None) };
        let (single, phrase) =
            (self.singles[usize::from(first)], |(code, length)| Phrase { code, length, onwards: input });
        if single == 0 {
            let escape = phrase((self.size() + 1 + Code::from(first), 1));
            return if self.options.initial == Initial::Empty { Ok(Some(escape)) } else { Err(first) };
        }
        self.prefetch_candidates(input);
        // A prune needs the code of every prefix, which `match_at_once` does not find.
        if self.unfinished.is_none() && !self.is_pruning() {
            self.verifier.restart();
            let found = self.store.match_at_once(
                input,
                single,
                &self.secret,
                #[inline(always)]
                |chain, length| self.verifier.confirm(&self.patterns, chain, input, length),
            );
            if found.is_some() {
                return Ok(found.map(phrase));
            }
        }
        let start = match self.unfinished.take() {
            Some(unfinished) => unfinished,
            None => self.start_walk(first),
        };
        let end = self.walk(start, input, input.len());
        if end.hash.length == input.len() && !is_last {
            self.unfinished = Some(end);
            return Ok(None);
        }
        Ok(Some(phrase((end.code, end.hash.length))))
    }

    /// Starts a walk at a single byte, which is present.
    #[inline(always)]
    fn start_walk(&mut self, byte: u8) -> Known {
        let start =
            Known { code: self.singles[usize::from(byte)], hash: RollingHash::of_byte(byte, &self.secret) };
        self.verifier.restart();
        if let Some(usage) = &mut self.usage {
            usage.reserve(self.patterns.count());
            usage.credit(start.code, 0, start.hash);
        }
        start
    }

    /// Takes one more byte of `input` for as long as the result is in D, up to the length `most`. Each
    /// pattern on the way is credited for the next prune.
    #[inline(always)]
    fn walk(&mut self, Known { mut code, mut hash }: Known, input: &[u8], most: usize) -> Known {
        hash.roll(
            &input[..most],
            &self.secret,
            #[inline(always)]
            |hash, byte| {
                let (verifier, patterns) = (&mut self.verifier, &self.patterns);
                let found = self.store.find(
                    Query { prefix: code, byte, fingerprint: hash.fingerprint() },
                    #[inline(always)]
                    move |chain| verifier.confirm(patterns, chain, input, hash.length),
                );
                let Some(longer) = found else { return false };
                if let Some(usage) = self.usage.as_mut().filter(|_| hash.length <= LONGEST_KEPT) {
                    usage.credit(longer, code, hash);
                }
                code = longer;
                true
            },
        );
        Known { code, hash }
    }

    /// Counts one use of a phrase and of its prefixes, for the next prune. This is for the phrases that
    /// step 1 has not walked through: escaped bytes, and every phrase in the decoder.
    #[inline(always)]
    pub fn credit(&mut self, phrase: Phrase<'_>) {
        if self.is_pruning() && self.singles[usize::from(phrase.onwards[0])] != 0 {
            let start = self.start_walk(phrase.onwards[0]);
            self.walk(start, phrase.onwards, phrase.length.min(LONGEST_KEPT));
        }
    }

    /// The code of `bytes`, which are the pattern `prefix` and one byte more.
    pub fn find(&mut self, prefix: Code, bytes: &[u8]) -> Option<Code> {
        let query = Query {
            prefix,
            byte: *bytes.last()?,
            fingerprint: RollingHash::of(bytes, &self.secret).fingerprint(),
        };
        self.verifier.restart();
        self.store.find(query, |chain| self.verifier.confirm(&self.patterns, chain, bytes, bytes.len()))
    }

    /// Appends the phrase of `code` to `output`, or returns false if it has none. While there is room,
    /// the phrase also goes into the stored text, ready for [`learn_stored`](Self::learn_stored).
    #[inline(always)]
    pub fn expand(&mut self, code: Code, output: &mut Vec<u8>) -> bool {
        if code <= self.size() {
            self.patterns.expand(code, output, self.has_room());
            return true;
        }
        let escaped = u8::try_from(code - self.size() - 1).ok();
        let byte = escaped
            .filter(|&byte| self.options.initial == Initial::Empty && self.singles[usize::from(byte)] == 0);
        output.extend(byte);
        if self.has_room() {
            self.patterns.text.extend(byte.into_iter());
        }
        byte.is_some()
    }
}
