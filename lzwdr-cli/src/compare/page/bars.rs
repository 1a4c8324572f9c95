//! A chart of horizontal [`Bar`]s in [`Group`]s, each with its value and perhaps a range.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::look::{self, FONT, GRID, WIDTH};
use super::marker::Marker;

/// The height of a bar with the gap under it, in pixels.
const LINE: u32 = 22;

pub struct Bar {
    pub name: String,
    pub marker: Marker,
    pub value: f64,
    /// The lowest and the highest value, if the runs differ.
    pub range: Option<(f64, f64)>,
    /// The value in words, or the reason why there is none.
    pub label: String,
}

pub struct Group {
    pub title: Option<String>,
    pub bars: Vec<Bar>,
}

pub fn draw(axis: &str, groups: &[Group]) -> Result<String> {
    let bars = || groups.iter().flat_map(|group| &group.bars);
    let end = |bar: &Bar| bar.range.map_or(bar.value, |(_, highest)| highest);
    let lines = (bars().count() + groups.iter().filter(|group| group.title.is_some()).count()) as u32;
    let names_width = 28 + 8 * bars().map(|bar| bar.name.len()).max().unwrap_or(0) as u32;
    look::canvas((WIDTH, 56 + LINE * lines), |area| {
        let mut chart = ChartBuilder::on(area)
            .margin(4)
            .margin_right(24)
            .x_label_area_size(46)
            .y_label_area_size(names_width)
            .build_cartesian_2d(0.0..bars().map(end).fold(1e-6, f64::max) * 1.2, f64::from(lines)..0.0)?;
        chart
            .configure_mesh()
            .disable_y_mesh()
            .disable_y_axis()
            .bold_line_style(GRID)
            .max_light_lines(0)
            .x_labels(5)
            .x_label_formatter(&look::tick)
            .x_desc(axis)
            .label_style(FONT)
            .draw()?;
        let mut middle = 0.5;
        for group in groups {
            if let Some(title) = &group.title {
                let bold =
                    TextStyle { font: FONT.into_font().style(FontStyle::Bold), ..look::text(HPos::Left) };
                area.draw_text(title, &bold, (2, chart.backend_coord(&(0.0, middle)).1 + 2))?;
                middle += 1.0;
            }
            for bar in &group.bars {
                let x = |value: f64| chart.backend_coord(&(value, middle)).0;
                let y = chart.backend_coord(&(0.0, middle)).1;
                area.draw_text(&bar.name, &look::text(HPos::Right), (x(0.0) - 24, y))?;
                bar.marker.draw(area, (x(0.0) - 12, y))?;
                area.draw(&Rectangle::new(
                    [(x(0.0), y - 8), (x(bar.value), y + 8)],
                    bar.marker.colour.filled(),
                ))?;
                if let Some((left, right)) = bar.range.map(|(lowest, highest)| (x(lowest), x(highest))) {
                    let whisker =
                        [(left, y - 4), (left, y + 4), (left, y), (right, y), (right, y - 4), (right, y + 4)];
                    area.draw(&PathElement::new(whisker, BLACK))?;
                }
                area.draw_text(&bar.label, &look::text(HPos::Left), (x(end(bar)) + 5, y))?;
                middle += 1.0;
            }
        }
        Ok(())
    })
}
