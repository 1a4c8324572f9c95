//! Where one more cause would first have changed a run: [`Forks`].
//!
//! A cause is often idle for a long time. A smaller dictionary changes nothing until the dictionary is nearly
//! full, and a rule about blocks nothing within the first block. So a run that goes wrong before then cannot be
//! mended by adding that cause. A fork may be noted too early, which only costs time, but never too late.

use crate::cause::{CAPS, Cause, Guess};

#[derive(Default)]
pub(super) struct Forks {
    /// For each cause, the first step in which it would have made a difference.
    steps: [Option<usize>; Cause::ALL.len()],
    /// The same for each cap on the length, from the lowest.
    cap_steps: Vec<usize>,
}

impl Forks {
    pub fn note(&mut self, cause: Cause, step: usize) {
        self.steps[cause as usize].get_or_insert(step);
    }

    /// Takes note of a candidate of this `length`, which any lower cap would have left out.
    pub fn note_candidate(&mut self, length: usize, step: usize) {
        let caps = length.min(CAPS.end() + 1).saturating_sub(*CAPS.start());
        if caps > self.cap_steps.len() {
            self.cap_steps.resize(caps, step);
        }
    }

    /// `guess` with each cause that forks from its run, and the step in which it does.
    pub fn branches(&self, guess: &Guess) -> impl Iterator<Item = (Guess, usize)> {
        let plain = Cause::ALL.into_iter().zip(self.steps);
        let caps = CAPS.zip(&self.cap_steps);
        (plain.filter_map(|(cause, step)| guess.with(cause, None).zip(step)))
            .chain(caps.filter_map(|(cap, &step)| Some((guess.with(Cause::LengthCapped, Some(cap))?, step))))
    }
}
