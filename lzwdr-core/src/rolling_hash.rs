//! A rolling hash (Karp-Rabin) that a string shares with its reversal: [`RollingHash`], and the
//! [`Secret`] behind it.
//!
//! A string is read as a number in a random base B, once from each end. Each byte has a random digit:
//!
//! ```text
//! string        c a t
//! forward       c B^2 + a B + t
//! backward      t B^2 + a B + c
//! fingerprint   forward x backward
//! ```
//!
//! One more byte changes each number in constant time. Reversing the string swaps the two, and leaves
//! their product as it is. A fingerprint only says where to look: no output depends on one.
//!
//! Arithmetic modulo 2^64 is the fastest, but some strings of a few hundred bytes, such as blocks of
//! the Thue-Morse sequence, collide under it in every base. So only short strings use it. Longer ones
//! are hashed modulo a prime, where two strings of n bytes collide with a chance of about n in 2^61.

use std::hash::{BuildHasher, RandomState};

/// The longest string that is hashed modulo 2^64. A higher figure would be slightly faster, and would
/// let an input make strings collide by guessing fewer bits of the base.
pub(crate) const SHORT: usize = 64;
/// The modulus. Since 2^61 leaves the remainder 1, dividing by it takes only shifts and additions.
pub const PRIME: u64 = (1 << 61) - 1;

/// A different number at each call, which whoever made the input cannot know.
pub fn random_word() -> u64 {
    RandomState::new().hash_one(0)
}

/// Multiplies two words, and folds the two halves of the product into one word.
#[inline(always)]
pub fn folded_product(a: u64, b: u64) -> u64 {
    let product = u128::from(a) * u128::from(b);
    product as u64 ^ (product >> 64) as u64
}

/// `a * b + c` modulo [`PRIME`]. All three are below 2^61.
#[inline(always)]
pub fn multiply_add(a: u64, b: u64, c: u64) -> u64 {
    // With b shifted by three bits, the product's high word is its quotient by 2^61.
    let product = u128::from(a) * u128::from(b << 3);
    let sum = (product as u64 >> 3) + (product >> 64) as u64 + c;
    let sum = (sum & PRIME) + (sum >> 61);
    sum.min(sum.wrapping_sub(PRIME))
}

/// The random numbers of one dictionary.
pub(crate) struct Secret {
    digits: [u64; 256],
    base: u64,
    /// B^n and B^-n modulo 2^64, for each length n of a short string.
    powers: [u64; SHORT],
    inverse_powers: [u64; SHORT],
    /// It is added to every backward number. With reversals it is 0, so that a string and its reversal
    /// share a fingerprint, and without them it is random.
    skew: u64,
}

impl Secret {
    /// If `is_symmetric`, a string and its reversal get the same fingerprint.
    pub fn random(is_symmetric: bool) -> Self {
        let state = RandomState::new();
        let random = |index: usize| state.hash_one(index) % PRIME;
        // Modulo 2^64, a base that leaves 5 modulo 8 has the most different powers: they repeat only at
        // B^(2^62), which is 1. So the inverse of B is B^(2^62 - 1).
        let base = random(256) & !7 | 5;
        let inverse = (0..62).fold(1u64, |power, _| power.wrapping_mul(power).wrapping_mul(base));
        let powers_of = |base: u64| std::array::from_fn(|exponent| base.wrapping_pow(exponent as u32));
        let skew = if is_symmetric { 0 } else { random(257) };
        Self {
            digits: std::array::from_fn(random),
            base,
            powers: powers_of(base),
            inverse_powers: powers_of(inverse),
            skew,
        }
    }
}

/// The hash of a string, which can take one more byte in constant time.
#[derive(Clone, Copy)]
pub(crate) struct RollingHash {
    pub length: usize,
    forward: u64,
    backward: u64,
    /// For a long string, the base to the power of its length.
    power: u64,
}

impl RollingHash {
    /// The hash of a single byte.
    #[inline(always)]
    pub fn of_byte(byte: u8, secret: &Secret) -> Self {
        let digit = secret.digits[usize::from(byte)];
        Self { length: 1, forward: digit, backward: digit + secret.skew, power: 0 }
    }

    /// The hash of `bytes`, which are at least one.
    #[inline]
    pub fn of(bytes: &[u8], secret: &Secret) -> Self {
        let mut hash = Self::of_byte(bytes[0], secret);
        hash.grow_to(bytes, secret);
        hash
    }

    /// Becomes the hash of `text`, which starts with this string.
    #[inline(always)]
    pub fn grow_to(&mut self, text: &[u8], secret: &Secret) {
        self.roll(text, secret, |_, _| true);
    }

    /// Takes further bytes of `text`, which starts with this string, for as long as `accept` takes the
    /// new hash and byte. Returns whether it took them all.
    #[inline(always)]
    pub fn roll(&mut self, text: &[u8], secret: &Secret, mut accept: impl FnMut(Self, u8) -> bool) -> bool {
        let short = &text[..text.len().min(SHORT)];
        while let Some(&byte) = short.get(self.length) {
            let next = self.extend_short(byte, secret);
            if !accept(next, byte) {
                return false;
            }
            *self = next;
        }
        while let Some(&byte) = text.get(self.length) {
            let next = if self.length == SHORT {
                Self::of_long(&text[..=SHORT], secret)
            } else {
                self.extend_long(byte, secret)
            };
            if !accept(next, byte) {
                return false;
            }
            *self = next;
        }
        true
    }

