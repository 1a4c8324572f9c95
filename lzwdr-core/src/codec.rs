//! The streaming interface of the textbook codecs: [`Codec`], and the [`Summary`] of a run.

use std::io::Write;

use crate::{Learnt, Limits, Observer, Position, Result};

/// An encoder or decoder that is given its input a block at a time.
///
/// It opens nothing and reads nothing: the caller brings the bytes and a place to put the
/// result, such as a `Vec<u8>`. The result does not depend on how the input is cut.
///
/// A codec serves one input. Once it has finished, or any call has returned an error, only
/// [`summary`](Self::summary) and [`for_each_pattern`](Self::for_each_pattern) still work.
/// Every other call writes nothing and returns
/// [`Error::CodecReused`](crate::Error::CodecReused). For the next input, ask the
/// [`Algorithm`](crate::Algorithm) for a new codec.
pub trait Codec: Send {
    /// Takes the next block, and hands `sink` the output that it completes.
    ///
    /// A decoder delivers every byte that the input so far makes certain. In a code list, a code
    /// is certain once the character after it has come. In LZ78, up to 32 bytes wait for as long
    /// as they could be the padding at the end of the file.
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, observer: Observer<'_, '_>) -> Result<()>;

    /// Tells the codec that about this many `bytes` of input will come in all. That changes no result. The
    /// encoders of the `auto` backend use it to decide sooner whether an automaton is worth building.
    fn expect_input(&mut self, bytes: u64) {
        let _ = bytes;
    }

    /// Ends the input, and hands `sink` the rest of the output.
    fn finish(&mut self, sink: &mut dyn Write, observer: Observer<'_, '_>) -> Result<()>;

    /// The counts so far.
    fn summary(&self) -> Summary;

    /// Calls `visit` with every pattern that the dictionary holds now, the initial ones included, in
    /// order of code.
    ///
    /// Only LZWdR's codecs keep their patterns as text, so the others visit nothing. Their
    /// dictionaries can be followed through an [`Observer`].
    fn for_each_pattern(&self, visit: &mut dyn FnMut(Learnt<'_>)) {
        let _ = visit;
    }

    /// Runs the codec over a whole input, and finishes it.
    fn run(&mut self, input: &[u8]) -> Result<Vec<u8>> {
        let mut output = Vec::new();
        self.expect_input(input.len() as u64);
        self.write(input, &mut output, None)?;
        self.finish(&mut output, None)?;
        Ok(output)
    }
}

impl std::fmt::Debug for dyn Codec {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Codec").field("summary", &self.summary()).finish_non_exhaustive()
    }
}

/// What a codec has counted. A field that means nothing to an algorithm is 0.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Summary {
    /// Phrases matched, or LZ77 tokens.
    pub patterns_found: u64,
    /// Codes, with LZWdR's final 0, and any CLEAR and END.
    pub codes: u64,
    /// Patterns learnt over the whole run, the initial ones aside.
    pub patterns_inserted: u64,
    /// Their total length: in bits for LZ78, otherwise in bytes.
    pub inserted_length: u64,
    /// How often the dictionary reached its maximum size.
    pub times_full: u64,
    /// The patterns in the dictionary now.
    pub dictionary_entries: u64,
    /// The heap memory that the dictionary holds, without the tables that `auto` makes of a frozen one.
    pub dictionary_bytes: u64,
    /// Every kind of LZW: the widest code, in bits.
    pub code_bits: u32,
    /// LZWdR: the size of the codes in binary, each as wide as the highest possible at the time.
    pub packed_bits: u64,
    /// LZWdR decoding: the first code that an encoder with these options would not have written.
    pub mismatch: Option<Position>,
    /// `.Z` decoding: the reserved flags that the header sets. As in gzip, they are ignored.
    pub reserved_flags: u8,
    /// LZ78 encoding: how many bits were appended to complete the last phrase.
    pub appended_bits: u8,
    /// Decoding image LZW: whether END has come, or as many bytes as were asked for.
    pub has_ended: bool,
}

/// Input is handled in slices of this size, with the limits checked after each. Smaller
/// would refuse sooner and cost more calls.
pub(crate) const SLICE: usize = 1 << 13;

/// Output waiting for the sink.
pub(crate) struct Output {
    pub bytes: Vec<u8>,
    released: u64,
    limits: Limits,
}

impl Output {
    /// A decoder releases its output at this size, since one block of codes can stand for
    /// gigabytes. It fits the level 2 cache beside a dictionary.
    pub const FULL: usize = 1 << 17;

    /// The output of a decoder.
    pub fn limited(limits: Limits) -> Self {
        Self { bytes: Vec::new(), released: 0, limits }
    }

    /// The output of an encoder.
    pub fn unlimited() -> Self {
        Self::limited(Limits::default())
    }

    /// The bytes produced so far, released or not.
    pub fn total(&self) -> u64 {
        self.released + self.bytes.len() as u64
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.bytes.len() >= Self::FULL
    }

    pub fn release(&mut self, sink: &mut dyn Write) -> Result<()> {
        self.release_all_but(0, sink)
    }

    /// Hands `sink` everything except the last `held` bytes.
    pub fn release_all_but(&mut self, held: usize, sink: &mut dyn Write) -> Result<()> {
        let count = self.bytes.len().saturating_sub(held);
        self.released += count as u64;
        self.limits.check_output(self.released)?;
        sink.write_all(&self.bytes[..count])?;
        self.bytes.drain(..count);
        Ok(())
    }
}
