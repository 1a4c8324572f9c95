//! Cutting input into LZW phrases: [`Parser`].

use std::ops::Range;

use super::Book;
use crate::rolling_hash::{folded_product, random_word};
use crate::{Code, Dictionary, Edge, Event, Observer, Summary};

/// The phrase matched so far.
#[derive(Clone, Copy)]
struct Match {
    code: Code,
    length: usize,
    /// A hash of its bytes, which places its edge in the backend.
    hint: u64,
}

impl Match {
    #[inline]
    fn of(byte: u8) -> Self {
        Self { code: byte.into(), length: 1, hint: u64::from(byte) << 8 | 1 << 16 }
    }
}

pub(super) struct Parser<D> {
    edges: D,
    book: Book,
    unfinished: Option<Match>,
    /// What a hint is multiplied by at each byte. It is random, so that no input can make hints collide.
    multiplier: u64,
    /// The input from the start of the unfinished phrase, kept only for an observer.
    seen: Vec<u8>,
    /// The edge of each learnt pattern in order of code, as `prefix << 8 | byte`. A backend cannot list its
    /// edges, so they are noted here if an automaton may be built from them.
    pub journal: Option<Vec<u32>>,
}

impl<D: Dictionary> Parser<D> {
    pub fn new(codes: Range<Code>) -> Self {
        let mut edges = D::default();
        edges.clear(codes.len());
        Self {
            edges,
            book: Book::new(codes),
            unfinished: None,
            multiplier: random_word() | 1,
            seen: Vec::new(),
            journal: None,
        }
    }

    /// Emits the code of every phrase that ends within `input`.
    #[inline(always)]
    pub fn parse(&mut self, mut input: &[u8], observer: &mut Observer<'_, '_>, mut emit: impl FnMut(Code)) {
        if observer.is_some() {
            self.seen.extend_from_slice(input);
        }
        let Some(mut found) =
            self.unfinished.or_else(|| input.split_off_first().map(|&byte| Match::of(byte)))
        else {
            return;
        };
        let mut described = 0;
        for &byte in input {
            let hint = folded_product(found.hint ^ u64::from(byte), self.multiplier);
            let edge = Edge::hinted(found.code, byte, hint);
            if let Some(code) = self.edges.get(edge) {
                found = Match { code, length: found.length + 1, hint };
                continue;
            }
            emit(found.code);
            self.book.summary.patterns_found += 1;
            let learnt = self.book.admit(found.length + 1);
            if let Some(code) = learnt {
                self.edges.insert(edge, code);
                if let Some(journal) = &mut self.journal {
                    journal.push(found.code << 8 | u32::from(byte));
                }
            }
            if let Some(observer) = observer
                && let Some(pattern) = self.seen.get(described..=described + found.length)
            {
                self.book.describe(
                    *observer,
                    found.code,
                    &pattern[..found.length],
                    learnt.map(|code| (code, pattern)),
                );
                described += found.length;
            }
            found = Match::of(byte);
        }
        self.unfinished = Some(found);
        self.seen.drain(..described);
    }

    /// Ends the unfinished phrase, and returns its code.
    pub fn flush(&mut self, observer: &mut Observer<'_, '_>) -> Option<Code> {
        let code = self.unfinished.take()?.code;
        self.book.summary.patterns_found += 1;
        if let Some(observer) = observer {
            self.book.describe(*observer, code, &self.seen, None);
        }
        self.seen.clear();
        Some(code)
    }

    /// Gives up the unfinished phrase and the journal, and returns the bytes of that phrase.
    pub fn take_unfinished(&mut self) -> Vec<u8> {
        let journal = self.journal.take().unwrap_or_default();
        let (mut next, mut bytes) = (self.unfinished.take().map(|found| found.code), Vec::new());
        while let Some(code) = next {
            let edge = code.checked_sub(self.book.codes.start).map(|index| journal[index as usize]);
            bytes.push(edge.unwrap_or(code) as u8);
            next = edge.map(|edge| edge >> 8);
        }
        bytes.reverse();
        bytes
    }

    /// Counts phrases that were matched elsewhere.
    pub fn count_phrases(&mut self, count: usize) {
        self.book.summary.patterns_found += count as u64;
    }

    /// Forgets what was learnt. The last phrase has been flushed.
    pub fn clear(&mut self, observer: &mut Observer<'_, '_>) {
        self.edges.clear(self.book.codes.len());
        self.book.clear();
        if let Some(observer) = observer {
            observer(&Event::Cleanup);
        }
    }

    pub fn is_full(&self) -> bool {
        self.book.is_full()
    }

    pub fn memory(&self) -> usize {
        self.edges.memory()
    }

    pub fn summary(&self) -> Summary {
        self.book.summary(self.memory())
    }
}
