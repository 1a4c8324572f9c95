//! The step in which a list goes wrong, and the steps that may be to blame: [`Difference`].

use lzwdr_core::{Position, Result};

use crate::imitator::Imitator;
use crate::{Origin, Task, Unit};

/// A step keeps this many of its new patterns. On a run of one byte, it can learn millions.
const MOST_KEPT: u64 = 8;

/// A code that differs, and the step in which it should have been written.
#[derive(Debug, Default)]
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
    /// Whether that was as many as it may have.
    pub is_full: bool,
    /// How many bytes of the input are left, from Pb on.
    pub bytes_left: usize,
    /// The right code, unless the right list has ended.
    pub expected: Option<Meaning>,
    /// The list's code, unless it has ended.
    pub found: Option<Meaning>,
    /// Whether the list has nothing from here on, or only a final 0.
    pub has_list_ended: bool,
    /// The offset at which a block starts, if Pa or Pb touches it.
    pub block_start: Option<usize>,
    /// The steps in which a fault in learning could lie. They run from the latest whose pattern the list has
    /// used rightly to the one that learnt the expected pattern.
    pub suspects: Vec<Lesson>,
}

/// A code, and what it stood for in the dictionary at that step.
#[derive(Debug)]
pub struct Meaning {
    /// The code, or what another algorithm has in its place.
    pub code: Unit,
    /// Its pattern and where that came from, if the dictionary had it.
    pub pattern: Option<(Vec<u8>, Origin)>,
}

/// What one step should have learnt.
#[derive(Debug)]
pub struct Lesson {
    /// The number of the step.
    pub step: usize,
    /// Its Pa and Pb.
    pub phrases: [Vec<u8>; 2],
    /// The first few of its new patterns, and the expected one if it is among the rest, each with its code.
    pub learnt: Vec<(u64, Vec<u8>)>,
    /// How many others it learnt.
    pub more: usize,
}

/// Runs `imitator` past the codes that `agreed`, and describes the next step, where the list has
/// the `rest` of its codes.
pub(super) fn describe(
    task: Task<'_>,
    mut imitator: Imitator<'_>,
    agreed: usize,
    rest: &[u64],
    position: Option<Position>,
) -> Result<Difference> {
    // Step 2 is the first with a pair to learn from. Phrase n ends at `ends[n]`.
    let (mut confirmed, mut ends) = (2, vec![0]);
    for _ in 0..agreed {
        let meaning = imitator.next_code()?.map(|code| imitator.meaning(code));
        confirmed = confirmed.max(meaning.and_then(|meaning| meaning.learnt_in()).unwrap_or(0));
        ends.resize(imitator.step() + 1, imitator.offset());
    }
    let (offset, step) = (imitator.offset(), imitator.step() + 1);
    let expected_code = imitator.next_code()?;
    let [pa, pb] = imitator.phrases();
    // Without a phrase the number is a 0 that marks an end, whatever pattern that code may have.
    let expected = expected_code.map(|code| {
        if pb.is_empty() { Meaning { code: Unit::Code(code), pattern: None } } else { imitator.meaning(code) }
    });
    let block_start = (offset - pa.len()).max(1).next_multiple_of(task.block_size);
    let mut suspects: Vec<Lesson> = Vec::new();
    if let Some(last) = expected.as_ref().and_then(Meaning::learnt_in) {
        let phrase = |step: usize| task.input[ends[step.saturating_sub(1)]..ends[step]].to_vec();
        // What was learnt before a cleanup is gone, and cannot be to blame.
        let steps =
            (confirmed.min(last)..=last).skip_while(|&step| imitator.codes_learnt_in(step).is_empty());
        suspects.extend(steps.map(|step| {
            let codes = imitator.codes_learnt_in(step);
            let spelt = |code| Some((code, imitator.meaning(code).pattern?.0));
            let late = expected_code.filter(|code| codes.contains(code) && code - codes.start >= MOST_KEPT);
            let learnt: Vec<_> =
                codes.clone().take(MOST_KEPT as usize).chain(late).filter_map(spelt).collect();
            let more = codes.count() - learnt.len();
            Lesson { step, phrases: [phrase(step - 1), phrase(step)], learnt, more }
        }));
    }
    Ok(Difference {
        index: agreed + 1,
        step,
        position,
        offset,
        patterns: imitator.size(),
        is_full: imitator.is_full(),
        bytes_left: task.input.len() - offset,
        expected,
        found: rest.first().map(|&code| imitator.meaning(code)),
        has_list_ended: matches!(rest, [] | [0]),
        block_start: (block_start <= offset + pb.len() && block_start < task.input.len())
            .then_some(block_start),
        suspects,
        pa,
        pb,
    })
}

impl Meaning {
    /// The step that learnt the pattern, if one did.
    fn learnt_in(&self) -> Option<usize> {
        if let Some((_, Origin::Learnt { step, .. })) = self.pattern { Some(step) } else { None }
    }
}
