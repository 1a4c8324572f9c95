//! Reading a container's content from any position: [`Seeker`].
//!
//! It first hops from one frame's header to the next, and notes where each frame is. That reads a few
//! bytes of each. It has to go to the end, because only a member's total shows that no size on the way
//! was damaged. After that, a read decodes the one frame that holds its position.

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom};
use std::ops::Range;

use super::scanner::{Bookmark, Record, Scanner};
use crate::container::decompress::FrameDecompressor;
use crate::container::frame::Kind;
use crate::dictionary::heap_bytes;
use crate::stream::{Fuse, can_retry, uninterrupted};
use crate::{Error, Limits, Result};

/// Under a memory limit below this, the buffers are freed before each frame. Otherwise those kept from earlier
/// frames could pass the limit.
const ROOMY: u64 = 1 << 30;

/// The content of the container in `R`.
pub struct Seeker<R> {
    /// The container.
    source: BufReader<R>,
    /// Where the container starts and ends in the source, once that is known.
    start: Option<u64>,
    end: Option<u64>,
    /// Where the source stands in the container, if that is known.
    cursor: Option<u64>,
    /// The scan of the headers, until it has reached the end.
    indexer: Option<Scanner>,
    /// Where each frame is, and the size of all their content.
    index: Vec<Bookmark>,
    size: u64,
    fuse: Fuse,
    /// The number and the scan of a frame that has been partly read.
    loading: Option<(usize, Scanner)>,
    decompressor: FrameDecompressor,
    payload: Vec<u8>,
    text: Vec<u8>,
    /// The positions of the decoded frame, and where in the text the first of them is.
    decoded: Range<u64>,
    text_start: usize,
    position: u64,
    delivered: u64,
    limits: Limits,
}

crate::opaque_debug!(Seeker<R>);

impl<R: Read + Seek> Seeker<R> {
    /// Scans the headers of the container that starts at the position of `source`. If that is not ready,
    /// the first read or seek goes on with them.
    pub fn new(source: R, limits: Limits) -> Result<Self> {
        let mut seeker = Self {
            source: BufReader::new(source),
            start: None,
            end: None,
            cursor: None,
            indexer: Some(Scanner::new(Limits { memory: u64::MAX, output: u64::MAX })),
            index: Vec::new(),
            size: 0,
            fuse: Fuse::default(),
            loading: None,
            decompressor: FrameDecompressor::default(),
            payload: Vec::new(),
            text: Vec::new(),
            decoded: 0..0,
            text_start: 0,
            position: 0,
            delivered: 0,
            limits,
        };
        match seeker.complete_index() {
            Err(error) if !can_retry(&error) => Err(error.into()),
            _ => Ok(seeker),
        }
    }

    /// The source.
    pub fn get_ref(&self) -> &R {
        self.source.get_ref()
    }

    /// The source, which the caller may leave at any position.
    pub fn get_mut(&mut self) -> &mut R {
        self.cursor = None;
        self.source.get_mut()
    }

    /// Gives the source back.
    pub fn into_inner(self) -> R {
        self.source.into_inner()
    }

