//! A [`Chart`] of [`Series`] of points, scattered or joined.

use anyhow::Result;
use plotters::prelude::*;
use plotters::style::text_anchor::HPos;

use super::labels::{Obstacles, Pixel};
use super::look::{self, FONT, GRID, WIDTH};
use super::marker::Marker;
use super::scale::{Axis, Scale, position};

const HEIGHT: u32 = 320;

pub struct Point {
    pub x: f64,
    pub y: f64,
    pub label: String,
}

pub struct Series {
    pub name: String,
    pub marker: Marker,
    pub points: Vec<Point>,
}

pub struct Chart<'a> {
    /// The title and the scale of each axis.
    pub x: (&'a str, Scale),
    pub y: (&'a str, Scale),
    /// At least one must have a point. The points of each are joined if they have no labels.
    pub series: &'a [Series],
    /// Points to shade in grey, with a line through them.
    pub line: &'a [(f64, f64)],
}

impl Chart<'_> {
    pub fn draw(&self) -> Result<String> {
        let points = || self.series.iter().flat_map(|series| &series.points);
        let x = Axis::around(self.x.1, points().map(|point| point.x));
        let y = Axis::around(self.y.1, points().map(|point| point.y));
        look::canvas((WIDTH, HEIGHT), |area| {
            let mut chart = ChartBuilder::on(area)
                .margin(8)
                .margin_right(20)
                .x_label_area_size(46)
                .y_label_area_size(66)
                .build_cartesian_2d(x.low..x.high, y.low..y.high)?;
            let mut mesh = chart.configure_mesh();
            mesh.x_labels(0).y_labels(0).x_desc(self.x.0).y_desc(self.y.0).label_style(FONT).draw()?;
            let corners = [(x.low, y.high), (x.high, y.low)].map(|corner| chart.backend_coord(&corner));
            let [(left, top), (right, bottom)] = corners;
            for (at, label) in x.ticks() {
                let across = chart.backend_coord(&(at, y.low)).0;
                area.draw(&PathElement::new([(across, top), (across, bottom)], GRID))?;
                area.draw_text(&label, &look::text(HPos::Center), (across, bottom + 13))?;
            }
            for (at, label) in y.ticks() {
                let down = chart.backend_coord(&(x.low, at)).1;
                area.draw(&PathElement::new([(left, down), (right, down)], GRID))?;
                area.draw_text(&label, &look::text(HPos::Right), (left - 6, down))?;
            }

            let pixel = |across, up| chart.backend_coord(&(position(across), position(up)));
            let line: Vec<Pixel> = self.line.iter().map(|&(across, up)| pixel(across, up)).collect();
            area.draw(&PathElement::new(line.clone(), Marker::NEUTRAL.colour.mix(0.6).stroke_width(3)))?;
            line.iter().try_for_each(|&at| area.draw(&Circle::new(at, 11, GRID.filled())))?;
            let markers = points().map(|point| vec![pixel(point.x, point.y)]);
            let mut obstacles = Obstacles::of(&markers.chain([line]).collect::<Vec<_>>());
            obstacles.enclose((left, 0), (WIDTH as i32, bottom));
            for series in self.series {
                let pixels: Vec<Pixel> = series.points.iter().map(|point| pixel(point.x, point.y)).collect();
                if series.points.iter().all(|point| point.label.is_empty()) {
                    area.draw(&PathElement::new(pixels.clone(), series.marker.colour.stroke_width(2)))?;
                }
                for (point, at) in series.points.iter().zip(pixels) {
                    series.marker.draw(area, at)?;
                    if let Some(centre) = obstacles.place(&point.label, at) {
                        area.draw_text(&point.label, &look::text(HPos::Center), centre)?;
                    }
                }
            }
            Ok(())
        })
    }
}
