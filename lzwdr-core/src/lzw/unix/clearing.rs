//! When to send CLEAR: [`Clearing`].
//!
//! A fresh dictionary can be expected to do as this one has done on average, the cost of
//! learning included. So a full dictionary is cleared once its recent cost per byte is worse
//! than its own average.

/// The input bytes between decisions. Fewer react sooner to a change in the data, and more
/// often to noise.
pub(super) const INTERVAL: usize = 4096;
/// A dictionary that saves less than an eighth has no good average to fall from. It is
/// cleared after this many intervals, in case the data has become compressible.
const USELESS_INTERVALS: u64 = 128;

#[derive(Default)]
pub(super) struct Clearing {
    /// The size of the output at the last CLEAR and at the last decision.
    at_clear: u64,
    at_decision: u64,
    intervals: u64,
    /// The output that recent intervals have cost beyond the average, never below 0.
    excess: u64,
}

impl Clearing {
    /// Decides at the end of an interval, given the size of the output so far.
    pub fn is_due(&mut self, output: u64, is_full: bool) -> bool {
        let recent = output - std::mem::replace(&mut self.at_decision, output);
        self.intervals += 1;
        if !is_full {
            return false;
        }
        let average = (output - self.at_clear) / self.intervals;
        self.excess = (self.excess + recent).saturating_sub(average);
        let is_useless = average > INTERVAL as u64 * 7 / 8 && self.intervals >= USELESS_INTERVALS;
        let due = self.excess > average / 2 || is_useless;
        if due {
            *self = Self { at_clear: output, at_decision: output, ..Self::default() };
        }
        due
    }
}
