//! The LZ77 [`Encoder`].

use std::io::Write;

use super::finder::Finder;
use super::{LITERAL_BITS, LONGEST, MATCH_BITS, SHORTEST, WINDOW};
use crate::bits::{BitWriter, MSB};
use crate::codec::{Output, SLICE};
use crate::{Codec, Event, Observer, Result, Summary};

/// The text kept before the window slides. More makes slides rarer, and uses more cache.
const SPAN: usize = 16 * WINDOW;

pub(crate) struct Encoder {
    finder: Finder,
    /// Recent input, and how much of it has been coded.
    text: Vec<u8>,
    coded: usize,
    /// The token starts in the finder, in order.
    starts: Vec<u32>,
    tokens: u64,
    bits: BitWriter<MSB>,
    output: Output,
}

impl Encoder {
    pub fn new() -> Self {
        Self {
            finder: Finder::new(),
            text: Vec::new(),
            coded: 0,
            starts: Vec::new(),
            tokens: 0,
            bits: BitWriter::default(),
            output: Output::unlimited(),
        }
    }

    /// Codes tokens while at least `needed` bytes are left to look at.
    fn encode(&mut self, needed: usize, observer: &mut Observer<'_, '_>) {
        while self.text.len() - self.coded >= needed {
            if self.finder.is_full() || self.coded >= SPAN {
                self.slide();
            }
            let start = self.coded;
            let (length, source) = self.search(start);
            self.starts.push(start as u32);
            let (length, distance) = if length >= SHORTEST { (length, start - source) } else { (1, 0) };
            let (token, width) = match distance {
                0 => (self.text[start].into(), LITERAL_BITS),
                _ => (1 << 23 | (length - SHORTEST) << 15 | (distance - 1), MATCH_BITS),
            };
            self.bits.put(token as u64, width, &mut self.output.bytes);
            self.coded += length;
            self.tokens += 1;
            if let Some(observer) = observer {
                observer(&Event::Token { distance: distance as u32, bytes: &self.text[start..self.coded] });
            }
        }
    }

    #[inline]
    fn search(&mut self, start: usize) -> (usize, usize) {
        self.finder.find_and_add(&self.text[..self.text.len().min(start + LONGEST)], start)
    }

    /// Drops the text before the window, and builds the trie again from the tokens in it.
    #[cold]
    fn slide(&mut self) {
        let dropped = self.coded.saturating_sub(WINDOW);
        self.text.drain(..dropped);
        self.coded -= dropped;
        self.finder.clear();
        self.starts = self.starts.iter().filter_map(|start| start.checked_sub(dropped as u32)).collect();
        for index in 0..self.starts.len() {
            self.search(self.starts[index] as usize);
        }
    }
}

impl Codec for Encoder {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        for slice in block.chunks(SLICE) {
            self.text.extend_from_slice(slice);
            self.encode(LONGEST, &mut observer);
        }
        self.output.release(sink)
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        self.encode(1, &mut observer);
        self.bits.pad(&mut self.output.bytes);
        self.output.release(sink)
    }

    fn summary(&self) -> Summary {
        Summary {
            patterns_found: self.tokens,
            codes: self.tokens,
            dictionary_bytes: self.finder.memory() as u64,
            ..Summary::default()
        }
    }
}
