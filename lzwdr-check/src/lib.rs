//! Finding the mistake behind someone's code list: [`check`].
//!
//! The real encoder says what the list should be. To learn why it is not, an imitator encodes the input
//! again with each guess at the mistakes, until it writes a code that the list does not have. Most wrong
//! guesses end within a few codes. The real encoder knows nothing of those mistakes.
//!
//! This is the engine of `lzwdr encode --check`.

mod cause;
mod imitator;
mod patterns;

pub use cause::Cause;
pub use patterns::Origin;

use self::imitator::Imitator;
use lzwdr_core::internal::{check_memory, read_numbers};
use lzwdr_core::{Limits, LzwdrOptions, Position, Result};

/// No more causes than this are named together.
pub const MOST_CAUSES: usize = 3;
/// Looking past a miss for a longer pattern can take quadratic time. So one check makes at most this many
/// such look-ups, which take a few seconds.
pub const BUDGET: u64 = 100_000_000;

/// What the list should have been made from.
#[derive(Clone, Copy, Debug)]
pub struct Task<'a> {
    /// The options, which the real encoder has accepted.
    pub options: &'a LzwdrOptions,
    /// The size of the blocks that the input is read in.
    pub block_size: usize,
    /// The input.
    pub input: &'a [u8],
    /// The list that the real encoder wrote for it.
    pub expected: &'a [u8],
    /// The bound on the imitator's memory.
    pub limits: Limits,
}

/// Where a list goes wrong, and why.
#[derive(Debug)]
pub struct Diagnosis {
    /// The first code that differs.
    pub difference: Difference,
    /// The fewest causes that together give exactly the list. It is empty if none do.
    pub causes: Vec<Cause>,
    /// Whether a guess with [`Cause::LongestMatch`] was given up because the [`BUDGET`] was spent.
    pub is_over_budget: bool,
}

/// A code that differs, and the step in which it should have been written.
#[derive(Debug)]
pub struct Difference {
    /// Its number, from 1, which is also that of the step.
    pub index: usize,
    /// Where it stands in the list, or where the list ends.
    pub position: Position,
    /// Where Pb starts in the input.
    pub offset: usize,
    /// The previous phrase. It is empty if there is none.
    pub pa: Vec<u8>,
    /// The phrase. It is empty at the end of the input.
    pub pb: Vec<u8>,
    /// How many patterns the dictionary had.
    pub patterns: usize,
    /// The right code, unless the right list has ended.
    pub expected: Option<Meaning>,
    /// The list's code, unless it has ended.
    pub found: Option<Meaning>,
}

/// A code, and what it stood for in the right dictionary at that step.
#[derive(Debug)]
pub struct Meaning {
    /// The code.
    pub code: u64,
    /// Its pattern and where that came from, if the dictionary had it.
    pub pattern: Option<(Vec<u8>, Origin)>,
}

/// How many numbers `bytes` have, if they read as a list.
pub fn count_numbers(bytes: &[u8]) -> Option<usize> {
    let mut count = 0;
    read_numbers(bytes, |_, _| count += 1).ok().map(|_| count)
}

/// Compares `list` with the right one, and returns `None` if they have the same codes. It fails if `list`
/// is no list of numbers.
pub fn check(task: Task<'_>, list: &[u8]) -> Result<Option<Diagnosis>> {
    let numbers = |list| {
        let mut numbers = Vec::new();
        read_numbers(list, |number, _| numbers.push(number)).map(|_| numbers)
    };
    // A number takes two bytes or more in a list, and eight here. The imitator copies the input.
    check_memory(task.limits, 5 * (task.expected.len() + list.len()) + 2 * task.input.len())?;
    let (expected, found) = (numbers(task.expected)?, numbers(list)?);
    if expected == found {
        return Ok(None);
    }
    let same = expected.iter().zip(&found).take_while(|(right, other)| right == other).count();
    let (mut position, mut count) = (None, 0);
    let end = read_numbers(list, |_, at| {
        position = position.or((count == same).then_some(at));
        count += 1;
    })?;
    let text = imitator::Text::new(task);
    let mut right = Imitator::new(task, &text, &[], 0);
    for _ in 0..same {
        right.next_code()?;
    }
    let (offset, pa, pb) = right.next_phrases()?;
    let difference = Difference {
        index: same + 1,
        position: position.unwrap_or(end),
        offset,
        pa,
        pb,
        patterns: right.size(),
        expected: expected.get(same).map(|&code| right.meaning(code)),
        found: found.get(same).map(|&code| right.meaning(code)),
    };
    drop(right);
    let (causes, is_over_budget) = fewest_causes(task, &text, &found)?;
    Ok(Some(Diagnosis { difference, causes, is_over_budget }))
}

/// The fewest causes that give the codes `found`, and whether the budget ran out. Among equally few, those
/// that come first in [`Cause::ALL`] are taken.
fn fewest_causes(task: Task<'_>, text: &imitator::Text, found: &[u64]) -> Result<(Vec<Cause>, bool)> {
    let (mut best, mut budget) = (None::<Vec<Cause>>, Some(BUDGET));
    // The guesses that ended before the dictionary was full. A larger dictionary would not change those.
    let mut never_full = Vec::new();
    for mut guess in cause::guesses(task) {
        if best.as_ref().is_some_and(|best| best.len() < guess.len()) {
            break;
        }
        if guess.split_last().is_some_and(|(&last, others)| {
            last == Cause::SizeExcludesInitial && never_full.iter().any(|earlier| earlier == others)
        }) {
            continue;
        }
        let mut imitator = Imitator::new(task, text, &guess, budget.unwrap_or(0));
        let ending = follow(&mut imitator, found, guess.contains(&Cause::CodesFromZero))?;
        budget = budget.and(imitator.budget);
        if !imitator.has_been_full {
            never_full.push(guess.clone());
        }
        let Some(ending) = ending.filter(|_| imitator.budget.is_some()) else { continue };
        guess.extend(ending);
        if guess.len() <= MOST_CAUSES
            && best.as_ref().is_none_or(|best| (guess.len(), &guess) < (best.len(), best))
        {
            best = Some(guess);
        }
    }
    Ok((best.unwrap_or_default(), budget.is_none()))
}

/// Runs `imitator` for as long as it writes the codes `found`. If it writes them all, but perhaps for the
/// way in which they end, this returns the causes of that ending.
fn follow(imitator: &mut Imitator<'_>, mut found: &[u64], is_from_zero: bool) -> Result<Option<Vec<Cause>>> {
    let mut ending = Vec::new();
    while let Some(code) = imitator.next_code()? {
        let is_next = found.first() == Some(&(code - u64::from(is_from_zero)));
        // With codes from 0, a list that ends in one 0 may lack either its last phrase or its final 0. Each
        // explanation takes one cause, and the first is reported.
        if imitator.is_at_end() && (!is_next || found == [0]) {
            ending.push(Cause::LastPhraseMissing);
        } else if is_next && imitator.budget.is_some() {
            found = &found[1..];
        } else {
            return Ok(None);
        }
    }
    ending.extend(found.is_empty().then_some(Cause::NoFinalZero));
    Ok(matches!(found, [] | [0]).then_some(ending))
}
