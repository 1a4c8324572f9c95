//! The mistakes that the checker knows: each [`Cause`], and a [`Guess`] that combines them.

/// One way in which another program can differ from LZWdR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Cause {
    /// It offers the candidates in the other order.
    OtherOrder,
    /// It numbers the patterns from 0.
    CodesFromZero,
    /// It learns no reversals.
    NoReversals,
    /// It spends a code, and room, on a candidate that is present.
    DuplicatesTakeCodes,
    /// It learns only Pa followed by all of Pb, and the reversal of that.
    WholePairOnly,
    /// It looks past a miss for the longest pattern.
    LongestMatch,
    /// It ends a phrase at the end of each block.
    CutAtBlocks,
    /// It starts afresh at each block, with a phrase of one byte and no Pa, but keeps its dictionary.
    RestartAtBlocks,
    /// It does the same, and also returns to the initial dictionary.
    ResetAtBlocks,
    /// It writes a 0 after each block.
    ZeroAfterBlocks,
    /// It offers no candidate above some length.
    LengthCapped,
    /// It allows T patterns besides the initial ones.
    SizeExcludesInitial,
    /// It allows T - 1 patterns.
    SizeOneLess,
    /// It does not emit the last phrase.
    LastPhraseMissing,
    /// It writes no final 0.
    NoFinalZero,
}

impl Cause {
    /// Every cause.
    pub const ALL: [Self; 15] = [
        Self::OtherOrder,
        Self::CodesFromZero,
        Self::NoReversals,
        Self::DuplicatesTakeCodes,
        Self::WholePairOnly,
        Self::LongestMatch,
        Self::CutAtBlocks,
        Self::RestartAtBlocks,
        Self::ResetAtBlocks,
        Self::ZeroAfterBlocks,
        Self::LengthCapped,
        Self::SizeExcludesInitial,
        Self::SizeOneLess,
        Self::LastPhraseMissing,
        Self::NoFinalZero,
    ];

    /// The three ways to end a phrase with its block. A program has at most one.
    pub(super) const AT_BLOCKS: [Self; 3] = [Self::CutAtBlocks, Self::RestartAtBlocks, Self::ResetAtBlocks];

    /// Its name in reports and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::OtherOrder => "other-order",
            Self::CodesFromZero => "codes-from-zero",
            Self::NoReversals => "no-reversals",
            Self::DuplicatesTakeCodes => "duplicates-take-codes",
            Self::WholePairOnly => "whole-pair-only",
            Self::LongestMatch => "longest-match",
            Self::CutAtBlocks => "cut-at-blocks",
            Self::RestartAtBlocks => "restart-at-blocks",
            Self::ResetAtBlocks => "reset-at-blocks",
            Self::ZeroAfterBlocks => "zero-after-blocks",
            Self::LengthCapped => "length-capped",
            Self::SizeExcludesInitial => "size-excludes-initial",
            Self::SizeOneLess => "size-one-less",
            Self::LastPhraseMissing => "last-phrase-missing",
            Self::NoFinalZero => "no-final-zero",
        }
    }
}

/// The lengths that [`Cause::LengthCapped`] is tried with.
pub(super) const CAPS: std::ops::RangeInclusive<usize> = 2..=256;

/// A set of causes that another program may have. The default is none.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Guess {
    /// The causes, in the order of [`Cause::ALL`].
    pub causes: Vec<Cause>,
    /// The longest candidate, if [`Cause::LengthCapped`] is among them.
    pub length_cap: Option<usize>,
}

impl Guess {
    pub(super) fn has(&self, cause: Cause) -> bool {
        self.causes.contains(&cause)
    }

    /// Whether a phrase ends with its block.
    pub(super) fn ends_phrases_at_blocks(&self) -> bool {
        Cause::AT_BLOCKS.into_iter().any(|cause| self.has(cause))
    }

    /// This guess with one more cause, unless it has that already, or the two make no sense together.
    pub(super) fn with(&self, cause: Cause, length_cap: Option<usize>) -> Option<Self> {
        let is_excluded = match cause {
            // Without reversals, their order makes no difference.
            Cause::NoReversals => self.has(Cause::OtherOrder),
            Cause::ZeroAfterBlocks => !self.ends_phrases_at_blocks(),
            _ => Cause::AT_BLOCKS.contains(&cause) && self.ends_phrases_at_blocks(),
        };
        let place = self.causes.binary_search(&cause).err().filter(|_| !is_excluded)?;
        let mut causes = self.causes.clone();
        causes.insert(place, cause);
        Some(Self { causes, length_cap: self.length_cap.or(length_cap) })
    }
}
