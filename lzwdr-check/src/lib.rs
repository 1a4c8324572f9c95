//! Finding the mistake behind someone's code list: [`check`].
//!
//! The real encoder says what the list should be. To learn why it is not, an imitator encodes the input
//! again with each guess at the mistakes, until it writes a code that the list does not have. Most wrong
//! guesses end within a few codes. The real encoder knows nothing of those mistakes.
//!
//! The output of LZW, LZ78 or LZ77 is only compared with a [`Reference`].
//!
//! This is the engine of `lzwdr encode --check`.

mod cause;
mod forks;
mod imitator;
mod list;
mod patterns;
mod relatives;
mod search;
mod unit;

pub use cause::{Cause, Guess};
pub use list::{ListFormat, count_numbers, is_binary};
use lzwdr_core::internal::check_memory;
use lzwdr_core::{Limits, LzwdrOptions, Position, Result};
pub use patterns::Origin;
pub use relatives::Reference;
pub use unit::Unit;

use self::imitator::{Budget, Imitator, Text};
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

/// A code that differs, and the step in which it should have been written.
#[derive(Debug)]
pub struct Difference {
    /// Its number, from 1. It is 0 for the header of a packed file.
    pub index: usize,
    /// The number of its step. That is the same, unless a 0 was written after each block.
    pub step: usize,
    /// Where it stands in a list that is text, or where that ends.
    pub position: Option<Position>,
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

/// A code, and what it stood for in the dictionary at that step.
#[derive(Debug)]
pub struct Meaning {
    /// The code, or what another algorithm has in its place.
    pub code: Unit,
    /// Its pattern and where that came from, if the dictionary had it.
    pub pattern: Option<(Vec<u8>, Origin)>,
}

/// Compares `list` with the right one. It fails if `list` is no list of numbers.
pub fn check(task: Task<'_>, list: &[u8]) -> Result<Verdict> {
    // A number takes two bytes or more in a list, and eight here. The imitator copies the input.
    check_memory(task.limits, 5 * (task.expected.len() + list.len()) + 2 * task.input.len())?;
    let (expected, formats) = (ListFormat::Text.numbers(task.expected)?, list::readings(list));
    for &format in &formats {
        if format.numbers(list)? == expected {
            return Ok(Verdict { format, diagnosis: None });
        }
    }
    let (text, mut budget) = (Text::new(task), Budget::for_input(task.input));
    let (mut format, mut best) = (formats[0], Outcome::default());
    for reading in formats {
        let outcome = search::best_guess(task, &text, &reading.numbers(list)?, &mut budget)?;
        if outcome.merit() > best.merit() {
            (format, best) = (reading, outcome);
        }
    }

    let found = format.numbers(list)?;
    let difference_after = |guess: &Guess, agreed: usize| {
        let mut imitator = Imitator::new(task, &text, guess, Budget::for_input(task.input));
        describe(&mut imitator, agreed, found.get(agreed).copied(), format.position(list, agreed))
    };
    let agreed = expected.iter().zip(&found).take_while(|(right, other)| right == other).count();
    let is_partial = !best.is_exact && !best.guess.causes.is_empty();
    let diagnosis = Diagnosis {
        difference: difference_after(&Guess::default(), agreed)?,
        remaining: is_partial.then(|| difference_after(&best.guess, best.agreed)).transpose()?,
        guess: best.guess,
        is_over_budget: budget.is_spent(),
    };
    Ok(Verdict { format, diagnosis: Some(diagnosis) })
}

/// Runs `imitator` past the codes that `agreed`, and describes the next step, where the list has `found`.
fn describe(
    imitator: &mut Imitator<'_>,
    agreed: usize,
    found: Option<u64>,
    position: Option<Position>,
) -> Result<Difference> {
    for _ in 0..agreed {
        imitator.next_code()?;
    }
    let (offset, step) = (imitator.offset(), imitator.step() + 1);
    let expected = imitator.next_code()?;
    let [pa, pb] = imitator.phrases();
    // Without a phrase the number is a 0 that marks an end, whatever pattern that code may have.
    let meaning = |code| {
        if pb.is_empty() { Meaning { code: Unit::Code(code), pattern: None } } else { imitator.meaning(code) }
    };
    Ok(Difference {
        index: agreed + 1,
        step,
        position,
        offset,
        patterns: imitator.size(),
        expected: expected.map(meaning),
        found: found.map(|code| imitator.meaning(code)),
        pa,
        pb,
    })
}
