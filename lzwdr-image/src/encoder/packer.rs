//! Writing codes at the width that a decoder will expect: [`Packer`].

use alloc::vec::Vec;

use crate::bits::Bits;
use crate::numbering::Numbering;
use crate::{Format, Watch};

pub struct Packer {
    format: Format,
    numbering: Numbering,
    bits: Bits,
}

impl Packer {
    pub fn new(format: Format) -> Self {
        Self { format, numbering: Numbering::new(format), bits: Bits::default() }
    }

    pub fn phrases(&mut self, mut codes: &[u16], out: &mut Vec<u8>, watch: Watch<'_>) {
        while !codes.is_empty() {
            let (same_width, rest) = codes.split_at(codes.len().min(self.numbering.phrases_at_width()));
            self.put(same_width, out, watch);
            self.numbering.advance(same_width.len());
            codes = rest;
        }
    }

    pub fn clear(&mut self, out: &mut Vec<u8>, watch: Watch<'_>) {
        self.put(&[self.format.clear_code()], out, watch);
        self.numbering = Numbering::new(self.format);
    }

    /// Writes END, and fills its last byte with zeros.
    pub fn end(&mut self, out: &mut Vec<u8>, watch: Watch<'_>) {
        self.put(&[self.format.end_code()], out, watch);
        if self.bits.padding() > 0 {
            self.put_bits(&[0], self.bits.padding(), out);
        }
    }

    fn put(&mut self, codes: &[u16], out: &mut Vec<u8>, watch: Watch<'_>) {
        watch(codes, self.numbering.width);
        self.put_bits(codes, self.numbering.width, out);
    }

    fn put_bits(&mut self, codes: &[u16], width: u32, out: &mut Vec<u8>) {
        if self.format.is_msb_first {
            self.bits.put::<true>(codes, width, out);
        } else {
            self.bits.put::<false>(codes, width, out);
        }
    }
}
