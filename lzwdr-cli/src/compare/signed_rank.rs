//! Wilcoxon's signed-rank test, which tells whether one of two rivals is faster: [`is_significant`].
//!
//! Each round gives one difference between the two. The differences are ranked by their size, and the ranks of
//! the negative ones are added up:
//!
//! ```text
//! difference   +0.30   -0.02   +0.11   +0.25   +0.08   +0.19
//! rank           6       1       3       5       2       4         the negative ranks add up to 1
//! ```
//!
//! If neither were faster, each sign would be as a coin falls. Only 2 of the 64 ways to give six signs have a sum
//! of 1 or less, so this result would have a chance of 1 in 32. The test assumes no shape of the noise, and one
//! wild round weighs no more than its rank.

/// A result counts if it would come by chance at most this often.
const LEVEL: f64 = 1.0 / 32.0;
/// With fewer rounds, even winning all of them is more likely than that.
pub const FEWEST_ROUNDS: usize = 5;
/// Above this many rounds the sum is as good as normally distributed, and counting the ways would be slow.
const MOST_COUNTED: usize = 40;
/// A normal variable falls this many standard deviations below its mean with the chance [`LEVEL`].
const DEVIATIONS: f64 = 1.863;

/// Whether the `differences` are positive more than chance explains.
pub fn is_significant(mut differences: Vec<f64>) -> bool {
    differences.sort_by(|a, b| a.abs().total_cmp(&b.abs()));
    let sum: usize = (1..).zip(&differences).filter(|(_, value)| **value <= 0.0).map(|(rank, _)| rank).sum();
    if differences.len() <= MOST_COUNTED {
        return chance_of_at_most(sum, differences.len()) <= LEVEL;
    }
    let count = differences.len() as f64;
    let mean = count * (count + 1.0) / 4.0;
    (sum as f64) < mean - DEVIATIONS * (mean * (2.0 * count + 1.0) / 6.0).sqrt()
}

/// The chance that the ranks from 1 to `count`, each taken or not as a coin falls, add up to at most `sum`.
fn chance_of_at_most(sum: usize, count: usize) -> f64 {
    let mut chances = vec![0.0; sum + 1];
    chances[0] = 1.0;
    for rank in 1..=count {
        for total in (0..=sum).rev() {
            let with_rank = total.checked_sub(rank).map_or(0.0, |rest| chances[rest]);
            chances[total] = (chances[total] + with_rank) / 2.0;
        }
    }
    chances.iter().sum()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_chances_are_those_of_counting_every_choice_of_signs() {
        let sum_of = |signs: usize| (1..=10).filter(|rank| signs >> (rank - 1) & 1 == 1).sum::<usize>();
        for sum in 0..=55 {
            let ways = (0..1024).filter(|&signs| sum_of(signs) <= sum).count();
            assert_eq!(chance_of_at_most(sum, 10), ways as f64 / 1024.0);
        }
    }

    #[test]
    fn the_example_and_five_wins_are_just_enough() {
        assert!(is_significant(vec![0.30, -0.02, 0.11, 0.25, 0.08, 0.19]));
        assert!(!is_significant(vec![0.30, 0.02, 0.11, 0.25, -0.08, 0.19]));
        assert!(is_significant(vec![1.0; FEWEST_ROUNDS]) && !is_significant(vec![1.0; FEWEST_ROUNDS - 1]));
    }

    #[test]
    fn the_normal_distribution_agrees_with_counting() {
        for lost in 0..=60 {
            let differences =
                (1..=60).map(|rank| f64::from(if rank <= lost { -rank } else { rank })).collect();
            let sum = (lost * (lost + 1) / 2) as usize;
            assert_eq!(is_significant(differences), chance_of_at_most(sum, 60) <= LEVEL, "{lost}");
        }
    }
}
