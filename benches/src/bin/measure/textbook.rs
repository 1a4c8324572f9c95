//! The speed of the textbook codecs, against that of `compress`.

use anyhow::Result;

use crate::bench::{Bench, on_all_cores, size};
use crate::command::Job;
use crate::pages;
use crate::rounds::{ROUNDS, in_turn};

const OPTIONS: [&str; 9] = [
    "",
    "--dict-size 2^20",
    "--backend fingerprint",
    "--cleanup reset",
    "--cleanup prune",
    "--cleanup reset --dict-size 2^20",
    "-a lzw",
    "-a lz77",
    "-a lz78",
];

pub fn run(bench: &Bench) -> Result<()> {
    let mut tools = vec![["compress", "compress -fc", "compress -dc"].map(String::from)];
    tools.extend(OPTIONS.map(|options| {
        let line = |command: &str| format!("lzwdr {command} -q {options} -");
        [format!("encode -q {options}").trim().into(), line("encode"), line("decode")]
    }));
    // The trace goes to standard error, which is thrown away too.
    tools.push(["encode", "lzwdr encode -", "lzwdr decode -"].map(String::from));
    let forth: Vec<Job> = tools.iter().map(|tool| Job::new(&tool[1], &bench.joined)).collect();
    let trips =
        on_all_cores(&tools, |_, tool| bench.round_trip(&Job::new(&tool[1], &bench.joined), &tool[2]))?;
    let (forth, back) =
        (in_turn(ROUNDS, &forth, Job::seconds)?, in_turn(ROUNDS, &trips, |trip| trip.back.seconds())?);
    let bytes = size(&bench.joined)?;
    let row = |index: usize| {
        let ratio = if index == 0 { String::new() } else { forth[0].over(&forth[index]).as_ratio() };
        let [encode, decode] = [&forth, &back].map(|times| times[index].speeds(bytes).as_speed());
        format!("`{}` | {encode} | {ratio} | {decode} | {:.0}", tools[index][0], trips[index].memory)
    };
    let against = |options: &str| {
        let index = 1 + OPTIONS.iter().position(|&other| other == options).unwrap_or_default();
        (forth[0].over(&forth[index]).median(), back[0].over(&back[index]).median())
    };
    let ((encode, decode), (learning, _)) = (against(""), against("--cleanup reset"));
    let headline = format!(
        "**Exact LZWdR** encodes at {encode:.1}x the speed of `compress`, and decodes at {decode:.1}x. If it never stops learning \
         (`--cleanup reset`), it encodes at {learning:.1}x.\n"
    );
    pages::replace("headline-textbook", &headline)?;
    let headings = "Command | Encode, MB/s | Against compress | Decode, MB/s | Memory, MiB";
    pages::table("textbook", 1, headings, &(0..tools.len()).map(row).collect::<Vec<_>>())
}
