//! Comparing the eight tags of a bucket at once: [`matches()`]. It has a portable form with the same result.
//!
//! SSE2 is detected at run time. Every x86-64 processor has it, so there the test costs nothing.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86")]
use std::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64 as arch;

/// The bits that each tag has in the mask that [`matches()`] returns.
pub(crate) const MASK_BITS: u32 = 2;

/// A mask with bits 2i and 2i + 1 set where `tags[i]` equals `tag`.
#[inline(always)]
pub(crate) fn matches(tags: &[u16; 8], tag: u16) -> u32 {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if is_x86_feature_detected!("sse2") {
        // SAFETY: the processor has SSE2.
        return unsafe { matches_sse2(tags, tag) };
    }
    matches_portable(tags, tag)
}

#[inline]
fn matches_portable(tags: &[u16; 8], tag: u16) -> u32 {
    (0..8).fold(0, |mask, index| mask | (3 * u32::from(tags[index] == tag)) << (2 * index))
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
#[target_feature(enable = "sse2")]
#[inline]
fn matches_sse2(tags: &[u16; 8], tag: u16) -> u32 {
    // SAFETY: both types are 16 bytes, and every bit pattern is valid in each.
    let tags: arch::__m128i = unsafe { std::mem::transmute(*tags) };
    arch::_mm_movemask_epi8(arch::_mm_cmpeq_epi16(tags, arch::_mm_set1_epi16(tag.cast_signed())))
        .cast_unsigned()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_find_every_set_of_positions() {
        for tag in [0, 1, 0x80, 0x8000, u16::MAX] {
            for positions in 0..256 {
                let is_set = |index: usize| positions >> index & 1 == 1;
                let tags =
                    std::array::from_fn(|index| if is_set(index) { tag } else { tag ^ 1 << (2 * index) });
                let mask = (0..8).filter(|&index| is_set(index)).map(|index| 3 << (2 * index)).sum();
                assert_eq!((matches(&tags, tag), matches_portable(&tags, tag)), (mask, mask));
            }
        }
    }
}
