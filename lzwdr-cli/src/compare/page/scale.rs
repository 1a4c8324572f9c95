//! Where values stand along a chart's [`Axis`], and which of them get a tick.

use super::look;

/// An axis has at most this many ticks, so that their labels keep apart.
const MOST_TICKS: usize = 7;

/// Speeds and sizes differ a hundredfold, so every scale is logarithmic. They differ in their ticks.
#[derive(Clone, Copy, PartialEq)]
pub enum Scale {
    /// Round numbers, such as 20 and 50.
    Decimal,
    /// Powers of two, such as `64K`.
    Binary,
}

/// Where `value` stands along any axis.
pub fn position(value: f64) -> f64 {
    value.max(1e-6).log2()
}

/// The positions that a chart shows.
pub struct Axis {
    scale: Scale,
    pub low: f64,
    pub high: f64,
}

impl Axis {
    /// An axis with some room around `values`. It is long enough for two ticks.
    pub fn around(scale: Scale, values: impl Iterator<Item = f64>) -> Self {
        let positions = values.map(position);
        let (low, high) = positions.fold((f64::MAX, f64::MIN), |(low, high), at| (low.min(at), high.max(at)));
        let shortest = if scale == Scale::Binary { 2.0 } else { 1.0 };
        let margin = (0.1 * (high - low)).max((shortest - (high - low)) / 2.0);
        Self { scale, low: low - margin, high: high + margin }
    }

    /// The position and the label of each tick: the finest series that is not too many.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        let shown = |values: Vec<f64>| -> Vec<f64> {
            values.into_iter().filter(|value| (self.low..=self.high).contains(&value.log2())).collect()
        };
        let series: Vec<Vec<f64>> = match self.scale {
            Scale::Binary => {
                (1..9).map(|step| (0..50).step_by(step).map(|bits| 2f64.powi(bits)).collect()).collect()
            }
            Scale::Decimal => {
                let each_decade = |steps: &[f64]| {
                    (-6..9)
                        .flat_map(|decade| steps.iter().map(move |step| step * 10f64.powi(decade)))
                        .collect()
                };
                [
                    &[1.0, 1.2, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0][..],
                    &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0],
                    &[1.0, 2.0, 5.0],
                    &[1.0],
                ]
                .map(each_decade)
                .into()
            }
        };
        let values =
            series.into_iter().map(shown).find(|values| values.len() <= MOST_TICKS).unwrap_or_default();
        values.into_iter().map(|value| (value.log2(), self.label(value))).collect()
    }

    fn label(&self, value: f64) -> String {
        let bits = value.log2().round() as usize;
        match self.scale {
            Scale::Decimal => look::tick(&value),
            Scale::Binary => format!("{}{}", 1 << (bits % 10), ["", "K", "M", "G", "T"][bits / 10]),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ticks_are_round_and_few() {
        let labels = |scale, values: [f64; 2]| {
            let ticks = Axis::around(scale, values.into_iter()).ticks();
            ticks.into_iter().map(|tick| tick.1).collect::<Vec<_>>().join(" ")
        };
        assert_eq!(labels(Scale::Decimal, [12.0, 310.0]), "10 20 50 100 200");
        assert_eq!(labels(Scale::Decimal, [1.9, 2.0]), "1.5 2 2.5");
        assert_eq!(labels(Scale::Binary, [4096.0, 1_048_576.0]), "4K 16K 64K 256K 1M");
    }
}
