//! From bits to bytes: [`Unpacker`]. It keeps no dictionary, only where each phrase starts.
//!
//! The text begins with the 256 single bytes as phrases of their own. A literal is then a
//! copy like any other, and the loop has no branch that depends on which a phrase is.

use std::hint::select_unpredictable;

use super::huffman::{LONGEST, fill_table};
use super::lengths;
use super::symbols::{BUCKETS, Bucket, COUNT_BITS, ESCAPE, Form, LITERALS, MAIN, REACH_BITS, SIDE};
use crate::bits::{BitReader, LSB};
use crate::bytes::CHUNK;
use crate::container::copies::{Fault, copy, copy_reversed};
use crate::cpu::accelerated;

/// All that the decoder needs to know about a symbol.
#[derive(Clone, Copy)]
#[repr(align(4))]
struct Entry {
    /// The bits of the codeword and its extra bits together, and of the codeword alone.
    total: u8,
    codeword: u8,
    /// The number above its extra bits, or the literal.
    top: u8,
    /// The class or the form, or `LITERAL`.
    kind: u8,
}

/// A literal's kind. Modulo 8 it is class 0, so a literal copies its one-byte phrase and nothing more.
const LITERAL: u8 = 8;
/// The entry for bits that start no codeword. It asks for more bits than a reader ever holds, so reading it
/// fails.
const UNUSED: Entry = Entry { total: 64, codeword: 0, top: 0, kind: ESCAPE as u8 };

type Table = [Entry; 1 << LONGEST];

impl Entry {
    /// The entry of a symbol whose `index` is its kind times [`BUCKETS`], plus its bucket.
    fn bucketed(index: usize, codeword: u8) -> Self {
        let bucket = Bucket(index % BUCKETS);
        Self {
            total: codeword + bucket.width() as u8,
            codeword,
            top: bucket.top() as u8,
            kind: (index / BUCKETS) as u8,
        }
    }

    /// The number that this entry's symbol and the plain bits after it stand for.
    #[inline(always)]
    fn number(self, bits: BitReader<LSB>) -> usize {
        let total = u32::from(self.total % 64);
        (u64::from(self.top).wrapping_shl(total.wrapping_sub(self.codeword.into()))
            | bits.peek(total) >> (self.codeword % 64)) as usize
    }

    fn main(symbol: usize, codeword: u8) -> Self {
        match symbol.checked_sub(LITERALS) {
            Some(index) => Self::bucketed(index, codeword),
            None => Self { total: codeword, codeword, top: symbol as u8, kind: LITERAL },
        }
    }
}

/// The payload's bits.
#[derive(Clone, Copy)]
struct Stream<'a> {
    bits: BitReader<LSB>,
    input: &'a [u8],
}

impl Stream<'_> {
    /// The kind and the number of the next symbol.
    #[inline(always)]
    fn symbol(&mut self, table: &Table) -> Result<(u8, usize), Fault> {
        self.bits.refill(&mut self.input);
        let index = self.bits.peek(LONGEST);
        let entry = table[index as usize];
        if u32::from(entry.total) > self.bits.held() {
            return Err(("codeword", index));
        }
        let number = entry.number(self.bits);
        self.bits.skip(entry.total.into());
        Ok((entry.kind, number))
    }

    #[inline]
    fn plain(&mut self, width: u32) -> Result<usize, Fault> {
        Ok(self.bits.read(width, &mut self.input).ok_or(("end of payload, bits wanted", width.into()))?
            as usize)
    }
}

pub(in crate::container) struct Unpacker {
    main: Box<Table>,
    side: Box<Table>,
    starts: Vec<u32>,
}

impl Unpacker {
    /// Where a frame's own bytes start in the text.
    pub const PREFIX: usize = LITERALS;

    pub fn new() -> Self {
        Self {
            main: Box::new([UNUSED; 1 << LONGEST]),
            side: Box::new([UNUSED; 1 << LONGEST]),
            starts: (0..=LITERALS as u32).collect(),
        }
    }

