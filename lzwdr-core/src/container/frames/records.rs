//! The container's outer layer: a [`Framer`] writes frames and a [`Scanner`] reads them.
//!
//! ```text
//! member = magic version flags {frame} end
//! frame  = 1 size bytes check | kind size length payload check
//! end    = 0 total check
//! ```
//!
//! A check is the CRC-32 of the whole member so far, without the earlier checks. So it depends on
//! every frame before it, and dropping, repeating or swapping one is noticed at once.

use std::io::{BufRead, BufReader, ErrorKind, Read, Write};

use crc32fast::Hasher;

use crate::container::modelled::{self, Model};
use crate::{Error, Limits, Result};

const MAGIC: [u8; 4] = *b"\x89LZR";
const VERSION: u8 = 1;

const END: u8 = 0;

/// How a frame holds its content. The numbers are those in the file.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) enum Kind {
    #[default]
    Stored = 1,
    Packed = 2,
    Modelled = 4,
    /// A modelled frame whose content went through the x86 filter first.
    ModelledX86 = 5,
}

impl Kind {
    pub const ALL: [Self; 4] = [Self::Stored, Self::Packed, Self::Modelled, Self::ModelledX86];

    /// The most content in one frame.
    fn largest(self) -> u64 {
        match self {
            Self::Stored | Self::Packed => 1 << 26,
            Self::Modelled | Self::ModelledX86 => modelled::LARGEST as u64,
        }
    }
}

/// Writes one member.
pub(super) struct Framer {
    /// What goes before the next payload.
    header: Vec<u8>,
    crc: Hasher,
    total: u64,
}

impl Framer {
    pub fn new() -> Self {
        Self { header: [&MAGIC[..], &[VERSION, 0]].concat(), crc: Hasher::new(), total: 0 }
    }

    /// Writes a frame for `size` bytes of content.
    pub fn frame(&mut self, kind: Kind, size: usize, payload: &[u8], sink: &mut impl Write) -> Result<()> {
        self.total += size as u64;
        if kind == Kind::Stored {
            self.record(kind as u8, &[size as u64], payload, sink)
        } else {
            self.record(kind as u8, &[size as u64, payload.len() as u64], payload, sink)
        }
    }

    pub fn end(&mut self, sink: &mut impl Write) -> Result<()> {
        self.record(END, &[self.total], &[], sink)
    }

    fn record(&mut self, kind: u8, numbers: &[u64], payload: &[u8], sink: &mut impl Write) -> Result<()> {
        self.header.push(kind);
        for mut number in numbers.iter().copied() {
            while number >= 0x80 {
                self.header.push(number as u8 | 0x80);
                number >>= 7;
            }
            self.header.push(number as u8);
        }
        for part in [&std::mem::take(&mut self.header)[..], payload] {
            self.crc.update(part);
            sink.write_all(part)?;
        }
        Ok(sink.write_all(&self.crc.clone().finalize().to_le_bytes())?)
    }
}

/// Wraps any payload in a member whose checks hold, so that tests can reach the decoder.
#[cfg(any(test, feature = "conformance"))]
pub(crate) fn seal(kind: Kind, size: usize, payload: &[u8]) -> Result<Vec<u8>> {
    let (mut framer, mut member) = (Framer::new(), Vec::new());
    framer.frame(kind, size, payload, &mut member)?;
    framer.end(&mut member)?;
    Ok(member)
}

/// A frame whose check has held.
#[derive(Clone, Copy, Default)]
pub(in crate::container) struct Frame {
    pub offset: u64,
    /// The size of its content.
    pub size: usize,
    pub kind: Kind,
}

impl Frame {
    /// The most memory that decoding takes: the payload, the content, and four or five bytes for each
    /// phrase, of which there can be one per byte.
    pub fn memory(self) -> usize {
        match self.kind {
            Kind::Stored => self.size,
            Kind::Packed => 6 * self.size,
            Kind::Modelled | Kind::ModelledX86 => 7 * self.size + Model::memory_for(self.size),
        }
    }
}

/// Reads the frames of any number of members.
pub(super) struct Scanner<R> {
    input: BufReader<R>,
    offset: u64,
    /// The content of the current member so far, or `None` between members.
    member_total: Option<u64>,
    crc: Hasher,
    listing: Listing,
    limits: Limits,
}

impl<R: Read> Scanner<R> {
    pub fn new(input: R, limits: Limits) -> Self {
        Self {
            input: BufReader::new(input),
            offset: 0,
            member_total: None,
            crc: Hasher::new(),
            listing: Listing::default(),
            limits,
        }
    }

