//! What repeated runs say about a time: [`Timing`], and the [`ranks`] that follow from it.
//!
//! The median is the estimate, since one interrupted run cannot move it. How well it is known comes
//! from the sorted runs too. Each run falls below the true median with a chance of one half, so of
//! `n` runs about `n/2 ± √n` do, 19 times in 20. The runs at those two places bound the median,
//! whatever the shape of the noise. Of 16 runs they are the 4th and the 13th.

use std::ops::Add;

/// With fewer runs than this, even ranges that do not overlap are often chance.
pub const FEWEST_TO_RANK: usize = 3;
/// A smaller difference is not believed, since the placing of code and data in memory can cause it.
const LEAST_GAP: f64 = 0.05;
/// With fewer runs than this the bounds are weak, and the difference must be [`WIDE_GAP`].
const FEWEST_FOR_LEAST_GAP: usize = 5;
const WIDE_GAP: f64 = 0.25;
/// A time is steady when the distance between its bounds is at most this share of the median.
const STEADY: f64 = 0.04;
/// A time is noisy when the middle half of its runs spreads over this share of the median.
const NOISY: f64 = 0.25;

/// Every time is in seconds.
#[derive(Clone, Copy, Debug)]
pub struct Timing {
    pub runs: usize,
    pub median: f64,
    pub shortest: f64,
    pub longest: f64,
    /// The bounds on the true median.
    low: f64,
    high: f64,
    /// The distance between the first and the third quartile.
    spread: f64,
}

impl Timing {
    /// Sums up the times of some runs, of which there must be at least one.
    pub fn of(seconds: &[f64]) -> Self {
        let mut sorted = seconds.to_vec();
        sorted.sort_by(f64::total_cmp);
        let (runs, last) = (sorted.len(), sorted.len() - 1);
        let outside = (runs as f64 / 2.0 - (runs as f64).sqrt() - 1.0).round().max(0.0) as usize;
        Self {
            runs,
            median: (sorted[last / 2] + sorted[runs / 2]) / 2.0,
            shortest: sorted[0],
            longest: sorted[last],
            low: sorted[outside],
            high: sorted[last - outside],
            spread: sorted[last - runs / 4] - sorted[runs / 4],
        }
    }

    /// Whether more runs would change little.
    pub fn is_steady(&self) -> bool {
        self.high - self.low <= STEADY * self.median
    }

    /// Whether the runs disagree as they do when other programs take the processor.
    pub fn is_noisy(&self) -> bool {
        self.runs >= FEWEST_TO_RANK && self.spread > NOISY * self.median
    }

    /// Whether the runs show this time to be shorter than `other`.
    pub fn is_clearly_shorter_than(&self, other: &Self) -> bool {
        let runs = self.runs.min(other.runs);
        let gap = if runs < FEWEST_FOR_LEAST_GAP { WIDE_GAP } else { LEAST_GAP };
        runs >= FEWEST_TO_RANK && self.high < other.low && self.median * (1.0 + gap) < other.median
    }
}

/// The time of two jobs, one after the other. The bounds are added too, which errs towards a tie.
impl Add for Timing {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            runs: self.runs.min(other.runs),
            median: self.median + other.median,
            shortest: self.shortest + other.shortest,
            longest: self.longest + other.longest,
            low: self.low + other.low,
            high: self.high + other.high,
            spread: self.spread + other.spread,
        }
    }
}

/// The rank of each timing, as in a race: 1, 1, 3. A new rank starts only where every timing
/// before it is clearly shorter than every one after, so two that cannot be told apart share one.
pub fn ranks(timings: &[Timing]) -> Vec<usize> {
    let mut order: Vec<usize> = (0..timings.len()).collect();
    order.sort_by(|&a, &b| timings[a].median.total_cmp(&timings[b].median));
    let (mut ranks, mut rank) = (vec![0; timings.len()], 1);
    for place in 0..order.len() {
        let (before, after) = order.split_at(place);
        if before.iter().all(|&a| after.iter().all(|&b| timings[a].is_clearly_shorter_than(&timings[b]))) {
            rank = place + 1;
        }
        ranks[order[place]] = rank;
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Runs that are spread evenly from `shortest` to `longest`.
    fn between(shortest: f64, longest: f64, runs: usize) -> Timing {
        let step = (longest - shortest) / (runs - 1) as f64;
        Timing::of(&(0..runs).map(|run| shortest + step * run as f64).collect::<Vec<_>>())
    }

    #[test]
    fn the_median_its_bounds_and_the_range_come_from_the_sorted_runs() {
        let timing = between(16.0, 1.0, 16);
        assert_eq!(
            [timing.shortest, timing.low, timing.median, timing.high, timing.longest],
            [1.0, 4.0, 8.5, 13.0, 16.0]
        );
    }

    #[test]
    fn twice_as_fast_ranks_above_and_a_small_gap_is_a_tie() {
        assert_eq!(ranks(&[between(2.0, 2.2, 3), between(1.0, 1.1, 3)]), [2, 1]);
        assert_eq!(
            ranks(&[between(1.0, 1.0, 50), between(2.0, 2.0, 50), between(1.03, 1.03, 50)]),
            [1, 3, 1]
        );
    }

    #[test]
    fn noise_and_too_few_runs_give_a_tie() {
        assert_eq!(ranks(&[between(1.0, 3.0, 9), between(1.5, 4.0, 9)]), [1, 1]);
        assert_eq!(ranks(&[between(1.0, 1.0, 2), between(9.0, 9.0, 2)]), [1, 1]);
        assert_eq!(ranks(&[between(1.0, 1.0, 4), between(1.1, 1.1, 4)]), [1, 1]);
    }

    #[test]
    fn a_row_that_overlaps_two_others_joins_them() {
        assert_eq!(ranks(&[between(1.0, 1.1, 5), between(1.0, 1.4, 5), between(1.3, 1.4, 5)]), [1, 1, 1]);
    }

    #[test]
    fn one_interruption_is_neither_unsteady_nor_noisy_but_many_are() {
        let with_slow_runs = |count: usize| Timing::of(&[vec![1.0; 16 - count], vec![3.0; count]].concat());
        assert!(with_slow_runs(1).is_steady() && !with_slow_runs(1).is_noisy());
        assert!(!with_slow_runs(6).is_steady() && with_slow_runs(6).is_noisy());
    }
}
