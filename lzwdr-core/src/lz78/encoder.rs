//! The LZ78 [`Encoder`].

use std::collections::VecDeque;
use std::io::Write;

use super::phrases::{Cursor, Phrases};
use super::{check_number, prefix_width, summary};
use crate::bits::{BitReader, BitWriter, MSB};
use crate::codec::SLICE;
use crate::dictionary::heap_bytes;
use crate::{Code, Codec, Dictionary, Event, Limits, Observer, Result, Summary};

pub(crate) struct Encoder<D> {
    phrases: Phrases<D>,
    count: Code,
    /// The phrase matched so far, and its digits if there is an observer.
    cursor: Cursor,
    digits: Vec<u8>,
    bits_coded: u64,
    writer: BitWriter<MSB>,
    output: Vec<u8>,
    limits: Limits,
}

impl<D: Dictionary> Encoder<D> {
    pub fn new(limits: Limits) -> Self {
        Self {
            phrases: Phrases::new(),
            count: 0,
            cursor: Cursor::EMPTY,
            digits: Vec::new(),
            bits_coded: 0,
            writer: BitWriter::default(),
            output: vec![0],
            limits,
        }
    }

    fn encode(&mut self, mut slice: &[u8], observer: &mut Observer<'_, '_>) -> Result<()> {
        let mut reader = BitReader::<MSB>::default();
        loop {
            reader.refill(&mut slice);
            let stride = self.cursor.room().min(reader.held());
            if stride == 0 {
                return self.check_memory();
            }
            // Every prefix of a phrase is a phrase, so try a whole stride at once. Only if
            // that fails does the phrase end within it.
            let bits = reader.peek(stride) as u8;
            if let Some(cursor) = self.phrases.follow(self.cursor, bits, stride) {
                self.cursor = cursor;
                self.record(bits, stride, observer);
                reader.skip(stride);
                continue;
            }
            self.phrases.prefetch(self.cursor, bits, stride);
            while let Some(bit) = reader.read(1, &mut slice)
                && self.push(bit as u8, observer)?
            {}
        }
    }

    pub(super) fn check_memory(&self) -> Result<()> {
        self.limits.check_memory(self.phrases.memory() + heap_bytes(&self.output))
    }

    /// Adds a bit to the current phrase, and returns whether the phrase goes on.
    #[inline]
    pub(super) fn push(&mut self, bit: u8, observer: &mut Observer<'_, '_>) -> Result<bool> {
        self.record(bit, 1, observer);
        if let Some(cursor) = self.phrases.follow(self.cursor, bit, 1) {
            self.cursor = cursor;
            return Ok(true);
        }
        let (number, prefix) = (self.count + 1, self.cursor.number);
        check_number(number)?;
        self.phrases.add(self.cursor, bit, number);
        self.writer.put(u64::from(prefix) << 1 | u64::from(bit), prefix_width(number) + 1, &mut self.output);
        if let Some(observer) = observer {
            observer(&Event::Bits { number, prefix, digits: &self.digits });
            self.digits.clear();
        }
        (self.count, self.cursor) = (number, Cursor::EMPTY);
        Ok(false)
    }

    #[inline]
    fn record(&mut self, bits: u8, count: u32, observer: &Observer<'_, '_>) {
        self.bits_coded += u64::from(count);
        if observer.is_some() {
            self.digits.extend((0..count).rev().map(|shift| b'0' + (bits >> shift & 1)));
        }
    }

    /// The bits that make the unfinished phrase new: ones, unless their count would not fit
    /// in the header, and then as few as possible.
    fn completion(&self) -> Vec<u8> {
        let ones = std::iter::successors(Some(self.cursor), |&cursor| self.phrases.follow(cursor, 1, 1))
            .take(256)
            .count();
        if ones < 256 {
            return vec![1; ones];
        }
        let mut queue = VecDeque::from([(self.cursor, 0u32, 0)]);
        while let Some((cursor, bits, count)) = queue.pop_front() {
            for bit in [1, 0] {
                let (bits, count) = (bits << 1 | u32::from(bit), count + 1);
                match self.phrases.follow(cursor, bit, 1) {
                    Some(next) => queue.push_back((next, bits, count)),
                    None => return (0..count).rev().map(|shift| (bits >> shift & 1) as u8).collect(),
                }
            }
        }
        unreachable!("a finite set of phrases has a leaf")
    }
}

impl<D: Dictionary> Codec for Encoder<D> {
    fn write(&mut self, block: &[u8], _: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        block.chunks(SLICE).try_for_each(|slice| self.encode(slice, &mut observer))
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        if self.cursor.number != 0 {
            let completion = self.completion();
            self.output[0] = completion.len() as u8;
            for bit in completion {
                self.push(bit, &mut observer)?;
            }
        }
        self.writer.pad(&mut self.output);
        Ok(sink.write_all(&self.output)?)
    }

    fn summary(&self) -> Summary {
        Summary {
            appended_bits: self.output[0],
            ..summary(self.count, self.bits_coded, self.phrases.memory())
        }
    }
}
