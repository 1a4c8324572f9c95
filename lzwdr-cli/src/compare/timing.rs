//! What the rounds say about a time: [`Timing`], and the [`ranks`] that follow from it.
//!
//! The median is the estimate, since one interrupted run cannot move it. Rivals are not compared by their
//! medians, though, but round by round. Whatever slowed the whole machine in a round then cancels.

use super::signed_rank;

/// A smaller lead is not believed, since the placing of code and data in memory can cause it.
const LEAST_LEAD: f64 = 1.05;
/// A lead that seems to be this large is worth more rounds, if those so far do not prove it.
const LEAD_WORTH_PROVING: f64 = 1.15;
/// A time is steady when the bounds on its median are at most this share of it apart.
const STEADY: f64 = 0.04;
/// A time is noisy when the middle half of its runs spreads over this share of the median.
const NOISY: f64 = 0.25;

/// Every time is in seconds.
#[derive(Clone, Debug)]
pub struct Timing {
    /// The time in each round.
    rounds: Vec<f64>,
    pub median: f64,
    pub shortest: f64,
    pub longest: f64,
}

fn sorted(numbers: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut numbers: Vec<f64> = numbers.collect();
    numbers.sort_by(f64::total_cmp);
    numbers
}

fn median(sorted: &[f64]) -> f64 {
    (sorted[(sorted.len() - 1) / 2] + sorted[sorted.len() / 2]) / 2.0
}

impl Timing {
    /// Sums up the times of some rounds, of which there must be at least one.
    pub fn of(rounds: &[f64]) -> Self {
        let sorted = sorted(rounds.iter().copied());
        Self {
            rounds: rounds.into(),
            median: median(&sorted),
            shortest: sorted[0],
            longest: sorted[sorted.len() - 1],
        }
    }

    pub fn runs(&self) -> usize {
        self.rounds.len()
    }

    /// Whether there are enough rounds for any verdict.
    pub fn can_be_ranked(&self) -> bool {
        self.runs() >= signed_rank::FEWEST_ROUNDS
    }

    /// How far apart the times are, as a share of the median, if so many are left `outside` at each end.
    fn spread(&self, outside: usize) -> f64 {
        let sorted = sorted(self.rounds.iter().copied());
        (sorted[self.runs() - 1 - outside] - sorted[outside]) / self.median
    }

    /// Whether more rounds would change the median little. Each time falls below the true median with a chance
    /// of one half, so of `n` times about `n/2 ± √n` do, 19 times in 20. The times at those places bound it.
    pub fn is_steady(&self) -> bool {
        let runs = self.runs() as f64;
        self.spread((runs / 2.0 - runs.sqrt() - 1.0).round().max(0.0) as usize) <= STEADY
    }

    /// Whether the rounds disagree as they do when other programs take the processor.
    pub fn is_noisy(&self) -> bool {
        self.can_be_ranked() && self.spread(self.runs() / 4) > NOISY
    }

    /// How many times as fast as `other` this was, in each round.
    fn leads_over(&self, other: &Self) -> impl Iterator<Item = f64> {
        self.rounds.iter().zip(&other.rounds).map(|(own, others)| others / own)
    }

    /// Whether the rounds show this to be clearly faster than `other`.
    pub fn beats(&self, other: &Self) -> bool {
        signed_rank::is_significant(self.leads_over(other).map(|lead| (lead / LEAST_LEAD).ln()).collect())
    }

    /// Whether this seems to be well ahead of `other`, but the rounds do not show it yet.
    pub fn has_unproven_lead_over(&self, other: &Self) -> bool {
        let lead = median(&sorted(self.leads_over(other))).max(other.median / self.median);
        lead >= LEAD_WORTH_PROVING && !self.beats(other)
    }

    /// The time of two jobs, one after the other. It has as many rounds as the one with fewer.
    pub fn and(&self, other: &Self) -> Self {
        Self {
            rounds: self.rounds.iter().zip(&other.rounds).map(|(own, others)| own + others).collect(),
            median: self.median + other.median,
            shortest: self.shortest + other.shortest,
            longest: self.longest + other.longest,
        }
    }
}

