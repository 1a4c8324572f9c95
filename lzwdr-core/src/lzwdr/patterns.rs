//! The patterns, their codes and their bytes: [`Patterns`], which keeps them in [`Chain`]s.
//!
//! All the candidates of one step start with Pa, and each is one byte longer than the last. So the
//! text is stored once, and one record stands for a whole series of new patterns and for their
//! reversals. If Pa = TH and Pb = ERE, and the dictionary had 300 patterns, the step is one chain:
//!
//! ```text
//! text        T H E R E
//! forward     THE = 301    THER = 302    THERE = 303
//! reversed    EHT = 304    REHT = 305    EREHT = 306
//! ```
//!
//! Its record says where that text starts, that its shortest pattern has 3 bytes, that it has 3
//! patterns and 3 reversals, and that their codes start at 301 and 304. Beyond that, a pattern only
//! costs the four bytes that lead from its code to its chain.
//!
//! A candidate that is present gets no code, and a palindrome gets no reversal. Either would break the
//! numbering, so a chain ends before it, and a new palindrome is a chain of its own.

use std::hint::select_unpredictable;
use std::ops::Range;

use crate::bytes::{CHUNK, append_prefix};
use crate::cpu::prefetch;
use crate::dictionary::heap_bytes;
use crate::padded::Padded;
use crate::{Code, Learnt, LzwdrOptions, Order};

/// The number of a chain, from 1. With a length, it names a pattern and its reversal.
#[derive(Clone, Copy, Default)]
pub(crate) struct ChainId(pub u32);

/// New patterns of consecutive lengths that start at the same place in the text.
#[derive(Clone, Copy, Default)]
pub(super) struct Chain {
    start: u32,
    shortest: u32,
    /// The code of the shortest pattern, and that of its reversal.
    codes: [Code; 2],
    /// How many patterns have a code, and how many reversals.
    counts: [u16; 2],
}

impl Chain {
    pub const LONGEST: usize = u16::MAX as usize;
}

/// Where a pattern's bytes are in the stored text.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub start: usize,
    pub length: usize,
    pub is_reversed: bool,
}

pub(super) struct Patterns {
    /// The stored text, in which every pattern is a slice. It starts with [`CHUNK`] spare bytes, so that
    /// the [`CHUNK`] bytes that end with a pattern can always be read at once.
    pub text: Padded<u8>,
    chains: Vec<Chain>,
    /// The chain of each code, from code 1.
    owners: Padded<ChainId>,
    /// The chains whose reversals wait for their codes.
    waiting: Vec<ChainId>,
    capacity: usize,
    /// The codes along a chain are `1 << spacing` apart: 2 in the interleaved order, and otherwise 1.
    pub spacing: u32,
}

impl Patterns {
    /// The most text that a chain can address, with room for one more step.
    pub const TEXT_LIMIT: usize = 1 << 31;

    pub fn new(options: &LzwdrOptions) -> Self {
        let spacing = u32::from(options.reverse && options.order == Order::Interleaved);
        let (text, owners, capacity) = (Padded::new(CHUNK), Padded::new(0), options.dict_size as usize);
        Self { text, chains: vec![Chain::default()], owners, waiting: Vec::new(), capacity, spacing }
    }

    /// The number of patterns, which is also the highest code.
    #[inline(always)]
    pub fn count(&self) -> u32 {
        self.owners.len() as u32
    }

    /// The number of codes that are still free.
    #[inline(always)]
    pub fn room(&self) -> usize {
        self.capacity - self.owners.len()
    }

    /// Appends the first `length` bytes of `onwards` to the text, and returns where they start.
    #[inline(always)]
    pub fn append_text(&mut self, onwards: &[u8], length: usize) -> usize {
        let start = self.text.len();
        match onwards.first_chunk() {
            Some(&chunk) if length <= CHUNK => self.text.push_chunk(chunk, length),
            _ => self.text.extend(onwards[..length].iter().copied()),
        }
        start
    }

    /// The chain that will be added next.
    #[inline(always)]
    pub fn next_chain(&self) -> ChainId {
        ChainId(self.chains.len() as u32)
    }

    /// Gives the next codes to `count` patterns at `start`, the first of which has the length `shortest`,
    /// and to as many `reversals`. There must be room.
    #[inline(always)]
    pub fn add_chain(&mut self, start: usize, shortest: usize, count: usize, reversals: usize) {
        let (id, code) = (self.next_chain(), self.count() + 1);
        let codes = [code, code + if self.spacing == 1 { 1 } else { count as u32 }];
        self.chains.push(Chain {
            start: start as u32,
            shortest: shortest as u32,
            codes,
            counts: [count as u16, reversals as u16],
        });
        self.give_codes(id, count + reversals);
    }

    /// Adds a chain that may not be the last of its step, and whose reversals may not all fit. In the
    /// grouped order they wait for [`add_waiting_reversals`](Self::add_waiting_reversals).
    pub fn add_part_of_step(&mut self, start: usize, shortest: usize, count: usize, has_reversals: bool) {
        if has_reversals && self.spacing == 0 {
            self.waiting.push(self.next_chain());
        }
        let reversals = if has_reversals && self.spacing == 1 { count.min(self.room() - count) } else { 0 };
        self.add_chain(start, shortest, count, reversals);
    }

    /// Gives the waiting reversals their codes, while there is room.
    pub fn add_waiting_reversals(&mut self) {
        for index in 0..self.waiting.len() {
            let (id, code, room) = (self.waiting[index], self.count() + 1, self.room());
            let chain = &mut self.chains[id.0 as usize];
            let count = room.min(chain.counts[0].into());
            (chain.codes[1], chain.counts[1]) = (code, count as u16);
            self.give_codes(id, count);
        }
        self.waiting.clear();
    }

