//! Confirming that a growing string is a stored one, in amortised constant time: [`Mirror`].
//!
//! A walk asks about a string Q that grows a byte at a time. On runs and short periods
//! nearly every length of Q is a palindrome or a known reversal, and comparing all of Q each
//! time would be quadratic. Forwards, it is enough to remember how far each source matched.
//!
//! Backwards, suppose Q[..a] is the reversal of S[..a], and we ask the same of a longer b, with
//! d = b - a. The reversal of S[..b] is that of S[a..b] followed by Q[..a]. So the answer is
//! yes exactly when Q[..d] is the reversal of S[a..b] and Q[..b] has period d. If Q[..a] is
//! known to have a period that divides d, both tests read only d bytes. The period changes
//! a logarithmic number of times, and only then is all of Q compared.

use crate::bytes::is_reversal;

/// Up to this length a plain comparison is cheaper than the bookkeeping.
const SHORT: usize = 32;
/// The sources remembered in one walk. Periodic text needs about one per doubling of length.
const SOURCES: usize = 64;

/// Q[..length] is the text at `start` in this direction, and has period `period`.
#[derive(Clone, Copy)]
struct Known {
    start: usize,
    is_reversed: bool,
    length: usize,
    period: usize,
}

#[derive(Default)]
pub(super) struct Mirror {
    known: Vec<Known>,
}

impl Mirror {
    /// Starts on another Q.
    #[inline]
    pub fn restart(&mut self) {
        self.known.clear();
    }

    /// Whether `query` is as many bytes at `text[start..]`, read backwards if `is_reversed`.
    ///
    /// Since the last restart, each query extends or equals the one before.
    pub fn confirms(&mut self, query: &[u8], text: &[u8], start: usize, is_reversed: bool) -> bool {
        let length = query.len();
        let source = &text[start..start + length];
        let compare_whole = || if is_reversed { is_reversal(query, source) } else { query == source };
        if length <= SHORT {
            return compare_whole();
        }
        let Some(known) =
            self.known.iter_mut().find(|known| (known.start, known.is_reversed) == (start, is_reversed))
        else {
            let confirmed = compare_whole();
            if confirmed {
                self.known.truncate(SOURCES - 1);
                self.known.insert(0, Known { start, is_reversed, length, period: length });
            }
            return confirmed;
        };
        if !is_reversed {
            let confirmed = query[known.length..] == source[known.length..];
            known.length = if confirmed { length } else { known.length };
            return confirmed;
        }
        let growth = length - known.length;
        let keeps_period = growth.is_multiple_of(known.period)
            && has_period(&query[known.length - known.period..], known.period);
        if !(keeps_period && is_reversal(&query[..growth], &source[known.length..])) {
            if !is_reversal(query, source) {
                return false;
            }
            let common = gcd(growth, known.period);
            known.period = if has_period(query, common) { common } else { growth };
        }
        known.length = length;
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
                    let mut mirror = Mirror::default();
                    for length in (1..200).step_by(stride) {
                        let query = &text[query_start..][..length];
                        for start in 0..6 {
                            let expected = is_reversal(query, &text[start..][..length]);
                            assert_eq!(mirror.confirms(query, &text, start, true), expected);
                            assert_eq!(
                                mirror.confirms(query, &text, start, false),
                                text[start..].starts_with(query)
                            );
                            confirmed += usize::from(expected && length > SHORT);
                        }
                    }
                }
            }
        }
        assert!(confirmed > 1000);
    }
}
