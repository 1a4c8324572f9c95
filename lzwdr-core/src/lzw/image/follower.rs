//! The statistics and the events of an image stream, worked out from its codes: [`Follower`].
//!
//! It keeps the textbook's table, in which each pattern is an earlier one and one more byte. A code completes the
//! pattern that the phrase before it began. A decoder's step tells of that pattern, and an encoder's step tells of
//! the one that its own phrase begins. So an encoder's step is told one code late.

use lzwdr_image::{Decoder, Encoder, Format};

use crate::lzw::Book;
use crate::{Code, Event, Observer, Summary};

const TABLE_SIZE: Code = 4096;

/// A writer has to clear the table a few codes before its end, so a CLEAR from here on means that it was full.
const NEARLY_FULL: Code = TABLE_SIZE - 3;

#[derive(Clone, Copy)]
struct Entry {
    prefix: u16,
    length: u16,
    first: u8,
    last: u8,
}

pub(super) struct Follower {
    entries: Vec<Entry>,
    book: Book,
    clear: Code,
    previous: Option<Code>,
    width: u32,
    is_encoder: bool,
    /// The decoder reads a little ahead. What comes after this many more bytes is no part of the run.
    bytes_left: u64,
}

impl Follower {
    pub fn of_encoder(format: Format) -> Self {
        Self { is_encoder: true, ..Self::of_decoder(format, u64::MAX) }
    }

    pub fn of_decoder(format: Format, bytes_left: u64) -> Self {
        let clear = Code::from(format.clear_code());
        let literal = |code: Code| Entry { prefix: 0, length: 1, first: code as u8, last: code as u8 };
        let (entries, mut book) = ((0..TABLE_SIZE).map(literal).collect(), Book::new(clear + 2..TABLE_SIZE));
        book.summary.code_bits = clear.ilog2() + 1;
        Self { entries, book, clear, previous: None, width: 0, is_encoder: false, bytes_left }
    }

    pub fn summary(&self) -> Summary {
        self.book.summary(if self.is_encoder { Encoder::TABLE_BYTES } else { Decoder::TABLE_BYTES })
    }

    /// Takes the next `codes`, which have this `width`.
    pub fn follow(&mut self, codes: &[u16], width: u32, observer: &mut Observer<'_, '_>) {
        for code in codes.iter().map(|&code| Code::from(code)) {
            if self.bytes_left == 0 {
                return;
            } else if code == self.clear || code == self.clear + 1 {
                self.follow_clear_or_end(code, width, observer);
            } else {
                self.follow_phrase(code, width, observer);
            }
        }
    }

    #[inline(always)]
    fn follow_phrase(&mut self, code: Code, width: u32, observer: &mut Observer<'_, '_>) {
        let learnt = self.previous.and_then(|previous| self.learn(previous, code));
        self.end_encoders_step(learnt, observer);
        self.note_width(width, observer);
        if !self.is_encoder
            && let Some(observer) = observer
        {
            self.describe(code, learnt, *observer);
        }
        self.previous = Some(code);
        self.book.summary.patterns_found += 1;
        self.bytes_left = self.bytes_left.saturating_sub(self.entries[code as usize].length.into());
    }

    fn follow_clear_or_end(&mut self, code: Code, width: u32, observer: &mut Observer<'_, '_>) {
        self.end_encoders_step(None, observer);
        if code == self.clear && (NEARLY_FULL..TABLE_SIZE).contains(&self.book.next) {
            self.book.summary.times_full += 1;
            tell(observer, &Event::Full);
        }
        self.note_width(width, observer);
        self.previous = None;
        if code == self.clear {
            self.book.clear();
            tell(observer, &Event::Cleanup);
        } else {
            self.book.summary.codes += 1;
            tell(observer, &Event::End);
        }
    }

    /// Tells of an encoder's previous phrase, now that it is known what that has `learnt`.
    #[inline(always)]
    fn end_encoders_step(&self, learnt: Option<Code>, observer: &mut Observer<'_, '_>) {
        if self.is_encoder
            && let Some(observer) = observer
            && let Some(previous) = self.previous
        {
            self.describe(previous, learnt, *observer);
        }
    }

    #[inline(always)]
    fn note_width(&mut self, width: u32, observer: &mut Observer<'_, '_>) {
        if width != self.width {
            self.width = width;
            self.book.summary.code_bits = self.book.summary.code_bits.max(width);
            tell(observer, &Event::Width { bits: width });
        }
    }

    /// Adds the `previous` phrase followed by the first byte of `code`'s, if there is room.
    #[inline]
    fn learn(&mut self, previous: Code, code: Code) -> Option<Code> {
        let Entry { length, first, .. } = self.entries[previous as usize];
        let learnt = self.book.admit(usize::from(length) + 1)?;
        let last = if code == learnt { first } else { self.entries[code as usize].first };
        self.entries[learnt as usize] = Entry { prefix: previous as u16, length: length + 1, first, last };
        Some(learnt)
    }

    #[inline(never)]
    fn describe(&self, code: Code, learnt: Option<Code>, observer: &mut dyn FnMut(&Event<'_>)) {
        let (phrase, pattern) = (self.spell(code), learnt.map(|code| self.spell(code)));
        let shown = self.bytes_left.min(phrase.len() as u64) as usize;
        self.book.describe(observer, code, &phrase[..shown], learnt.zip(pattern.as_deref()));
    }

    fn spell(&self, code: Code) -> Vec<u8> {
        let mut entry = self.entries[code as usize];
        let mut bytes = vec![0; entry.length.into()];
        for byte in bytes.iter_mut().rev() {
            *byte = entry.last;
            entry = self.entries[usize::from(entry.prefix)];
        }
        bytes
    }
}

fn tell(observer: &mut Observer<'_, '_>, event: &Event<'_>) {
    if let Some(observer) = observer {
        observer(event);
    }
}
