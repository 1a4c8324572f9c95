//! Where one more cause would first have changed a run: [`Forks`].
//!
//! A cause is often idle for a long time. A smaller dictionary changes nothing until the dictionary is nearly
//! full, and a rule about blocks nothing within the first block. So a run that goes wrong before then cannot be
//! mended by adding that cause. A fork may be noted too early, which only costs time, but never too late.

use crate::cause::{CAPS, Cause, Guess};

#[derive(Default)]
pub(super) struct Forks {
    /// For each cause, the first moment at which it would have made a difference.
    moments: [Option<usize>; Cause::ALL.len()],
    /// The same for each cap on the length, from the lowest.
    cap_moments: Vec<usize>,
}

impl Forks {
    pub fn note(&mut self, cause: Cause, moment: usize) {
        self.moments[cause as usize].get_or_insert(moment);
    }

    /// Takes note of a candidate of this `length`, which any lower cap would have left out.
    pub fn note_candidate(&mut self, length: usize, moment: usize) {
        let caps = length.min(CAPS.end() + 1).saturating_sub(*CAPS.start());
        if caps > self.cap_moments.len() {
            self.cap_moments.resize(caps, moment);
        }
    }

    /// `guess` with each cause that forks from its run, and the moment at which it does.
    pub fn branches(&self, guess: &Guess) -> impl Iterator<Item = (Guess, usize)> {
        let plain = Cause::ALL.into_iter().zip(self.moments);
        let caps = CAPS.zip(&self.cap_moments);
        (plain.filter_map(|(cause, moment)| guess.with(cause, None).zip(moment))).chain(
            caps.filter_map(|(cap, &moment)| Some((guess.with(Cause::LengthCapped, Some(cap))?, moment))),
        )
    }
}