/// The rank of each timing, as in a race: 1, 1, 3. Those that none beats come first, then those that none of
/// the rest beats, and so on. So no timing beats another of its own rank.
pub fn ranks(timings: &[&Timing]) -> Vec<usize> {
    let (mut ranks, mut rest) = (vec![0; timings.len()], (0..timings.len()).collect::<Vec<_>>());
    rest.sort_by(|&a, &b| timings[a].median.total_cmp(&timings[b].median));
    while !rest.is_empty() {
        let is_unbeaten = |&index: &usize| !rest.iter().any(|&rival| timings[rival].beats(timings[index]));
        let mut next: Vec<usize> = rest.iter().copied().filter(is_unbeaten).collect();
        if next.is_empty() {
            // They beat each other in a circle, so the medians have to decide.
            next.push(rest[0]);
        }
        next.iter().for_each(|&index| ranks[index] = timings.len() - rest.len() + 1);
        rest.retain(|index| !next.contains(index));
    }
    ranks
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ranks_of(rows: &[&[f64]]) -> Vec<usize> {
        let timings: Vec<Timing> = rows.iter().map(|rounds| Timing::of(rounds)).collect();
        ranks(&timings.iter().collect::<Vec<_>>())
    }

    #[test]
    fn the_median_and_the_range_come_from_the_sorted_rounds() {
        let timing = Timing::of(&[9.0, 1.0, 4.0, 3.0]);
        assert_eq!([timing.shortest, timing.median, timing.longest], [1.0, 3.5, 9.0]);
    }

    #[test]
    fn twice_as_fast_ranks_above_and_a_small_lead_is_a_tie() {
        assert_eq!(ranks_of(&[&[1.0; 50], &[2.0; 50], &[1.03; 50]]), [1, 3, 1]);
    }

    #[test]
    fn noise_that_both_rivals_meet_cancels() {
        let machine = [1.0, 3.0, 1.5, 2.2, 1.1];
        assert_eq!(ranks_of(&[&machine.map(|time| 1.2 * time), &machine]), [2, 1]);
    }

    /// Milliseconds that `encode` took on one text, while other programs kept both cores busy.
    #[test]
    fn recorded_rounds_are_ranked_although_their_ranges_overlap() {
        let fingerprint = [59.4, 65.4, 42.2, 42.6, 42.1, 52.5, 55.6, 56.9, 43.0];
        let hash = [120.6, 105.4, 78.8, 79.5, 101.9, 111.1, 101.5, 105.6, 78.6];
        let compact = [179.8, 175.6, 107.4, 112.4, 117.6, 168.3, 127.2, 119.4, 130.2];
        assert_eq!(ranks_of(&[&hash, &compact, &fingerprint]), [2, 3, 1]);
        // These two are LZW on `fingerprint` and on `buckets`, which is the same code.
        let first = [49.4, 36.0, 30.8, 31.5, 32.7, 45.5, 38.6, 36.9, 41.3];
        let second = [45.5, 30.6, 30.6, 30.7, 38.0, 32.8, 37.2, 29.9, 37.3];
        assert_eq!(ranks_of(&[&first, &second]), [1, 1]);
    }

    #[test]
    fn a_tie_does_not_pass_along_a_chain() {
        let noisy = [0.9, 2.4, 1.0, 2.2, 1.5, 1.4];
        assert_eq!(ranks_of(&[&[1.0; 6], &noisy, &[2.0; 6]]), [1, 1, 3]);
    }

    #[test]
    fn one_interruption_is_neither_unsteady_nor_noisy_but_many_are() {
        let with_slow_runs = |count: usize| Timing::of(&[vec![1.0; 16 - count], vec![3.0; count]].concat());
        assert!(with_slow_runs(1).is_steady() && !with_slow_runs(1).is_noisy());
        assert!(!with_slow_runs(6).is_steady() && with_slow_runs(6).is_noisy());
    }
}
