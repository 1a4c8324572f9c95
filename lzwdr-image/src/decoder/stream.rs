//! The course of one stream through its widths and its CLEAR codes: [`Stream`].
//!
//! It works in batches. First it unpacks many codes of one width, and then the [`Table`] expands them. Two small
//! loops are much faster than one that does both.

use super::table::{BATCH, Refusal, Table};
use crate::bits::Bits;
use crate::widths::{TABLE_SIZE, Widths};
use crate::{Error, Format, Watch};

/// Why [`Stream::run`] has returned.
#[derive(Clone, Copy, PartialEq)]
pub enum Stop {
    /// The table is empty again, and the next phrase starts a new text.
    Clear,
    End,
    NeedsInput,
    /// The next phrase does not fit, but the text has been filled with its start.
    NeedsRoom,
}

#[derive(Clone, Copy)]
pub struct Stream {
    format: Format,
    widths: Widths,
    bits: Bits,
    bits_used: u64,
    bytes_decoded: u64,
}

impl Stream {
    pub fn new(format: Format) -> Self {
        Self { format, widths: Widths::new(format), bits: Bits::default(), bits_used: 0, bytes_decoded: 0 }
    }

    pub fn is_table_full(&self) -> bool {
        self.widths.next > TABLE_SIZE
    }

    /// Decodes from `coded` and adds to `text[..*end]`, which is what has been decoded since the last CLEAR.
    pub fn run(
        &mut self,
        table: &mut Table,
        coded: &mut &[u8],
        text: &mut [u8],
        end: &mut usize,
        watch: Watch<'_>,
    ) -> Result<Stop, Error> {
        let mut first = [[0; 4]];
        if self.bits_used == 0 && self.bits.peek::<true>(coded, 8, &mut first) >= 2 {
            // The order of the bits may change here. The one byte that can be held by now is then 0, in either order.
            self.format = self.format.starting_with(first[0][0], first[0][1]);
            self.widths = Widths::new(self.format);
        }
        if self.format.is_msb_first {
            self.run_in_order::<true>(table, coded, text, end, watch)
        } else {
            self.run_in_order::<false>(table, coded, text, end, watch)
        }
    }

    fn run_in_order<const MSB: bool>(
        &mut self,
        table: &mut Table,
        coded: &mut &[u8],
        text: &mut [u8],
        end: &mut usize,
        watch: Watch<'_>,
    ) -> Result<Stop, Error> {
        let mut batch = [[0; 4]; BATCH / 4];
        loop {
            let (width, start) = (self.widths.width, *end);
            // A stream starts with CLEAR as a rule, after which the rest of a batch would be unpacked again.
            let wanted = if self.bits_used == 0 { 1 } else { self.widths.phrases_at_width().min(BATCH) };
            let count = self.bits.peek::<MSB>(coded, width, &mut batch[..wanted.div_ceil(4)]).min(wanted);
            if count == 0 {
                self.bits.hold::<MSB>(core::mem::take(coded));
                return Ok(Stop::NeedsInput);
            }
            let codes = &batch.as_flattened()[..count];
            let (done, refusal) = table.expand(codes, self.widths.next, text, end);
            self.use_up::<MSB>(&codes[..done], width, coded, watch);
            self.widths.advance(done);
            self.bytes_decoded += (*end - start) as u64;
            match refusal {
                Some(Refusal::NoRoom) => return Ok(Stop::NeedsRoom),
                Some(Refusal::NoPhrase) => return self.obey::<MSB>(codes[done], coded, watch),
                None => {}
            }
        }
    }

    /// Acts on a code that stands for no phrase.
    fn obey<const MSB: bool>(
        &mut self,
        code: u16,
        coded: &mut &[u8],
        watch: Watch<'_>,
    ) -> Result<Stop, Error> {
        let (width, end_code) = (self.widths.width, self.format.end_code());
        if code == self.format.clear_code() {
            self.use_up::<MSB>(&[code], width, coded, watch);
            self.widths = Widths::new(self.format);
            Ok(Stop::Clear)
        } else if code == end_code {
            self.use_up::<MSB>(&[code], width, coded, watch);
            Ok(Stop::End)
        } else if MSB && self.widths.has_just_widened() && code == end_code << 1 {
            // Some writers forget that their last phrase makes END wider, so a zero of the padding has been read with it.
            // Where the lowest bit comes first, that zero changes nothing.
            self.use_up::<MSB>(&[end_code], width - 1, coded, watch);
            Ok(Stop::End)
        } else {
            let (offset, good_bytes) = (self.bits_used / 8, self.bytes_decoded);
            Err(if code < end_code {
                Error::LiteralTooLarge { offset, code, good_bytes }
            } else {
                Error::UnknownCode { offset, code, highest: self.widths.next as u16 - 1, good_bytes }
            })
        }
    }

    fn use_up<const MSB: bool>(&mut self, codes: &[u16], width: u32, coded: &mut &[u8], watch: Watch<'_>) {
        let bits = codes.len() * width as usize;
        self.bits.skip::<MSB>(coded, bits);
        self.bits_used += bits as u64;
        watch(codes, width);
    }
}
