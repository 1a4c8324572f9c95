//! How a series looks in a chart: its [`Marker`]. The charts of the manual use this file too.
//!
//! Markers differ in shape as well as in colour, so a chart still reads when it is printed in grey.

use anyhow::Result;
use plotters::coord::Shift;
use plotters::prelude::*;

pub type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

/// These are from Okabe and Ito's palette, which colour-blind readers can tell apart, then a dark red and a grey.
const COLOURS: [RGBColor; 8] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(86, 180, 233),
    RGBColor(136, 34, 85),
    RGBColor(130, 130, 130),
];

/// The corners of a square, a triangle, a diamond, a triangle on its tip, a star, two arrowheads and an octagon.
const SHAPES: [&[(i32, i32)]; 8] = [
    &[(-5, -5), (5, -5), (5, 5), (-5, 5)],
    &[(0, -7), (7, 5), (-7, 5)],
    &[(0, -7), (6, 0), (0, 7), (-6, 0)],
    &[(0, 7), (7, -5), (-7, -5)],
    &[(0, -8), (2, -2), (8, 0), (2, 2), (0, 8), (-2, 2), (-8, 0), (-2, -2)],
    &[(7, 0), (-6, 7), (-2, 0), (-6, -7)],
    &[(-7, 0), (6, 7), (2, 0), (6, -7)],
    &[(-2, -5), (2, -5), (5, -2), (5, 2), (2, 5), (-2, 5), (-5, 2), (-5, -2)],
];

#[derive(Clone, Copy)]
pub struct Marker {
    pub colour: RGBColor,
    shape: &'static [(i32, i32)],
}

impl Marker {
    /// The marker of the series with this `index`. After the last colour, the colours repeat with other shapes.
    pub const fn nth(index: usize) -> Self {
        Self {
            colour: COLOURS[index % COLOURS.len()],
            shape: SHAPES[(index + index / COLOURS.len()) % SHAPES.len()],
        }
    }

    pub fn draw(self, area: &Area, (x, y): (i32, i32)) -> Result<()> {
        let corners: Vec<(i32, i32)> = self.shape.iter().map(|(right, down)| (x + right, y + down)).collect();
        Ok(area.draw(&Polygon::new(corners, self.colour.filled()))?)
    }
}
