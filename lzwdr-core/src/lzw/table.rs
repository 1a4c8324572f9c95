//! Turning LZW codes back into bytes: [`Table`].
//!
//! The textbook table keeps a prefix code and one byte, and spells a phrase backwards a byte
//! at a time. This one keeps a phrase's last eight-byte chunk and the code of the whole
//! chunks before it, so most phrases are one load and one store.

use std::io::Write;
use std::ops::Range;

use super::Book;
use crate::bytes::append_word;
use crate::codec::Output;
use crate::dictionary::heap_bytes;
use crate::{Code, Error, Event, Limits, Observer, Result, Summary};

#[derive(Clone, Copy)]
struct Entry {
    /// The last 1 to 8 bytes, the first of them lowest.
    chunk: u64,
    /// The code of the bytes before those.
    before: Code,
    length: u32,
}

impl Entry {
    /// This entry, whose code is `code`, followed by `byte`.
    #[inline]
    fn extend(self, code: Code, byte: u8) -> Self {
        let used = self.length % 8;
        let (chunk, before) =
            std::hint::select_unpredictable(used == 0, (0, code), (self.chunk, self.before));
        Self { chunk: chunk | u64::from(byte) << (8 * used), before, length: self.length + 1 }
    }
}

pub(super) struct Table {
    entries: Vec<Entry>,
    book: Book,
    previous: Option<Code>,
    output: Output,
    limits: Limits,
}

impl Table {
    pub fn new(codes: Range<Code>, limits: Limits) -> Self {
        let entries =
            (0..codes.start).map(|byte| Entry { chunk: byte.into(), before: 0, length: 1 }).collect();
        Self { entries, book: Book::new(codes), previous: None, output: Output::limited(limits), limits }
    }

    /// Outputs the phrase of `code`, and learns the previous phrase followed by its first byte.
    /// `offset` says where the code stood, if it proves to be unknown.
    #[inline(always)]
    pub fn decode(
        &mut self,
        code: Code,
        offset: impl FnOnce() -> u64,
        sink: &mut dyn Write,
        observer: &mut Observer<'_, '_>,
    ) -> Result<()> {
        let start = self.output.bytes.len();
        match self.entries.get(code as usize) {
            Some(&entry) if entry.length <= 8 => {
                append_word(&mut self.output.bytes, entry.chunk, entry.length as usize);
            }
            Some(&entry) => spell(&self.entries, entry, &mut self.output.bytes),
            None => self.spell_kwkwk(code).map_err(|highest| Error::UnknownCode {
                offset: offset(),
                code,
                highest,
            })?,
        }
        let mut learnt = None;
        if let Some(previous) = self.previous.replace(code)
            && !self.book.is_full()
        {
            let entry = self.entries[previous as usize].extend(previous, self.output.bytes[start]);
            learnt = self.book.admit(entry.length as usize);
            self.entries.push(entry);
        }
        self.book.summary.patterns_found += 1;
        if let Some(observer) = observer {
            self.describe(code, start, learnt, *observer);
        }
        if self.output.is_full() { self.release(sink) } else { Ok(()) }
    }

    /// The KwKwK case. The encoder is one pattern ahead, and may use that pattern at once. It is then the
    /// previous phrase Kw followed by its own first byte K. The error is the highest code possible.
    #[inline(never)]
    fn spell_kwkwk(&mut self, code: Code) -> Result<(), Code> {
        let previous = self.previous.filter(|_| !self.book.is_full()).ok_or(self.book.next - 1)?;
        if code != self.book.next {
            return Err(self.book.next);
        }
        let start = self.output.bytes.len();
        spell(&self.entries, self.entries[previous as usize], &mut self.output.bytes);
        self.output.bytes.push(self.output.bytes[start]);
        Ok(())
    }

    #[inline(never)]
    fn describe(&self, code: Code, start: usize, learnt: Option<Code>, observer: &mut dyn FnMut(&Event<'_>)) {
        let mut pattern = Vec::new();
        if let Some(code) = learnt {
            spell(&self.entries, self.entries[code as usize], &mut pattern);
        }
        self.book.describe(
            observer,
            code,
            &self.output.bytes[start..],
            learnt.map(|code| (code, &pattern[..])),
        );
    }

    pub fn has_begun(&self) -> bool {
        self.book.summary.patterns_found > 0
    }

    pub fn clear(&mut self, observer: &mut Observer<'_, '_>) {
        self.book.clear();
        self.entries.truncate(self.book.next as usize);
        self.previous = None;
        if let Some(observer) = observer {
            observer(&Event::Cleanup);
        }
    }

    pub fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.limits.check_memory(heap_bytes(&self.entries))?;
        self.output.release(sink)
    }

    pub fn summary(&self) -> Summary {
        self.book.summary(heap_bytes(&self.entries))
    }
}

/// Appends a phrase of any length, from its last chunk to its first.
#[inline]
fn spell(entries: &[Entry], mut entry: Entry, output: &mut Vec<u8>) {
    let (start, length) = (output.len(), entry.length as usize);
    if length <= 16 {
        let first = if length > 8 { entries[entry.before as usize].chunk } else { entry.chunk };
        output.extend_from_slice(&(u128::from(first) | u128::from(entry.chunk) << 64).to_le_bytes());
    } else {
        output.resize(start + length.next_multiple_of(8), 0);
        for chunk in output[start..].as_chunks_mut().0.iter_mut().rev() {
            *chunk = entry.chunk.to_le_bytes();
            entry = entries[entry.before as usize];
        }
    }
    output.truncate(start + length);
}