    /// The hash of this string followed by `byte`, which together are short.
    #[inline(always)]
    pub fn extend_short(self, byte: u8, secret: &Secret) -> Self {
        let digit = secret.digits[usize::from(byte)];
        let forward = self.forward.wrapping_mul(secret.base).wrapping_add(digit);
        let backward = self.backward.wrapping_add(digit.wrapping_mul(secret.powers[self.length]));
        Self { length: self.length + 1, forward, backward, power: 0 }
    }

    /// Hashes a string again, modulo the prime, as it becomes long.
    #[cold]
    fn of_long(bytes: &[u8], secret: &Secret) -> Self {
        let empty = Self { length: 0, forward: 0, backward: secret.skew, power: 1 };
        bytes.iter().fold(empty, |hash, &byte| hash.extend_long(byte, secret))
    }

    #[inline(always)]
    fn extend_long(self, byte: u8, secret: &Secret) -> Self {
        let digit = secret.digits[usize::from(byte)];
        Self {
            length: self.length + 1,
            forward: multiply_add(self.forward, secret.base, digit),
            backward: multiply_add(self.power, digit, self.backward),
            power: multiply_add(self.power, secret.base, 0),
        }
    }

    /// The hash of the bytes that follow `prefix` in this short string. There is at least one.
    #[inline(always)]
    pub fn without(self, prefix: Self, secret: &Secret) -> Self {
        let length = self.length - prefix.length;
        let forward = self.forward.wrapping_sub(prefix.forward.wrapping_mul(secret.powers[length % SHORT]));
        let backward = self
            .backward
            .wrapping_sub(prefix.backward)
            .wrapping_mul(secret.inverse_powers[prefix.length % SHORT]);
        Self { length, forward, backward: backward.wrapping_add(secret.skew), power: 0 }
    }

    /// False if the string is certainly no palindrome.
    #[inline(always)]
    pub fn is_symmetric(self) -> bool {
        self.forward == self.backward
    }

    /// Where to look for the string.
    #[inline(always)]
    pub fn fingerprint(self) -> u64 {
        self.forward.wrapping_mul(self.backward)
    }
}

#[cfg(test)]
mod tests {
    use std::collections::HashSet;

    use super::*;
    use crate::conformance::samples::noise;

    #[test]
    fn a_string_and_its_reversal_share_a_fingerprint() {
        let (secret, text) = (Secret::random(true), noise(1, 200));
        for length in 2..text.len() {
            let reversal: Vec<u8> = text[..length].iter().rev().copied().collect();
            let [forward, backward] =
                [&text[..length], &reversal].map(|bytes| RollingHash::of(bytes, &secret));
            assert_eq!(forward.fingerprint(), backward.fingerprint(), "length {length}");
            assert!(!forward.is_symmetric());
            assert!(RollingHash::of(&[&text[..length], &reversal].concat(), &secret).is_symmetric());
        }
    }

    #[test]
    fn every_byte_and_the_length_change_the_fingerprint() {
        let (secret, mut seen) = (Secret::random(false), HashSet::new());
        for length in 1..100 {
            for changed in 0..=length {
                let text: Vec<u8> = (0..length).map(|index| u8::from(index == changed)).collect();
                assert!(
                    seen.insert(RollingHash::of(&text, &secret).fingerprint()),
                    "byte {changed} of {length}"
                );
            }
        }
    }

    #[test]
    fn taking_a_prefix_away_leaves_the_hash_of_the_rest() {
        let (secret, text) = (Secret::random(false), noise(2, SHORT));
        for cut in 1..SHORT {
            let [whole, prefix, rest] =
                [&text[..], &text[..cut], &text[cut..]].map(|bytes| RollingHash::of(bytes, &secret));
            assert_eq!(whole.without(prefix, &secret).fingerprint(), rest.fingerprint());
        }
    }

    #[test]
    fn a_thue_morse_block_differs_from_its_complement() {
        let secret = Secret::random(true);
        for length in [64u32, 256, 1024, 4096] {
            let block = |flip: u32| {
                (0..length).map(|index| ((index.count_ones() + flip) % 2) as u8).collect::<Vec<u8>>()
            };
            assert_ne!(
                RollingHash::of(&block(0), &secret).forward,
                RollingHash::of(&block(1), &secret).forward
            );
        }
    }

    #[test]
    fn modular_arithmetic_holds_at_its_limits() {
        let values = [0, 1, 255, PRIME - 1, PRIME];
        for (a, b, c) in values.into_iter().flat_map(|a| values.map(|b| (a, b, PRIME - 1))) {
            let expected = (u128::from(a) * u128::from(b) + u128::from(c)) % u128::from(PRIME);
            assert_eq!(u128::from(multiply_add(a, b, c)), expected);
        }
    }
}
