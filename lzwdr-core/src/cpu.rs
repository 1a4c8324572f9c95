//! Running a hot loop with the best instructions that this processor has: [`accelerated`].
//!
//! The loop is compiled twice from the same source, and the choice is made at run time. AVX2 has wider
//! vectors, and with BMI2 a variable shift is one instruction instead of three. Loops that use a backend go
//! without: they mostly wait for memory, and are compiled once for each backend already.

#![allow(unsafe_code)]

use std::ops::RangeInclusive;

/// Calls `work`, which has to be `#[inline(always)]`, as does whatever it should speed up.
#[inline(always)]
pub(crate) fn accelerated<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if let Some(avx2) = Avx2::detect() {
        return avx2.run(work);
    }
    work()
}

/// Proof that the processor has AVX2, BMI1, BMI2, LZCNT and POPCNT.
#[cfg(target_arch = "x86_64")]
#[derive(Clone, Copy)]
pub(crate) struct Avx2(());

#[cfg(target_arch = "x86_64")]
impl Avx2 {
    #[inline(always)]
    pub fn detect() -> Option<Self> {
        #[cfg(any(test, feature = "conformance"))]
        if IS_PORTABLE_FORCED.load(std::sync::atomic::Ordering::Relaxed) {
            return None;
        }
        if *HAS_AVX2 { Some(Self(())) } else { None }
    }

    #[inline(always)]
    pub fn run<R>(self, work: impl FnOnce() -> R) -> R {
        // SAFETY: the processor has every feature that the function enables.
        unsafe { with_avx2(work) }
    }
}

/// Lets a fuzz target compare both paths in one process.
#[cfg(any(test, feature = "conformance"))]
pub(crate) static IS_PORTABLE_FORCED: std::sync::atomic::AtomicBool =
    std::sync::atomic::AtomicBool::new(false);

/// Setting `LZWDR_PORTABLE` forces the portable path, to test and to measure it.
#[cfg(target_arch = "x86_64")]
static HAS_AVX2: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && is_x86_feature_detected!("popcnt")
        && std::env::var_os("LZWDR_PORTABLE").is_none()
});

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt,popcnt")]
fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
    work()
}

/// Tells the compiler that the branch which calls this is seldom taken.
#[cold]
#[inline(always)]
pub fn rarely() {}

/// Starts to load `item` into the cache, where the processor can.
#[inline(always)]
pub fn prefetch<T>(item: *const T) {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has the instruction, and it faults on no address.
    unsafe {
        std::arch::x86_64::_mm_prefetch::<{ std::arch::x86_64::_MM_HINT_T0 }>(item.cast());
    }
    let _ = item;
}

/// How many bytes two chunks have in common at their start, the first byte of each being its lowest.
#[inline(always)]
pub(crate) fn common_bytes(a: u128, b: u128) -> usize {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE2. Both types are 16 bytes, and any bits are valid in each.
    return unsafe {
        use std::arch::x86_64::{__m128i, _mm_cmpeq_epi8, _mm_movemask_epi8};
        let [a, b] = std::mem::transmute::<[u128; 2], [__m128i; 2]>([a, b]);
        _mm_movemask_epi8(_mm_cmpeq_epi8(a, b)).trailing_ones() as usize
    };
    #[cfg(not(target_arch = "x86_64"))]
    common_bytes_portable(a, b)
}

#[cfg(any(test, not(target_arch = "x86_64")))]
fn common_bytes_portable(a: u128, b: u128) -> usize {
    (a ^ b).trailing_zeros() as usize / 8
}

/// A mask with bit i set where `bytes[i]` is one of the ASCII characters in `range`.
#[inline(always)]
pub(crate) fn positions_of(range: RangeInclusive<u8>, bytes: &[u8; 64]) -> u64 {
    #[cfg(target_arch = "x86_64")]
    // SAFETY: every x86-64 processor has SSE2. Both types are 16 bytes, and any bits are valid in each.
    return bytes.as_chunks().0.iter().rfold(0, |mask, &chunk| unsafe {
        use std::arch::x86_64::*;
        let chunk = std::mem::transmute::<[u8; 16], __m128i>(chunk);
        let is_not_below = _mm_cmpgt_epi8(chunk, _mm_set1_epi8(range.start().cast_signed() - 1));
        let is_above = _mm_cmpgt_epi8(chunk, _mm_set1_epi8(range.end().cast_signed()));
        mask << 16 | _mm_movemask_epi8(_mm_andnot_si128(is_above, is_not_below)) as u64
    });
    #[cfg(not(target_arch = "x86_64"))]
    positions_of_portable(range, bytes)
}

#[cfg(any(test, not(target_arch = "x86_64")))]
fn positions_of_portable(range: RangeInclusive<u8>, bytes: &[u8; 64]) -> u64 {
    let each = |byte: u8| u64::from_le_bytes([byte; 8]);
    bytes.as_chunks().0.iter().rfold(0, |mask, &word| {
        // Adding to the low seven bits of each byte carries into its top bit where the byte is large enough.
        let word = u64::from_le_bytes(word);
        let is_at_least = |byte: u8| (word & each(0x7F)) + each(0x80 - byte);
        let tops = is_at_least(*range.start()) & !is_at_least(range.end() + 1) & !word & each(0x80);
        // The product gathers the eight top bits in its highest byte.
        mask << 8 | tops.wrapping_mul(0x0002_0408_1020_4081) >> 56
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_find_the_positions_of_characters() {
        for range in [b','..=b',', b'0'..=b'9', 0..=0x7F] {
            for first in 0..=u8::MAX {
                let bytes = std::array::from_fn(|index| first.wrapping_add((index * index) as u8));
                let mask =
                    (0..64).filter(|&index| range.contains(&bytes[index])).map(|index| 1 << index).sum();
                assert_eq!(positions_of(range.clone(), &bytes), mask);
                assert_eq!(positions_of_portable(range.clone(), &bytes), mask);
            }
        }
    }

    #[test]
    fn both_forms_count_the_common_bytes() {
        let chunk = u128::from_le_bytes(*b"sixteen bytes...");
        for bit in 0..=128 {
            let other = chunk ^ 1u128.unbounded_shl(bit);
            assert_eq!(
                [common_bytes(chunk, other), common_bytes_portable(chunk, other)],
                [bit as usize / 8; 2]
            );
        }
    }
}
