//! The [`Decoder`]. Its calls differ only in where the text lies that the table points into: the caller's slice, the
//! caller's `Vec`, or a window of its own.

mod stream;
mod table;

use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use self::stream::{Stop, Stream};
use self::table::Table;
use crate::widths::TABLE_SIZE;
use crate::{Error, Format, Progress, Watch, deliver};

/// The least room that is made for more text. No phrase is longer than half of it.
const ROOM: usize = 2 * TABLE_SIZE;

/// Decodes one stream after another. It holds 17 KiB, and the window of [`decode_piece`](Self::decode_piece).
pub struct Decoder {
    format: Format,
    table: Table,
    stream: Stream,
    /// For pieces: the text since the last CLEAR, and the part of it that the caller has not had yet.
    window: Vec<u8>,
    waiting: Range<usize>,
    /// For pieces: what comes after the text that is waiting.
    stop: Result<Stop, Error>,
    /// Whether the latest call was for a whole stream, and read END.
    has_whole_ended: bool,
}

impl Decoder {
    /// This is only for the traces and statistics of `lzwdr-core`, and may change in any version.
    #[doc(hidden)]
    pub const TABLE_BYTES: usize = size_of::<table::Starts>();

    /// A decoder at the start of a stream.
    pub fn new(format: Format) -> Self {
        let mut table = Table::new();
        table.prepare(format);
        let stream = Stream::new(format);
        Self {
            format,
            table,
            stream,
            window: Vec::new(),
            waiting: 0..0,
            stop: Ok(Stop::NeedsInput),
            has_whole_ended: false,
        }
    }

    /// Starts a new stream in `format`, and keeps the memory. The calls for whole streams need this only to change
    /// the format.
    pub fn reset(&mut self, format: Format) {
        self.table.prepare(format);
        (self.format, self.stream) = (format, Stream::new(format));
        (self.waiting, self.stop, self.has_whole_ended) = (0..0, Ok(Stop::NeedsInput), false);
    }

    /// Decodes a whole stream into `out`, and returns how many bytes that gave.
    ///
    /// It stops at END, at the end of `coded`, or when `out` is full, even inside a phrase. If it stops before `out` is
    /// full, up to 15 bytes after the last may have been overwritten. After an error, the
    /// [good bytes](Error::good_bytes) are at the start of `out`.
    pub fn decode(&mut self, mut coded: &[u8], out: &mut [u8]) -> Result<usize, Error> {
        let (mut stream, mut text) = (self.begin(), 0..0);
        let stop = self.fill(&mut stream, &mut coded, out, &mut text)?;
        Ok(if stop == Stop::NeedsRoom { out.len() } else { text.end })
    }

    /// Decodes a whole stream onto the end of `out`, and returns how many bytes that gave.
    ///
    /// A stream can stand for 2,700 times its size, so more than `limit` bytes are an error. After any error, the
    /// [good bytes](Error::good_bytes) have been appended. In TIFF and PDF, an END that is a bit short can look like a
    /// phrase, and add its bytes. Then [`has_ended`](Self::has_ended) is false.
    ///
    /// ```
    /// use lzwdr_image::{Decoder, Format};
    ///
    /// let coded = [0x80, 0x0B, 0x60, 0x50, 0x22, 0x0C, 0x0C, 0x85, 0x01];
    /// let mut out = Vec::new();
    /// Decoder::new(Format::pdf(true)).decode_to_vec(&coded, &mut out, 1 << 20)?;
    /// assert_eq!(out, b"-----A---B");
    /// # Ok::<(), lzwdr_image::Error>(())
    /// ```
    pub fn decode_to_vec(
        &mut self,
        mut coded: &[u8],
        out: &mut Vec<u8>,
        limit: usize,
    ) -> Result<usize, Error> {
        let (mut stream, start) = (self.begin(), out.len());
        let mut text = start..start;
        // One byte past the limit tells a stream that ends there from one that goes on.
        let too_far = start.saturating_add(limit).saturating_add(1);
        let stop = loop {
            out.resize((text.end + 8 * ROOM).min(text.end + ROOM + coded.len()).min(too_far), 0);
            match self.fill(&mut stream, &mut coded, out, &mut text) {
                Ok(Stop::NeedsRoom) if out.len() < too_far => {}
                stop => break stop,
            }
        };
        if stop == Ok(Stop::NeedsRoom) || text.end == too_far {
            out.pop();
            self.has_whole_ended = false;
            return Err(Error::OutputLimit { limit });
        }
        out.truncate(text.end);
        stop.map(|_| text.end - start)
    }

