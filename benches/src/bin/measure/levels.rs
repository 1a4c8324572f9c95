//! The container's levels against gzip, zstd, xz, bzip2 and compress: sizes, speeds and their ratios.

use anyhow::{Context, Result};

use crate::bench::{Bench, on_all_cores, size};
use crate::chart::{Chart, Point, Series};
use crate::command::Job;
use crate::pages;
use crate::rounds::{ROUNDS, Rounds, in_turn};

/// Each row's label, and the command lines that compress and decompress.
const TOOLS: [[&str; 3]; 19] = [
    ["lzwdr -1", "lzwdr -T1 -1", "lzwdr -T1 -d"],
    ["lzwdr -2", "lzwdr -T1 -2", "lzwdr -T1 -d"],
    ["lzwdr -3", "lzwdr -T1 -3", "lzwdr -T1 -d"],
    ["lzwdr -4", "lzwdr -T1 -4", "lzwdr -T1 -d"],
    ["lzwdr -5", "lzwdr -T1 -5", "lzwdr -T1 -d"],
    ["lzwdr -6", "lzwdr -T1 -6", "lzwdr -T1 -d"],
    ["lzwdr -7", "lzwdr -T1 -7", "lzwdr -T1 -d"],
    ["lzwdr -8", "lzwdr -T1 -8", "lzwdr -T1 -d"],
    ["lzwdr -9", "lzwdr -T1 -9", "lzwdr -T1 -d"],
    ["lzwdr -6 -T2", "lzwdr -T2 -6", "lzwdr -T2 -d"],
    ["lzwdr --format z", "lzwdr --format z", "lzwdr -T1 -d"],
    ["gzip -6", "gzip -6", "gzip -d"],
    ["zstd -3", "zstd -3 --single-thread", "zstd -d"],
    ["zstd -6", "zstd -6 --single-thread", "zstd -d"],
    ["zstd -9", "zstd -9 --single-thread", "zstd -d"],
    ["zstd -19", "zstd -19 --single-thread", "zstd -d"],
    ["bzip2 -9", "bzip2 -9", "bzip2 -d"],
    ["xz -6", "xz -6 -T1", "xz -d -T1"],
    ["compress", "compress -fc", "compress -dc"],
];

/// These would take minutes on the joined file, so their compression is timed on the sample.
const SLOW: [&str; 5] = ["lzwdr -8", "lzwdr -9", "zstd -19", "bzip2 -9", "xz -6"];

/// The label of one of our rows, and that of the row it is compared with.
const RIVALS: [[&str; 2]; 8] = [
    ["lzwdr -1", "zstd -3"],
    ["lzwdr -6", "gzip -6"],
    ["lzwdr -6", "zstd -6"],
    ["lzwdr -7", "gzip -6"],
    ["lzwdr -8", "xz -6"],
    ["lzwdr -9", "xz -6"],
    ["lzwdr -6 -T2", "lzwdr -6"],
    ["lzwdr --format z", "compress"],
];

/// The command line that compresses for the row with this label.
pub fn line_of(label: &str) -> &'static str {
    TOOLS.iter().find(|tool| tool[0] == label).expect("a label of the table")[1]
}

struct Row {
    label: &'static str,
    bytes: f64,
    memory: f64,
    /// The speeds in MB/s.
    compression: Rounds,
    decompression: Rounds,
}

fn find<'a>(rows: &'a [Row], label: &str) -> Result<&'a Row> {
    rows.iter().find(|row| row.label == label).with_context(|| format!("no row is labelled {label}"))
}

fn measure(bench: &Bench) -> Result<Vec<Row>> {
    let sizes = bench.sizes(&TOOLS.map(|tool| tool[1]), &bench.large)?;
    let trips = on_all_cores(&TOOLS, |_, tool| bench.round_trip(&Job::new(tool[1], &bench.joined), tool[2]))?;
    let forth = TOOLS.map(|[label, line, _]| {
        Job::new(line, if SLOW.contains(&label) { &bench.sample } else { &bench.joined })
    });
    let forth_times = in_turn(ROUNDS, &forth, Job::seconds)?;
    let back_times = in_turn(ROUNDS, &trips, |trip| trip.back.seconds())?;
    let row = |index: usize| {
        Ok(Row {
            label: TOOLS[index][0],
            bytes: sizes[index].iter().sum(),
            memory: trips[index].memory,
            compression: forth_times[index].speeds(size(&forth[index].input)?),
            decompression: back_times[index].speeds(size(&bench.joined)?),
        })
    };
    (0..TOOLS.len()).map(row).collect()
}

