//! Finding the mistake behind someone's code list: [`Checker`].
//!
//! The real encoder says what the list should be. To learn why it is not, an imitator encodes the input
//! again with each guess at the mistakes, until it writes a code that the list does not have. Most wrong
//! guesses end within a few codes. The real encoder knows nothing of those mistakes.
//!
//! The output of LZW, LZ78 or LZ77 is only compared with a [`RightOutput`].
//!
//! This is the engine of `lzwdr encode --check`. Its interface serves that command alone, and may change in
//! any version.

mod budget;
mod cause;
mod difference;
mod forks;
mod imitator;
mod list;
mod patterns;
mod relatives;
mod search;
mod unit;

pub use cause::{Cause, Guess};
pub use difference::{Difference, Lesson, Meaning};
pub use list::{ListFormat, count_numbers, is_binary};
use lzwdr_core::internal::check_memory;
use lzwdr_core::{Limits, LzwdrOptions, Result};
pub use patterns::Origin;
pub use relatives::RightOutput;
pub use unit::Unit;

use self::budget::Budget;
use self::imitator::{Imitator, Text};
use self::search::Outcome;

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

/// What the checker makes of a list.
#[derive(Debug)]
pub struct Verdict {
    /// How the list was read.
    pub format: ListFormat,
    /// Where it goes wrong, unless it is right.
    pub diagnosis: Option<Diagnosis>,
}

/// Where a list goes wrong, and why.
#[derive(Debug)]
pub struct Diagnosis {
    /// The first code that differs from the right list.
    pub difference: Difference,
    /// The fewest causes that carry the agreement furthest. There are none if no cause carries it further.
    pub guess: Guess,
    /// The first code that differs under those causes, if there are any and they do not give the whole list.
    pub remaining: Option<Difference>,
    /// Whether some guesses were given up, because they took too long.
    pub is_over_budget: bool,
}

impl Diagnosis {
    /// The causes that give exactly the list, or else none.
    pub fn causes(&self) -> &[Cause] {
        if self.remaining.is_none() { &self.guess.causes } else { &[] }
    }
}

/// Compares any number of lists with the right one.
#[derive(Debug)]
pub struct Checker<'a> {
    task: Task<'a>,
    expected: Vec<u64>,
    text: Text,
}

impl<'a> Checker<'a> {
    /// Prepares what all the lists of `task` share.
    pub fn new(task: Task<'a>) -> Result<Self> {
        check_room(task, &[])?;
        Ok(Self { task, expected: ListFormat::Text.numbers(task.expected)?, text: Text::new(task) })
    }

    /// Compares `list` with the right one. It fails if `list` is no list of numbers.
    pub fn check(&self, list: &[u8]) -> Result<Verdict> {
        let Self { task, ref expected, ref text } = *self;
        check_room(task, list)?;
        let mut budget = Budget::for_input(task.input);
        let mut best: Option<(ListFormat, Vec<u64>, Outcome)> = None;
        for format in list::readings(list) {
            let found = format.numbers(list)?;
            if found == *expected {
                return Ok(Verdict { format, diagnosis: None });
            }
            let outcome = search::best_guess(task, text, &found, &mut budget)?;
            if best.as_ref().is_none_or(|(.., best)| outcome.merit() > best.merit()) {
                best = Some((format, found, outcome));
            }
        }
        let (format, found, best) = best.expect("a list has at least one reading");

        let difference_after = |guess: &Guess, agreed: usize| {
            let imitator = Imitator::new(task, text, guess, Budget::for_input(task.input));
            difference::describe(task, imitator, agreed, &found[agreed..], format.position(list, agreed))
        };
        let agreed = expected.iter().zip(&found).take_while(|(right, other)| right == other).count();
        let is_partial = !best.is_exact && !best.guess.causes.is_empty();
        let diagnosis = Diagnosis {
            difference: difference_after(&Guess::default(), agreed)?,
            remaining: is_partial.then(|| difference_after(&best.guess, best.agreed)).transpose()?,
            guess: best.guess,
            is_over_budget: budget.has_dropped_guesses(),
        };
        Ok(Verdict { format, diagnosis: Some(diagnosis) })
    }
}

/// A number takes two bytes or more in a list, and eight here. Two readings of a binary list are held at
/// once, and the imitator copies the input.
fn check_room(task: Task<'_>, list: &[u8]) -> Result<()> {
    check_memory(task.limits, 5 * task.expected.len() + 9 * list.len() + 2 * task.input.len())
}
