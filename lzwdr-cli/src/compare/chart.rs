//! Charts as SVG: [`bars`] and [`lines`]. Both read in grey: bars are named and numbered, and
//! each line has its own marker.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

const WIDTH: u32 = 640;
const FONT: &str = "sans-serif";
const INK: [RGBColor; 5] = [
    RGBColor(0, 70, 140),
    RGBColor(200, 85, 0),
    RGBColor(0, 0, 0),
    RGBColor(0, 135, 100),
    RGBColor(150, 70, 150),
];

/// A named line of (x, y) points.
pub type Series = (String, Vec<(f64, f64)>);

/// A number in three significant digits, or whole if it is large.
fn short(number: f64) -> String {
    let places = if number > 0.0 { (2.0 - number.log10().floor()).clamp(0.0, 6.0) } else { 0.0 };
    format!("{number:.*}", places as usize)
}

/// The label of a tick, without the noise of binary fractions.
fn tick(number: &f64) -> String {
    ((number * 1e6).round() / 1e6).to_string()
}

/// Horizontal bars, the first on top. A missing value is marked as such.
pub fn bars(title: &str, axis: &str, bars: &[(String, Option<f64>)]) -> Result<String> {
    let mut svg = String::new();
    {
        let area =
            SVGBackend::with_string(&mut svg, (WIDTH, 100 + 26 * bars.len() as u32)).into_drawing_area();
        area.fill(&WHITE)?;
        let longest = bars.iter().filter_map(|bar| bar.1).fold(1e-6, f64::max);
        let names_width = 16 + 7 * bars.iter().map(|bar| bar.0.len()).max().unwrap_or(0) as u32;
        let mut chart = ChartBuilder::on(&area)
            .caption(title, (FONT, 20))
            .margin(10)
            .x_label_area_size(45)
            .y_label_area_size(names_width)
            .build_cartesian_2d(0.0..longest * 1.15, 0.0..bars.len() as f64)?;
        chart
            .configure_mesh()
            .disable_y_mesh()
            .y_labels(0)
            .x_labels(7)
            .max_light_lines(0)
            .x_label_formatter(&tick)
            .x_desc(axis)
            .label_style((FONT, 15))
            .draw()?;
        let style = |side| TextStyle::from((FONT, 15)).pos(Pos::new(side, VPos::Center));
        for (index, (name, value)) in bars.iter().enumerate() {
            let (middle, length) = ((bars.len() - index) as f64 - 0.5, value.unwrap_or(0.0));
            chart.draw_series([Rectangle::new(
                [(0.0, middle - 0.35), (length, middle + 0.35)],
                INK[0].filled(),
            )])?;
            let ((left, y), (right, _)) =
                (chart.backend_coord(&(0.0, middle)), chart.backend_coord(&(length, middle)));
            area.draw_text(name, &style(HPos::Right), (left - 8, y))?;
            area.draw_text(&value.map_or("not measured".into(), short), &style(HPos::Left), (right + 6, y))?;
        }
        area.present()?;
    }
    Ok(svg)
}

/// The outline of the marker of series `index`, and its paint.
fn marker(index: usize) -> (Vec<(i32, i32)>, ShapeStyle) {
    let outline = match index % 4 {
        0 => vec![(-4, -4), (4, -4), (4, 4), (-4, 4)],
        1 => vec![(0, -7), (6, 4), (-6, 4)],
        2 => vec![(0, -7), (5, 0), (0, 7), (-5, 0)],
        _ => vec![(0, 7), (6, -4), (-6, -4)],
    };
    (outline, if index < 4 { INK[index % INK.len()].filled() } else { WHITE.filled() })
}

/// Lines over an x axis of powers of two, with the legend beside them.
pub fn lines(title: &str, x_axis: &str, y_axis: &str, series: &[Series]) -> Result<String> {
    let points = || series.iter().flat_map(|series| &series.1);
    let (low, high) = points()
        .fold((f64::MAX, 0.0f64), |(low, high), point| (low.min(point.0.log2()), high.max(point.0.log2())));
    let top = points().map(|point| point.1).fold(1e-6, f64::max);
    let mut svg = String::new();
    {
        let area = SVGBackend::with_string(&mut svg, (WIDTH, 330)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .caption(title, (FONT, 20))
            .margin(10)
            .margin_right(140)
            .x_label_area_size(45)
            .y_label_area_size(60)
            .build_cartesian_2d(low.min(high) - 1.0..high + 1.0, 0.0..top * 1.1)?;
        let power = |exponent: &f64| {
            if (exponent - exponent.round()).abs() < 1e-6 {
                format!("2^{exponent:.0}")
            } else {
                String::new()
            }
        };
        chart
            .configure_mesh()
            .max_light_lines(0)
            .x_labels(10)
            .y_labels(6)
            .x_label_formatter(&power)
            .y_label_formatter(&tick)
            .x_desc(x_axis)
            .y_desc(y_axis)
            .label_style((FONT, 15))
            .draw()?;
        for (index, (name, points)) in series.iter().enumerate() {
            let ink = INK[index % INK.len()].stroke_width(2);
            let points: Vec<(f64, f64)> = points.iter().map(|&(x, y)| (x.log2(), y)).collect();
            chart.draw_series(LineSeries::new(points.clone(), ink))?;
            let key = (WIDTH as i32 - 122, 60 + 22 * index as i32);
            area.draw_text(
                name,
                &TextStyle::from((FONT, 15)).pos(Pos::new(HPos::Left, VPos::Center)),
                (key.0 + 14, key.1),
            )?;
            let (outline, paint) = marker(index);
            for (x, y) in points.iter().map(|point| chart.backend_coord(point)).chain([key]) {
                let corners: Vec<(i32, i32)> =
                    outline.iter().chain(&outline[..2]).map(|(dx, dy)| (x + dx, y + dy)).collect();
                area.draw(&Polygon::new(corners.clone(), paint))?;
                area.draw(&PathElement::new(corners, ink))?;
            }
        }
        area.present()?;
    }
    Ok(svg)
}
