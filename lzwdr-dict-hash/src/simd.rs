//! The two things that the table asks of the processor:
//! [`matches()`] and [`prefetch`]. Each has a portable form with the same result.
//!
//! SSE2 is detected at run time. Every x86-64 processor has it, so there the test costs nothing.

#![allow(unsafe_code)]

#[cfg(target_arch = "x86")]
use std::arch::x86 as arch;
#[cfg(target_arch = "x86_64")]
use std::arch::x86_64 as arch;

/// A mask with bit i set where `words[i]` equals `word`.
#[inline]
pub(crate) fn matches(words: &[u32; 8], word: u32) -> u32 {
    #[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
    if is_x86_feature_detected!("sse2") {
        // SAFETY: the processor has SSE2.
        return unsafe { matches_sse2(words, word) };
    }
    matches_portable(words, word)
}

#[inline]
fn matches_portable(words: &[u32; 8], word: u32) -> u32 {
    (0..8).fold(0, |mask, index| mask | u32::from(words[index] == word) << index)
}

#[cfg(any(target_arch = "x86", target_arch = "x86_64"))]
#[target_feature(enable = "sse2")]
#[inline]
fn matches_sse2(words: &[u32; 8], word: u32) -> u32 {
    // SAFETY: both types are 32 bytes, and every bit pattern is valid in each.
    let [low, high]: [arch::__m128i; 2] = unsafe { std::mem::transmute(*words) };
    let wanted = arch::_mm_set1_epi32(word.cast_signed());
    let halves =
        arch::_mm_packs_epi32(arch::_mm_cmpeq_epi32(low, wanted), arch::_mm_cmpeq_epi32(high, wanted));
    arch::_mm_movemask_epi8(arch::_mm_packs_epi16(halves, arch::_mm_setzero_si128())).cast_unsigned()
}

/// Starts to load `item` into the cache, where the processor can.
#[inline]
pub(crate) fn prefetch<T>(item: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it faults on no address.
    unsafe {
        arch::_mm_prefetch::<{ arch::_MM_HINT_T0 }>(item.cast());
    }
    let _ = item;
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_find_every_set_of_positions() {
        for word in [0, 1, 0x8000, 0x8000_0000, u32::MAX] {
            for mask in 0..256 {
                let words =
                    std::array::from_fn(
                        |index| if mask >> index & 1 == 1 { word } else { word ^ 1 << (4 * index) },
                    );
                assert_eq!((matches(&words, word), matches_portable(&words, word)), (mask, mask));
            }
        }
    }
}
