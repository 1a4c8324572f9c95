//! Turning codes into bytes: [`Table`].
//!
//! A pattern is a phrase and the first byte of the phrase after it, so it already lies in the output. The table
//! keeps only where each phrase starts, and the next start gives the length:
//!
//! ```text
//! text     A   B   A B   A B A
//! starts   0   1   2     4          pattern 258 is text[0..=1], 259 is text[1..=2], 260 is text[2..=4]
//! ```
//!
//! Most phrases are short, and are copied as one chunk of 16 bytes whatever their length. The next phrase
//! overwrites the excess.

use alloc::boxed::Box;
use core::hint::select_unpredictable;

use crate::widths::TABLE_SIZE;
use crate::{Format, boxed};

/// The most codes that are expanded in one call. More would be unpacked in vain at each CLEAR.
pub const BATCH: usize = 256;

const CHUNK: usize = 16;

/// The text that literals are copied from: each byte, and room to read a chunk at the last.
static LITERALS: [u8; 256 + CHUNK] = {
    let (mut bytes, mut byte) = ([0; 256 + CHUNK], 0);
    while byte < 256 {
        bytes[byte] = byte as u8;
        byte += 1;
    }
    bytes
};

/// Why a code was not expanded.
pub enum Refusal {
    /// It stands for no phrase: it is CLEAR, END or an error.
    NoPhrase,
    /// Its phrase does not fit. The text has been filled with as much of it as does.
    NoRoom,
}

/// For each pattern's code, where the pattern starts in the text since the last CLEAR. The places after those take
/// the starts of one batch once the table is full, which saves a test for each code.
pub type Starts = [u32; TABLE_SIZE + 1 + BATCH];

pub struct Table {
    starts: Box<Starts>,
    /// How many codes stand for a single byte.
    literals: usize,
    first_free: usize,
}

impl Table {
    pub fn new() -> Self {
        Self { starts: boxed(0), literals: 0, first_free: 0 }
    }

    /// Sets the codes below the first pattern. Equal starts give a literal the length 1. Starts that are far apart
    /// make CLEAR, END and any literal above 255 seem long, which keeps them out of [`Self::expand_short`].
    pub fn prepare(&mut self, format: Format) {
        if self.first_free != format.first_free() {
            (self.literals, self.first_free) =
                (usize::from(format.clear_code()).min(256), format.first_free());
            for (code, start) in self.starts[..=self.first_free].iter_mut().enumerate() {
                *start = if code > self.literals && code % 2 == 1 { u32::MAX / 2 } else { 0 };
            }
        }
    }

    /// How much of the text a full table needs.
    pub fn text_when_full(&self) -> usize {
        self.starts[TABLE_SIZE] as usize + 1
    }

    /// Writes the phrases of a batch of `codes` from `text[*end]` on, and moves `end` past them. The first of them
    /// begins pattern `next`. Returns how many codes were expanded, and why the next one was not.
    pub fn expand(
        &mut self,
        codes: &[u16],
        next: usize,
        text: &mut [u8],
        end: &mut usize,
    ) -> (usize, Option<Refusal>) {
        let mut done = 0;
        loop {
            done += self.expand_short(&codes[done..], next + done, text, end);
            let Some(&code) = codes.get(done) else { return (done, None) };
            match self.expand_any(code.into(), next + done, text, *end) {
                Ok(length) => *end += length,
                Err(refusal) => return (done, Some(refusal)),
            }
            done += 1;
        }
    }

    /// Expands codes for as long as a chunk will do. It is kept apart so that all its variables stay in registers.
    #[inline(never)]
    fn expand_short(&mut self, codes: &[u16], next: usize, text: &mut [u8], end: &mut usize) -> usize {
        let Some(last_place) = text.len().checked_sub(CHUNK) else { return 0 };
        let (starts, literals, mut place) = (&mut *self.starts, self.literals, *end);
        let mut pattern = next;
        for &code in &codes[..codes.len().min(starts.len() - next)] {
            let code = usize::from(code) % TABLE_SIZE;
            let start = starts[code];
            // For a code that the test below turns away, this is any number.
            let length = starts[code + 1].wrapping_sub(start).wrapping_add(1) as usize;
            if code + 1 >= pattern || length > CHUNK || place > last_place {
                break;
            }
            let (literal, learnt) = (&LITERALS[code % 256..][..CHUNK], &text[start as usize..][..CHUNK]);
            let mut chunk = [0; CHUNK];
            chunk.copy_from_slice(select_unpredictable(code < literals, literal, learnt));
            text[place..][..CHUNK].copy_from_slice(&chunk);
            starts[pattern] = place as u32;
            place += length;
            pattern += 1;
        }
        *end = place;
        pattern - next
    }

    /// Expands one code at `text[place]`, where `pattern` begins, and returns the length of its phrase.
    #[inline(always)]
    fn expand_any(
        &mut self,
        code: usize,
        pattern: usize,
        text: &mut [u8],
        place: usize,
    ) -> Result<usize, Refusal> {
        let room = text.len() - place;
        self.starts[pattern] = place as u32;
        let is_clear_or_end = (self.first_free - 2..self.first_free).contains(&code);
        if room == 0 && !is_clear_or_end {
            return Err(Refusal::NoRoom);
        } else if code < self.literals {
            text[place] = code as u8;
            return Ok(1);
        } else if !(self.first_free..pattern).contains(&code) {
            return Err(Refusal::NoPhrase);
        }
        let (start, last) = (self.starts[code] as usize, self.starts[code + 1] as usize);
        let length = last - start + 1;
        text.copy_within(start..last.min(start + room), place);
        if length > room {
            return Err(Refusal::NoRoom);
        }
        // In the KwKwK case the pattern's last byte is this phrase's first, which has only just been written.
        text[place + length - 1] = text[last];
        Ok(length)
    }
}
