//! The mistakes that the checker knows: each [`Cause`], and the [`guesses`] that combine them.

use super::{MOST_CAUSES, Task};

/// One way in which another program can differ from LZWdR.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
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
    /// It allows T patterns besides the initial ones.
    SizeExcludesInitial,
    /// It does not emit the last phrase.
    LastPhraseMissing,
    /// It writes no final 0.
    NoFinalZero,
}

impl Cause {
    /// Every cause. The last two change only how a list ends.
    pub const ALL: [Self; 10] = [
        Self::OtherOrder,
        Self::CodesFromZero,
        Self::NoReversals,
        Self::DuplicatesTakeCodes,
        Self::WholePairOnly,
        Self::LongestMatch,
        Self::CutAtBlocks,
        Self::SizeExcludesInitial,
        Self::LastPhraseMissing,
        Self::NoFinalZero,
    ];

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
            Self::SizeExcludesInitial => "size-excludes-initial",
            Self::LastPhraseMissing => "last-phrase-missing",
            Self::NoFinalZero => "no-final-zero",
        }
    }
}

/// Every set of few enough causes, the smallest first, starting with none. Those that only change the
/// ending are left out, since one run of the imitator shows them.
pub(super) fn guesses(task: Task<'_>) -> Vec<Vec<Cause>> {
    let causes = &Cause::ALL[..8];
    let members = |set: u32| {
        (0..causes.len()).filter(|index| set >> index & 1 == 1).map(|index| causes[index]).collect()
    };
    let mut guesses: Vec<Vec<Cause>> = (0..1 << causes.len()).map(members).collect();
    guesses.retain(|guess| guess.len() <= MOST_CAUSES && !has_idle_cause(guess, task));
    guesses.sort_by_key(Vec::len);
    guesses
}

/// Whether one cause of `guess` cannot change the list. Such a guess would only repeat a shorter one.
fn has_idle_cause(guess: &[Cause], task: Task<'_>) -> bool {
    let has_reversals = task.options.reverse && !guess.contains(&Cause::NoReversals);
    guess.iter().any(|cause| match cause {
        Cause::NoReversals => !task.options.reverse,
        Cause::OtherOrder => !has_reversals,
        // If every prefix of a pattern is a pattern too, there is nothing beyond a miss.
        Cause::LongestMatch => !has_reversals && !guess.contains(&Cause::WholePairOnly),
        Cause::CutAtBlocks => task.input.len() <= task.block_size,
        _ => false,
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use lzwdr_core::{Limits, LzwdrOptions};

    #[test]
    fn causes_that_cannot_change_the_list_are_not_tried() {
        let options = &mut LzwdrOptions::default();
        options.reverse = false;
        let task = Task { options, block_size: 2, input: b"AB", expected: b"", limits: Limits::default() };
        let alone: Vec<Cause> =
            guesses(task).into_iter().filter(|guess| guess.len() == 1).flatten().collect();
        assert_eq!(
            alone,
            [
                Cause::CodesFromZero,
                Cause::DuplicatesTakeCodes,
                Cause::WholePairOnly,
                Cause::SizeExcludesInitial
            ]
        );
    }
}
