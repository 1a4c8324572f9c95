//! Step 3: offering Pa followed by each prefix of Pb, and the reversals.
//!
//! While it has room, D holds the reversal of each of its patterns. So the reversal of a candidate
//! is new exactly when the candidate is new and is no palindrome, and it needs no look-up.
//!
//! In nine steps of ten, every candidate is new, none is a palindrome, and all fit. [`Lexicon::learn`]
//! adds those as one chain. It hands any other step to [`Lexicon::learn_with_care`].

use super::{Known, Lexicon, Phrase};
use crate::Code;
use crate::lzwdr::patterns::{Chain, Span};
use crate::lzwdr::store::{Addition, Query, Store};
use crate::rolling_hash::{RollingHash, SHORT};

/// Up to this many patterns, the tables are in the cache and prefetching only costs time.
const CACHED_PATTERNS: u32 = 1 << 17;
/// The candidates that are prefetched in each step. It is a little above the mean length of a phrase.
const PREFETCHED: usize = 8;

impl<S: Store> Lexicon<S> {
    /// Learns from Pa and `phrase`, which then becomes Pa. There must be room.
    #[inline(always)]
    pub fn learn(&mut self, phrase: Phrase<'_>) {
        self.patterns.append_text(phrase.onwards, phrase.length);
        self.learn_stored(phrase.code, phrase.length);
    }

    /// Does the same for a phrase that is already the end of the stored text.
    ///
    /// Returns the code of Pa followed by the first byte of Pb, for the decoder's check of the options.
    /// `None` means that it was certainly new, or that there is no Pa.
    #[inline(always)]
    pub fn learn_stored(&mut self, code: Code, pb_length: usize) -> Option<Code> {
        let pb_start = self.patterns.text.len() - pb_length;
        let mut added = 0;
        // The plain case has a Pa, short candidates, room for all of them, and a Pb that is no escape.
        if let Some(pa) = self.previous
            && let (start, length) = (pb_start - pa.hash.length, pa.hash.length + pb_length)
            && length <= SHORT
            && self.patterns.room() >= 2 * SHORT
            && code <= self.size()
            && !self.initial.is_recording
        {
            let mut last = pa;
            if self.add_plain_candidates::<false>(&mut last, start, length) {
                let reversals = if self.options.reverse { pb_length } else { 0 };
                self.patterns.add_chain(start, pa.hash.length + 1, pb_length, reversals);
                self.previous = Some(Known { code, hash: last.hash.without(pa.hash, &self.secret) });
                self.text_in_use = start + length;
                return None;
            }
            added = last.hash.length - pa.hash.length;
        }
        self.learn_with_care(code, pb_start, added)
    }

    /// Prefetches the first candidates of the step that starts with `input`, before its phrase is known. In
    /// a dictionary that has outgrown the cache, their buckets then load while the match goes on.
    #[inline(always)]
    pub(super) fn prefetch_candidates(&self, input: &[u8]) {
        if self.size() > CACHED_PATTERNS
            && self.has_room()
            && let (Some(pa), Some(bytes)) = (self.previous, input.first_chunk::<PREFETCHED>())
            && pa.hash.length <= SHORT - PREFETCHED
        {
            let mut hash = pa.hash;
            for &byte in bytes {
                hash = hash.extend_short(byte, &self.secret);
                self.store.prefetch(hash.fingerprint());
            }
        }
    }

    /// Adds the candidates after `last` to the store, up to the length `most`. It stops at the first that
    /// might be present or might be a palindrome, since only comparing bytes could tell. The candidates
    /// stand at `start` in the stored text, and the caller has to record them as the next chain.
    ///
    /// `last` becomes the last one that was added. Returns whether that has the length `most`.
    #[inline(always)]
    fn add_plain_candidates<const MAY_BE_RECORDING: bool>(
        &mut self,
        last: &mut Known,
        start: usize,
        most: usize,
    ) -> bool {
        let (chain, has_reversal, mut code) =
            (self.patterns.next_chain(), self.options.reverse, self.size() + 1);
        last.hash.roll(
            &self.patterns.text.padded()[start..][..most],
            &self.secret,
            #[inline(always)]
            |hash, byte| {
                let query = Query { prefix: last.code, byte, fingerprint: hash.fingerprint() };
                let addition = Addition { query, code, chain, has_reversal };
                if hash.is_symmetric() || !self.store.add_if_plainly_absent(addition) {
                    return false;
                }
                if MAY_BE_RECORDING {
                    self.initial.note(addition);
                }
                (last.code, code) = (code, code + (1 << self.patterns.spacing));
                true
            },
        )
    }

