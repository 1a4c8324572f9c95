//! The LZ78 [`Decoder`]. It keeps a phrase as its last 56 bits or fewer and the number of
//! the phrase before those, so that it writes a word at a time.

use std::io::Write;

use super::{check_number, prefix_width, summary};
use crate::bits::{BitReader, BitWriter, MSB};
use crate::codec::Output;
use crate::dictionary::heap_bytes;
use crate::{Code, Codec, Error, Event, Limits, Observer, Result, Summary};

const CHUNK: u32 = 56;

#[derive(Clone, Copy, Default)]
struct BitString {
    chunk: u64,
    before: Code,
    length: u32,
}

impl BitString {
    fn chunk_length(self) -> u32 {
        (self.length - 1) % CHUNK + 1
    }
}

pub(crate) struct Decoder {
    phrases: Vec<BitString>,
    /// The header's count, once it has been read.
    appended: Option<u8>,
    reader: BitReader<MSB>,
    received: u64,
    /// The chunks of the current phrase, last first.
    chunks: Vec<BitString>,
    writer: BitWriter<MSB>,
    bits_decoded: u64,
    output: Output,
    limits: Limits,
}

impl Decoder {
    pub fn new(limits: Limits) -> Self {
        Self {
            phrases: vec![BitString::default()],
            appended: None,
            reader: BitReader::default(),
            received: 0,
            chunks: Vec::new(),
            writer: BitWriter::default(),
            bits_decoded: 0,
            output: Output::limited(limits),
            limits,
        }
    }

    fn next_number(&self) -> Code {
        self.phrases.len() as Code
    }

    /// Adds and outputs the phrase that is `prefix` followed by `bit`.
    fn extend(&mut self, prefix: Code, bit: u64) {
        let parent = self.phrases[prefix as usize];
        let (chunk, before) =
            if parent.length.is_multiple_of(CHUNK) { (0, prefix) } else { (parent.chunk, parent.before) };
        let mut phrase = BitString { chunk: chunk << 1 | bit, before, length: parent.length + 1 };
        self.phrases.push(phrase);
        self.bits_decoded += u64::from(phrase.length);

        self.chunks.clear();
        while phrase.length > 0 {
            self.chunks.push(phrase);
            phrase = self.phrases[phrase.before as usize];
        }
        for phrase in self.chunks.iter().rev() {
            self.writer.put(phrase.chunk, phrase.chunk_length(), &mut self.output.bytes);
        }
    }

    fn digits(&self) -> Vec<u8> {
        let chunks = self.chunks.iter().rev();
        chunks
            .flat_map(|phrase| {
                (0..phrase.chunk_length()).rev().map(|shift| b'0' + (phrase.chunk >> shift & 1) as u8)
            })
            .collect()
    }

    /// Hands `sink` every whole byte that is sure to be content.
    ///
    /// The encoder appended some bits to complete its last phrase, and they are not content. If
    /// the file could end here, that many bits have to wait until more input shows that it does
    /// not. They are fewer than the last phrase has, so after shorter phrases nothing waits.
    fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.limits.check_memory(heap_bytes(&self.phrases))?;
        let appended = self.appended.map_or(0, u32::from);
        let in_doubt = if appended < self.longest_last_phrase() { appended } else { 0 };
        let certain = (self.bits_decoded - u64::from(in_doubt)) / 8;
        self.output.release_all_but((self.output.total() - certain) as usize, sink)
    }

    /// The longest phrase whose pair ends in the last byte. The true last phrase is among
    /// those, and the others are zero fill.
    fn longest_last_phrase(&self) -> u32 {
        let (mut bits_after, mut longest) = (self.reader.held(), 0);
        for number in (1..self.next_number()).rev() {
            if bits_after >= 8 {
                break;
            }
            longest = longest.max(self.phrases[number as usize].length);
            bits_after += prefix_width(number) + 1;
        }
        longest
    }
}

impl Codec for Decoder {
    fn write(
        &mut self,
        mut block: &[u8],
        sink: &mut dyn Write,
        mut observer: Observer<'_, '_>,
    ) -> Result<()> {
        self.received += block.len() as u64;
        if self.appended.is_none() {
            self.appended = block.split_off_first().copied();
        }
        while let Some(pair) = self.reader.read(prefix_width(self.next_number()) + 1, &mut block) {
            let (number, prefix) = (self.next_number(), (pair >> 1) as Code);
            check_number(number)?;
            if prefix >= number {
                let offset =
                    self.reader.offset_of_last(prefix_width(number) + 1, self.received - block.len() as u64);
                return Err(Error::UnknownCode { offset, code: prefix, highest: number - 1 });
            }
            self.extend(prefix, pair & 1);
            if let Some(observer) = &mut observer {
                observer(&Event::Bits { number, prefix, digits: &self.digits() });
            }
            if self.output.is_full() {
                self.release(sink)?;
            }
        }
        self.release(sink)
    }

    fn finish(&mut self, _: &mut dyn Write, _: Observer<'_, '_>) -> Result<()> {
        let Some(appended) = self.appended.filter(|_| self.reader.held() < 8) else {
            return Err(Error::Truncated { offset: self.received });
        };
        if appended > 0 && u32::from(appended) >= self.longest_last_phrase() {
            return Err(Error::BadField { offset: 0, field: "padding count", value: appended.into() });
        }
        // What `release` still holds has now proved to be the appended bits.
        Ok(())
    }

    fn summary(&self) -> Summary {
        summary(self.next_number() - 1, self.bits_decoded, heap_bytes(&self.phrases))
    }
}
