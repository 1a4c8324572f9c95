//! From bits to bytes: [`Unpacker`]. It keeps no dictionary, only where each phrase starts.
//!
//! The text begins with the 256 single bytes as phrases of their own. A literal is then a
//! copy like any other, and the loop has no branch that depends on which a phrase is.

use std::hint::select_unpredictable;

use super::huffman::{LONGEST, fill_table};
use super::lengths;
use super::symbols::{BUCKETS, Bucket, COUNT_BITS, ESCAPE, Form, LITERALS, MAIN, REACH_BITS, SIDE};
use crate::bits::{BitReader, LSB};
use crate::bytes::copy_repeating;
use crate::cpu::accelerated;

/// Short copies move this many bytes whatever their length, so the text has as many to spare.
const CHUNK: usize = 16;

/// What was impossible, in words, and its value.
pub(super) type Fault = (&'static str, u64);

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

/// A literal's kind. Its low bits are its j, which is 0.
const LITERAL: u8 = 8;
/// No codeword leads here. It wants more bits than a reader ever holds.
const UNUSED: Entry = Entry { total: u8::MAX, codeword: 0, top: 0, kind: 0 };

type Table = [Entry; 1 << LONGEST];

impl Entry {
    /// The entry of the symbol that is `index` places into a list of kinds by buckets.
    fn bucketed(index: usize, codeword: u8) -> Self {
        let bucket = Bucket(index % BUCKETS);
        Self {
            total: codeword + bucket.width() as u8,
            codeword,
            top: bucket.top() as u8,
            kind: (index / BUCKETS) as u8,
        }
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
        let number = u64::from(entry.top) << (entry.total - entry.codeword)
            | self.bits.peek(entry.total.into()) >> entry.codeword;
        self.bits.skip(entry.total.into());
        Ok((entry.kind, number as usize))
    }

    #[inline]
    fn plain(&mut self, width: u32) -> Result<usize, Fault> {
        Ok(self.bits.read(width, &mut self.input).ok_or(("end of payload, bits wanted", width.into()))?
            as usize)
    }
}

pub(super) struct Unpacker {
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
        for phrase in first..first + count {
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
            starts[phrase + 1] = at as u32;
        }
        Ok(stream)
    }
}

#[inline(always)]
fn copy(text: &mut [u8], from: usize, to: usize, length: usize) -> Result<(), Fault> {
    if to + length + CHUNK > text.len() {
        return Err(("phrase length", length as u64));
    }
    if length <= CHUNK && from + length <= to {
        text.copy_within(from..from + CHUNK, to);
    } else {
        copy_repeating(text, from, to, length);
    }
    Ok(())
}

/// Copies the `length` bytes before `end`, last first.
#[cold]
fn copy_reversed(text: &mut [u8], end: usize, to: usize, length: usize) -> Result<(), Fault> {
    if end > to || length > end || to + length + CHUNK > text.len() {
        return Err(("reversal length", length as u64));
    }
    text.copy_within(end - length..end, to);
    text[to..to + length].reverse();
    Ok(())
}
