//! The two alphabets of a packed frame, and the [`Bucket`]s that large numbers go in.
//!
//! A main symbol is a literal, or holds both the bucket of a distance in phrases and a class. A copy takes
//! all of the earlier phrase that it names, and j bytes more. Classes 0 to 6 are that j. Nearly every
//! phrase is therefore one symbol. Class 7 is followed by a side symbol: a [`Form`] and a bucket.

/// The buckets cover every number below 2^26, the size of the largest frame.
pub(super) const BUCKETS: usize = 52;
pub(super) const LITERALS: usize = 256;
/// The class whose length is in a side symbol.
pub(super) const ESCAPE: u32 = 7;
pub(super) const MAIN: usize = LITERALS + (ESCAPE as usize + 1) * BUCKETS;
pub(super) const SIDE: usize = 3 * BUCKETS;
/// The bits of a block's phrase count and of a reversal's *reach*, each stored less 1. A reversal reads
/// backwards from the end of the first `reach` bytes of the phrase that it names.
pub(super) const COUNT_BITS: u32 = 18;
pub(super) const REACH_BITS: u32 = 6;

/// What the number in a side symbol means.
#[derive(Clone, Copy)]
pub(super) enum Form {
    /// j, less 7.
    Beyond = 0,
    /// The whole length, less 1.
    Exact = 1,
    /// The whole length of a reversal, less 1. Its reach follows.
    Reversed = 2,
}

impl Form {
    pub const ALL: [Self; 3] = [Self::Beyond, Self::Exact, Self::Reversed];
}

/// The numbers that share their two highest bits. Those below 4 have a bucket each.
#[derive(Clone, Copy)]
pub(super) struct Bucket(pub usize);

impl Bucket {
    /// The bucket of `number`, and the extra bits that tell it from the others there.
    #[inline]
    pub fn of(number: u32) -> (Self, u32) {
        let width = (number | 2).ilog2() - 1;
        (Self((2 * width + (number >> width)) as usize), number & ((1 << width) - 1))
    }

    /// How many extra bits its numbers have.
    #[inline]
    pub fn width(self) -> u32 {
        (self.0 as u32 / 2).saturating_sub(1)
    }

    /// The bits above those.
    #[inline]
    pub fn top(self) -> u32 {
        self.0 as u32 - 2 * self.width()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bucket_and_its_extra_bits_give_the_number_back() {
        for number in (0..5000).chain([(1 << 26) - 1]) {
            let (bucket, extra) = Bucket::of(number);
            assert!(bucket.0 < BUCKETS && extra >> bucket.width() == 0);
            assert_eq!(bucket.top() << bucket.width() | extra, number);
        }
        assert_eq!([0, 3, 4, 5, 6, 8, 12, 16].map(|number| Bucket::of(number).0.0), [0, 3, 4, 4, 5, 6, 7, 8]);
    }
}
