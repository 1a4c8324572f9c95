//! Choosing the charts for a section: [`of`]. A chart compares, so one that would hold a single bar
//! or point is left out.

use anyhow::Result;

use super::bars::{self, Bar, Group};
use super::escape;
use super::marker::Marker;
use super::points::{self, Point, Series};
use crate::compare::plan::Setting;
use crate::compare::row::{Figures, Row, Section};
use crate::compare::show::{number, table};
use crate::compare::timing::Timing;

/// The charts as HTML. An empty file has no speed and no ratio, so it has none.
pub fn of(section: &Section) -> Result<String> {
    if section.measured().filter(|(row, _)| row.bytes_in > 0).count() < 2 {
        return Ok(String::new());
    }
    let figures = [
        speed(section, "Encoding speed", |figures| figures.encode)?,
        speed(section, "Decoding speed", |figures| figures.decode)?,
        speed_against_memory(section)?,
        compression(section)?,
        by_dictionary_size(section)?,
    ];
    Ok(format!("<div class=\"charts\">\n{}</div>\n", figures.concat()))
}

fn figure(title: &str, advice: &str, content: &str) -> String {
    format!("<figure><figcaption><b>{title}</b> {advice}</figcaption>\n{content}</figure>\n")
}

fn key(items: impl Iterator<Item = Result<String>>) -> Result<String> {
    let items: Result<String> = items.map(|item| Ok(format!("<li>{}</li>", item?))).collect();
    Ok(format!("<ul class=\"key\">{}</ul>\n", items?))
}

fn points_with_key(axes: (&str, &str), series: &[Series], is_joined: bool) -> Result<String> {
    let items = series.iter().map(|series| Ok(format!("{} {}", series.marker.icon()?, escape(&series.name))));
    Ok(points::draw(axes, series, is_joined)? + &key(items)?)
}

/// The series with this name, which is added if it is new.
fn series_named(series: &mut Vec<Series>, name: String, marker: Marker) -> &mut Series {
    let index = series.iter().position(|series| series.name == name).unwrap_or(series.len());
    if index == series.len() {
        series.push(Series { name, marker, points: Vec::new() });
    }
    &mut series[index]
}

/// One measured row for each setting. The output is the same on every backend, so it stands for all.
fn settings(section: &Section) -> impl Iterator<Item = (&Row, &Figures)> {
    section.by_setting().filter_map(|rows| rows.iter().find_map(|row| Some((row, row.figures()?))))
}

/// A group of bars for each setting, or one bar for each if there is only one backend.
fn speed(section: &Section, title: &str, timing: fn(&Figures) -> Timing) -> Result<String> {
    let has_groups = section.by_setting().any(|rows| rows.len() > 1);
    let bar = |row: &Row| {
        let speed = row.outcome.map(|figures| row.speed(timing(&figures)));
        Bar {
            name: if has_groups { row.backend.into() } else { row.setting.to_string() },
            marker: Marker::of_backend(row.backend),
            value: speed.map_or(0.0, |speed| speed.median),
            range: speed.ok().map(|speed| (speed.min, speed.max)),
            label: speed
                .map_or_else(|failure| table::excuse(failure).into(), |speed| number::short(speed.median)),
        }
    };
    let group = |rows: &[Row]| Group {
        title: has_groups.then(|| rows[0].setting.to_string()),
        bars: rows.iter().map(bar).collect(),
    };
    let chart = bars::draw("speed (MB/s)", &section.by_setting().map(group).collect::<Vec<_>>())?;
    Ok(figure(title, "Longer is better. A bar is the median, and its line the range.", &chart))
}

/// A point for each row that has a dictionary. If there are several settings, numbers tell them apart.
fn speed_against_memory(section: &Section) -> Result<String> {
    let is_numbered = section.by_setting().count() > 1;
    let (mut series, mut numbers) = (Vec::new(), Vec::new());
    for (number, rows) in (1..).zip(section.by_setting()) {
        let plotted = rows.iter().filter_map(|row| Some((row, row.figures()?))).filter(|(row, figures)| {
            figures.dictionary_bytes > 0 && (row.setting.level.is_none() || figures.work.lookups > 0)
        });
        for (row, figures) in plotted {
            series_named(&mut series, row.backend.into(), Marker::of_backend(row.backend)).points.push(
                Point {
                    x: figures.dictionary_bytes as f64,
                    y: row.speed(figures.encode).median,
                    label: if is_numbered { format!("#{number}") } else { String::new() },
                },
            );
            numbers.push(format!("<b>#{number}</b> {}", escape(&row.setting.to_string())));
        }
    }
    if numbers.len() < 2 {
        return Ok(String::new());
    }
    let mut chart = points_with_key(("dictionary memory (bytes)", "encoding speed (MB/s)"), &series, false)?;
    if is_numbered {
        numbers.dedup();
        chart += &key(numbers.into_iter().map(Ok))?;
    }
    let advice = "Higher and further left is better. A row with no dictionary has no point.";
    Ok(figure("Speed against memory", advice, &chart))
}

fn compression(section: &Section) -> Result<String> {
    let bar = |(row, figures): (&Row, &Figures)| {
        let value = row.ratio(figures.packed_bytes)?;
        Some(Bar {
            name: row.setting.to_string(),
            marker: Marker::NEUTRAL,
            value,
            range: None,
            label: number::ratio(value),
        })
    };
    let bars: Vec<Bar> = settings(section).filter_map(bar).collect();
    if bars.len() < 2 {
        return Ok(String::new());
    }
    let chart = bars::draw("binary ratio (in / out)", &[Group { title: None, bars }])?;
    Ok(figure("Compression", "Longer is better. It is the same on every backend.", &chart))
}

/// A curve for each algorithm that ran with several sizes of dictionary.
fn by_dictionary_size(section: &Section) -> Result<String> {
    let mut series = Vec::new();
    for (row, figures) in settings(section) {
        if let Some((size, y)) = row.setting.dict_size.zip(row.ratio(figures.packed_bytes)) {
            let (name, marker) =
                (Setting { dict_size: None, ..row.setting.clone() }, Marker::colourless(series.len()));
            let point = Point { x: size.into(), y, label: String::new() };
            series_named(&mut series, name.to_string(), marker).points.push(point);
        }
    }
    series.retain(|series| series.points.len() > 1);
    if series.is_empty() {
        return Ok(String::new());
    }
    series.iter_mut().for_each(|series| series.points.sort_by(|a, b| a.x.total_cmp(&b.x)));
    let chart = points_with_key(("dictionary size (patterns)", "binary ratio (in / out)"), &series, true)?;
    Ok(figure("Compression by dictionary size", "Higher is better.", &chart))
}
