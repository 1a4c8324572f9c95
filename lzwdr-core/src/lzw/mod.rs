//! LZW, in three formats: [`fixed`] width, [`unix`] `.Z`, and a list that is [`typed`] in decimal.
//!
//! They differ only in how codes are written and when the dictionary is cleared. All encode
//! with the [`parser`] and decode with the [`table`]. The LZW of [`image`] files has a crate of its own.

pub(crate) mod fixed;
pub(crate) mod image;
mod parser;
mod table;
pub(crate) mod typed;
pub(crate) mod unix;

use std::ops::Range;

use crate::{Code, Event, Learnt, Summary};

/// The codes that learnt patterns may get, and the counts that parser and table both keep.
struct Book {
    codes: Range<Code>,
    next: Code,
    summary: Summary,
}

impl Book {
    fn new(codes: Range<Code>) -> Self {
        let summary = Summary { code_bits: codes.end.ilog2(), ..Summary::default() };
        Self { next: codes.start, codes, summary }
    }

    /// Counts a new pattern and returns its code, if there is room.
    #[inline]
    fn admit(&mut self, length: usize) -> Option<Code> {
        (self.next < self.codes.end).then(|| {
            self.summary.inserted_length += length as u64;
            self.next += 1;
            self.next - 1
        })
    }

    fn is_full(&self) -> bool {
        self.next == self.codes.end
    }

    fn clear(&mut self) {
        self.summary = self.summary_with_learnt();
        self.summary.codes += 1;
        self.next = self.codes.start;
    }

    fn summary_with_learnt(&self) -> Summary {
        let mut summary = self.summary;
        summary.patterns_inserted += u64::from(self.next - self.codes.start);
        summary.times_full += u64::from(self.is_full());
        summary
    }

    fn summary(&self, memory: usize) -> Summary {
        let summary = self.summary_with_learnt();
        Summary {
            codes: summary.codes + summary.patterns_found,
            dictionary_entries: self.next.into(),
            dictionary_bytes: memory as u64,
            ..summary
        }
    }

    /// Tells `observer` of a phrase, of the pattern that its step added, and whether that was the last to fit.
    fn describe(
        &self,
        observer: &mut dyn FnMut(&Event<'_>),
        code: Code,
        bytes: &[u8],
        learnt: Option<(Code, &[u8])>,
    ) {
        let learnt = learnt.map(|(code, bytes)| Learnt { code, bytes, reversed: false });
        observer(&Event::Phrase { code, bytes, reversed: false, learnt: learnt.as_slice() });
        if learnt.is_some() && self.is_full() {
            observer(&Event::Full);
        }
    }
}