    /// Learns from any step. Pb has this `code` and is the stored text from `pb_start` on, and the store
    /// has already been given the first `added` candidates.
    #[cold]
    #[inline(never)]
    fn learn_with_care(&mut self, code: Code, pb_start: usize, added: usize) -> Option<Code> {
        let (size_before, end, mut first_candidate) = (self.size(), self.patterns.text.len(), None);
        let code = if code > size_before { self.add_single(pb_start) } else { code };
        let pb =
            Known { code, hash: RollingHash::of(&self.patterns.text.padded()[pb_start..end], &self.secret) };
        if let Some(pa) = self.previous.replace(pb) {
            let (start, mut last, mut recorded) = (pb_start - pa.hash.length, pa, pa.hash.length);
            // A candidate goes into the store first, and into a chain later. The store has the candidates
            // up to `last`, and the chains have those up to the length `recorded`.
            if added > 0 {
                last.hash.roll(
                    &self.patterns.text.padded()[start..pb_start + added],
                    &self.secret,
                    |_, _| true,
                );
                last.code = size_before + 1 + ((added as Code - 1) << self.patterns.spacing);
            }
            self.verifier.restart();
            // Chains of plain candidates take turns with single candidates that need a closer look.
            loop {
                if last.hash.length > recorded {
                    self.patterns.add_part_of_step(
                        start,
                        recorded + 1,
                        last.hash.length - recorded,
                        self.options.reverse,
                    );
                }
                if start + last.hash.length == end || !self.has_room() {
                    break;
                }
                let text = &self.patterns.text.padded()[start..=start + last.hash.length];
                last.hash.roll(text, &self.secret, |_, _| true);
                let query = Query {
                    prefix: last.code,
                    byte: text[text.len() - 1],
                    fingerprint: last.hash.fingerprint(),
                };
                last.code = self.offer(query, last.hash.is_symmetric(), start, last.hash.length);
                first_candidate = first_candidate.or(Some(last.code).filter(|_| query.prefix == pa.code));
                recorded = last.hash.length;
                let fit = self.patterns.room().div_ceil(1 << self.patterns.spacing).min(Chain::LONGEST);
                self.add_plain_candidates::<true>(&mut last, start, (recorded + fit).min(end - start));
            }
            self.patterns.add_waiting_reversals();
        }
        if self.size() > size_before {
            self.text_in_use = end;
        } else {
            // No pattern refers to Pa. Dropping it keeps a list that teaches nothing from making the text grow.
            self.patterns.text.remove(self.text_in_use, pb_start);
        }
        first_candidate
    }

    /// Returns the code of one candidate, which stands at `start` in the stored text, and adds the
    /// candidate if it is absent. There must be room.
    #[inline(never)]
    pub(super) fn offer(&mut self, query: Query, is_symmetric: bool, start: usize, length: usize) -> Code {
        let text = &self.patterns.text.padded()[start..];
        if let Some(code) =
            self.store.find(query, |chain| self.verifier.confirm(&self.patterns, chain, text, length))
        {
            return code;
        }
        let backwards = Span { start, length, is_reversed: true };
        let is_palindrome =
            is_symmetric && self.verifier.is_same(&text[..length], &text[..length], backwards);
        let (code, has_reversal) = (self.size() + 1, self.options.reverse && !is_palindrome);
        let addition = Addition { query, code, chain: self.patterns.next_chain(), has_reversal };
        self.store.add(addition);
        self.initial.note(addition);
        self.patterns.add_part_of_step(start, length, 1, has_reversal);
        code
    }

    /// Adds the single byte at `start` in the stored text, which is absent.
    pub(super) fn add_single(&mut self, start: usize) -> Code {
        let (byte, code) = (self.patterns.text.padded()[start], self.size() + 1);
        self.patterns.add_chain(start, 1, 1, 0);
        self.singles[usize::from(byte)] = code;
        code
    }
}
