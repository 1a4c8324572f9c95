//! What the page's charts have in common: each backend's [`Marker`], the [`canvas`] and the [`text`] style.

use anyhow::Result;
use lzwdr::Backend;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::marker::{Area, Marker};

/// The width of a chart in pixels. A wider one would shrink its text too far on a phone.
pub const WIDTH: u32 = 460;
pub const FONT: (&str, u32) = ("sans-serif", 17);
pub const GRID: RGBColor = RGBColor(225, 225, 225);

impl Marker {
    /// The marker of what belongs to no backend.
    pub const NEUTRAL: Self = Self::nth(7);

    /// A backend has the same marker in every chart of every page.
    pub fn of_backend(name: &str) -> Self {
        // Markers 6 and 7 are kept for `auto` and for no backend.
        match Backend::ALL.iter().position(|backend| backend.name() == name) {
            Some(index) => Self::nth(if index < 6 { index } else { index + 2 }),
            None if name == Backend::Auto.name() => Self::nth(6),
            None => Self::NEUTRAL,
        }
    }

    /// The marker of a series that is no backend. It is black or grey, so that it is not taken for one.
    pub fn colourless(index: usize) -> Self {
        let mut marker = Self::nth(index);
        marker.colour = if index.is_multiple_of(2) { BLACK } else { Self::NEUTRAL.colour };
        marker
    }

    /// The marker alone, for the key under a chart.
    pub fn icon(self) -> Result<String> {
        canvas((18, 18), |area| self.draw(area, (9, 9)))
    }
}

/// The SVG that `draw` draws.
pub fn canvas(size: (u32, u32), draw: impl FnOnce(&Area) -> Result<()>) -> Result<String> {
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        draw(&area)?;
        area.present()?;
    }
    Ok(svg)
}

/// Text that has the given side at the point where it is drawn.
pub fn text(side: HPos) -> TextStyle<'static> {
    TextStyle::from(FONT).pos(Pos::new(side, VPos::Center))
}

/// The label of a tick, without the noise of binary fractions.
pub fn tick(number: &f64) -> String {
    ((number * 1e6).round() / 1e6).to_string()
}
