//! From phrases to bits: [`Packer`]. Each block of phrases gets Huffman codes of its own.

use std::hint::select_unpredictable;

use super::huffman::{LONGEST, Used, lengths_for, with_codewords};
use super::lengths;
use super::symbols::{BUCKETS, Bucket, COUNT_BITS, ESCAPE, Form, LITERALS, MAIN, REACH_BITS, SIDE};
use crate::bits::{BitWriter, LSB};
use crate::cpu::accelerated;
use crate::dictionary::heap_bytes;

/// The phrases in a block. Fewer follow the data more closely, and pay for more headers.
pub(in crate::container) const BLOCK: usize = 1 << 15;

/// The symbols of both alphabets are numbered together, the main ones first. One more number stands for
/// the plain bits of a reversal's reach, which have no codeword.
const REACH: usize = MAIN + SIDE;
const SYMBOL_BITS: u32 = 10;
const SYMBOLS: usize = 1 << SYMBOL_BITS;

/// A symbol in the low bits, and above it the plain bits that follow it.
#[derive(Clone, Copy, Default)]
struct Item(u32);

impl Item {
    #[inline(always)]
    fn new(symbol: usize, extra: u32) -> Self {
        Self(symbol as u32 | extra << SYMBOL_BITS)
    }

    #[inline(always)]
    fn symbol(self) -> usize {
        self.0 as usize % SYMBOLS
    }
}

/// A symbol's codeword, and the bits that it takes alone and with its plain bits.
#[derive(Clone, Copy, Default)]
struct Codeword {
    word: u16,
    length: u8,
    total: u8,
}

/// The memory of a [`Packer`], which is kept from one frame to the next.
#[derive(Default)]
pub(in crate::container) struct Room {
    starts: Vec<u32>,
    items: Vec<Item>,
}

impl Room {
    pub fn memory(&self) -> usize {
        heap_bytes(&self.starts) + heap_bytes(&self.items)
    }
}

/// Writes a frame's blocks. A parse calls [`block`](Self::block) until the text is used up.
pub(in crate::container) struct Packer<'a> {
    room: &'a mut Room,
    output: &'a mut Vec<u8>,
    bits: BitWriter<LSB>,
    phrases: usize,
    /// About how many quarters of a bit a literal took in the last block.
    pub literal_price: u32,
}

/// The phrases of the frame so far, and room for those of one block.
#[derive(Default)]
pub(in crate::container) struct Block<'a> {
    /// Where each phrase starts, and then where the last one ends.
    starts: &'a mut [u32],
    items: &'a mut [Item],
    used: usize,
    /// The number of the next phrase, and where it starts.
    pub phrase: usize,
    pub at: usize,
}

impl<'a> Packer<'a> {
    pub fn new(room: &'a mut Room, output: &'a mut Vec<u8>) -> Self {
        Self { room, output, bits: BitWriter::default(), phrases: 0, literal_price: 28 }
    }

