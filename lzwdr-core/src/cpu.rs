//! Running a hot loop with the best instructions that this processor has: [`accelerated`].
//!
//! The loop is compiled twice from the same source, and the choice is made at run time. With
//! AVX2 a backend compares eight keys in one instruction, and with BMI2 a variable shift is
//! one instruction instead of three.

#![allow(unsafe_code)]

/// Calls `work`, which has to be `#[inline(always)]`, as does whatever it should speed up.
#[inline(always)]
pub(crate) fn accelerated<R>(work: impl FnOnce() -> R) -> R {
    #[cfg(target_arch = "x86_64")]
    if *HAS_AVX2 {
        // SAFETY: the processor has every feature that the function enables.
        return unsafe { with_avx2(work) };
    }
    work()
}

/// Setting `LZWDR_PORTABLE` forces the portable path, to test and to measure it.
#[cfg(target_arch = "x86_64")]
static HAS_AVX2: std::sync::LazyLock<bool> = std::sync::LazyLock::new(|| {
    is_x86_feature_detected!("avx2")
        && is_x86_feature_detected!("bmi1")
        && is_x86_feature_detected!("bmi2")
        && is_x86_feature_detected!("lzcnt")
        && std::env::var_os("LZWDR_PORTABLE").is_none()
});

#[cfg(target_arch = "x86_64")]
#[target_feature(enable = "avx2,bmi1,bmi2,lzcnt")]
fn with_avx2<R>(work: impl FnOnce() -> R) -> R {
    work()
}
