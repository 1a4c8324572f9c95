//! What the charts have in common: the [`Mark`] of a series, and the [`canvas`] and the [`text`] style.
//! Marks differ in shape as well as in colour, so a chart still reads when it is printed in grey.

use anyhow::Result;
use lzwdr::Backend;
use plotters::coord::Shift;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

/// The width of a chart in pixels. A wider one would shrink its text too far on a phone.
pub const WIDTH: u32 = 460;
pub const FONT: (&str, u32) = ("sans-serif", 17);
pub const GRID: RGBColor = RGBColor(225, 225, 225);

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// These are from Okabe and Ito's palette, which colour-blind readers can tell apart, and a grey.
const COLOURS: [RGBColor; 7] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(130, 130, 130),
];

/// The corners of a square, a triangle, a diamond, a triangle on its tip, a star, an arrowhead and an octagon.
const SHAPES: [&[(i32, i32)]; 7] = [
    &[(-5, -5), (5, -5), (5, 5), (-5, 5)],
    &[(0, -7), (7, 5), (-7, 5)],
    &[(0, -7), (6, 0), (0, 7), (-6, 0)],
    &[(0, 7), (7, -5), (-7, -5)],
    &[(0, -8), (2, -2), (8, 0), (2, 2), (0, 8), (-2, 2), (-8, 0), (-2, -2)],
    &[(7, 0), (-6, 7), (-2, 0), (-6, -7)],
    &[(-2, -5), (2, -5), (5, -2), (5, 2), (2, 5), (-2, 5), (-5, 2), (-5, -2)],
];

#[derive(Clone, Copy)]
pub struct Mark {
    pub colour: RGBColor,
    shape: &'static [(i32, i32)],
}

impl Mark {
    /// The mark of what belongs to no backend.
    pub const NEUTRAL: Self = Self { colour: COLOURS[6], shape: SHAPES[6] };

    /// A backend has the same mark in every chart of every page.
    pub fn of_backend(name: &str) -> Self {
        let index = Backend::ALL.iter().chain([&Backend::Auto]).position(|backend| backend.name() == name);
        index.map_or(Self::NEUTRAL, |index| Self { colour: COLOURS[index % 7], shape: SHAPES[index % 7] })
    }

    /// The mark of a series that is no backend. It is black or grey, so that it is not taken for one.
    pub fn colourless(index: usize) -> Self {
        Self {
            colour: if index.is_multiple_of(2) { BLACK } else { Self::NEUTRAL.colour },
            shape: SHAPES[index % 7],
        }
    }

    pub fn draw(self, area: &Area, (x, y): (i32, i32)) -> Result<()> {
        let corners: Vec<(i32, i32)> = self.shape.iter().map(|(right, down)| (x + right, y + down)).collect();
        Ok(area.draw(&Polygon::new(corners, self.colour.filled()))?)
    }

    /// The mark alone, for the key under a chart.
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
