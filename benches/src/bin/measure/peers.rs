//! lzwdr against ncompress, gzip and zstd.

use std::fs;
use std::path::PathBuf;

use anyhow::{Result, ensure};

use crate::bench::{Bench, Job, json, name, number, output, seconds};
use crate::{chart, pages};

/// A row's label, and the commands that compress and decompress.
type Tool = (String, String, String);

fn tools() -> Vec<Tool> {
    let ours = |options: &str, threads: u32| {
        (format!("lzwdr {options}"), format!("lzwdr -T{threads} {options}"), format!("lzwdr -d -T{threads}"))
    };
    let peer =
        |label: &str, compress: &str, decompress: &str| (label.into(), compress.into(), decompress.into());
    let mut tools: Vec<Tool> = (1..=9).map(|level| ours(&format!("-{level}"), 1)).collect();
    tools.insert(1, peer("compress", "compress -fc", "compress -dc"));
    tools.insert(2, ours("--format z", 1));
    tools.insert(8, peer("gzip -6", "gzip -6", "gzip -d"));
    tools.insert(9, ours("-6 -T2", 2));
    tools.extend([
        ours("-6 --no-reverse", 1),
        peer("zstd -3", "zstd -3 --single-thread", "zstd -d"),
        peer("zstd -9", "zstd -9 --single-thread", "zstd -d"),
    ]);
    tools
}

fn total_size(line: &str, files: &[PathBuf]) -> Result<f64> {
    files.iter().map(|file| Ok(output(line, file)?.len() as f64)).sum()
}

/// The jobs that compress the joined file and decompress the result, once that is seen to work.
fn both_ways(bench: &Bench, compress: &str, decompress: &str) -> Result<[Job; 2]> {
    let packed = bench.output_file(compress, &bench.joined)?;
    ensure!(output(decompress, &packed)? == fs::read(&bench.joined)?, "`{compress}` did not round-trip");
    Ok([(compress.into(), bench.joined.clone()), (decompress.into(), packed)])
}

pub fn levels(bench: &Bench) -> Result<()> {
    let tools = tools();
    let jobs: Vec<[Job; 2]> =
        tools.iter().map(|tool| both_ways(bench, &tool.1, &tool.2)).collect::<Result<_>>()?;
    let sizes: Vec<f64> =
        tools.iter().map(|tool| total_size(&tool.1, &bench.large)).collect::<Result<_>>()?;
    let speeds: Vec<f64> =
        seconds(jobs.as_flattened())?.iter().map(|seconds| bench.size / seconds / 1e6).collect();
    let place = |label: &str| tools.iter().position(|tool| tool.0 == label).unwrap_or_default();
    let gzip = place("gzip -6");

    let mut order: Vec<usize> = (0..tools.len()).collect();
    order.sort_by_key(|&index| {
        (!tools[index].0.starts_with("lzwdr"), tools[index].0.len() > "lzwdr -1".len())
    });
    let mut rows = Vec::new();
    for index in order {
        let (label, size, memory) = (&tools[index].0, sizes[index], bench.peak_memory(&jobs[index][0])?);
        rows.push(format!(
            "`{label}` | {size} | {:.3} | {:.0} | {:.0} | {memory:.0}",
            size / sizes[gzip],
            speeds[2 * index],
            speeds[2 * index + 1]
        ));
    }
    pages::table(
        "levels",
        1,
        "Command | Bytes | Against gzip | Compress, MB/s | Decompress, MB/s | Memory, MiB",
        &rows,
    )?;

    let headline = ["lzwdr -1", "lzwdr -6", "lzwdr -9", "gzip -6", "zstd -3"].map(|label| {
        let index = place(label);
        let [compress, decompress] = [0, 1].map(|way| speeds[2 * index + way] / speeds[2 * gzip + way]);
        format!("`{label}` | {:.3} | {compress:.1}x | {decompress:.1}x", sizes[index] / sizes[gzip])
    });
    pages::table(
        "headline",
        1,
        "Against `gzip -6`, one thread | Size | Compression speed | Decompression speed",
        &headline,
    )?;

    let pairs = [
        ("lzwdr -6", "gzip -6"),
        ("lzwdr -1", "compress"),
        ("lzwdr --format z", "compress"),
        ("lzwdr -6 -T2", "lzwdr -6"),
        ("lzwdr -6", "zstd -3"),
    ];
    let rows = pairs.map(|(ours, peer)| {
        let [compress, decompress] =
            [0, 1].map(|way| speeds[2 * place(ours) + way] / speeds[2 * place(peer) + way]);
        format!("`{ours}` | `{peer}` | {compress:.2}x | {decompress:.2}x")
    });
    pages::table("ratios", 2, "Ours | Peer | Compression speed | Decompression speed", &rows)?;

    let bar = |label: &str| {
        (format!("{label}, {:.0} MB/s", speeds[2 * place(label)]), Some(sizes[place(label)] / 1e6))
    };
    let bars = ["compress", "lzwdr -1", "gzip -6", "zstd -3", "lzwdr -6", "zstd -9", "lzwdr -9"].map(bar);
    let title = format!("{:.1} MB compressed, and how fast", bench.size / 1e6);
    pages::save_chart("peers", &chart::bars(&title, "compressed size (MB), shorter is better", &bars)?)
}

