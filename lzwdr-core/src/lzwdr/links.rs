//! The ways to a pattern of two bytes or more, in whichever backend: [`Links`].
//!
//! With most backends, a forward pattern is an edge from its prefix. A reversal may have no
//! prefix in the dictionary. It waits in [`Reversals`], and gets its edge when a walk first
//! reaches it. A backend that files fingerprints holds both kinds alike, and is faster.

use super::mirror::Mirror;
use super::patterns::Patterns;
use super::reversals::Reversals;
use crate::fingerprint::{EXACT, TwoWay};
use crate::{Code, Dictionary, Edge};

/// A string to look for: a pattern that is present, and one more byte.
#[derive(Clone, Copy)]
pub(super) struct Query {
    pub prefix: Code,
    pub byte: u8,
    pub length: usize,
    pub fingerprint: u64,
}

impl Query {
    /// The fingerprint that places it.
    #[inline(always)]
    fn edge(self) -> Edge {
        Edge::hinted(self.prefix, self.byte, self.fingerprint)
    }
}

/// Methods that take `onwards` expect it to start with the query's bytes.
#[derive(Default)]
pub(super) struct Links<D> {
    backend: D,
    reversals: Reversals,
    mirror: Mirror,
}

impl<D: Dictionary> Links<D> {
    pub fn clear(&mut self, capacity: usize) {
        self.backend.clear(capacity);
        self.reversals.clear();
    }

    /// Begins a series of queries, each of which extends the one before.
    #[inline(always)]
    pub fn restart(&mut self) {
        self.mirror.restart();
    }

    /// False if the query is certainly absent.
    #[inline(always)]
    pub fn may_have(&self, query: Query) -> bool {
        if D::FILES_FINGERPRINTS {
            self.backend.any_filed(query.fingerprint).is_some()
        } else {
            self.backend.get(query.edge()).is_some() || self.reversals.may_have(query.fingerprint)
        }
    }

    #[inline(always)]
    pub fn find(&mut self, query: Query, onwards: &[u8], patterns: &Patterns) -> Option<Code> {
        if D::FILES_FINGERPRINTS {
            let code = self.backend.any_filed(query.fingerprint)?;
            if patterns.is_surely(code, query.fingerprint, query.length, onwards) {
                return Some(code);
            }
            self.search_filed(query.fingerprint, &onwards[..query.length], patterns)
        } else {
            match self.backend.get(query.edge()) {
                None if self.reversals.may_have(query.fingerprint) => {
                    self.adopt_reversal(query.edge(), &onwards[..query.length], patterns)
                }
                found => found,
            }
        }
    }

    #[cold]
    fn search_filed(&mut self, fingerprint: u64, bytes: &[u8], patterns: &Patterns) -> Option<Code> {
        let mut found = None;
        self.backend.all_filed(fingerprint, |code| {
            if found.is_none() && confirm(code, fingerprint, bytes, patterns, &mut self.mirror) {
                found = Some(code);
            }
        });
        found
    }

    /// Finds `bytes` among the reversals, and adds their edge so as not to search again.
    #[inline(never)]
    fn adopt_reversal(&mut self, edge: Edge, bytes: &[u8], patterns: &Patterns) -> Option<Code> {
        let is_it = |&code: &Code| confirm(code, edge.hint(), bytes, patterns, &mut self.mirror);
        let code = self.reversals.candidates(edge.hint()).find(is_it)?;
        self.backend.insert(edge, code);
        Some(code)
    }

    /// Whether the first `length` bytes at `text[start..]`, whose print this is, are a palindrome.
    #[inline(always)]
    pub fn is_palindrome(&mut self, print: TwoWay, text: &[u8], start: usize, length: usize) -> bool {
        print.forward == print.backward
            && (length <= EXACT || self.mirror.confirms(&text[start..start + length], text, start, true))
    }

    #[inline(always)]
    pub fn add_forward(&mut self, query: Query, code: Code) {
        if D::FILES_FINGERPRINTS {
            self.backend.file(query.fingerprint, code)
        } else {
            self.backend.insert(query.edge(), code)
        }
    }

    #[inline(always)]
    pub fn add_reversal(&mut self, fingerprint: u64, code: Code) {
        if D::FILES_FINGERPRINTS {
            self.backend.file(fingerprint, code)
        } else {
            self.reversals.insert(fingerprint, code)
        }
    }

    pub fn memory(&self) -> usize {
        self.backend.memory() + self.reversals.memory()
    }
}

/// Whether the pattern `code` is `bytes`, whose fingerprint this is.
#[inline(always)]
fn confirm(code: Code, fingerprint: u64, bytes: &[u8], patterns: &Patterns, mirror: &mut Mirror) -> bool {
    let pattern = patterns.get(code);
    let range = pattern.span().range();
    (pattern.fingerprint, range.len()) == (fingerprint, bytes.len())
        && (bytes.len() <= EXACT
            || mirror.confirms(bytes, patterns.text(), range.start, pattern.is_reversed()))
}