    /// The next frame, with its payload in `payload`, or `None` at the end of the input.
    pub fn next(&mut self, payload: &mut Vec<u8>) -> Result<Option<Frame>> {
        loop {
            let Some(total) = self.member_total else {
                if self.offset > 0 && self.is_at_end()? {
                    return Ok(None);
                }
                self.read_header()?;
                continue;
            };
            let offset = self.offset;
            match self.byte()? {
                END => {
                    self.number("total size", total, total)?;
                    self.check(offset)?;
                    self.member_total = None;
                }
                byte => {
                    let kind = Kind::ALL.into_iter().find(|&kind| kind as u8 == byte);
                    let kind =
                        kind.ok_or(Error::BadField { offset, field: "frame kind", value: byte.into() })?;
                    return self.read_frame(offset, kind, total, payload).map(Some);
                }
            }
        }
    }

    fn read_header(&mut self) -> Result<()> {
        let start = self.offset;
        self.crc.reset();
        for expected in MAGIC {
            let (offset, byte) = (self.offset, self.byte()?);
            if byte != expected {
                return Err(if start == 0 {
                    Error::BadMagic { offset, byte, format: ".lzr" }
                } else {
                    Error::TrailingBytes { offset: start }
                });
            }
        }
        let (offset, version) = (self.offset, self.byte()?);
        if version != VERSION {
            return Err(Error::UnsupportedVersion { offset, version });
        }
        let (offset, flags) = (self.offset, self.byte()?);
        if flags != 0 {
            return Err(Error::ReservedFlags { offset, flags });
        }
        self.member_total = Some(0);
        Ok(())
    }

    fn read_frame(&mut self, offset: u64, kind: Kind, total: u64, payload: &mut Vec<u8>) -> Result<Frame> {
        let size = self.number("frame size", 1, kind.largest())?;
        let length = if kind != Kind::Stored { self.number("payload length", 5, size - 1)? } else { size };
        let frame = Frame { offset, size: size as usize, kind };
        self.limits.check_memory(frame.memory())?;
        self.limits.check_output(self.listing.original + size)?;

        payload.clear();
        self.offset += self.input.by_ref().take(length).read_to_end(payload)? as u64;
        if payload.len() as u64 != length {
            return Err(Error::Truncated { offset: self.offset });
        }
        self.crc.update(payload);
        self.check(offset)?;
        self.member_total = Some(total + size);
        self.listing.original += size;
        self.listing.frames += 1;
        Ok(frame)
    }

    fn check(&mut self, offset: u64) -> Result<()> {
        let before = self.crc.clone();
        let stored = u32::from_le_bytes([self.byte()?, self.byte()?, self.byte()?, self.byte()?]);
        self.crc = before.clone();
        let computed = before.finalize();
        if stored == computed { Ok(()) } else { Err(Error::Checksum { offset, stored, computed }) }
    }

    /// A number of seven bits a byte, lowest first, in its shortest form.
    fn number(&mut self, field: &'static str, min: u64, max: u64) -> Result<u64> {
        let (offset, mut value) = (self.offset, 0u128);
        for shift in (0..64).step_by(7) {
            let byte = self.byte()?;
            value |= u128::from(byte & 0x7F) << shift;
            if byte < 0x80 {
                if (byte != 0 || shift == 0) && (min.into()..=max.into()).contains(&value) {
                    return Ok(value as u64);
                }
                break;
            }
        }
        Err(Error::BadField { offset, field, value: value.try_into().unwrap_or(u64::MAX) })
    }

    fn byte(&mut self) -> Result<u8> {
        if self.is_at_end()? {
            return Err(Error::Truncated { offset: self.offset });
        }
        let byte = self.input.buffer()[0];
        self.input.consume(1);
        self.offset += 1;
        self.crc.update(&[byte]);
        Ok(byte)
    }

    fn is_at_end(&mut self) -> Result<bool> {
        loop {
            match self.input.fill_buf() {
                Err(error) if error.kind() == ErrorKind::Interrupted => {}
                result => return Ok(result?.is_empty()),
            }
        }
    }
}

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

/// Reads the sizes of a container and checks its frames, without decoding them.
pub fn list(input: impl Read) -> Result<Listing> {
    let (mut scanner, mut payload) = (Scanner::new(input, Limits::default()), Vec::new());
    while scanner.next(&mut payload)?.is_some() {}
    Ok(Listing { compressed: scanner.offset, ..scanner.listing })
}
