//! Handing a frozen dictionary to the automaton, as a [`Trie`].
//!
//! A trie needs the prefix of each pattern, which the chains do not record. For the chain of THE, THER and
//! THERE:
//!
//! ```text
//! pattern   THE    THER    THERE      EHT    REHT    EREHT
//! prefix    TH     THE     THER       EH     REH     EREH
//! ```
//!
//! The prefix of a forward pattern is the one before it, so only the first needs a look-up. The prefixes of
//! the reversals are HE, HER and HERE read backwards, and may be absent. That string grows a byte at a time,
//! so the rolling hash and the verifier find them all in linear time.

use super::Lexicon;
use crate::automaton::Trie;
use crate::lzwdr::patterns::ChainId;
use crate::lzwdr::store::PairStore;
use crate::lzwdr::verifier::Verifier;
use crate::rolling_hash::RollingHash;
use crate::{Code, Dictionary, Initial};

/// Look-ups of a string that starts at one place in the stored text, and never gets shorter.
struct GrowingQuery {
    start: usize,
    hash: RollingHash,
    verifier: Verifier,
}

impl<D: Dictionary> Lexicon<PairStore<D>> {
    pub fn trie(&self) -> Trie {
        let escape = |byte: usize| self.size() + 1 + byte as Code;
        let singles = std::array::from_fn(|byte| match self.singles[byte] {
            0 => (self.options.initial == Initial::Empty).then(|| escape(byte)),
            code => Some(code),
        });
        let mut trie = Trie::new(singles, self.highest_code());
        let [mut forward, mut backward] = [(); 2].map(|()| GrowingQuery {
            start: 0,
            hash: RollingHash::of_byte(0, &self.secret),
            verifier: Verifier::default(),
        });
        for (chain, start, lengths) in self.patterns.chains().filter(|(_, _, lengths)| lengths.start > 1) {
            let text = &self.patterns.text.padded()[start..];
            let mut prefix = self.look_up(&mut forward, start, lengths.start - 1, false);
            for length in lengths {
                let code = self.patterns.code_of(chain, length, false);
                if let (Some(prefix), Some(code)) = (prefix, code) {
                    trie.add(prefix, text[length - 1], code, false);
                }
                prefix = code;
                if let Some(reversal) = self.patterns.code_of(chain, length, true)
                    && let Some(prefix) = self.look_up(&mut backward, start + 1, length - 1, true)
                {
                    trie.add(prefix, text[0], reversal, true);
                }
            }
        }
        trie
    }

    /// The code of the `length` bytes at `start` in the stored text, or if `is_reversed` of their reversal.
    #[inline(always)]
    fn look_up(
        &self,
        search: &mut GrowingQuery,
        start: usize,
        length: usize,
        is_reversed: bool,
    ) -> Option<Code> {
        let text = &self.patterns.text.padded()[start..][..length];
        if length == 1 {
            return Some(self.singles[usize::from(text[0])]).filter(|&code| code != 0);
        }
        if search.start != start {
            (search.start, search.hash) = (start, RollingHash::of_byte(text[0], &self.secret));
            search.verifier.restart();
        }
        search.hash.grow_to(text, &self.secret);
        let confirm = |chain: ChainId| search.verifier.identify(&self.patterns, chain, text, is_reversed);
        self.store.search(search.hash.fingerprint(), confirm).map(|hit| hit.code)
    }
}
