//! When and how to look for a reversal: [`ReversalSearch`].
//!
//! The next bytes are a reversal exactly when, read backwards, they are a forward pattern. So a parse
//! turns the next [`SHORTEST_REVERSAL`] bytes round and asks its finder for those. If an earlier phrase starts with
//! them, the reversal reads backwards from where they end:
//!
//! ```text
//! earlier   ... o n   t h e   s e a s h o r e           next   e r o h s a e s   e h t   n o ...
//!                     ^ a phrase starts here ^ the reversal reads backwards from here
//! ```

use crate::container::finders::SHORTEST_REVERSAL;

/// A search for a reversal costs as much as a forward one, and most data has none. So only one search in
/// this many also looks for a reversal. After a success, the next [`EAGER`] searches all do, and those are
/// called *eager*.
const INTERVAL: usize = 32;
const EAGER: usize = 256;
/// The bytes that are turned round only match where a phrase happened to start. So an eager search also
/// tries those that begin up to this many bytes further on.
const SHIFTS: usize = 12;

pub(in crate::container) struct ReversalSearch {
    /// The number of the next search that also looks for a reversal.
    next: usize,
    /// The searches below this number are eager.
    eager_until: usize,
}

impl ReversalSearch {
    pub fn new(are_allowed: bool) -> Self {
        Self { next: if are_allowed { 0 } else { usize::MAX }, eager_until: 0 }
    }

    #[inline(always)]
    pub fn is_due(&self, search: usize) -> bool {
        search >= self.next
    }

    /// Looks for a reversal at `at` that is clearly longer than the `forward` match, and returns the end
    /// of its source and its length. `find` gives an offset at which some bytes may stand.
    #[inline(always)]
    pub fn find(
        &mut self,
        search: usize,
        text: &[u8],
        at: usize,
        forward: usize,
        mut find: impl FnMut(&[u8; SHORTEST_REVERSAL]) -> Option<usize>,
    ) -> Option<(usize, usize)> {
        let is_eager = search < self.eager_until;
        self.next = search + if is_eager { 1 } else { INTERVAL };
        for shift in 0..if is_eager { SHIFTS } else { 1 } {
            let mut query: [u8; SHORTEST_REVERSAL] = *text.get(at + shift..)?.first_chunk()?;
            query.reverse();
            let Some(before) =
                find(&query).and_then(|start| text[..at].get(..start + SHORTEST_REVERSAL + shift))
            else {
                continue;
            };
            let length = before.iter().rev().zip(&text[at..]).take_while(|(a, b)| a == b).count();
            if length >= SHORTEST_REVERSAL && length > 2 * forward {
                (self.next, self.eager_until) = (search + 1, search + EAGER);
                return Some((before.len(), length));
            }
        }
        None
    }
}
