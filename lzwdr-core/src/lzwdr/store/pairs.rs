//! The store for a backend that files fingerprints: [`PairStore`].
//!
//! A pattern and its reversal have the same fingerprint, so one entry serves both, and step 3 costs
//! one probe of the backend for each byte. After the step that learns THE, THER and THERE as chain 7:
//!
//! ```text
//! fingerprint of THE and EHT       -> chain 7
//! fingerprint of THER and REHT     -> chain 7
//! fingerprint of THERE and EREHT   -> chain 7
//! ```
//!
//! The length of the query says which pattern of the chain it is, and comparing the bytes says in
//! which direction.
//!
//! A match need not compare every prefix. It follows the fingerprints to the first miss, and compares only
//! the last string that hit. If that is a forward pattern, it was learnt after all its prefixes, so the
//! earlier hits were true as well. The prefixes of a reversal need not be present, so an earlier hit may
//! have been a collision, and the phrase should have ended there. So this shortcut accepts a reversal only
//! after a search that compared every prefix has reached it once.
//!
//! Hits can also be reversals that got no code because the dictionary filled first, and then the shortcut
//! may run far past the phrase's end, again and again. So when the shortcut fails after n probes, it is not
//! tried again until the byte-by-byte searches have made n probes too. That at most doubles the work.

use std::hint::select_unpredictable;

use super::{Addition, Hit, Query, Store};
use crate::dictionary::heap_bytes;
use crate::lzwdr::patterns::ChainId;
use crate::rolling_hash::{RollingHash, Secret};
use crate::{Code, Dictionary, Error, Result};

pub(crate) struct PairStore<D> {
    backend: D,
    /// A bit for each code, set once a search has reached it through all its prefixes. Bit 0 is always
    /// set, and stands for every forward pattern.
    reached: Vec<u64>,
    /// The probes that the last shortcut spent in vain, less the exact searches since.
    wasted: usize,
}

impl<D: Dictionary> PairStore<D> {
    /// Tries every chain that is filed under `fingerprint`, until one is confirmed.
    #[inline(never)]
    pub fn search<T>(&self, fingerprint: u64, mut confirm: impl FnMut(ChainId) -> Option<T>) -> Option<T> {
        let mut found = None;
        self.backend.all_filed(fingerprint, |chain| found = found.take().or_else(|| confirm(ChainId(chain))));
        found
    }

    #[inline(always)]
    fn is_reached(&self, code: Code) -> bool {
        self.reached.get(code as usize / 64).is_some_and(|bits| bits >> (code % 64) & 1 == 1)
    }
}

impl<D: Dictionary> Store for PairStore<D> {
    /// The trait's filing methods do nothing by default. A backend that claims to file and has left
    /// them out would give wrong codes, so it has to pass a trial first.
    fn new() -> Result<Self> {
        let (mut backend, mut is_visited) = (D::default(), false);
        backend.clear(1);
        backend.file(0, 1);
        backend.all_filed(0, |entry| is_visited |= entry == 1);
        if !is_visited || backend.any_filed(0).is_none() {
            return Err(Error::BackendDoesNotFile { backend: std::any::type_name::<D>() });
        }
        Ok(Self { backend, reached: vec![1], wasted: 0 })
    }

    fn clear(&mut self, capacity: usize) {
        self.backend.clear(capacity);
        self.reached.fill(0);
        self.reached[0] = 1;
    }

    #[inline(always)]
    fn find(&mut self, query: Query, mut confirm: impl FnMut(ChainId) -> Option<Hit>) -> Option<Code> {
        self.wasted = self.wasted.saturating_sub(1);
        let code = match confirm(ChainId(self.backend.any_filed(query.fingerprint)?)) {
            Some(hit) => hit.code,
            None => self.search(query.fingerprint, confirm)?.code,
        };
        if code as usize / 64 >= self.reached.len() {
            self.reached.resize(code as usize / 64 + 1, 0);
        }
        self.reached[code as usize / 64] |= 1 << (code % 64);
        Some(code)
    }

    #[inline(always)]
    fn add(&mut self, addition: Addition) {
        self.backend.file(addition.query.fingerprint, addition.chain.0);
    }

    #[inline(always)]
    fn add_if_plainly_absent(&mut self, addition: Addition) -> bool {
        self.backend.file_if_absent(addition.query.fingerprint, addition.chain.0)
    }

    #[inline(always)]
    fn match_at_once(
        &mut self,
        input: &[u8],
        single: Code,
        secret: &Secret,
        confirm: impl FnOnce(ChainId, usize) -> Option<Hit>,
    ) -> Option<(Code, usize)> {
        if self.wasted > 0 {
            return None;
        }
        let (mut hash, mut chain) = (RollingHash::of_byte(input[0], secret), 0);
        let has_run_out = hash.roll(
            input,
            secret,
            #[inline(always)]
            |hash, _| self.backend.any_filed(hash.fingerprint()).map(|filed| chain = filed).is_some(),
        );
        // A forward pattern is always accepted. Testing bit 0 for it, which is always set, saves a branch
        // that cannot be predicted.
        let is_certain = |hit: &Hit| self.is_reached(select_unpredictable(hit.is_reversed, hit.code, 0));
        match hash.length {
            _ if has_run_out => {}
            1 => return Some((single, 1)),
            length => {
                if let Some(hit) = confirm(ChainId(chain), length).filter(is_certain) {
                    return Some((hit.code, length));
                }
            }
        }
        self.wasted = hash.length;
        None
    }

    #[inline(always)]
    fn prefetch(&self, fingerprint: u64) {
        self.backend.prefetch(fingerprint);
    }

    fn memory(&self) -> usize {
        self.backend.memory() + heap_bytes(&self.reached)
    }
}