    /// Decodes `blocks` into `size` bytes of `text`, after its prefix.
    pub fn unpack(&mut self, blocks: &[u8], size: usize, text: &mut Vec<u8>) -> Result<(), Fault> {
        let end = Self::PREFIX + size;
        text.resize(end + CHUNK, 0);
        text.iter_mut().zip(0..=u8::MAX).for_each(|(slot, byte)| *slot = byte);
        let mut stream = Stream { bits: BitReader::default(), input: blocks };
        let (mut phrases, mut at) = (LITERALS, Self::PREFIX);
        while at < end {
            let count = stream.plain(COUNT_BITS)? + 1;
            if count > end - at {
                return Err(("phrase count", count as u64));
            }
            self.read_tables(&mut stream)
                .ok_or(("Huffman table after phrase", (phrases - LITERALS) as u64))?;
            if self.starts.len() <= phrases + count {
                self.starts.resize(phrases + count + 1, 0);
            }
            stream = accelerated(
                #[inline(always)]
                || self.unpack_block(stream, phrases, count, text),
            )?;
            phrases += count;
            at = self.starts[phrases] as usize;
        }
        stream.bits.refill(&mut stream.input);
        match stream.bits.held() {
            _ if at > end => Err(("decoded size", (at - Self::PREFIX) as u64)),
            held if held >= 8 || stream.bits.peek(held) != 0 => {
                Err(("padding", stream.bits.peek(held.min(56))))
            }
            _ => Ok(()),
        }
    }

    fn read_tables(&mut self, stream: &mut Stream<'_>) -> Option<()> {
        let lengths = lengths::read(MAIN + SIDE, &mut stream.bits, &mut stream.input)?;
        fill_table(&mut self.main[..], &lengths[..MAIN], UNUSED, Entry::main)?;
        fill_table(&mut self.side[..], &lengths[MAIN..], UNUSED, Entry::bucketed)
    }

    #[inline(always)]
    fn unpack_block<'a>(
        &mut self,
        mut stream: Stream<'a>,
        first: usize,
        count: usize,
        text: &mut [u8],
    ) -> Result<Stream<'a>, Fault> {
        let starts = &mut self.starts[..=first + count];
        let mut at = starts[first] as usize;
        let mut phrase = first;
        loop {
            (phrase, at) = plain_phrases(&mut stream, &self.main, starts, text, phrase, at);
            if phrase == first + count {
                return Ok(stream);
            }
            let (kind, number) = stream.symbol(&self.main)?;
            let named = select_unpredictable(kind == LITERAL, number, (phrase - 1).wrapping_sub(number));
            if named >= phrase {
                return Err(("phrase distance", number as u64 + 1));
            }
            let (from, class) = (starts[named] as usize, kind % LITERAL);
            let mut length = starts[named + 1] as usize - from + usize::from(class);
            if u32::from(class) == ESCAPE {
                let (form, number) = stream.symbol(&self.side)?;
                let (new_length, reach) = match Form::ALL[usize::from(form)] {
                    Form::Beyond => (length + number, 0),
                    Form::Exact => (number + 1, 0),
                    Form::Reversed => (number + 1, stream.plain(REACH_BITS)? + 1),
                };
                length = new_length;
                if reach > 0 {
                    copy_reversed(text, from + reach, at, length)?
                } else {
                    copy(text, from, at, length)?
                }
            } else {
                copy(text, from, at, length)?;
            }
            at += length;
            phrase += 1;
            starts[phrase] = at as u32;
        }
    }
}

/// Decodes phrases for as long as they are one symbol and one chunk, which nearly all are. It stops before
/// any other, or at the end of `starts`, and returns the number and the start of the next phrase.
///
/// The loop has no error to report and no function to call, so all its state stays in registers.
#[inline(always)]
fn plain_phrases(
    stream: &mut Stream<'_>,
    table: &Table,
    starts: &mut [u32],
    text: &mut [u8],
    mut phrase: usize,
    mut at: usize,
) -> (usize, usize) {
    stream.bits.refill(&mut stream.input);
    while phrase + 1 < starts.len() && stream.input.len() >= 8 && at + 2 * CHUNK <= text.len() {
        // A phrase leaves enough bits for the next codeword, so the look-up need not wait for the refill.
        let entry = table[stream.bits.peek(LONGEST) as usize];
        stream.bits.refill(&mut stream.input);
        let (number, class) = (entry.number(stream.bits), usize::from(entry.kind % LITERAL));
        let named = select_unpredictable(entry.kind == LITERAL, number, (phrase - 1).wrapping_sub(number));
        if named >= phrase || class == ESCAPE as usize {
            break;
        }
        let (from, end) = (starts[named] as usize, starts[named + 1] as usize + class);
        if end > at || end.wrapping_sub(from) > CHUNK {
            break;
        }
        text.copy_within(from..from + CHUNK, at);
        stream.bits.skip(entry.total.into());
        (phrase, at) = (phrase + 1, at + end - from);
        starts[phrase] = at as u32;
    }
    (phrase, at)
}
