//! Polynomial fingerprints, which grow by a byte in constant time: [`extend`] for a string,
//! and [`TwoWay`] for a string together with its reversal.
//!
//! A fingerprint is the string read as a number in base 283, modulo 2^64. Up to [`EXACT`]
//! bytes nothing wraps, so it is the string itself. Beyond that it only says where to look,
//! and every hit is confirmed against the bytes. No output depends on it.

/// Above 256, with a seventh power below 2^64, and one instruction to multiply by.
pub(crate) const BASE: u64 = 283;
/// Two strings of one length and one fingerprint, which agree in all but their last this many
/// bytes, are equal.
pub(crate) const EXACT: usize = 7;

/// The fingerprint of the empty string.
pub(crate) const EMPTY: u64 = 0;

/// The fingerprint of a string followed by `byte`.
#[inline]
pub(crate) fn extend(fingerprint: u64, byte: u8) -> u64 {
    fingerprint.wrapping_mul(BASE).wrapping_add(digit(byte))
}

/// Never zero, so that leading zero bytes count.
#[inline]
fn digit(byte: u8) -> u64 {
    u64::from(byte) + 1
}

/// The fingerprints of a string read forwards and read backwards.
#[derive(Clone, Copy)]
pub(crate) struct TwoWay {
    pub forward: u64,
    pub backward: u64,
    /// `BASE` to the power of the string's length.
    power: u64,
}

impl TwoWay {
    pub const EMPTY: Self = Self { forward: EMPTY, backward: EMPTY, power: 1 };

    #[inline]
    pub fn of(bytes: &[u8]) -> Self {
        bytes.iter().fold(Self::EMPTY, |print, &byte| print.extend(byte))
    }

    /// The print of this string followed by `other`.
    #[inline]
    pub fn join(self, other: Self) -> Self {
        Self {
            forward: self.forward.wrapping_mul(other.power).wrapping_add(other.forward),
            backward: self.backward.wrapping_add(self.power.wrapping_mul(other.backward)),
            power: self.power.wrapping_mul(other.power),
        }
    }

    #[inline]
    pub fn extend(self, byte: u8) -> Self {
        Self {
            forward: extend(self.forward, byte),
            backward: self.backward.wrapping_add(digit(byte).wrapping_mul(self.power)),
            power: self.power.wrapping_mul(BASE),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn backward_is_the_fingerprint_of_the_reversal() {
        let both = TwoWay::of(b"\0str").join(TwoWay::of(b"essed"));
        assert_eq!(both.backward, b"desserts\0".iter().fold(EMPTY, |print, &byte| extend(print, byte)));
        assert_ne!(both.backward, both.forward);
    }
}