    /// Has `parse` put phrases in a block until that is full or the text ends at `end`, and writes the
    /// block. Returns where it ends.
    #[inline(always)]
    pub fn block(&mut self, end: usize, parse: impl FnOnce(&mut Block<'_>)) -> usize {
        let Room { starts, items } = &mut *self.room;
        let at = if self.phrases == 0 { 0 } else { starts[self.phrases] as usize };
        let most = BLOCK.min(end - at);
        starts.resize(starts.len().max(self.phrases + most + 1), 0);
        items.resize(items.len().max(3 * most), Item::default());
        let mut block =
            Block { starts: &mut starts[..=self.phrases + most], items, used: 0, phrase: self.phrases, at };
        parse(&mut block);
        let Block { used, phrase, at, .. } = block;
        self.write(phrase - self.phrases, used);
        self.phrases = phrase;
        at
    }

    #[inline(never)]
    fn write(&mut self, phrases: usize, used: usize) {
        let items = &self.room.items[..used];
        let mut counts = [0; SYMBOLS];
        items.iter().for_each(|item| counts[item.symbol()] += 1);
        self.bits.put(phrases as u64 - 1, COUNT_BITS, self.output);
        let mut codewords = [Codeword::default(); SYMBOLS];
        let used = write_codes(&counts, &mut codewords, &mut self.bits, self.output);
        let fields = items.iter().map(|item| {
            let Codeword { word, length, total } = codewords[item.symbol()];
            (u64::from(item.0 >> SYMBOL_BITS) << length | u64::from(word), total.into())
        });
        accelerated(
            #[inline(always)]
            || self.bits.put_all(fields, self.output),
        );
        let literals = used.iter().take_while(|used| usize::from(used.symbol) < LITERALS);
        let (count, bits) = literals.fold((1, 8), |(count, bits), used| {
            let uses = counts[usize::from(used.symbol)];
            (count + uses, bits + uses * u32::from(used.length))
        });
        self.literal_price = 4 * bits / count;
    }

    pub fn memory(&self) -> usize {
        self.room.memory()
    }

    pub fn finish(mut self) {
        self.bits.pad(self.output);
    }
}

impl Block<'_> {
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.phrase + 1 < self.starts.len()
    }

    /// Where an earlier phrase starts.
    #[inline(always)]
    pub fn start_of(&self, phrase: usize) -> usize {
        self.starts[phrase] as usize
    }

    #[inline(always)]
    pub fn put_literal(&mut self, byte: u8) {
        self.push(Item::new(byte.into(), 0));
        self.end_phrase(1);
    }

    /// Puts `length` bytes from the start of the phrase `named`.
    #[inline(always)]
    pub fn put_copy(&mut self, named: usize, length: usize) {
        let beyond = (length as u32).wrapping_sub(self.starts[named + 1] - self.starts[named]);
        self.push(main_item(beyond.min(ESCAPE), self.phrase - named - 1));
        if beyond >= ESCAPE {
            let is_longer = beyond < length as u32;
            let (form, number) = select_unpredictable(
                is_longer,
                (Form::Beyond, beyond - ESCAPE),
                (Form::Exact, length as u32 - 1),
            );
            self.push(side_item(form, number));
        }
        self.end_phrase(length);
    }

    /// Puts `length` bytes that are read backwards, from just before `reach` bytes into the phrase `named`.
    pub fn put_reversal(&mut self, named: usize, reach: usize, length: usize) {
        self.push(main_item(ESCAPE, self.phrase - named - 1));
        self.push(side_item(Form::Reversed, length as u32 - 1));
        self.push(Item::new(REACH, reach as u32 - 1));
        self.end_phrase(length);
    }

    #[inline(always)]
    fn push(&mut self, item: Item) {
        self.items[self.used] = item;
        self.used += 1;
    }

    #[inline(always)]
    fn end_phrase(&mut self, length: usize) {
        (self.phrase, self.at) = (self.phrase + 1, self.at + length);
        self.starts[self.phrase] = self.at as u32;
    }
}

/// The main symbol of a copy, with `between` phrases between it and the one that it names.
#[inline(always)]
fn main_item(class: u32, between: usize) -> Item {
    let (bucket, extra) = Bucket::of(between as u32);
    Item::new(LITERALS + class as usize * BUCKETS + bucket.0, extra)
}

#[inline(always)]
fn side_item(form: Form, number: u32) -> Item {
    let (bucket, extra) = Bucket::of(number);
    Item::new(MAIN + form as usize * BUCKETS + bucket.0, extra)
}

/// Chooses the Huffman codes for symbols with these counts, writes their description, and sets the
/// `codewords` of the symbols that occur. It returns those.
fn write_codes(
    counts: &[u32; SYMBOLS],
    codewords: &mut [Codeword; SYMBOLS],
    bits: &mut BitWriter<LSB>,
    output: &mut Vec<u8>,
) -> Vec<Used> {
    let [mut main, mut side] =
        [0..MAIN, MAIN..MAIN + SIDE].map(|symbols| lengths_for(&counts[symbols], LONGEST));
    side.iter_mut().for_each(|used| used.symbol += MAIN as u16);
    for alphabet in [&main, &side] {
        for (Used { symbol, length }, word) in with_codewords(alphabet) {
            let symbol = usize::from(symbol);
            let width = symbol.checked_sub(LITERALS).map_or(0, |index| Bucket(index % BUCKETS).width());
            codewords[symbol] = Codeword { word, length, total: length + width as u8 };
        }
    }
    codewords[REACH].total = REACH_BITS as u8;
    main.append(&mut side);
    lengths::write(&main, MAIN + SIDE, bits, output);
    main
}

/// About how many bytes `text` would take as literals alone.
pub(in crate::container) fn size_as_literals(text: &[u8]) -> usize {
    let mut counts = [0; LITERALS];
    text.iter().for_each(|&byte| counts[usize::from(byte)] += 1);
    let cost = |used: &Used| u64::from(counts[usize::from(used.symbol)]) * u64::from(used.length);
    let bits: u64 = lengths_for(&counts, LONGEST).iter().map(cost).sum();
    (bits / 8) as usize + LITERALS / 4 * text.len().div_ceil(BLOCK)
}
