//! Timing rivals in turn, and telling a difference from noise: [`in_turn`] and [`Rounds`].
//!
//! A machine's speed drifts. So every rival runs once in each round, and a ratio is taken within each
//! round, where both sides met about the same machine.

use anyhow::Result;

/// The rounds behind every figure, unless a part asks for more.
pub const ROUNDS: usize = 5;

/// One figure for each round.
#[derive(Clone, Default)]
pub struct Rounds(Vec<f64>);

/// Measures every item once in each round. Every other round runs backwards, so no item is always first.
pub fn in_turn<T>(rounds: usize, items: &[T], measure: impl Fn(&T) -> Result<f64>) -> Result<Vec<Rounds>> {
    let mut results = vec![Rounds::default(); items.len()];
    for round in 0..rounds {
        for step in 0..items.len() {
            let index = if round % 2 == 0 { step } else { items.len() - 1 - step };
            results[index].0.push(measure(&items[index])?);
        }
    }
    Ok(results)
}

impl FromIterator<f64> for Rounds {
    fn from_iter<I: IntoIterator<Item = f64>>(figures: I) -> Self {
        Self(figures.into_iter().collect())
    }
}

impl Rounds {
    /// The speeds in MB/s, if these are the seconds that `bytes` took.
    pub fn speeds(&self, bytes: f64) -> Self {
        Self(self.0.iter().map(|seconds| bytes / seconds / 1e6).collect())
    }

    /// Each round's figure over the same round's in `other`.
    pub fn over(&self, other: &Self) -> Self {
        Self(self.0.iter().zip(&other.0).map(|(ours, theirs)| ours / theirs).collect())
    }

    /// The median of each `count` figures in a row, which is steadier than a single one.
    pub fn medians_of(&self, count: usize) -> Self {
        self.0.chunks(count).map(|figures| Self(figures.to_vec()).median()).collect()
    }

    /// The low end of the spread, the median, and the high end. For every eight rounds, the spread
    /// leaves out one figure at each end, so that one disturbed round among many does not decide it.
    fn spread(&self) -> [f64; 3] {
        let (mut sorted, count) = (self.0.clone(), self.0.len());
        sorted.sort_by(f64::total_cmp);
        [count / 8, count / 2, count - 1 - count / 8].map(|index| sorted[index])
    }

    pub fn median(&self) -> f64 {
        self.spread()[1]
    }

    /// The median and the spread, such as `52 (48-55)`.
    pub fn as_speed(&self) -> String {
        let [low, median, high] = self.spread();
        let places = usize::from(median < 20.0);
        format!("{median:.places$} ({low:.places$}-{high:.places$})")
    }

    /// Whether these ratios fall on both sides of 1, or within a hundredth of it.
    pub fn is_within_noise(&self) -> bool {
        let [low, _, high] = self.spread();
        low < 1.01 && high > 0.99
    }

    /// The median and the spread of ratios, such as `1.50x (1.41-1.62)`, unless they are within the noise.
    pub fn as_ratio(&self) -> String {
        let [low, median, high] = self.spread();
        let places = if median < 10.0 { 2 } else { 0 };
        let figure =
            if self.is_within_noise() { "no difference".into() } else { format!("{median:.places$}x") };
        format!("{figure} ({low:.places$}-{high:.places$})")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_is_taken_within_each_round() {
        let (slow, fast) = (Rounds(vec![2.0, 6.0, 4.4, 9.0, 3.0]), Rounds(vec![1.0, 3.0, 2.0, 5.0, 1.5]));
        assert_eq!(slow.over(&fast).as_ratio(), "2.00x (1.80-2.20)");
    }

    #[test]
    fn ratios_on_both_sides_of_one_are_no_difference() {
        assert_eq!(Rounds(vec![1.2, 1.3, 0.9, 1.2, 1.1]).as_ratio(), "no difference (0.90-1.30)");
    }

    #[test]
    fn one_disturbed_round_in_nine_is_left_out() {
        let ratios = Rounds(vec![1.2, 1.3, 0.9, 1.2, 1.1, 1.2, 1.2, 5.0, 1.2]);
        assert_eq!(ratios.as_ratio(), "1.20x (1.10-1.30)");
    }
}
