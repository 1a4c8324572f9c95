//! From bytes to code: [`Index`], which finds and adds patterns and knows no policy.
//!
//! Two facts keep each operation at constant time, whatever the pattern's length.
//!
//! * A forward pattern extends a pattern that is present, so it is one edge in the backend.
//!   A reversal may have no such parent. It waits in [`Reversals`], and gets its edge when
//!   a walk first reaches it.
//! * While there is room, the dictionary is closed under reversal. So a reversal is new
//!   exactly when its forward pattern is new and is no palindrome, and needs no look-up.

use super::mirror::Mirror;
use super::patterns::{Pattern, Patterns, Span};
use super::reversals::Reversals;
use crate::bytes::is_reversal;
use crate::dictionary::heap_bytes;
use crate::fingerprint::{self, TwoWay};
use crate::{Code, Dictionary, Edge, LzwdrOptions};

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

/// The ways to a pattern of two bytes or more. They are apart from the patterns so that a
/// query may borrow the patterns' own text.
struct Links<D> {
    edges: D,
    reversals: Reversals,
    mirror: Mirror,
    mask: u64,
}

impl<D: Dictionary> Links<D> {
    #[inline]
    fn edge(&self, prefix: Code, byte: u8, fingerprint: u64) -> Edge {
        Edge::hinted(prefix, byte, fingerprint & self.mask)
    }

    /// The code of `query`, which `edge` names.
    #[inline(always)]
    fn find(&mut self, edge: Edge, query: &[u8], patterns: &Patterns) -> Option<Code> {
        match self.edges.get(edge) {
            None if self.reversals.may_have(edge.hint()) => self.adopt_reversal(edge, query, patterns),
            found => found,
        }
    }

    /// Finds `query` among the reversals, and adds its edge so as not to search again.
    #[inline(never)]
    fn adopt_reversal(&mut self, edge: Edge, query: &[u8], patterns: &Patterns) -> Option<Code> {
        let code = self.reversals.candidates(edge.hint()).find(|&code| {
            let range = patterns.get(code).span().range();
            range.len() == query.len() && self.mirror.confirms(query, patterns.text(), range.start)
        })?;
        self.edges.insert(edge, code);
        Some(code)
    }
}

impl<D: Dictionary> Index<D> {
    pub fn new(options: &LzwdrOptions) -> Self {
        let links = Links {
            edges: D::default(),
            reversals: Reversals::default(),
            mirror: Mirror::default(),
            mask: options.fingerprint_mask,
        };
        Self {
            patterns: Patterns::default(),
            singles: [0; 256],
            links,
            waiting: Vec::new(),
            capacity: options.dict_size,
            reverse: options.reverse,
        }
    }

    pub fn clear(&mut self) {
        self.patterns.clear();
        self.singles = [0; 256];
        self.links.edges.clear(self.capacity as usize);
        self.links.reversals.clear();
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
            let fingerprint = fingerprint::extend(found.fingerprint, byte);
            let edge = self.links.edge(found.code, byte, fingerprint);
            let Some(code) = self.links.find(edge, &input[..=found.length], &self.patterns) else {
                return true;
            };
            *found = Match { code, length: found.length + 1, fingerprint };
            visit(code);
        }
        false
    }

    /// The code of the pattern `prefix` followed by `byte`. This stands outside any walk, so
    /// it may read the whole pattern.
    #[inline]
    pub fn extension(&self, prefix: Code, byte: u8) -> Option<Code> {
        let edge =
            self.links.edge(prefix, byte, fingerprint::extend(self.patterns.get(prefix).fingerprint, byte));
        match self.links.edges.get(edge) {
            None if self.links.reversals.may_have(edge.hint()) => self.reversed_extension(edge),
            found => found,
        }
    }

    #[inline(never)]
    fn reversed_extension(&self, edge: Edge) -> Option<Code> {
        self.links.reversals.candidates(edge.hint()).find(|&code| {
            let mut query = Vec::new();
            self.patterns.spell(edge.prefix(), &mut query);
            query.push(edge.byte());
            is_reversal(&query, &self.patterns.text()[self.patterns.get(code).span().range()])
        })
    }

    /// Begins a series of [`offer`](Self::offer)s, each of which extends the one before.
    #[inline]
    pub fn restart(&mut self) {
        self.links.mirror.restart();
    }

    /// Returns the code of the text at `span`, which is `prefix` and one more byte, adding it
    /// if it is absent. There must be room. A new reversal waits for
    /// [`add_reversals`](Self::add_reversals).
    #[inline(always)]
    pub fn offer(&mut self, prefix: Code, span: Span, print: TwoWay) -> Code {
        let (text, links) = (self.patterns.text(), &mut self.links);
        let bytes = &text[span.range()];
        let edge = links.edge(prefix, bytes[bytes.len() - 1], print.forward);
        if let Some(code) = links.find(edge, bytes, &self.patterns) {
            return code;
        }
        let may_be_palindrome = (print.forward ^ print.backward) & links.mask == 0;
        if self.reverse && !(may_be_palindrome && links.mirror.confirms(bytes, text, span.start as usize)) {
            self.waiting.push(Pattern::new(span, true, print.backward));
        }
        let code = self.patterns.push(Pattern::new(span, false, print.forward));
        links.edges.insert(edge, code);
        code
    }

    /// Gives the waiting reversals their codes, while there is room.
    #[inline(always)]
    pub fn add_reversals(&mut self) {
        let room = (self.capacity - self.patterns.count()) as usize;
        for &pattern in self.waiting.iter().take(room) {
            let code = self.patterns.push(pattern);
            self.links.reversals.insert(pattern.fingerprint & self.links.mask, code);
        }
        self.waiting.clear();
    }

    pub fn memory(&self) -> usize {
        self.patterns.memory()
            + self.links.edges.memory()
            + self.links.reversals.memory()
            + heap_bytes(&self.waiting)
    }
}
