//! Confirming that a fingerprint led to the right pattern: the match [`Verifier`].
//!
//! A pattern of up to 16 bytes takes one vector comparison for each direction. Long ones need care.
//! A search asks about a string Q that grows a byte at a time. On runs and short periods nearly every
//! length of Q is a palindrome or a known pattern, and comparing all of Q each time would take
//! quadratic time. So the verifier remembers what it has confirmed, and reads only the growth.
//!
//! Forwards that is plain: the new bytes of Q are compared with the next bytes of the source S.
//!
//! Backwards, say that Q[..a] is the reversal of S[..a], and we ask the same of a longer b, with d = b - a.
//! The reversal of S[..b] is that of S[a..b] followed by Q[..a]. So the answer is yes exactly when
//! Q[..d] is the reversal of S[a..b], and Q[..b] repeats itself every d bytes:
//!
//! ```text
//! S = b a b a b a      Q[..4] = a b a b        is known to be S[..4] backwards
//!                      Q[..6] = a b a b a b    starts with S[4..6] backwards, and has period 2
//! ```
//!
//! If Q[..a] is known to have a period that divides d, both tests read only d bytes. The period
//! changes a logarithmic number of times, and only then is all of Q compared.

use super::patterns::{ChainId, Patterns, Span};
use super::store::Hit;
use crate::bytes::is_reversal;
use crate::cpu::common_bytes;

/// Up to this length a plain comparison is cheaper than the bookkeeping.
const WORTH_REMEMBERING: usize = 32;
/// The sources remembered in one search. Periodic text needs about one per doubling of length.
const SOURCES: usize = 64;

/// What has been confirmed: Q starts with the text of `span`, read in its direction. If that is backwards,
/// this start of Q repeats itself every `period` bytes.
#[derive(Clone, Copy)]
struct Confirmed {
    span: Span,
    period: usize,
}

/// The work that confirming has cost, by which the tests tell linear time without a clock.
#[derive(Clone, Copy, Debug, Default)]
pub struct Work {
    /// The times that a fingerprint led to another string.
    pub false_hits: u64,
    /// The bytes that were compared.
    pub compared_bytes: u64,
}

#[derive(Default)]
pub(crate) struct Verifier {
    known: Vec<Confirmed>,
    pub work: Work,
}

impl Verifier {
    /// Starts on another Q.
    #[inline(always)]
    pub fn restart(&mut self) {
        self.known.clear();
    }

    /// The pattern or reversal in `chain` that is the first `length` bytes of `onwards`.
    #[inline(always)]
    pub(super) fn confirm(
        &mut self,
        patterns: &Patterns,
        chain: ChainId,
        onwards: &[u8],
        length: usize,
    ) -> Option<Hit> {
        let start = patterns.start_of(chain, length);
        let chunks = start.and_then(|start| patterns.chunks(start, length));
        let (Some([forward, backward]), Some(&query)) = (chunks, onwards.first_chunk()) else {
            return self.identify(patterns, chain, &onwards[..length], false);
        };
        let query = u128::from_le_bytes(query);
        let (forward, backward) = (common_bytes(query, forward), common_bytes(query, backward));
        if forward.max(backward) < length {
            self.work.false_hits += 1;
            return None;
        }
        let is_reversed = forward < length;
        Some(Hit { code: patterns.code_of(chain, length, is_reversed)?, is_reversed })
    }

    /// The pattern or reversal in `chain` that is `query`, or if `is_backwards` is `query` read backwards.
    /// It takes a query of any length.
    #[cold]
    pub(super) fn identify(
        &mut self,
        patterns: &Patterns,
        chain: ChainId,
        query: &[u8],
        is_backwards: bool,
    ) -> Option<Hit> {
        let hit = patterns.start_of(chain, query.len()).and_then(|start| {
            // A direction that has already matched is tried first, since the other might fail only late.
            let first = self.known.iter().any(|known| known.span.start == start && known.span.is_reversed);
            [first, !first].into_iter().find_map(|direction| {
                let span = Span { start, length: query.len(), is_reversed: direction };
                let is_reversed = direction != is_backwards;
                let code = patterns.code_of(chain, span.length, is_reversed)?;
                self.is_same(query, patterns.stored(span), span).then_some(Hit { code, is_reversed })
            })
        });
        self.work.false_hits += u64::from(hit.is_none());
        hit
    }

    /// Whether `query` is `source`, which is the text of `span`, read in the span's direction.
    ///
    /// Since the last restart, each query extends or equals the one before.
    #[inline(never)]
    pub(super) fn is_same(&mut self, query: &[u8], source: &[u8], span: Span) -> bool {
        let (length, compared) = (query.len(), &mut self.work.compared_bytes);
        let is_same_source = |known: &&mut Confirmed| {
            (known.span.start, known.span.is_reversed) == (span.start, span.is_reversed)
        };
        let Some(known) = self.known.iter_mut().find(is_same_source) else {
            *compared += length as u64;
            let is_same = if span.is_reversed { is_reversal(query, source) } else { query == source };
            if is_same && length > WORTH_REMEMBERING {
                self.known.truncate(SOURCES - 1);
                self.known.insert(0, Confirmed { span, period: length });
            }
            return is_same;
        };
        let (old, growth) = (known.span.length, length - known.span.length);
        *compared += 2 * growth as u64;
        if !span.is_reversed {
            if query[old..] != source[old..] {
                return false;
            }
        } else if !(growth.is_multiple_of(known.period)
            && has_period(&query[old - known.period..], known.period)
            && is_reversal(&query[..growth], &source[old..]))
        {
            *compared += 2 * length as u64;
            if !is_reversal(query, source) {
                return false;
            }
            let common = gcd(growth, known.period);
            known.period = if has_period(query, common) { common } else { growth };
        }
        known.span = span;
        true
    }
}

fn has_period(bytes: &[u8], period: usize) -> bool {
    bytes[period..] == bytes[..bytes.len() - period]
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn agrees_with_a_plain_comparison_where_periods_start_and_break() {
        let mut confirmed = 0;
        for unit in [&b"a"[..], b"ab", b"aab", b"abba", b"abaab"] {
            for flaw in [40, 77, 150, 299] {
                let mut text = unit.repeat(300);
                text[flaw] = b'x';
                for (query_start, stride) in [(0, 1), (1, 1), (2, 3), (3, 2)] {
                    let mut verifier = Verifier::default();
                    for length in (1..200).step_by(stride) {
                        let query = &text[query_start..][..length];
                        for start in 0..6 {
                            let source = &text[start..][..length];
                            let expected = query.iter().eq(source.iter().rev());
                            let span = |is_reversed| Span { start, length, is_reversed };
                            assert_eq!(verifier.is_same(query, source, span(true)), expected);
                            assert_eq!(verifier.is_same(query, source, span(false)), query == source);
                            confirmed += usize::from(expected && length > WORTH_REMEMBERING);
                        }
                    }
                }
            }
        }
        assert!(confirmed > 1000);
    }
}
