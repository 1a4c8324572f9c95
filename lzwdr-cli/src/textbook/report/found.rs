//! The lines of `--trace found`, each a number and its pattern: [`FoundLines`].
//!
//! Escaping a pattern takes far longer than matching it. While the dictionary is full, a code always has
//! the same line, so the lines are kept in a cache.

use std::fmt::Write as _;
use std::io::{self, Write};

use super::escape::push_escaped;

/// A code's line is kept in the slot `code % SLOTS`, so the default dictionary has a slot for each pattern.
const SLOTS: usize = 1 << 16;
/// A longer line is not kept. With this much text, a slot is as large as a cache line of the processor.
const LONGEST: usize = 59;

#[derive(Clone, Copy)]
struct Slot {
    code: u32,
    /// The length of the line, which is 0 in an empty slot.
    length: u8,
    text: [u8; LONGEST],
}

#[derive(Default)]
pub struct FoundLines {
    line: String,
    /// How many lines there have been since the dictionary filled, while it stays full.
    since_full: Option<usize>,
    cache: Vec<Slot>,
}

impl FoundLines {
    /// From now on no code changes its pattern.
    pub fn dictionary_filled(&mut self) {
        self.since_full = Some(0);
    }

    /// From now on any code may.
    pub fn dictionary_cleaned_up(&mut self) {
        self.since_full = None;
        self.cache.clear();
    }

    #[inline(always)]
    pub fn print(&mut self, number: u32, pattern: &[u8], stream: &mut impl Write) -> io::Result<()> {
        match self.cache.get(number as usize % SLOTS) {
            Some(slot) if slot.code == number && slot.length > 0 => {
                stream.write_all(&slot.text[..slot.length.into()])
            }
            _ => stream.write_all(self.make_line(number, pattern)),
        }
    }

    #[inline(never)]
    fn make_line(&mut self, number: u32, pattern: &[u8]) -> &[u8] {
        self.line.clear();
        write!(self.line, "{number:>8}  ").expect("a string takes every write");
        push_escaped(pattern, &mut self.line);
        self.line.push('\n');
        // Setting up the cache costs as much as a few thousand lines, so a short trace goes without.
        self.since_full = self.since_full.map(|count| count + 1);
        if self.since_full == Some(SLOTS / 8) {
            self.cache.resize(SLOTS, Slot { code: 0, length: 0, text: [0; LONGEST] });
        }
        let line = self.line.as_bytes();
        if let Some(slot) = self.cache.get_mut(number as usize % SLOTS).filter(|_| line.len() <= LONGEST) {
            (slot.code, slot.length) = (number, line.len() as u8);
            slot.text[..line.len()].copy_from_slice(line);
        }
        line
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_is_the_same_from_the_cache_and_changes_after_a_cleanup() {
        let mut lines = FoundLines::default();
        for letter in ["a", "b"] {
            lines.dictionary_filled();
            // Codes that share a slot, code 0, and lines on both sides of the longest that is kept.
            for code in (0..SLOTS as u32).map(|step| step % 60 + step / 120 % 2 * SLOTS as u32) {
                let (pattern, mut printed) = (letter.repeat(code as usize % 61), Vec::new());
                lines.print(code, pattern.as_bytes(), &mut printed).unwrap();
                assert_eq!(printed, format!("{code:>8}  {pattern}\n").as_bytes());
            }
            assert!(!lines.cache.is_empty());
            lines.dictionary_cleaned_up();
        }
    }
}
