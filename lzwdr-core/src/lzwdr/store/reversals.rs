//! From fingerprint to the reversals that may have it: [`ReversalTable`].
//!
//! This is a hash table of linked lists. Nearly every search fails, so each head also carries a
//! small Bloom filter of its list, and a failure costs one load and one predictable branch:
//!
//! ```text
//! head 3    filter 00100110    -> link 9 (chain 41) -> link 2 (chain 7)
//! ```

use crate::cpu::prefetch;
use crate::dictionary::heap_bytes;
use crate::lzwdr::patterns::ChainId;

/// The mean length of a list at which the table grows. A lower figure lets the filter stop
/// more failing searches, and takes more cache.
const LOAD: usize = 2;

#[derive(Clone, Copy, Default)]
struct Head {
    /// The newest link of the list, counted from 1.
    link: u32,
    filter: u32,
}

struct Link {
    hash: u32,
    chain: ChainId,
    next: u32,
}

pub(super) struct ReversalTable {
    heads: Vec<Head>,
    links: Vec<Link>,
}

impl Default for ReversalTable {
    fn default() -> Self {
        Self { heads: vec![Head::default(); 16], links: Vec::new() }
    }
}

#[inline]
fn hash(fingerprint: u64) -> u32 {
    // This crate's own tests keep five bits, so that reversals collide all the time.
    let kept = if cfg!(test) { 0xF000_0001 } else { u32::MAX };
    (fingerprint.wrapping_mul(0xD6E8_FEB8_6659_FD93) >> 32) as u32 & kept
}

/// Two bits of a filter, chosen by the bits of the hash that do not choose the head.
#[inline]
fn filter_bits(hash: u32) -> u32 {
    1 << (hash & 31) | 1 << (hash >> 5 & 31)
}

impl ReversalTable {
    pub fn clear(&mut self) {
        self.heads.fill(Head::default());
        self.links.clear();
    }

    #[inline]
    fn slot(&self, hash: u32) -> usize {
        ((u64::from(hash) * self.heads.len() as u64) >> 32) as usize
    }

    #[inline]
    pub fn insert(&mut self, fingerprint: u64, chain: ChainId) {
        if self.links.len() >= LOAD * self.heads.len() {
            self.grow();
        }
        self.link(hash(fingerprint), chain);
    }

    #[inline]
    fn link(&mut self, hash: u32, chain: ChainId) {
        let slot = self.slot(hash);
        let head = &mut self.heads[slot];
        self.links.push(Link { hash, chain, next: head.link });
        *head = Head { link: self.links.len() as u32, filter: head.filter | filter_bits(hash) };
    }

    #[cold]
    fn grow(&mut self) {
        self.heads = vec![Head::default(); 4 * self.heads.len()];
        for Link { hash, chain, .. } in std::mem::take(&mut self.links) {
            self.link(hash, chain);
        }
    }

    #[inline]
    pub fn prefetch(&self, fingerprint: u64) {
        prefetch(&self.heads[self.slot(hash(fingerprint))]);
    }

    /// False if no reversal has this fingerprint.
    #[inline]
    pub fn may_have(&self, fingerprint: u64) -> bool {
        let hash = hash(fingerprint);
        !self.heads[self.slot(hash)].filter & filter_bits(hash) == 0
    }

    /// The chains of all reversals with this fingerprint, and perhaps of others.
    pub fn candidates(&self, fingerprint: u64) -> impl Iterator<Item = ChainId> {
        let hash = hash(fingerprint);
        let link = |number: u32| self.links.get((number as usize).wrapping_sub(1));
        std::iter::successors(link(self.heads[self.slot(hash)].link), move |previous| link(previous.next))
            .filter(move |link| link.hash == hash)
            .map(|link| link.chain)
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.heads) + heap_bytes(&self.links)
    }
}
