//! The docs' one kind of chart: labelled points over a logarithmic x axis, as a [`Chart`].
//!
//! The points of a series are joined by a line. Each series has a colour and a shape of its own, so the
//! chart also reads in grey. Each label goes on the side of its point where it covers the least.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::labels::{Obstacles, Pixel};
use crate::marker::{Area, Marker};

const SIZE: (u32, u32) = (860, 520);
const LEGEND_WIDTH: i32 = 170;
/// Plotters draws this size as letters of about 13 pixels.
const FONT: (&str, i32) = ("sans-serif", 16);

pub struct Point {
    pub x: f64,
    pub y: f64,
    pub label: String,
}

pub struct Series {
    pub name: String,
    pub points: Vec<Point>,
}

pub struct Chart {
    pub title: &'static str,
    pub x_axis: &'static str,
    pub y_axis: &'static str,
    /// Whether the x axis is marked in powers of two. Otherwise its marks are round numbers.
    pub x_is_power_of_two: bool,
    pub series: Vec<Series>,
}

impl Chart {
    /// The lowest and the highest value of a coordinate, moved apart to leave room for the labels.
    fn range(&self, coordinate: impl Fn(&Point) -> f64) -> (f64, f64) {
        let values = || self.series.iter().flat_map(|series| &series.points).map(&coordinate);
        let (low, high) = (values().fold(f64::MAX, f64::min), values().fold(f64::MIN, f64::max));
        let margin = ((high - low) * 0.08).max(0.01);
        (low - margin, high + margin)
    }

    /// The values to mark on the x axis, with their labels.
    fn x_marks(&self) -> Vec<(f64, String)> {
        if self.x_is_power_of_two {
            return (0..32).step_by(2).map(|bits| (2f64.powi(bits), format!("2^{bits}"))).collect();
        }
        // An axis that spans less than a factor of 30 has room for more marks.
        let (left, right) = self.range(|point| point.x.log10());
        let steps: &[f64] =
            if right - left < 1.5 { &[1.0, 1.5, 2.0, 3.0, 5.0, 7.0] } else { &[1.0, 2.0, 5.0] };
        let decades = [1.0, 10.0, 100.0, 1000.0, 10_000.0].into_iter();
        let marks = decades.flat_map(|decade| steps.iter().map(move |step| decade * step / 10.0));
        marks.map(|x| (x, x.to_string())).collect()
    }

    pub fn svg(&self) -> Result<String> {
        let mut svg = String::new();
        self.draw(&SVGBackend::with_string(&mut svg, SIZE).into_drawing_area())?;
        Ok(svg)
    }

    fn draw(&self, page: &Area) -> Result<()> {
        let ((left, right), (bottom, top)) = (self.range(|point| point.x.ln()), self.range(|point| point.y));
        let bottom = bottom.max(0.0);
        page.fill(&WHITE)?;
        let mut plot = ChartBuilder::on(page)
            .caption(self.title, (FONT.0, 21))
            .margin(12)
            .margin_right(LEGEND_WIDTH)
            .x_label_area_size(48)
            .y_label_area_size(64)
            .build_cartesian_2d(left..right, bottom..top)?;
        let (grid, centred) =
            (BLACK.mix(0.12), TextStyle::from(FONT).pos(Pos::new(HPos::Center, VPos::Center)));
        let mut mesh = plot.configure_mesh();
        mesh.x_labels(0).y_labels(8).max_light_lines(0).bold_line_style(grid).label_style(FONT);
        mesh.x_desc(self.x_axis).y_desc(self.y_axis).draw()?;
        for (x, label) in self.x_marks().iter().filter(|mark| (left..right).contains(&mark.0.ln())) {
            let ends = [bottom, top].map(|y| plot.backend_coord(&(x.ln(), y)));
            page.draw(&PathElement::new(ends, grid))?;
            page.draw_text(label, &centred, (ends[0].0, ends[0].1 + 14))?;
        }

        let pixel = |point: &Point| plot.backend_coord(&(point.x.ln(), point.y));
        let lines: Vec<Vec<Pixel>> =
            self.series.iter().map(|series| series.points.iter().map(pixel).collect()).collect();
        let mut obstacles = Obstacles::of(&lines);
        obstacles.enclose(plot.backend_coord(&(left, top)), plot.backend_coord(&(right, bottom)));
        for (index, (series, line)) in self.series.iter().zip(&lines).enumerate() {
            let marker = Marker::nth(index);
            let colour = marker.colour;
            let (style, key) =
                (centred.color(&colour), (SIZE.0 as i32 - LEGEND_WIDTH + 22, 60 + 24 * index as i32));
            page.draw(&PathElement::new(&line[..], colour.mix(0.6).stroke_width(2)))?;
            line.iter().chain([&key]).try_for_each(|&at| marker.draw(page, at))?;
            page.draw_text(
                &series.name,
                &style.pos(Pos::new(HPos::Left, VPos::Center)),
                (key.0 + 14, key.1),
            )?;
            for (point, &at) in series.points.iter().zip(line) {
                if let Some(centre) = obstacles.place(&point.label, at) {
                    page.draw_text(&point.label, &style, centre)?;
                }
            }
        }
        Ok(page.present()?)
    }
}