    #[inline(always)]
    fn give_codes(&mut self, id: ChainId, count: usize) {
        if count <= CHUNK {
            self.owners.push_chunk([id; CHUNK], count)
        } else {
            self.owners.extend(std::iter::repeat_n(id, count))
        }
    }

    /// Keeps only the first `count` patterns, which are whole steps, and `text_length` bytes of text.
    pub fn truncate(&mut self, count: u32, text_length: usize) {
        self.chains.truncate(self.chains_up_to(count));
        self.owners.truncate(count as usize);
        self.text.truncate(text_length);
    }

    fn chains_up_to(&self, code: Code) -> usize {
        self.chains.partition_point(|chain| chain.codes[0] <= code)
    }

    /// Every chain, with where its patterns start and their lengths.
    pub fn chains(&self) -> impl Iterator<Item = (ChainId, usize, Range<usize>)> {
        (1..).zip(&self.chains[1..]).map(|(id, chain)| {
            let shortest = chain.shortest as usize;
            (ChainId(id), chain.start as usize, shortest..shortest + usize::from(chain.counts[0]))
        })
    }

    /// Where the patterns of a chain start, if it has one of this length.
    #[inline(always)]
    pub fn start_of(&self, id: ChainId, length: usize) -> Option<usize> {
        let chain = &self.chains[id.0 as usize];
        ((length as u32).wrapping_sub(chain.shortest) < chain.counts[0].into())
            .then_some(chain.start as usize)
    }

    /// The code of that pattern, or of its reversal if that has one.
    #[inline(always)]
    pub fn code_of(&self, id: ChainId, length: usize, is_reversed: bool) -> Option<Code> {
        let (chain, way) = (&self.chains[id.0 as usize], usize::from(is_reversed));
        let index = length as u32 - chain.shortest;
        (index < chain.counts[way].into()).then(|| chain.codes[way] + (index << self.spacing))
    }

    #[inline(always)]
    pub fn span(&self, code: Code) -> Span {
        let chain = &self.chains[self.owners.padded()[code as usize - 1].0 as usize];
        // In the interleaved order, a reversal is an odd distance from the first forward code. Rotating
        // moves that odd bit to the top, which makes the index too large to be a forward one.
        let index_among = |way: usize| (code - chain.codes[way]).rotate_right(self.spacing);
        let is_reversed = index_among(0) >= chain.counts[0].into();
        let length = chain.shortest + index_among(is_reversed.into());
        Span { start: chain.start as usize, length: length as usize, is_reversed }
    }

    /// Starts to load what [`span`](Self::span) will need for the next two codes, which may be any numbers.
    #[inline(always)]
    pub fn prefetch(&self, next: Code, after_next: Code) {
        let owners = self.owners.padded();
        prefetch(owners.as_ptr().wrapping_add(after_next as usize).wrapping_sub(1));
        if let Some(id) = owners.get((next as usize).wrapping_sub(1)) {
            prefetch(self.chains.as_ptr().wrapping_add(id.0 as usize));
        }
    }

    /// The text of a pattern, in the order in which it is stored.
    #[inline(always)]
    pub fn stored(&self, span: Span) -> &[u8] {
        &self.text.padded()[span.start..span.start + span.length]
    }

    /// The patterns whose codes are above `code`, in order of code.
    pub fn above(&self, code: Code) -> impl Iterator<Item = Learnt<'_>> {
        (code + 1..=self.count()).map(|code| {
            let span = self.span(code);
            Learnt { code, bytes: self.stored(span), reversed: span.is_reversed }
        })
    }

    /// For a pattern of at most [`CHUNK`] bytes, two words of that size: one whose lowest bytes are the
    /// pattern, and one whose lowest bytes are its reversal. `None` for a longer pattern.
    #[inline(always)]
    pub fn chunks(&self, start: usize, length: usize) -> Option<[u128; 2]> {
        let around = self.text.padded().get(start - CHUNK..start + CHUNK).filter(|_| length <= CHUNK)?;
        Some([
            u128::from_le_bytes(*around.last_chunk()?),
            u128::from_be_bytes(*around[length..].first_chunk()?),
        ])
    }

    /// Appends the bytes of the pattern `code` to `output`, and if `is_stored_too` to the text.
    #[inline(always)]
    pub fn expand(&mut self, code: Code, output: &mut Vec<u8>, is_stored_too: bool) {
        let span = self.span(code);
        if let Some([forward, backward]) = self.chunks(span.start, span.length) {
            // The direction is as hard to predict as a coin, so it selects a result and takes no branch.
            let chunk = select_unpredictable(span.is_reversed, backward, forward).to_le_bytes();
            append_prefix(output, &chunk, span.length);
            if is_stored_too {
                self.text.push_chunk(chunk, span.length);
            }
            return;
        }
        let start = output.len();
        output.extend_from_slice(self.stored(span));
        if span.is_reversed {
            output[start..].reverse();
        }
        if is_stored_too {
            self.append_text(&output[start..], span.length);
        }
    }

    /// The total length of the patterns above `code`, which has to be the last code of a step.
    pub fn total_length_above(&self, code: Code) -> u64 {
        let twice_the_sum =
            |count: u16, shortest: u32| u64::from(count) * u64::from(2 * shortest + u32::from(count) - 1);
        let chains = self.chains[self.chains_up_to(code)..].iter();
        chains
            .map(|chain| {
                twice_the_sum(chain.counts[0], chain.shortest)
                    + twice_the_sum(chain.counts[1], chain.shortest)
            })
            .sum::<u64>()
            / 2
    }

    pub fn memory(&self) -> usize {
        heap_bytes(&self.chains) + self.owners.memory() + self.text.memory() + heap_bytes(&self.waiting)
    }
}
