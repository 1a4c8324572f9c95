//! From phrases to bits: [`Packer`]. Each block of phrases gets Huffman codes of its own.

use std::hint::select_unpredictable;
use std::ops::Range;

use super::huffman::{LONGEST, codewords, lengths_for};
use super::lengths;
use super::parser::Phrases;
use super::symbols::{BUCKETS, Bucket, COUNT_BITS, ESCAPE, Form, LITERALS, MAIN, REACH_BITS, SIDE};
use crate::bits::{BitWriter, LSB};
use crate::cpu::accelerated;

/// The phrases in a block. Fewer follow the data more closely, and pay for more headers.
const BLOCK: usize = 1 << 15;

/// The size of tables indexed by symbol. As a power of two it needs no bounds check.
const SYMBOLS: usize = (MAIN + SIDE).next_power_of_two();

/// A symbol of either alphabet, the side ones numbered after the main ones, and the plain
/// bits that follow it.
#[derive(Clone, Copy, Default)]
struct Item {
    symbol: u32,
    extra: u32,
}

/// How a symbol is written: its codeword, and the bits that it takes alone and with its extra.
#[derive(Clone, Copy, Default)]
struct Spelling {
    word: u16,
    length: u8,
    total: u8,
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
        let block_size = count.div_ceil(count.div_ceil(BLOCK));
        self.items.resize(2 * block_size, Item::default());
        for first in (0..count).step_by(block_size) {
            let block = first..count.min(first + block_size);
            bits.put(block.len() as u64 - 1, COUNT_BITS, output);
            let used = accelerated(
                #[inline(always)]
                || itemise(text, phrases, block, &mut self.items),
            );
            let spellings = write_codes(&self.items[..used], &mut bits, output);
            let items = self.items[..used].iter().map(|item| {
                let Spelling { word, length, total } = spellings[item.symbol as usize % SYMBOLS];
                (u64::from(item.extra) << length | u64::from(word), total.into())
            });
            accelerated(
                #[inline(always)]
                || bits.put_all(items, output),
            );
        }
        bits.pad(output);
    }
}

/// About how many bytes `text` would take as literals alone.
pub(super) fn size_as_literals(text: &[u8]) -> usize {
    let mut counts = [0; LITERALS];
    text.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    let bits: usize = counts
        .iter()
        .zip(lengths_for(&counts, LONGEST))
        .map(|(&count, length)| count as usize * usize::from(length))
        .sum();
    bits / 8 + LITERALS / 4 * text.len().div_ceil(BLOCK)
}

/// Turns a block of phrases into `items`, and returns how many they made.
#[inline(always)]
fn itemise(text: &[u8], phrases: &Phrases, block: Range<usize>, items: &mut [Item]) -> usize {
    let starts = &phrases.starts[..];
    let mut used = 0;
    for ((number, source), &end) in
        block.clone().zip(&phrases.sources[block.clone()]).zip(&starts[block.start + 1..])
    {
        let start = starts[number];
        // Literals and copies alternate at random, so both are computed and one is selected.
        let is_literal = end - start == 1;
        let named = select_unpredictable(is_literal, number, source.phrase());
        let beyond = (end - start).wrapping_sub(starts[named + 1] - starts[named]);
        let (bucket, extra) = Bucket::of((number - named).saturating_sub(1) as u32);
        let copy = |class: u32| LITERALS as u32 + class * BUCKETS as u32 + bucket.0 as u32;
        if beyond < ESCAPE && source.reach() == 0 {
            items[used] = Item {
                symbol: select_unpredictable(is_literal, text[start as usize].into(), copy(beyond)),
                extra,
            };
            used += 1;
        } else {
            items[used] = Item { symbol: copy(ESCAPE), extra };
            items[used + 1] = side_item(end - start, beyond, source.reach());
            used += 2;
        }
    }
    used
}

/// Chooses the Huffman codes for `items`, and writes their description.
fn write_codes(items: &[Item], bits: &mut BitWriter<LSB>, output: &mut Vec<u8>) -> [Spelling; SYMBOLS] {
    let mut counts = [0; SYMBOLS];
    items.iter().for_each(|item| counts[item.symbol as usize % SYMBOLS] += 1);
    let alphabets = [0..MAIN, MAIN..MAIN + SIDE].map(|symbols| lengths_for(&counts[symbols], LONGEST));
    let words =
        alphabets.iter().flat_map(|lengths| codewords(lengths).expect("optimal lengths make a prefix code"));
    let lengths = alphabets.concat();
    lengths::write(&lengths, bits, output);
    let mut spellings = [Spelling::default(); SYMBOLS];
    for (symbol, (word, length)) in words.zip(lengths).enumerate() {
        let width = symbol.checked_sub(LITERALS).map_or(0, |index| Bucket(index % BUCKETS).width());
        let reach_width = if symbol >= side_symbol(Form::Reversed, Bucket(0)) { REACH_BITS } else { 0 };
        spellings[symbol] = Spelling { word, length, total: length + (width + reach_width) as u8 };
    }
    spellings
}

fn side_symbol(form: Form, bucket: Bucket) -> usize {
    MAIN + form as usize * BUCKETS + bucket.0
}

/// The side symbol of a phrase whose length its class cannot give.
fn side_item(length: u32, beyond: u32, reach: u32) -> Item {
    let (form, number) = match reach {
        0 if beyond < length => (Form::Beyond, beyond - ESCAPE),
        0 => (Form::Exact, length - 1),
        _ => (Form::Reversed, length - 1),
    };
    let (bucket, extra) = Bucket::of(number);
    Item {
        symbol: side_symbol(form, bucket) as u32,
        extra: extra | reach.saturating_sub(1) << bucket.width(),
    }
}