pub fn run(bench: &Bench) -> Result<()> {
    let rows = measure(bench)?;
    let gzip = find(&rows, "gzip -6")?.bytes;
    write_levels(&rows, gzip)?;
    write_ratios(&rows)?;
    write_headline(&rows)?;
    draw(&rows, gzip)
}

/// What follows a speed that was measured on the sample.
fn footnote(row: &Row) -> &'static str {
    if SLOW.contains(&row.label) { " †" } else { "" }
}

fn write_levels(rows: &[Row], gzip: f64) -> Result<()> {
    let line = |row: &Row| {
        let Row { label, bytes, memory, compression, decompression } = row;
        let (forth, back) = (compression.as_speed() + footnote(row), decompression.as_speed());
        format!("`{label}` | {:.3} | {forth} | {back} | {memory:.0}", bytes / gzip)
    };
    let headings = "Command | Size against gzip | Compress, MB/s | Decompress, MB/s | Memory, MiB";
    pages::table("levels", 1, headings, &rows.iter().map(line).collect::<Vec<_>>())
}

fn write_ratios(rows: &[Row]) -> Result<()> {
    let mut lines = Vec::new();
    for [label, rival_label] in RIVALS {
        let (ours, rival) = (find(rows, label)?, find(rows, rival_label)?);
        lines.push(format!(
            "`{label}` | `{rival_label}` | {:.3} | {}{} | {}",
            ours.bytes / rival.bytes,
            ours.compression.over(&rival.compression).as_ratio(),
            footnote(ours),
            ours.decompression.over(&rival.decompression).as_ratio(),
        ));
    }
    pages::table("ratios", 2, "Ours | Against | Size | Compression speed | Decompression speed", &lines)
}

/// The README's short table, which has medians only.
fn write_headline(rows: &[Row]) -> Result<()> {
    let (gzip, mut lines) = (find(rows, "gzip -6")?, Vec::new());
    for label in ["lzwdr -1", "lzwdr -6", "lzwdr -9"] {
        let row = find(rows, label)?;
        let forth = row.compression.over(&gzip.compression).median();
        let back = row.decompression.over(&gzip.decompression).median();
        lines.push(format!("`{label}` | {:.0}% | {forth:.1}x | {back:.1}x", 100.0 * row.bytes / gzip.bytes));
    }
    let headings = "Against `gzip -6`, one thread | Size | Compression speed | Decompression speed";
    pages::table("headline-levels", 1, headings, &lines)
}

/// Draws a line for each program with several levels, and a single point for each other one.
fn draw(rows: &[Row], gzip: f64) -> Result<()> {
    let mut series: Vec<Series> = Vec::new();
    for row in rows.iter().filter(|row| row.label != "lzwdr -6 -T2") {
        let (name, label) = match row.label.split_once(' ') {
            Some((_, "--format z")) => ("lzwdr, .Z", "lzwdr, .Z"),
            Some(("lzwdr", level)) => ("lzwdr", level),
            _ if row.label.starts_with("zstd") => ("zstd", row.label),
            _ => (row.label, row.label),
        };
        let point = Point { x: row.compression.median(), y: row.bytes / gzip, label: label.into() };
        match series.last_mut().filter(|series| series.name == name) {
            Some(series) => series.points.push(point),
            None => series.push(Series { name: name.into(), points: vec![point] }),
        }
    }
    let chart = Chart {
        title: "Size against speed, on one thread",
        x_axis: "compression speed (MB/s, logarithmic): right is faster",
        y_axis: "size against gzip -6: lower is smaller",
        x_is_power_of_two: false,
        series,
    };
    pages::save_chart("peers", &chart.svg()?)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rivals_compress_the_same_input() {
        for [ours, rival] in RIVALS {
            assert_eq!(SLOW.contains(&ours), SLOW.contains(&rival), "{ours} against {rival}");
        }
    }
}