    /// Goes on with a stream that comes in pieces, until `coded` is used up, `out` is full or the stream has ended.
    ///
    /// Both may have any size. The decoder keeps the text that its table points into. That window grows as needed, to
    /// 8 MiB at most, and serves the next streams too. No byte after END is read.
    ///
    /// An error is returned once all the good bytes have been handed over, by a call that has done nothing else. So a
    /// caller that stops at the image's size never hears of damage after it. Every later call returns it too, until a
    /// [`reset`](Self::reset).
    ///
    /// ```
    /// use lzwdr_image::{Decoder, Format};
    ///
    /// let mut decoder = Decoder::new(Format::pdf(true));
    /// let (mut buffer, mut all) = ([0; 4], Vec::new());
    /// for mut piece in [0x80, 0x0B, 0x60, 0x50, 0x22, 0x0C, 0x0C, 0x85, 0x01].chunks(2) {
    ///     loop {
    ///         let progress = decoder.decode_piece(piece, &mut buffer)?;
    ///         if progress.written == 0 {
    ///             break;
    ///         }
    ///         all.extend_from_slice(&buffer[..progress.written]);
    ///         piece = &piece[progress.read..];
    ///     }
    /// }
    /// assert!(decoder.has_ended() && all == b"-----A---B");
    /// # Ok::<(), lzwdr_image::Error>(())
    /// ```
    pub fn decode_piece(&mut self, coded: &[u8], out: &mut [u8]) -> Result<Progress, Error> {
        self.decode_piece_watched(coded, out, &mut |_, _| {})
    }

    /// Whether END has been read, and all that came before it has been handed over. If not, a whole stream was cut
    /// short, lacked a proper END, or had more bytes than there was room for.
    pub fn has_ended(&self) -> bool {
        self.has_whole_ended || (self.stop == Ok(Stop::End) && self.waiting.is_empty())
    }

    /// This is only for the traces and statistics of `lzwdr-core`, and may change in any version.
    #[doc(hidden)]
    pub fn decode_piece_watched(
        &mut self,
        coded: &[u8],
        out: &mut [u8],
        watch: Watch<'_>,
    ) -> Result<Progress, Error> {
        let (mut rest, mut written) = (coded, 0);
        self.has_whole_ended = false;
        loop {
            let count = deliver(&self.window[self.waiting.clone()], &mut out[written..]);
            self.waiting.start += count;
            written += count;
            match self.stop {
                _ if !self.waiting.is_empty() => break,
                Err(error) if written == 0 && !out.is_empty() => return Err(error),
                Err(_) | Ok(Stop::End) => break,
                Ok(Stop::NeedsInput) if rest.is_empty() => break,
                Ok(Stop::Clear) => self.waiting = 0..0,
                Ok(Stop::NeedsInput | Stop::NeedsRoom) => {}
            }
            self.make_room();
            self.stop =
                self.stream.run(&mut self.table, &mut rest, &mut self.window, &mut self.waiting.end, watch);
        }
        Ok(Progress { read: coded.len() - rest.len(), written })
    }

    /// The state at the start of a whole stream. It ends any stream that was coming in pieces.
    fn begin(&mut self) -> Stream {
        self.reset(self.format);
        self.stream
    }

    /// Decodes into `out`, past every CLEAR. `text` is the part of it that has been decoded since the last.
    fn fill(
        &mut self,
        stream: &mut Stream,
        coded: &mut &[u8],
        out: &mut [u8],
        text: &mut Range<usize>,
    ) -> Result<Stop, Error> {
        loop {
            let mut length = text.len();
            let stop =
                stream.run(&mut self.table, coded, &mut out[text.start..], &mut length, &mut |_, _| {});
            text.end = text.start + length;
            if stop != Ok(Stop::Clear) {
                self.has_whole_ended = stop == Ok(Stop::End);
                return stop;
            }
            text.start = text.end;
        }
    }

    /// Makes room in the window, all of whose text has been handed over.
    fn make_room(&mut self) {
        if self.stream.is_table_full() {
            let needed = self.table.text_when_full();
            self.waiting = needed..needed;
        }
        if self.window.len() < self.waiting.end + ROOM {
            self.window.resize((self.waiting.end + ROOM).next_power_of_two(), 0);
        }
    }
}

impl fmt::Debug for Decoder {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Decoder").field("format", &self.format).finish_non_exhaustive()
    }
}
