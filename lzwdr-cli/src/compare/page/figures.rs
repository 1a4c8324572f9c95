//! Choosing the charts for a section: [`of`]. A chart compares, so one that would hold a single bar
//! or point is left out.

use anyhow::Result;

use super::bars::{self, Bar, Group};
use super::escape;
use super::marker::Marker;
use super::points::{Chart, Point, Series};
use super::scale::Scale;
use crate::compare::plan::Setting;
use crate::compare::row::{Cost, Direction, Figures, Row, Section};
use crate::compare::show::{number, table};

const SPEED: (&str, Scale) = ("encoding speed (MB/s, logarithmic)", Scale::Decimal);
const MEMORY: (&str, Scale) = ("peak memory (bytes, logarithmic)", Scale::Binary);

/// The charts as HTML. An empty file has no speed and no ratio, so it has none.
pub fn of(section: &Section) -> Result<String> {
    if section.measured().filter(|(row, _)| row.bytes_in > 0).count() < 2 {
        return Ok(String::new());
    }
    // Each group starts a new line of the page, so that the charts of a pair stand side by side.
    let groups = [
        frontiers(section)?,
        by_dictionary_size(section)?,
        compression(section)? + &compression_by_dictionary_size(section)?,
        speed(section, "Encoding speed", Direction::Encode)?
            + &speed(section, "Decoding speed", Direction::Decode)?,
    ];
    Ok(groups.map(|figures| format!("<div class=\"charts\">\n{figures}</div>\n")).concat())
}

fn figure(title: &str, advice: &str, content: &str) -> String {
    format!("<figure><figcaption><b>{title}</b> {advice}</figcaption>\n{content}</figure>\n")
}

