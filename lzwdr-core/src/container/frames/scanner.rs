//! Reading the container's records from input that comes in pieces of any size: [`Scanner`].

use crc32fast::Hasher;

use super::records::{END, MAGIC, VERSION};
use crate::container::frame::{Frame, Kind};
use crate::{Error, Limits, Result};

/// The sizes of a container.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Listing {
    /// Its own size in bytes.
    pub compressed: u64,
    /// The size of its content.
    pub original: u64,
    /// The number of its frames.
    pub frames: u64,
}

/// A record whose check has held.
pub(in crate::container) enum Record {
    Frame(Frame),
    EndOfMember,
}

/// All that it takes to start scanning at a frame.
#[derive(Clone, Copy, Default)]
pub(super) struct Bookmark {
    pub offset: u64,
    /// The size of the content before the frame.
    pub original: u64,
    crc: u32,
}

/// What the next byte belongs to.
#[derive(Clone, Copy, PartialEq)]
enum Part {
    /// The magic number, the version and the flags.
    Header,
    Kind,
    Size,
    Length,
    Total,
    Payload,
    Check,
    AfterMember,
    /// The zeros that tar and tapes leave after the last member.
    Padding,
}

/// Reads the frames of any number of members.
pub(in crate::container) struct Scanner {
    part: Part,
    /// Where that part starts, and the value of its bytes so far.
    start: u64,
    value: u128,
    /// The frame that is being read, or `None` in a member's end.
    frame: Option<Frame>,
    payload_length: u64,
    /// Where that record starts.
    bookmark: Bookmark,
    /// Whether its payload was passed over, so that its check cannot be computed.
    is_skipped: bool,
    crc: Hasher,
    member_total: u64,
    /// What has been read so far.
    listing: Listing,
    limits: Limits,
}

impl Scanner {
    pub fn new(limits: Limits) -> Self {
        Self {
            part: Part::Header,
            start: 0,
            value: 0,
            frame: None,
            payload_length: 0,
            bookmark: Bookmark::default(),
            is_skipped: false,
            crc: Hasher::new(),
            member_total: 0,
            listing: Listing::default(),
            limits,
        }
    }

    /// A scanner for the one frame at `bookmark`.
    pub(super) fn at(bookmark: Bookmark, limits: Limits) -> Self {
        let listing = Listing { compressed: bookmark.offset, ..Listing::default() };
        Self { part: Part::Kind, crc: Hasher::new_with_initial(bookmark.crc), listing, ..Self::new(limits) }
    }

    /// Takes bytes from `input` up to the end of the next record, and returns that if it is complete.
    /// A frame's payload is gathered in `payload`. Without one, this stops where a payload starts.
    pub fn scan(&mut self, input: &mut &[u8], mut payload: Option<&mut Vec<u8>>) -> Result<Option<Record>> {
        while let Some(&byte) = input.first() {
            if self.part != Part::Payload {
                *input = &input[1..];
                match self.accept(byte)? {
                    None => continue,
                    record => return Ok(record),
                }
            }
            let Some(payload) = &mut payload else { break };
            if self.listing.compressed == self.start {
                payload.clear();
            }
            let (piece, rest) = input.split_at(input.len().min(self.payload_left() as usize));
            payload.extend_from_slice(piece);
            self.crc.update(piece);
            self.pass_payload(piece.len() as u64);
            *input = rest;
        }
        Ok(None)
    }

    /// The sizes of what has been read so far.
    pub fn listing(&self) -> Listing {
        self.listing
    }

    /// Where the latest record starts.
    pub(super) fn bookmark(&self) -> Bookmark {
        self.bookmark
    }

    /// The frame whose payload the next byte belongs to, if it does.
    pub(super) fn frame_in_payload(&self) -> Option<Frame> {
        self.frame.filter(|_| self.part == Part::Payload)
    }

    /// How many of the next bytes are payload.
    pub(super) fn payload_left(&self) -> u64 {
        if self.part == Part::Payload {
            self.start + self.payload_length - self.listing.compressed
        } else {
            0
        }
    }

    /// Goes on after the payload that is next, and takes its check on trust.
    pub(super) fn skip_payload(&mut self) {
        self.is_skipped = true;
        self.pass_payload(self.payload_left());
    }

    pub(super) fn is_between_records(&self) -> bool {
        matches!(self.part, Part::Kind | Part::AfterMember | Part::Padding)
    }

    /// Checks that the input may end here.
    pub fn end(&self) -> Result<()> {
        match self.part {
            Part::AfterMember | Part::Padding => Ok(()),
            _ => Err(Error::Truncated { offset: self.listing.compressed }),
        }
    }

