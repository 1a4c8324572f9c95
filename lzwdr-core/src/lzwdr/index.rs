//! From bytes to code: [`Index`], which finds and adds patterns and knows no policy.
//!
//! While there is room, the dictionary is closed under reversal. So a reversal is new exactly
//! when its forward pattern is new and is no palindrome, and it needs no look-up of its own.

use super::links::{Links, Query};
use super::patterns::{Pattern, Patterns, Span};
use crate::dictionary::heap_bytes;
use crate::fingerprint::{self, TwoWay};
use crate::{Code, Dictionary, LzwdrOptions};

/// How far a match has come.
#[derive(Clone, Copy, Default)]
pub(super) struct Match {
    /// The code of the bytes matched so far, or 0 if even the first is unknown.
    pub code: Code,
    pub length: usize,
    fingerprint: u64,
}

pub(super) struct Index<D> {
    pub patterns: Patterns,
    /// The code of each single byte, or 0.
    singles: [Code; 256],
    links: Links<D>,
    /// The reversals of new forward patterns, waiting for their codes.
    waiting: Vec<Pattern>,
    capacity: u32,
    reverse: bool,
}

impl<D: Dictionary> Index<D> {
    pub fn new(options: &LzwdrOptions) -> Self {
        Self {
            patterns: Patterns::default(),
            singles: [0; 256],
            links: Links::default(),
            waiting: Vec::new(),
            capacity: options.dict_size,
            reverse: options.reverse,
        }
    }

    pub fn clear(&mut self) {
        self.patterns.clear();
        self.singles = [0; 256];
        self.links.clear(self.capacity as usize);
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.patterns.count() >= self.capacity
    }

    #[inline]
    pub fn single(&self, byte: u8) -> Code {
        self.singles[usize::from(byte)]
    }

    /// Adds a single byte, which is absent and is stored at `span`.
    pub fn add_single(&mut self, span: Span) -> Code {
        let byte = self.patterns.text()[span.start as usize];
        let code =
            self.patterns.push(Pattern::new(span, false, fingerprint::extend(fingerprint::EMPTY, byte)));
        self.singles[usize::from(byte)] = code;
        code
    }

    /// Lengthens `found` along `input`, which starts where the match does, and tells `visit`
    /// each code on the way. Returns true at the first miss, or false if the input ends first.
    #[inline(always)]
    pub fn walk(&mut self, found: &mut Match, input: &[u8], mut visit: impl FnMut(Code)) -> bool {
        if found.length == 0 {
            let Some(&byte) = input.first() else { return false };
            *found = Match {
                code: self.single(byte),
                length: 1,
                fingerprint: fingerprint::extend(fingerprint::EMPTY, byte),
            };
            if found.code == 0 {
                return true;
            }
            self.restart();
            visit(found.code);
        }
        while let Some(&byte) = input.get(found.length) {
            let (length, fingerprint) = (found.length + 1, fingerprint::extend(found.fingerprint, byte));
            let query = Query { prefix: found.code, byte, length, fingerprint };
            let Some(code) = self.links.find(query, input, &self.patterns) else { return true };
            *found = Match { code, length, fingerprint };
            visit(code);
        }
        false
    }

    /// The code of the pattern `prefix` followed by `byte`. This stands outside any walk, so
    /// it may read the whole pattern.
    #[inline(always)]
    pub fn extension(&mut self, prefix: Code, byte: u8) -> Option<Code> {
        let pattern = self.patterns.get(prefix);
        let fingerprint = fingerprint::extend(pattern.fingerprint, byte);
        let query = Query { prefix, byte, length: pattern.span().length as usize + 1, fingerprint };
        if self.links.may_have(query) { self.spell_and_find(query) } else { None }
    }

    #[inline(never)]
    fn spell_and_find(&mut self, query: Query) -> Option<Code> {
        let mut bytes = Vec::new();
        self.patterns.spell(query.prefix, &mut bytes);
        bytes.push(query.byte);
        self.restart();
        self.links.find(query, &bytes, &self.patterns)
    }

    /// Begins a series of [`offer`](Self::offer)s, each of which extends the one before.
    #[inline]
    pub fn restart(&mut self) {
        self.links.restart();
    }

    /// Returns the code of the text at `span`, which is `prefix` and then `byte`, adding it if
    /// it is absent. There must be room. A new reversal waits for
    /// [`add_reversals`](Self::add_reversals).
    #[inline(always)]
    pub fn offer(&mut self, prefix: Code, byte: u8, span: Span, print: TwoWay) -> Code {
        let (start, length) = (span.start as usize, span.length as usize);
        let query = Query { prefix, byte, length, fingerprint: print.forward };
        if self.links.may_have(query)
            && let Some(code) = self.find_stored(prefix, byte, span, print.forward)
        {
            return code;
        }
        let code = self.patterns.count() + 1;
        self.links.add_forward(query, code);
        self.patterns.push(Pattern::new(span, false, print.forward));
        if self.reverse && !self.links.is_palindrome(print, self.patterns.text(), start, length) {
            self.waiting.push(Pattern::new(span, true, print.backward));
        }
        code
    }

    /// About one candidate in a hundred is present, so this is kept out of the loop.
    #[cold]
    fn find_stored(&mut self, prefix: Code, byte: u8, span: Span, fingerprint: u64) -> Option<Code> {
        let query = Query { prefix, byte, length: span.length as usize, fingerprint };
        self.links.find(query, &self.patterns.text()[span.range()], &self.patterns)
    }

    /// Gives the waiting reversals their codes, while there is room.
    #[inline(always)]
    pub fn add_reversals(&mut self) {
        let room = (self.capacity - self.patterns.count()) as usize;
        for &pattern in self.waiting.iter().take(room) {
            let code = self.patterns.push(pattern);
            self.links.add_reversal(pattern.fingerprint, code);
        }
        self.waiting.clear();
    }

    pub fn memory(&self) -> usize {
        self.patterns.memory() + self.links.memory() + heap_bytes(&self.waiting)
    }
}
