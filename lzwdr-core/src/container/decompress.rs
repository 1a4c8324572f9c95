//! From one frame's payload to its content: [`FrameDecompressor`].

use std::ops::Range;

use super::frame::{Frame, Kind};
use super::modelled::{self, x86};
use super::packed::Unpacker;
use crate::{Error, Result};

/// Decompresses one frame after another, and reuses its tables.
#[derive(Default)]
pub(super) struct FrameDecompressor {
    packed: Option<Unpacker>,
    modelled: modelled::Decoder,
}

impl FrameDecompressor {
    /// Decodes `payload` into `text`, and returns where in that the content is. The content of a stored frame
    /// stays in the payload.
    pub fn decompress(&mut self, frame: Frame, payload: &[u8], text: &mut Vec<u8>) -> Result<Range<usize>> {
        let Frame { offset, size, kind } = frame;
        let Some((&stored, coded)) = payload.split_first_chunk().filter(|_| kind != Kind::Stored) else {
            return Ok(0..size);
        };
        let start = if kind == Kind::Packed {
            self.packed.get_or_insert_with(Unpacker::new).unpack(coded, size, text).map(|()| Unpacker::PREFIX)
        } else {
            self.modelled.decode(coded, size, text).map(|()| 0)
        };
        let start = start.map_err(|(field, value)| Error::BadField { offset, field, value })?;
        let content = &mut text[start..start + size];
        if kind == Kind::ModelledX86 {
            x86::to_relative(content);
        }
        let (stored, computed) = (u32::from_le_bytes(stored), crc32fast::hash(content));
        if stored == computed {
            Ok(start..start + size)
        } else {
            Err(Error::Checksum { offset, stored, computed })
        }
    }
}
