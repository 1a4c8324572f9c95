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
    /// has already been given the first `added` candidates. Returns what [`learn_stored`](Self::learn_stored) does.
    #[cold]
    #[inline(never)]
    pub(super) fn learn_with_care(&mut self, code: Code, pb_start: usize, added: usize) -> Option<Code> {
        let size_before = self.size();
        let code = if code > size_before { self.add_single(pb_start) } else { code };
        let pb = &self.patterns.text.padded()[pb_start..self.patterns.text.len()];
        let pa = self.previous.replace(Known { code, hash: RollingHash::of(pb, &self.secret) });
        let first_candidate = pa.and_then(|pa| self.offer_candidates(pa, pb_start - pa.hash.length, added));
        if self.size() > size_before {
            self.text_in_use = self.patterns.text.len();
        } else {
            // No pattern refers to Pa. Dropping it keeps a list that teaches nothing from making the text grow.
            self.patterns.text.remove(self.text_in_use, pb_start);
        }
        first_candidate
    }

    /// Offers every candidate of the step whose Pa and Pb are the stored text from `start` on. Chains of
    /// plain candidates take turns with single candidates that need a closer look.
    ///
    /// Returns the code of the first candidate, unless that is among the `added` ones, which were new.
    fn offer_candidates(&mut self, pa: Known, start: usize, added: usize) -> Option<Code> {
        let (whole, mut first_candidate) = (self.patterns.text.len() - start, None);
        let mut last = self.last_added(pa, start, added);
        self.record_chain(start, pa.hash.length, last);
        self.verifier.restart();
        while last.hash.length < whole && self.has_room() {
            last = self.offer_next(last, start);
            let offered = last.hash.length;
            if offered == pa.hash.length + 1 {
                first_candidate = Some(last.code);
            }
            let fit = self.patterns.room().div_ceil(1 << self.patterns.spacing).min(Chain::LONGEST);
            self.add_plain_candidates::<true>(&mut last, start, whole.min(offered + fit));
            self.record_chain(start, offered, last);
        }
        self.patterns.add_waiting_reversals();
        first_candidate
    }

    /// The last of the `added` candidates after `pa` that the plain path gave to the store, or else `pa`.
    fn last_added(&self, pa: Known, start: usize, added: usize) -> Known {
        let Some(before_last) = (added as Code).checked_sub(1) else { return pa };
        let mut hash = pa.hash;
        hash.grow_to(&self.patterns.text.padded()[start..][..pa.hash.length + added], &self.secret);
        Known { code: self.size() + 1 + (before_last << self.patterns.spacing), hash }
    }

    /// A plain candidate goes into the store first, and into a chain later. This makes a chain of those
    /// that are longer than `recorded`, up to `last`.
    fn record_chain(&mut self, start: usize, recorded: usize, last: Known) {
        if let count @ 1.. = last.hash.length - recorded {
            self.patterns.add_part_of_step(start, recorded + 1, count, self.options.reverse);
        }
    }

    /// Offers the candidate that is one byte longer than `last`, and returns it.
    fn offer_next(&mut self, last: Known, start: usize) -> Known {
        let (text, mut hash) = (&self.patterns.text.padded()[start..=start + last.hash.length], last.hash);
        hash.grow_to(text, &self.secret);
        let query =
            Query { prefix: last.code, byte: text[last.hash.length], fingerprint: hash.fingerprint() };
        Known { code: self.offer(query, hash.is_symmetric(), start, hash.length), hash }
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
