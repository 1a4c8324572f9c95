//! The [`Encoder`]. Its [`Parser`] finds the codes for a slice of the input, and then its [`CodeWriter`] writes them.

mod code_writer;
mod parser;

use alloc::vec::Vec;
use core::{fmt, mem};

use self::code_writer::CodeWriter;
use self::parser::Parser;
use crate::{Error, Format, Progress, Watch, deliver};

/// The input is encoded in slices of this size, so that its check and its parse find it in the cache.
const SLICE: usize = 4096;

/// Room for the codes of a slice. There is at most one for each byte, with 12 bits, and a few CLEAR codes.
const MOST_CODED: usize = SLICE * 12 / 8 + 32;

#[derive(PartialEq)]
enum Stage {
    Unstarted,
    Started,
    Finished,
}

/// Encodes one stream after another. It holds 86 KiB, and allocates nothing after [`new`](Self::new).
///
/// A stream starts with CLEAR and ends with END, and its table is cleared whenever it is full.
pub struct Encoder {
    format: Format,
    parser: Parser,
    writer: CodeWriter,
    stage: Stage,
    bytes_read: u64,
    /// For pieces: the codes of the last slice, of which the caller has had the first `delivered` bytes.
    waiting: Vec<u8>,
    delivered: usize,
}

impl Encoder {
    /// This is only for the traces and statistics of `lzwdr-core`, and may change in any version.
    #[doc(hidden)]
    pub const TABLE_BYTES: usize = Parser::BYTES;

    /// An encoder at the start of a stream.
    pub fn new(format: Format) -> Self {
        let mut parser = Parser::new();
        parser.reset(format);
        let (writer, waiting) = (CodeWriter::new(format), Vec::with_capacity(MOST_CODED));
        Self { format, parser, writer, stage: Stage::Unstarted, bytes_read: 0, waiting, delivered: 0 }
    }

    /// Starts a new stream in `format`, and keeps the memory. [`encode`](Self::encode) needs this only to change the
    /// format.
    pub fn reset(&mut self, format: Format) {
        self.parser.reset(format);
        self.waiting.clear();
        (self.format, self.writer) = (format, CodeWriter::new(format));
        (self.stage, self.bytes_read, self.delivered) = (Stage::Unstarted, 0, 0);
    }

    /// Appends `bytes` to `coded` as one whole stream. After an error, `coded` is as it was.
    pub fn encode(&mut self, bytes: &[u8], coded: &mut Vec<u8>) -> Result<(), Error> {
        let (start, watch) = (coded.len(), &mut |_: &[u16], _| {});
        self.reset(self.format);
        let result = (bytes.chunks(SLICE).try_for_each(|slice| self.put_slice(slice, coded, watch)))
            .and_then(|()| self.put_end(coded, watch));
        self.reset(self.format);
        result.inspect_err(|_| coded.truncate(start))
    }

    /// Goes on with a stream that comes in pieces, until `bytes` are used up or `out` is full.
    ///
    /// Both may have any size, and the stream is the same as from [`encode`](Self::encode). A byte that is too large is
    /// an error in a call that has done nothing else, so no output is lost.
    ///
    /// ```
    /// use lzwdr_image::{Encoder, Format};
    ///
    /// let mut encoder = Encoder::new(Format::pdf(true));
    /// let (mut buffer, mut coded) = ([0; 4], Vec::new());
    /// for mut piece in b"-----A---B".chunks(3) {
    ///     while !piece.is_empty() {
    ///         let progress = encoder.encode_piece(piece, &mut buffer)?;
    ///         coded.extend_from_slice(&buffer[..progress.written]);
    ///         piece = &piece[progress.read..];
    ///     }
    /// }
    /// while !encoder.has_ended() {
    ///     let written = encoder.finish(&mut buffer)?;
    ///     coded.extend_from_slice(&buffer[..written]);
    /// }
    /// assert_eq!(coded, [0x80, 0x0B, 0x60, 0x50, 0x22, 0x0C, 0x0C, 0x85, 0x01]);
    /// # Ok::<(), lzwdr_image::Error>(())
    /// ```
    pub fn encode_piece(&mut self, bytes: &[u8], out: &mut [u8]) -> Result<Progress, Error> {
        self.encode_piece_watched(bytes, out, &mut |_, _| {})
    }

    /// Ends a stream that came in pieces, and returns how many bytes it has put into `out`. Call it again until the
    /// stream [has ended](Self::has_ended).
    pub fn finish(&mut self, out: &mut [u8]) -> Result<usize, Error> {
        self.finish_watched(out, &mut |_, _| {})
    }

