//! Writing codes at the width that a decoder will expect: [`CodeWriter`].

use alloc::vec::Vec;

use crate::bits::Bits;
use crate::widths::Widths;
use crate::{Format, Watch};

pub struct CodeWriter {
    format: Format,
    widths: Widths,
    bits: Bits,
}

impl CodeWriter {
    pub fn new(format: Format) -> Self {
        Self { format, widths: Widths::new(format), bits: Bits::default() }
    }

    pub fn phrases(&mut self, mut codes: &[u16], out: &mut Vec<u8>, watch: Watch<'_>) {
        while !codes.is_empty() {
            let (same_width, rest) = codes.split_at(codes.len().min(self.widths.phrases_at_width()));
            self.put(same_width, out, watch);
            self.widths.advance(same_width.len());
            codes = rest;
        }
    }

    pub fn clear(&mut self, out: &mut Vec<u8>, watch: Watch<'_>) {
        self.put(&[self.format.clear_code()], out, watch);
        self.widths = Widths::new(self.format);
    }

    /// Writes END, and fills its last byte with zeros.
    pub fn end(&mut self, out: &mut Vec<u8>, watch: Watch<'_>) {
        self.put(&[self.format.end_code()], out, watch);
        if self.bits.padding() > 0 {
            self.put_bits(&[0], self.bits.padding(), out);
        }
    }

    fn put(&mut self, codes: &[u16], out: &mut Vec<u8>, watch: Watch<'_>) {
        watch(codes, self.widths.width);
        self.put_bits(codes, self.widths.width, out);
    }

    fn put_bits(&mut self, codes: &[u16], width: u32, out: &mut Vec<u8>) {
        if self.format.is_msb_first {
            self.bits.put::<true>(codes, width, out);
        } else {
            self.bits.put::<false>(codes, width, out);
        }
    }
}
