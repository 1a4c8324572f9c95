//! The LZW of GIF, TIFF and PDF as textbook codecs: [`Encoder`] and [`Decoder`].
//!
//! The crate `lzwdr-image` does the coding, and keeps no statistics. So a [`Follower`] is shown its codes.

mod follower;

use std::io::Write;

use lzwdr_image::Format;

use self::follower::Follower;
use crate::codec::Output;
use crate::{Codec, Error, Limits, Observer, Result, Summary};

/// The size of the pieces in which output is collected.
const PIECE: usize = 1 << 14;

pub(crate) struct Encoder {
    encoder: lzwdr_image::Encoder,
    follower: Follower,
    piece: Vec<u8>,
}

impl Encoder {
    pub fn new(format: Format) -> Result<Self> {
        let mut encoder = lzwdr_image::Encoder::new(format);
        // An empty stream shows whether this format can be written at all.
        encoder.encode(&[], &mut Vec::new())?;
        Ok(Self { encoder, follower: Follower::of_encoder(format), piece: vec![0; PIECE] })
    }
}

impl Codec for Encoder {
    fn write(
        &mut self,
        mut block: &[u8],
        sink: &mut dyn Write,
        mut observer: Observer<'_, '_>,
    ) -> Result<()> {
        let watch = &mut |codes: &[u16], width| self.follower.follow(codes, width, &mut observer);
        while !block.is_empty() {
            let progress = self.encoder.encode_piece_watched(block, &mut self.piece, watch)?;
            sink.write_all(&self.piece[..progress.written])?;
            block = &block[progress.read..];
        }
        Ok(())
    }

    fn finish(&mut self, sink: &mut dyn Write, mut observer: Observer<'_, '_>) -> Result<()> {
        let watch = &mut |codes: &[u16], width| self.follower.follow(codes, width, &mut observer);
        while let written @ 1.. = self.encoder.finish_watched(&mut self.piece, watch)? {
            sink.write_all(&self.piece[..written])?;
        }
        Ok(())
    }

    fn summary(&self) -> Summary {
        self.follower.summary()
    }
}

pub(crate) struct Decoder {
    decoder: lzwdr_image::Decoder,
    follower: Follower,
    /// The number of bytes after which to stop, if it is known.
    length: Option<u64>,
    output: Output,
}

impl Decoder {
    pub fn new(format: Format, length: Option<u64>, limits: Limits) -> Self {
        let follower = Follower::of_decoder(format, length.unwrap_or(u64::MAX));
        Self { decoder: lzwdr_image::Decoder::new(format), follower, length, output: Output::limited(limits) }
    }

    fn bytes_wanted(&self) -> u64 {
        self.length.unwrap_or(u64::MAX) - self.output.total()
    }
}

impl Codec for Decoder {
    fn write(
        &mut self,
        mut block: &[u8],
        sink: &mut dyn Write,
        mut observer: Observer<'_, '_>,
    ) -> Result<()> {
        while let room @ 1.. = self.bytes_wanted().min(PIECE as u64) as usize {
            let watch = &mut |codes: &[u16], width| self.follower.follow(codes, width, &mut observer);
            self.output.bytes.resize(room, 0);
            let progress = self.decoder.decode_piece_watched(block, &mut self.output.bytes, watch);
            self.output.bytes.truncate(progress.map_or(0, |progress| progress.written));
            self.output.release(sink)?;
            let progress = progress?;
            if progress.written == 0 {
                break;
            }
            block = &block[progress.read..];
        }
        Ok(())
    }

    fn finish(&mut self, _: &mut dyn Write, _: Observer<'_, '_>) -> Result<()> {
        match (self.length, self.output.total()) {
            (Some(wanted), found) if found < wanted => Err(Error::TooShort { wanted, found }),
            _ => Ok(()),
        }
    }

    fn summary(&self) -> Summary {
        Summary { has_ended: self.decoder.has_ended() || self.bytes_wanted() == 0, ..self.follower.summary() }
    }
}