    /// Whether [`finish`](Self::finish) has handed over the last byte of the stream.
    pub fn has_ended(&self) -> bool {
        self.stage == Stage::Finished && self.waiting.is_empty()
    }

    /// This is only for the traces and statistics of `lzwdr-core`, and may change in any version.
    #[doc(hidden)]
    pub fn encode_piece_watched(
        &mut self,
        bytes: &[u8],
        out: &mut [u8],
        watch: Watch<'_>,
    ) -> Result<Progress, Error> {
        let mut progress = Progress { read: 0, written: self.deliver(out) };
        while self.waiting.is_empty() && progress.read < bytes.len() {
            let slice = &bytes[progress.read..bytes.len().min(progress.read + SLICE)];
            // A byte that is too large gets a slice of its own, so that the bytes before it are encoded first.
            let slice = &slice[..self.first_too_large(slice).map_or(slice.len(), |index| index.max(1))];
            match self.refill(|encoder, waiting| encoder.put_slice(slice, waiting, watch)) {
                Ok(()) => progress.read += slice.len(),
                Err(error) if progress == Progress::default() => return Err(error),
                Err(_) => break,
            }
            progress.written += self.deliver(&mut out[progress.written..]);
        }
        Ok(progress)
    }

    /// This is only for the traces and statistics of `lzwdr-core`, and may change in any version.
    #[doc(hidden)]
    pub fn finish_watched(&mut self, out: &mut [u8], watch: Watch<'_>) -> Result<usize, Error> {
        if self.stage != Stage::Finished {
            self.refill(|encoder, waiting| encoder.put_end(waiting, watch))?;
        }
        Ok(self.deliver(out))
    }

    /// Lets `put` add to the codes that are waiting.
    fn refill(
        &mut self,
        put: impl FnOnce(&mut Self, &mut Vec<u8>) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let mut waiting = mem::take(&mut self.waiting);
        let result = put(self, &mut waiting);
        self.waiting = waiting;
        result
    }

    fn deliver(&mut self, out: &mut [u8]) -> usize {
        let count = deliver(&self.waiting[self.delivered..], out);
        self.delivered += count;
        if self.delivered == self.waiting.len() {
            self.waiting.clear();
            self.delivered = 0;
        }
        count
    }

    /// Writes the first CLEAR, unless that has been done.
    fn start(&mut self, out: &mut Vec<u8>, watch: Watch<'_>) -> Result<(), Error> {
        match (&self.stage, self.format.literal_bits) {
            (Stage::Unstarted, 2..=8) => self.writer.clear(out, watch),
            (Stage::Unstarted, size) => return Err(Error::MinCodeSize { size, min: 2, max: 8 }),
            (Stage::Started, _) => {}
            (Stage::Finished, _) => return Err(Error::AlreadyFinished),
        }
        self.stage = Stage::Started;
        Ok(())
    }

    fn put_slice(&mut self, mut slice: &[u8], out: &mut Vec<u8>, watch: Watch<'_>) -> Result<(), Error> {
        self.start(out, watch)?;
        if let Some(index) = self.first_too_large(slice) {
            let (offset, highest) = (self.bytes_read + index as u64, (self.format.clear_code() - 1) as u8);
            return Err(Error::ByteTooLarge { offset, byte: slice[index], highest });
        }
        self.bytes_read += slice.len() as u64;
        while !slice.is_empty() {
            self.writer.phrases(self.parser.parse(&mut slice), out, watch);
            if self.parser.is_full() {
                self.parser.clear();
                self.writer.clear(out, watch);
            }
        }
        Ok(())
    }

    fn put_end(&mut self, out: &mut Vec<u8>, watch: Watch<'_>) -> Result<(), Error> {
        self.start(out, watch)?;
        self.writer.phrases(self.parser.finish().as_slice(), out, watch);
        self.writer.end(out, watch);
        self.stage = Stage::Finished;
        Ok(())
    }

    fn first_too_large(&self, slice: &[u8]) -> Option<usize> {
        let is_too_large = |byte: u8| u16::from(byte) >= self.format.clear_code();
        // To combine all the bytes is fast, because the loop has no way out and so runs on vectors.
        if !is_too_large(u8::MAX) || !is_too_large(slice.iter().fold(0, |all, byte| all | byte)) {
            return None;
        }
        slice.iter().position(|&byte| is_too_large(byte))
    }
}

impl fmt::Debug for Encoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Encoder").field("format", &self.format).finish_non_exhaustive()
    }
}
