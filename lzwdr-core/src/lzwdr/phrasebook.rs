//! Decoding against a frozen dictionary: the [`Phrasebook`].
//!
//! A code normally leads to its chain, the chain to the text, and the text may have to be reversed. Once the
//! dictionary is frozen, a code always gives the same bytes. So the decoder notes each short phrase the first
//! time that it works it out, and from then on the code is one copy of 16 bytes.

use crate::Code;
use crate::bytes::CHUNK;

/// A phrase in its first bytes, and its length in the last. That is 0 until the phrase has been noted.
type Entry = [u8; CHUNK];

/// The most output of one call. It is put together in a buffer of this size, which stays in the cache.
const BUFFER: usize = 1 << 13;

pub(super) struct Phrasebook {
    entries: Vec<Entry>,
    buffer: Box<[u8; BUFFER + CHUNK]>,
}

impl Phrasebook {
    /// The longest phrase that is noted.
    const LONGEST: usize = CHUNK - 1;

    /// An empty book for the codes up to `highest`, unless it would take more than `room` bytes.
    pub fn new(highest: Code, room: u64) -> Option<Self> {
        let count = highest as usize + 1;
        ((count * size_of::<Entry>() + BUFFER) as u64 <= room)
            .then(|| Self { entries: vec![[0; CHUNK]; count], buffer: Box::new([0; BUFFER + CHUNK]) })
    }

    /// Notes that `code` stands for `phrase`, if that is short enough.
    #[inline]
    pub fn note(&mut self, code: Code, phrase: &[u8]) {
        if phrase.len() <= Self::LONGEST {
            let entry = &mut self.entries[code as usize];
            entry[..phrase.len()].copy_from_slice(phrase);
            entry[Self::LONGEST] = phrase.len() as u8;
        }
    }

    /// The entry of `code` and the length of its phrase, if that has been noted.
    #[inline(always)]
    pub fn get(&self, code: Code) -> Option<(Entry, usize)> {
        let entry = self.entries.get(code as usize)?;
        (entry[Self::LONGEST] != 0).then(|| (*entry, entry[Self::LONGEST].into()))
    }

    /// Appends the phrases of the first `codes`, and returns how many those were. It stops before a code that
    /// has not been noted, and before the output could grow by `room` bytes.
    pub fn expand(&mut self, codes: &[Code], room: usize, output: &mut Vec<u8>) -> usize {
        let (mut end, mut count) = (0, 0);
        for &code in codes.iter().take((room.min(BUFFER) - 1) / Self::LONGEST) {
            let Some((entry, length)) = self.get(code) else { break };
            // The remainder changes nothing, but lets the compiler drop its check of the index.
            self.buffer[end % BUFFER..][..CHUNK].copy_from_slice(&entry);
            (end, count) = (end + length, count + 1);
        }
        output.extend_from_slice(&self.buffer[..end]);
        count
    }
}