    /// As in [`BufRead`].
    pub fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.complete_index()?;
        if self.position >= self.size {
            return Ok(&[]);
        }
        self.limits.check_output(self.delivered + 1)?;
        if !self.decoded.contains(&self.position) {
            self.decode(self.index.partition_point(|frame| frame.original <= self.position) - 1)?;
        }
        let count = (self.decoded.end - self.position).min(self.limits.output - self.delivered);
        Ok(&self.text[self.text_start + (self.position - self.decoded.start) as usize..][..count as usize])
    }

    /// As in [`BufRead`].
    pub fn consume(&mut self, count: usize) {
        self.position = self.position.saturating_add(count as u64);
        self.delivered += count as u64;
    }

    /// As in [`Seek`].
    pub fn seek(&mut self, target: SeekFrom) -> io::Result<u64> {
        self.complete_index()?;
        let position = match target {
            SeekFrom::Start(position) => Some(position),
            SeekFrom::Current(step) => self.position.checked_add_signed(step),
            SeekFrom::End(step) => self.size.checked_add_signed(step),
        };
        self.position = position.ok_or_else(|| {
            io::Error::new(ErrorKind::InvalidInput, "cannot seek to before the start, or to 2^64 or beyond")
        })?;
        Ok(self.position)
    }

    fn complete_index(&mut self) -> io::Result<()> {
        self.fuse.check("read")?;
        let Some(mut scanner) = self.indexer.take() else { return Ok(()) };
        let result = self.scan_headers(&mut scanner).map_err(io::Error::from);
        self.size = scanner.listing().original;
        self.indexer = result.is_err().then_some(scanner);
        self.fuse.note(result)
    }

    fn scan_headers(&mut self, scanner: &mut Scanner) -> Result<()> {
        let start = self.start.map_or_else(|| uninterrupted(|| self.source.stream_position()), Ok)?;
        self.start = Some(start);
        let end = self.end.map_or_else(|| uninterrupted(|| self.source.seek(SeekFrom::End(0))), Ok)?;
        self.end = Some(end);
        let length = end.saturating_sub(start);
        while scanner.listing().compressed < length {
            if let Some(Record::Frame(_)) = self.scan(scanner, false)? {
                self.index.push(scanner.bookmark());
                self.limits.check_memory(heap_bytes(&self.index))?;
            }
            if scanner.payload_left() > 0 {
                scanner.skip_payload();
            }
        }
        scanner.end().map_err(|_| Error::Truncated { offset: length })
    }

    /// Reads and decodes the frame with this `number`. A damaged frame does not stop others from being read.
    fn decode(&mut self, number: usize) -> Result<()> {
        let bookmark = self.index[number];
        let mut scanner = match self.loading.take() {
            Some((loading, scanner)) if loading == number => scanner,
            _ => {
                if self.limits.memory < ROOMY {
                    (self.decompressor, self.payload, self.text, self.decoded) = Default::default();
                }
                Scanner::at(bookmark, Limits { output: u64::MAX, ..self.limits })
            }
        };
        let record = loop {
            match self.scan(&mut scanner, true) {
                Ok(None) => {}
                Ok(Some(record)) => break record,
                Err(Error::Io(error)) if can_retry(&error) => {
                    self.loading = Some((number, scanner));
                    return Err(Error::Io(error));
                }
                Err(error) => return Err(error),
            }
        };
        let end = self.index.get(number + 1).map_or(self.size, |next| next.original);
        let frame = match record {
            Record::Frame(frame) if frame.size as u64 == end - bookmark.original => frame,
            _ => return Err(io::Error::other("the input changed while it was being read").into()),
        };
        self.decoded = 0..0;
        self.text_start = self.decompressor.decompress(frame, &self.payload, &mut self.text)?.start;
        if frame.kind == Kind::Stored {
            std::mem::swap(&mut self.payload, &mut self.text);
        }
        self.decoded = bookmark.original..end;
        Ok(())
    }

    /// Gives `scanner` one buffer of the bytes from where it stands.
    fn scan(&mut self, scanner: &mut Scanner, wants_payload: bool) -> Result<Option<Record>> {
        let offset = scanner.listing().compressed;
        // A short step stays within the buffer. After any failure the cursor is unknown.
        match self.cursor.take() {
            Some(cursor) if offset.wrapping_sub(cursor) <= self.source.buffer().len() as u64 => {
                self.source.consume((offset - cursor) as usize);
            }
            _ => drop(uninterrupted(|| self.source.seek(SeekFrom::Start(self.start.unwrap_or(0) + offset)))?),
        }
        if uninterrupted(|| self.source.fill_buf().map(<[u8]>::len))? == 0 {
            return Err(Error::Truncated { offset });
        }
        let record = scanner.scan(&mut self.source.buffer(), wants_payload.then_some(&mut self.payload))?;
        self.source.consume((scanner.listing().compressed - offset) as usize);
        self.cursor = Some(scanner.listing().compressed);
        Ok(record)
    }
}
