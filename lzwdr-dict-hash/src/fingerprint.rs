//! The `fingerprint` backend, in which `auto` learns: [`FingerprintDictionary`].
//!
//! For edges it is the `buckets` backend. It also files codes under fingerprints, in a second table of the
//! same kind, and that is what LZWdR uses. There an entry's key is the top half of its hash, which also
//! names its bucket. So the table can double by reading its own keys, in one sequential pass. A search
//! compares only the tags of 15 bits, so about one search in 8,000 for an absent string returns a code all
//! the same. The caller compares the bytes, and so notices.

use lzwdr_core::{Code, Dictionary, Edge};

use crate::BucketsDictionary;
use crate::table::{Address, Entry, LOAD, Table, random_multiplier};

/// A hash table of cache-line buckets, addressed by fingerprints of the patterns.
pub struct FingerprintDictionary {
    edges: BucketsDictionary,
    filed: Table,
    /// How many more codes can be filed before the table has to grow.
    room: usize,
    /// Whether the table of filed codes has ever had to grow, and so is the one to prefetch.
    is_filing: bool,
    multiplier: u64,
}

impl Default for FingerprintDictionary {
    fn default() -> Self {
        Self {
            edges: BucketsDictionary::default(),
            filed: Table::new(2),
            room: 2 * LOAD,
            is_filing: false,
            multiplier: random_multiplier(),
        }
    }
}

impl FingerprintDictionary {
    #[inline(always)]
    fn address(&self, fingerprint: u64) -> Address {
        Address::of(fingerprint.wrapping_mul(self.multiplier))
    }
}

lzwdr_core::opaque_debug!(FingerprintDictionary);

impl Dictionary for FingerprintDictionary {
    #[inline(always)]
    fn get(&self, edge: Edge) -> Option<Code> {
        self.edges.get(edge)
    }

    #[inline(always)]
    fn insert(&mut self, edge: Edge, code: Code) {
        self.edges.insert(edge, code);
    }

    fn clear(&mut self, capacity: usize) {
        self.edges.clear(capacity);
        self.filed.clear();
        self.room = LOAD * self.filed.count();
    }

    fn memory(&self) -> usize {
        self.edges.memory() + self.filed.memory()
    }

    #[inline(always)]
    fn prefetch(&self, hint: u64) {
        if self.is_filing { self.filed.prefetch_tags(self.address(hint)) } else { self.edges.prefetch(hint) }
    }

    const FILES_FINGERPRINTS: bool = true;

    #[inline(always)]
    fn file(&mut self, fingerprint: u64, code: Code) {
        if self.room == 0 {
            self.room = LOAD * self.filed.count();
            (self.filed, self.is_filing) = (self.filed.doubled(), true);
        }
        let address = self.address(fingerprint);
        self.filed.insert(address, Entry { key: address.top(), code }, false);
        self.room -= 1;
    }

    /// It leaves growing to `file`, so that the caller's loop has no function call in it.
    #[inline(always)]
    fn file_if_absent(&mut self, fingerprint: u64, code: Code) -> bool {
        let address = self.address(fingerprint);
        if self.room == 0 || !self.filed.insert(address, Entry { key: address.top(), code }, true) {
            return false;
        }
        self.room -= 1;
        true
    }

    #[inline(always)]
    fn any_filed(&self, fingerprint: u64) -> Option<Code> {
        let address = self.address(fingerprint);
        self.filed.find(address, |_| true)
    }

    fn all_filed(&self, fingerprint: u64, mut visit: impl FnMut(Code)) {
        let address = self.address(fingerprint);
        self.filed.find(address, |entry| {
            visit(entry.code);
            false
        });
    }
}

#[cfg(test)]
mod tests {
    lzwdr_core::conformance_tests!(super::FingerprintDictionary);
}
