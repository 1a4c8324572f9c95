//! Finding room for the labels of a chart's points: [`Obstacles`]. The charts of the manual use this file too.

/// The width of an average letter, and half the height of a line, in pixels.
const LETTER_WIDTH: i32 = 8;
const HALF_LINE: i32 = 7;
/// The cost of covering anything but a line.
const SOLID: i32 = 1000;

/// A position on the page, in pixels.
pub type Pixel = (i32, i32);

/// What a label should not cover. Each is a rectangle: its centre, half its size, and the cost of covering it.
pub struct Obstacles(Vec<(Pixel, Pixel, i32)>);

impl Obstacles {
    /// The markers, and dots along the lines between them. Covering a line matters far less.
    pub fn of(lines: &[Vec<Pixel>]) -> Self {
        let mut all: Vec<_> = lines.iter().flatten().map(|&marker| (marker, (6, 6), SOLID)).collect();
        for pair in lines.iter().flat_map(|line| line.windows(2)) {
            let (from, by) = (pair[0], (pair[1].0 - pair[0].0, pair[1].1 - pair[0].1));
            let steps = by.0.abs().max(by.1.abs()) / 3;
            all.extend(
                (0..steps)
                    .map(|step| ((from.0 + by.0 * step / steps, from.1 + by.1 * step / steps), (1, 1), 1)),
            );
        }
        Self(all)
    }

    /// Adds the four sides of a frame, so that labels stay inside it.
    pub fn enclose(&mut self, (left, top): Pixel, (right, bottom): Pixel) {
        const FAR: i32 = 1000;
        let centres = [(left - FAR, 0), (right + FAR, 0), (0, top - FAR), (0, bottom + FAR)];
        self.0.extend(centres.map(|centre| (centre, (FAR, FAR), SOLID)));
    }

    /// Chooses the centre of a label for the marker `at`, and the label then becomes an obstacle itself. An
    /// empty label gets none, and neither does one that would cover a marker or another label on every side.
    pub fn place(&mut self, label: &str, at: Pixel) -> Option<Pixel> {
        let half = (LETTER_WIDTH * label.len() as i32 / 2 + 3, HALF_LINE);
        let sides = [(0, 1), (1, 0), (0, -1), (-1, 0), (1, 1), (-1, -1), (1, -1), (-1, 1)];
        let centres = sides.map(|(x, y)| (at.0 + x * (half.0 + 8), at.1 + y * (half.1 + 8)));
        let cost = |centre: &Pixel| -> i32 {
            let covered = self.0.iter().filter(|(other, size, _)| {
                (centre.0 - other.0).abs() < half.0 + size.0 && (centre.1 - other.1).abs() < half.1 + size.1
            });
            covered.map(|obstacle| obstacle.2).sum()
        };
        let centre = centres
            .into_iter()
            .min_by_key(cost)
            .filter(|centre| cost(centre) < SOLID && !label.is_empty())?;
        self.0.push((centre, half, SOLID));
        Some(centre)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_label_keeps_clear_of_markers_and_of_other_labels() {
        let mut obstacles = Obstacles::of(&[vec![(100, 100)], vec![(100, 112)]]);
        let [first, second] = ["-1", "-2"].map(|label| obstacles.place(label, (100, 100)));
        assert_eq!([first, second], [Some((119, 100)), Some((100, 85))]);
        obstacles.enclose((90, 90), (110, 120));
        assert_eq!(obstacles.place("-3", (100, 100)), None);
    }
}