/// A chart, and under it the key to its markers.
fn with_key(chart: Chart<'_>) -> Result<String> {
    let item = |series: &Series| Ok(format!("<li>{} {}</li>", series.marker.icon()?, escape(&series.name)));
    let items: Result<String> = chart.series.iter().map(item).collect();
    Ok(format!("{}<ul class=\"key\">{}</ul>\n", chart.draw()?, items?))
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
fn speed(section: &Section, title: &str, direction: Direction) -> Result<String> {
    let has_groups = section.by_setting().any(|rows| rows.len() > 1);
    let bar = |row: &Row| {
        let speed = row.outcome.as_ref().map(|figures| row.speed(figures.cost(direction)));
        Bar {
            name: if has_groups { row.backend.into() } else { row.setting.to_string() },
            marker: Marker::of_backend(row.backend),
            value: speed.map_or(0.0, |speed| speed.median),
            range: speed.ok().map(|speed| (speed.min, speed.max)),
            label: speed
                .map_or_else(|failure| table::excuse(*failure).into(), |speed| number::short(speed.median)),
        }
    };
    let group = |rows: &[Row]| Group {
        title: has_groups.then(|| rows[0].setting.to_string()),
        bars: rows.iter().map(bar).collect(),
    };
    let chart = bars::draw("speed (MB/s)", &section.by_setting().map(group).collect::<Vec<_>>())?;
    Ok(figure(title, "Longer is better. A bar is the median, and its line the range.", &chart))
}

/// Speed against memory: a chart of the backends for each setting, or with one backend a chart of the settings.
fn frontiers(section: &Section) -> Result<String> {
    if has_one_backend(section) {
        let describe = |index: usize, row: &Row| {
            (format!("{}: {}", index + 1, row.setting), Marker::nth(index), (index + 1).to_string())
        };
        return frontier("Speed against memory", &section.rows, describe);
    }
    let describe = |_, row: &Row| (row.backend.into(), Marker::of_backend(row.backend), row.backend.into());
    let title = |rows: &[Row]| format!("Speed against memory: {}", escape(&rows[0].setting.to_string()));
    section.by_setting().map(|rows| frontier(&title(rows), rows, describe)).collect()
}

/// A point for each of `rows`, and a line through those that no other beats on both. `describe` gives a row's name
/// in the key, its marker and its label.
fn frontier(
    title: &str,
    rows: &[Row],
    describe: fn(usize, &Row) -> (String, Marker, String),
) -> Result<String> {
    let costs = || rows.iter().filter_map(|row| Some((row, &row.figures()?.encode)));
    let (mut series, mut line) = (Vec::new(), Vec::new());
    for (index, (row, cost)) in costs().enumerate() {
        let ((name, marker, label), x, y) =
            (describe(index, row), cost.peak_bytes as f64, row.speed(cost).median);
        series.push(Series { name, marker, points: vec![Point { x, y, label }] });
        if row.rank.is_some() && cost.is_on_frontier(costs().map(|(_, rival)| rival)) {
            line.push((x, y));
        }
    }
    if series.len() < 2 {
        return Ok(String::new());
    }
    line.sort_by(|a, b| a.0.total_cmp(&b.0));
    let advice = if line.is_empty() {
        "Higher and further left is better."
    } else {
        "Higher and further left is better. The shaded points are the frontier: nothing is both clearly faster and clearly smaller than they are."
    };
    Ok(figure(title, advice, &with_key(Chart { x: MEMORY, y: SPEED, series: &series, line: &line })?))
}

/// Speed and memory against the size of the dictionary. With one backend, each algorithm and cleanup has a
/// curve. With several, each has a pair of charts, and each backend a curve.
fn by_dictionary_size(section: &Section) -> Result<String> {
    let rows: Vec<(&Row, &Figures)> =
        section.measured().filter(|(row, _)| row.setting.dict_size.is_some()).collect();
    let (has_one_backend, mut charts) = (has_one_backend(section), String::new());
    for rows in rows.chunk_by(|a, b| has_one_backend || without_size(a.0) == without_size(b.0)) {
        let subject =
            if has_one_backend { rows[0].0.backend.into() } else { without_size(rows[0].0).to_string() };
        let chart = |what: &str, advice: &str, axis, value: fn(&Row, &Cost) -> f64| {
            let mut series = Vec::new();
            for (row, figures) in rows {
                let (name, marker) = if has_one_backend {
                    (without_size(row).to_string(), Marker::colourless(series.len()))
                } else {
                    (row.backend.into(), Marker::of_backend(row.backend))
                };
                series_named(&mut series, name, marker)
                    .points
                    .extend(at_size(row, value(row, &figures.encode)));
            }
            curves(&format!("{what} by dictionary size: {}", escape(&subject)), advice, axis, series)
        };
        charts += &chart("Speed", "Higher is better.", SPEED, |row, cost| row.speed(cost).median)?;
        charts += &chart("Memory", "Lower is better.", MEMORY, |_, cost| cost.peak_bytes as f64)?;
    }
    Ok(charts)
}

fn has_one_backend(section: &Section) -> bool {
    section.by_setting().all(|rows| rows.len() == 1)
}

fn without_size(row: &Row) -> Setting {
    Setting { dict_size: None, ..row.setting.clone() }
}

/// The point at the size of the row's dictionary, if it has one.
fn at_size(row: &Row, y: f64) -> Option<Point> {
    row.setting.dict_size.map(|size| Point { x: size.into(), y, label: String::new() })
}

/// A chart over the size of the dictionary, unless none of the `series` has several points.
fn curves(title: &str, advice: &str, y: (&str, Scale), mut series: Vec<Series>) -> Result<String> {
    if series.iter().all(|series| series.points.len() < 2) {
        return Ok(String::new());
    }
    series.iter_mut().for_each(|series| series.points.sort_by(|a, b| a.x.total_cmp(&b.x)));
    let x = ("dictionary size (patterns)", Scale::Binary);
    Ok(figure(title, advice, &with_key(Chart { x, y, series: &series, line: &[] })?))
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
    Ok(figure(
        "Compression",
        "Longer is better. With enough memory, it is the same on every backend.",
        &chart,
    ))
}

/// A curve for each algorithm that ran with several sizes of dictionary.
fn compression_by_dictionary_size(section: &Section) -> Result<String> {
    let mut series = Vec::new();
    for (row, figures) in settings(section) {
        if let Some(point) = row.ratio(figures.packed_bytes).and_then(|ratio| at_size(row, ratio)) {
            let marker = Marker::colourless(series.len());
            series_named(&mut series, without_size(row).to_string(), marker).points.push(point);
        }
    }
    curves(
        "Compression by dictionary size",
        "Higher is better.",
        ("binary ratio (in / out)", Scale::Decimal),
        series,
    )
}
