//! Finding the causes that carry the agreement with a list furthest: [`best_guess`].
//!
//! There are over 100,000 sets of causes, counting each cap on the length, but few need a run. The search starts
//! with none. A run ends at its first wrong code, and branches only at its [`Forks`](crate::forks::Forks): each
//! branch adds one cause that would have changed something by then. Causes are added in the order in which they
//! first matter, so a set is reached along one path:
//!
//! ```text
//! none: wrong at code 7 --+-- other-order: wrong at 14,000 --+-- cut-at-blocks: wrong at 14,001
//!                         |                                  +-- restart-at-blocks: the whole list
//!                         +-- no-reversals: wrong at code 4
//! ```
//!
//! Each cause is tried alone first. After that come the branches of the run that came furthest, so the answer is
//! usually found long before the [`Budget`] could end the search.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, HashSet};

use lzwdr_core::Result;

use crate::Task;
use crate::budget::Budget;
use crate::cause::Guess;
use crate::imitator::{Imitator, Text};

/// A guess, and how far it agrees with the list.
#[derive(Clone, Default)]
pub(super) struct Outcome {
    pub guess: Guess,
    /// How many codes agree, and whether those are all the codes of both lists.
    pub agreed: usize,
    pub is_exact: bool,
}

impl Outcome {
    /// Higher is better. Among equally few causes, those that come first in their table win.
    pub fn merit(&self) -> impl Ord {
        (self.is_exact, self.agreed, Reverse((self.guess.causes.len(), &self.guess)))
    }
}

/// A guess that has not been tried yet. The fields stand in order of priority.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Waiting {
    is_single: bool,
    parent_agreed: usize,
    guess: Reverse<Guess>,
    /// The moment at which it forked from its parent's run.
    forked_at: usize,
}

/// The guess that agrees longest with the codes `found`, with as few causes as can be.
pub(super) fn best_guess(task: Task<'_>, text: &Text, found: &[u64], budget: &mut Budget) -> Result<Outcome> {
    let (mut best, mut seen) = (Outcome::default(), HashSet::new());
    let mut waiting = BinaryHeap::from([Waiting::default()]);
    while let Some(Waiting { guess: Reverse(guess), forked_at, .. }) = waiting.pop() {
        // A guess is skipped if it could not win even by giving the whole list.
        let mut outcome = Outcome { guess, agreed: found.len(), is_exact: true };
        if best.is_exact && outcome.merit() < best.merit() {
            continue;
        }
        let mut imitator = Imitator::new(task, text, &outcome.guess, *budget);
        let (agreed, is_exact) = follow(&mut imitator, found)?;
        *budget = imitator.budget;
        let branches = imitator.forks.branches(&outcome.guess).filter(|&(_, moment)| moment >= forked_at);
        for (branch, moment) in branches.filter(|(branch, _)| seen.insert(branch.clone())) {
            let is_single = branch.causes.len() == 1 && branch.length_cap.is_none();
            waiting.push(Waiting {
                is_single,
                parent_agreed: agreed,
                guess: Reverse(branch),
                forked_at: moment,
            });
        }
        (outcome.agreed, outcome.is_exact) = (agreed, is_exact);
        if outcome.merit() > best.merit() {
            best = outcome;
        }
        if budget.is_spent() {
            break;
        }
    }
    Ok(best)
}

/// Runs `imitator` for as long as it writes the codes `found`, and the budget lasts. Returns how many it wrote,
/// and whether the two lists then end together.
fn follow(imitator: &mut Imitator<'_>, found: &[u64]) -> Result<(usize, bool)> {
    let mut agreed = 0;
    loop {
        let code = imitator.next_code()?;
        if imitator.has_given_up() || code != found.get(agreed).copied() {
            return Ok((agreed, false));
        } else if code.is_none() {
            return Ok((agreed, true));
        }
        agreed += 1;
    }
}