    fn pass_payload(&mut self, count: u64) {
        self.listing.compressed += count;
        if self.payload_left() == 0 {
            self.begin(Part::Check);
        }
    }

    fn begin(&mut self, part: Part) {
        (self.part, self.start, self.value) = (part, self.listing.compressed, 0);
    }

    /// Takes one byte that is not payload.
    fn accept(&mut self, byte: u8) -> Result<Option<Record>> {
        let offset = self.listing.compressed;
        if self.part == Part::AfterMember {
            self.begin(if byte == 0 { Part::Padding } else { Part::Header });
            (self.crc, self.member_total) = (Hasher::new(), 0);
        } else if self.part == Part::Kind {
            self.bookmark =
                Bookmark { offset, original: self.listing.original, crc: self.crc.clone().finalize() };
        }
        if self.part != Part::Check {
            self.crc.update(&[byte]);
        }
        self.listing.compressed += 1;
        match self.part {
            Part::Header => self.accept_header(byte, offset)?,
            Part::Kind => self.accept_kind(byte, offset)?,
            Part::Size | Part::Length | Part::Total => self.accept_number(byte, offset)?,
            Part::Check => return self.accept_check(byte, offset),
            Part::Padding if byte == 0 => {}
            Part::Padding | Part::AfterMember | Part::Payload => return Err(Error::TrailingBytes { offset }),
        }
        Ok(None)
    }

    fn accept_header(&mut self, byte: u8, offset: u64) -> Result<()> {
        match (offset - self.start) as usize {
            index @ 0..4 if byte == MAGIC[index] => {}
            0..4 if self.start == 0 => return Err(Error::BadMagic { offset, byte, format: ".lzr" }),
            0..4 => return Err(Error::TrailingBytes { offset: self.start }),
            4 if byte == VERSION => {}
            4 => return Err(Error::UnsupportedVersion { offset, version: byte }),
            _ if byte == 0 => self.begin(Part::Kind),
            _ => return Err(Error::ReservedFlags { offset, flags: byte }),
        }
        Ok(())
    }

    fn accept_kind(&mut self, byte: u8, offset: u64) -> Result<()> {
        let kind = Kind::ALL.into_iter().find(|&kind| kind as u8 == byte);
        if kind.is_none() && byte != END {
            return Err(Error::BadField { offset, field: "frame kind", value: byte.into() });
        }
        self.frame = kind.map(|kind| Frame { offset, size: 0, kind });
        self.begin(if byte == END { Part::Total } else { Part::Size });
        Ok(())
    }

    /// A number has seven bits in each byte, lowest first, and is in its shortest form.
    fn accept_number(&mut self, byte: u8, offset: u64) -> Result<()> {
        let shift = 7 * (offset - self.start);
        self.value |= u128::from(byte & 0x7F) << shift;
        if byte >= 0x80 && shift < 63 {
            return Ok(());
        }
        let (field, allowed) = match self.frame {
            None => ("total size", self.member_total..=self.member_total),
            Some(frame) if self.part == Part::Size => ("frame size", 1..=frame.kind.largest()),
            Some(frame) => ("payload length", 5..=frame.size as u64 - 1),
        };
        let value = self.value.try_into().unwrap_or(u64::MAX);
        if byte >= 0x80 || (byte == 0 && shift > 0) || !allowed.contains(&value) {
            return Err(Error::BadField { offset: self.start, field, value });
        }
        let Some(frame) = &mut self.frame else {
            self.begin(Part::Check);
            return Ok(());
        };
        if self.part == Part::Size {
            frame.size = value as usize;
            if frame.kind != Kind::Stored {
                self.begin(Part::Length);
                return Ok(());
            }
        }
        self.limits.check_memory(frame.memory())?;
        self.limits.check_output(self.listing.original + frame.size as u64)?;
        self.payload_length = value;
        self.begin(Part::Payload);
        Ok(())
    }

    fn accept_check(&mut self, byte: u8, offset: u64) -> Result<Option<Record>> {
        self.value |= u128::from(byte) << (8 * (offset - self.start));
        if offset - self.start < 3 {
            return Ok(None);
        }
        let (stored, computed) = (self.value as u32, self.crc.clone().finalize());
        if std::mem::take(&mut self.is_skipped) {
            self.crc = Hasher::new_with_initial(stored);
        } else if stored != computed {
            return Err(Error::Checksum { offset: self.bookmark.offset, stored, computed });
        }
        let Some(frame) = self.frame else {
            self.begin(Part::AfterMember);
            return Ok(Some(Record::EndOfMember));
        };
        self.member_total += frame.size as u64;
        self.listing.original += frame.size as u64;
        self.listing.frames += 1;
        self.begin(Part::Kind);
        Ok(Some(Record::Frame(frame)))
    }
}
