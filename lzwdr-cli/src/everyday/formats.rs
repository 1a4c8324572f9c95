//! Running one input through `.lzr` or `.Z`: [`Engine`].

use std::io::{self, BufRead, BufReader, ErrorKind, Read, Seek, SeekFrom, Write};
use std::ops::Range;

use lzwdr::textbook::{Algorithm, Codec, Writer};
use lzwdr::{Backend, Result, Settings};

use super::range::RangeWriter;
use crate::args::Format;
use crate::failure::warn_of_reserved_flags;
use crate::files::Input;

/// Input is read this much at a time. It fits the level 2 cache.
const BLOCK: usize = 1 << 17;
/// The widest `.Z` code, and the default.
const Z_BITS: u32 = 16;
/// The bytes that each format starts with.
const MAGIC_NUMBERS: [(Format, &[u8]); 2] = [(Format::Lzr, b"\x89LZR"), (Format::Z, b"\x1F\x9D")];

/// The same for formats that we cannot read, with the name of each and the command that can.
const FOREIGN: [(&[u8], &str, &str); 7] = [
    (b"\x1F\x8B", "gzip", "gzip -d"),
    (b"\xFD7zX", "xz", "xz -d"),
    (b"\x28\xB5\x2F\xFD", "zstd", "zstd -d"),
    (b"BZh", "bzip2", "bzip2 -d"),
    (b"\x04\x22\x4D\x18", "lz4", "lz4 -d"),
    (b"LZIP", "lzip", "lzip -d"),
    (b"PK\x03\x04", "zip", "unzip"),
];

pub struct Engine {
    pub backend: Backend,
    pub settings: Settings,
    /// The part of the content to decompress, if not all of it.
    pub range: Option<Range<u64>>,
}

impl Engine {
    pub fn compress(
        &self,
        format: Format,
        bits: Option<u32>,
        input: &mut Input,
        output: &mut dyn Write,
    ) -> Result<()> {
        if format == Format::Z {
            let encoder = self
                .backend
                .encoder(&Algorithm::UnixZ { bits: bits.unwrap_or(Z_BITS) }, self.settings.limits)?;
            return run(encoder, &[], input, output);
        }
        // When the input says that it has to wait, the encoder first hands out the frames that are full.
        input.announce_waits();
        copy(lzwdr::read::Encoder::with_backend(input, self.settings, self.backend), output)
    }

    /// Input in neither format is an error, unless it `may_be_plain`. Then it is copied as it is.
    pub fn decompress(&self, input: &mut Input, output: &mut dyn Write, may_be_plain: bool) -> Result<()> {
        let range = self.range.clone().unwrap_or(0..u64::MAX);
        let mut writer = RangeWriter::new(output, range, self.settings.limits.output);
        let result = self.decode(input, &mut writer, may_be_plain);
        if writer.is_complete { Ok(()) } else { result }
    }

    fn decode(&self, input: &mut Input, writer: &mut RangeWriter, may_be_plain: bool) -> Result<()> {
        let settings = self.decoder_settings();
        let (format, first) = recognise(input)?;
        match (format, &self.range) {
            (Some(Format::Z), _) => run(self.z_decoder()?, &first, input, writer),
            (None, _) if may_be_plain => copy(BufReader::with_capacity(BLOCK, first.chain(input)), writer),
            (Some(Format::Lzr), Some(range)) if input.is_seekable() => {
                input.seek_relative(-(first.len() as i64))?;
                let mut decoder = lzwdr::seek::Decoder::with_settings(input, settings)?;
                writer.position = decoder.seek(SeekFrom::Start(range.start))?;
                copy(decoder, writer)
            }
            _ => {
                refuse_foreign(&first)?;
                // When the input says that it has to wait, the decoder first hands out the frames that it has.
                input.announce_waits();
                copy(lzwdr::read::Decoder::with_settings(first.chain(input), settings), writer)
            }
        }
    }

    /// The bytes before a range do not count as output, so with a range only the writer has that limit.
    fn decoder_settings(&self) -> Settings {
        let mut settings = self.settings;
        if self.range.is_some() {
            settings.limits.output = u64::MAX;
        }
        settings
    }

    /// The format of a compressed input, the size of its content, and its frames if it has any.
    pub fn measure(&self, input: &mut Input) -> Result<(Format, u64, Option<u64>)> {
        let (format, first) = recognise(input)?;
        if format == Some(Format::Z) {
            // A `.Z` file does not record its size, so it has to be decoded.
            let mut counter = Counter(0);
            run(self.z_decoder()?, &first, input, &mut counter)?;
            return Ok((Format::Z, counter.0, None));
        }
        refuse_foreign(&first)?;
        let listing = lzwdr::list(Read::chain(&first[..], input))?;
        Ok((Format::Lzr, listing.original, Some(listing.frames)))
    }

    fn z_decoder(&self) -> Result<Box<dyn Codec>> {
        self.backend.decoder(&Algorithm::UnixZ { bits: Z_BITS }, self.decoder_settings().limits)
    }
}

/// Reads the first four bytes, and returns them with the format that they announce, if any.
fn recognise(input: &mut Input) -> io::Result<(Option<Format>, Vec<u8>)> {
    let first = input.read_up_to(4)?;
    Ok((format_of(&first), first))
}

/// The format that the `first` bytes of a file announce, if any.
pub fn format_of(first: &[u8]) -> Option<Format> {
    MAGIC_NUMBERS.into_iter().find(|(_, magic)| first.starts_with(magic)).map(|(format, _)| format)
}

/// An error that names the format and its tool, if the `first` bytes announce that of another compressor.
pub fn refuse_foreign(first: &[u8]) -> io::Result<()> {
    match FOREIGN.into_iter().find(|(magic, ..)| first.starts_with(magic)) {
        Some((_, format, tool)) => {
            Err(io::Error::other(format!("it is in {format} format, which `{tool}` reads")))
        }
        None => Ok(()),
    }
}

/// Writes all of `content`, straight from its own buffer.
fn copy(content: impl BufRead, output: &mut dyn Write) -> Result<()> {
    for_each_buffer(content, |bytes| output.write_all(bytes))
}

/// Hands `take` each part of `content` as soon as it has come.
fn for_each_buffer(mut content: impl BufRead, mut take: impl FnMut(&[u8]) -> io::Result<()>) -> Result<()> {
    loop {
        match content.fill_buf() {
            Ok([]) => return Ok(()),
            Ok(bytes) => {
                let count = bytes.len();
                take(bytes)?;
                content.consume(count);
            }
            // This does not spin: after the input has announced a wait, its next read does wait.
            Err(error) if matches!(error.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {}
            Err(error) => return Err(error.into()),
        }
    }
}

/// Runs a `.Z` codec over `first` and the rest of `input`.
fn run(codec: Box<dyn Codec>, first: &[u8], input: &mut Input, output: &mut dyn Write) -> Result<()> {
    let mut writer = Writer::new(codec, output);
    let content = BufReader::with_capacity(BLOCK, first.chain(&mut *input));
    let copied = for_each_buffer(content, |block| writer.write_observed(block, None));
    warn_of_reserved_flags(&input.name, writer.summary().reserved_flags);
    copied?;
    writer.finish().map(drop)
}

/// Counts bytes and drops them.
struct Counter(u64);

impl Write for Counter {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0 += bytes.len() as u64;
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}