pub fn textbook(bench: &Bench) -> Result<()> {
    let options = ["", "--cleanup reset", "--cleanup prune", "-a lzw", "-a lz77", "-a lz78"];
    let mut jobs =
        vec![both_ways(bench, "compress -fc", "compress -dc")?, both_ways(bench, "gzip -6", "gzip -d")?];
    for options in options {
        jobs.push(both_ways(
            bench,
            &format!("lzwdr encode -q {options} -"),
            &format!("lzwdr decode -q {options} -"),
        )?);
    }
    let times = seconds(jobs.as_flattened())?;
    let labels = ["compress".into(), "gzip -6".into()]
        .into_iter()
        .chain(options.map(|options| format!("encode {options}")));
    let mut rows = Vec::new();
    for ((label, job), time) in labels.zip(&jobs).zip(times.chunks(2)) {
        let [encode, decode] = [time[0], time[1]].map(|seconds| bench.size / seconds / 1e6);
        let memory = bench.peak_memory(&job[0])?;
        rows.push(format!(
            "`{}` | {encode:.1} | {:.2}x | {decode:.1} | {memory:.0}",
            label.trim(),
            times[0] / time[0]
        ));
    }
    pages::table(
        "textbook",
        1,
        "Command | Encode, MB/s | Against compress | Decode, MB/s | Memory, MiB",
        &rows,
    )
}

pub fn kinds(bench: &Bench) -> Result<()> {
    let mut rows = Vec::new();
    for file in bench.mixed.iter().chain(bench.large.iter().filter(|file| !bench.mixed.contains(file))) {
        let size = fs::metadata(file)?.len();
        let mut sizes = Vec::new();
        for line in [
            "lzwdr",
            "gzip -6",
            "zstd -3",
            "lzwdr encode -q -a lzw -",
            "lzwdr encode -q -a lz78 -",
            "lzwdr encode -q -a lz77 -",
        ] {
            sizes.push(output(line, file)?.len() as f64);
        }
        sizes.insert(3, number(&json("lzwdr encode --json -o /dev/null -", file)?, "packed_bytes"));
        let shares: Vec<String> =
            sizes.iter().map(|packed| format!("{:.1}", 100.0 * packed / size as f64)).collect();
        rows.push(format!("{} | {size} | {}", name(file), shares.join(" | ")));
    }
    pages::table(
        "kinds",
        1,
        "File | Bytes | `lzwdr` | `gzip -6` | `zstd -3` | LZWdR | LZW | LZ78 | LZ77",
        &rows,
    )
}
