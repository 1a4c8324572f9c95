//! Small jobs: many small files, many short messages, and a few bytes of a large file.

use std::fs;

use anyhow::Result;

use crate::bench::Bench;
use crate::command::Job;
use crate::rounds::{Rounds, in_turn};
use crate::{criterion, pages};

const FILES: usize = 1000;

/// The seconds that lzwdr, lzwdr on one thread, and gzip take on a directory of pieces of the large files.
fn small_files(bench: &Bench) -> Result<Vec<Rounds>> {
    let (directory, joined) = (bench.scratch("small"), fs::read(&bench.joined)?);
    in_turn(9, &["lzwdr -r", "lzwdr -T1 -r", "gzip -kr"], |line| {
        fs::create_dir(&directory)?;
        for (number, piece) in joined.chunks(joined.len().div_ceil(FILES)).enumerate() {
            fs::write(directory.join(number.to_string()), &piece[..piece.len().min(1000 + number * 7)])?;
        }
        let seconds = Job::new(format!("{line} {}", directory.display()), &bench.sample).seconds();
        fs::remove_dir_all(&directory)?;
        seconds
    })
}

pub fn run(bench: &Bench) -> Result<()> {
    let (files, runs) = (small_files(bench)?, criterion::rounds("library")?);
    let seconds = |name: &str| -> Rounds { runs.iter().map(|run| run.0[name] / 1e9).collect() };
    let row = |job: &str, ours: &Rounds, rival: &str, theirs: &Rounds| {
        format!("{job} | {:.1} | {rival} | {}", 1000.0 * ours.median(), theirs.over(ours).as_ratio())
    };
    let [messages, flate2] =
        ["lzwdr", "flate2"].map(|tool| seconds(&format!("messages/{tool}, one compressor")));
    let rows = [
        row("`lzwdr -r` on 1,000 files of 1 to 8 KB", &files[0], "`gzip -r`", &files[2]),
        row("The same", &files[0], "`-T1`", &files[1]),
        row("10,000 messages of 200 bytes through `bulk`", &messages, "flate2", &flate2),
        row(
            "1 KB from the middle of 1 GB",
            &seconds("range/1 KB from the middle"),
            "decoding all",
            &seconds("range/all of it"),
        ),
    ];
    pages::table("small", 1, "Job | ms | Against | Our speed", &rows)
}
