//! A chart of [`Series`] of points, scattered or joined. Its x axis goes by powers of two, since
//! dictionaries differ in size a hundredfold.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::look::{self, FONT, GRID, WIDTH};
use super::marker::Marker;

pub struct Point {
    /// This must be above 0.
    pub x: f64,
    pub y: f64,
    pub label: String,
}

pub struct Series {
    pub name: String,
    pub marker: Marker,
    pub points: Vec<Point>,
}

/// Draws the series, of which at least one must have a point.
pub fn draw((x_axis, y_axis): (&str, &str), series: &[Series], is_joined: bool) -> Result<String> {
    let points = || series.iter().flat_map(|series| &series.points);
    let exponents = || points().map(|point| point.x.log2());
    let low = (exponents().fold(f64::MAX, f64::min) - 0.2).floor();
    let high = (exponents().fold(0.0, f64::max) + 0.2).ceil();
    let top = points().map(|point| point.y).fold(1e-6, f64::max);
    look::canvas((WIDTH, 300), |area| {
        let mut chart = ChartBuilder::on(area)
            .margin(6)
            .margin_right(24)
            .x_label_area_size(46)
            .y_label_area_size(62)
            .build_cartesian_2d(low..high, 0.0..top * 1.1)?;
        chart
            .configure_mesh()
            .bold_line_style(GRID)
            .max_light_lines(0)
            .x_labels(((high - low) as usize + 1).min(8))
            .y_labels(6)
            .x_label_formatter(&power_of_two)
            .y_label_formatter(&look::tick)
            .x_desc(x_axis)
            .y_desc(y_axis)
            .label_style(FONT)
            .draw()?;
        for series in series {
            let places: Vec<(i32, i32)> =
                series.points.iter().map(|point| chart.backend_coord(&(point.x.log2(), point.y))).collect();
            if is_joined {
                area.draw(&PathElement::new(places.clone(), series.marker.colour.stroke_width(2)))?;
            }
            for (point, (x, y)) in series.points.iter().zip(places) {
                series.marker.draw(area, (x, y))?;
                area.draw_text(&point.label, &look::text(HPos::Left), (x + 9, y))?;
            }
        }
        Ok(())
    })
}

/// The label of 2 to the power of `exponent`, such as `64K`. A tick between two powers has none.
fn power_of_two(exponent: &f64) -> String {
    let whole = exponent.round() as usize;
    match ["", "K", "M", "G", "T"].get(whole / 10) {
        Some(unit) if (exponent - whole as f64).abs() < 1e-6 => format!("{}{unit}", 1 << (whole % 10)),
        _ => String::new(),
    }
}
