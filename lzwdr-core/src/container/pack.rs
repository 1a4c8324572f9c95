//! From phrases to bits: [`Packer`]. Each block of phrases gets Huffman codes of its own.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::huffman::{LONGEST, codewords, lengths_for};
use super::lengths;
use super::parser::Phrases;
use super::symbols::{BUCKETS, Bucket, COUNT_BITS, ESCAPE, Form, LITERALS, MAIN, REACH_BITS, SIDE};
use crate::bits::{BitWriter, LSB};

/// The phrases in a block. Fewer follow the data more closely, and pay for more headers.
const BLOCK: usize = 1 << 15;

/// A symbol of either alphabet, the side ones numbered after the main ones, and the plain
/// bits that follow it.
#[derive(Clone, Copy)]
struct Item {
    symbol: u16,
    width: u16,
    extra: u32,
}

#[derive(Default)]
pub(super) struct Packer {
    items: Vec<Item>,
}

impl Packer {
    /// Appends the blocks for `phrases`, which make up `text`.
    pub fn pack(&mut self, text: &[u8], phrases: &Phrases, output: &mut Vec<u8>) {
        let mut bits = BitWriter::<LSB>::default();
        let count = phrases.sources.len();
        let block_size = count.div_ceil(count.div_ceil(super::knob("BL", BLOCK)));
        for first in (0..count).step_by(block_size) {
            let block = first..count.min(first + block_size);
            bits.put(block.len() as u64 - 1, COUNT_BITS, output);
            self.itemise(text, phrases, block);
            bits = self.write_items(bits, output);
        }
        bits.pad(output);
    }

    fn itemise(&mut self, text: &[u8], phrases: &Phrases, block: Range<usize>) {
        self.items.clear();
        let starts = &phrases.starts[..];
        for (number, source) in block.clone().zip(&phrases.sources[block]) {
            let length = starts[number + 1] - starts[number];
            // Literals and copies alternate at random, so both are computed and one is selected.
            let is_literal = length == 1;
            let named = select_unpredictable(is_literal, number, source.phrase());
            let beyond = length.wrapping_sub(starts[named + 1] - starts[named]);
            let class = if source.reach() == 0 { beyond.min(ESCAPE) } else { ESCAPE };
            let (bucket, extra) = Bucket::of((number - named).saturating_sub(1) as u32);
            let copy = LITERALS + class as usize * BUCKETS + bucket.0;
            let symbol = select_unpredictable(is_literal, text[starts[number] as usize].into(), copy);
            self.items.push(Item { symbol: symbol as u16, width: bucket.width() as u16, extra });
            if class == ESCAPE {
                self.items.push(side_item(length, beyond, source.reach()));
            }
        }
    }

    fn write_items(&self, mut bits: BitWriter<LSB>, output: &mut Vec<u8>) -> BitWriter<LSB> {
        let mut counts = [0; MAIN + SIDE];
        self.items.iter().for_each(|item| counts[usize::from(item.symbol)] += 1);
        let lengths = [lengths_for(&counts[..MAIN], LONGEST), lengths_for(&counts[MAIN..], LONGEST)];
        let words: Vec<u16> = lengths
            .iter()
            .flat_map(|lengths| codewords(lengths).expect("optimal lengths make a prefix code"))
            .collect();
        let lengths = lengths.concat();
        lengths::write(&lengths, &mut bits, output);
        for item in &self.items {
            let (word, length) = (words[usize::from(item.symbol)], lengths[usize::from(item.symbol)]);
            bits.put(
                u64::from(item.extra) << length | u64::from(word),
                u32::from(length) + u32::from(item.width),
                output,
            );
        }
        bits
    }
}

/// The side symbol of a phrase whose length its class cannot give.
fn side_item(length: u32, beyond: u32, reach: u32) -> Item {
    let (form, number) = match reach {
        0 if beyond < length => (Form::Beyond, beyond - ESCAPE),
        0 => (Form::Exact, length - 1),
        _ => (Form::Reversed, length - 1),
    };
    let (bucket, mut extra) = Bucket::of(number);
    let mut width = bucket.width();
    if reach > 0 {
        extra |= (reach - 1) << width;
        width += REACH_BITS;
    }
    Item { symbol: (MAIN + form as usize * BUCKETS + bucket.0) as u16, width: width as u16, extra }
}
