//! Times one job on the `fingerprint` backend, and prints the seconds.
//!
//! ```text
//! probe "encode reset 2^20" INPUT [OUTPUT]     LZWdR, with none, reset or prune, and a size
//! probe "encode auto 2^16" INPUT [OUTPUT]      LZWdR without a cleanup, as the `auto` backend runs it
//! probe "encode .Z" INPUT [OUTPUT]
//! probe "decode level 6" INPUT [OUTPUT]        the container, on one thread
//! ```
//!
//! It runs the same codecs as the command, with the same allocator, but builds several times faster.
//! So `measure` can build it once for each optimisation that it turns off.

mod system;

use std::fs::{self, File};
use std::io::{self, Write};
use std::time::Instant;

use anyhow::{Result, bail};
use lzwdr_benches::lzwdr;
use lzwdr_core::container::{Level, Reader, Settings, Writer};
use lzwdr_core::{Algorithm, Cleanup, Codec, Limits, internal};
use lzwdr_dict_hash::FingerprintDictionary;

/// The command reads its input in blocks of this size.
const BLOCK: usize = 1 << 16;

fn textbook(mut codec: Box<dyn Codec>, input: &[u8], sink: &mut dyn Write) -> Result<()> {
    codec.expect_input(input.len() as u64);
    input.chunks(BLOCK).try_for_each(|block| codec.write(block, sink, None))?;
    Ok(codec.finish(sink, None)?)
}

fn container(level: Level, is_encoding: bool, input: &[u8], sink: &mut dyn Write) -> Result<()> {
    if is_encoding {
        let mut settings = Settings::default();
        settings.level = level;
        let mut writer = Writer::new::<FingerprintDictionary>(sink, settings);
        input.chunks(BLOCK).try_for_each(|block| writer.write_all(block))?;
        writer.finish()?;
    } else {
        io::copy(&mut Reader::new(input), sink)?;
    }
    Ok(())
}

fn run(job: &str, input: &[u8], sink: &mut dyn Write) -> Result<()> {
    let words: Vec<&str> = job.split(' ').collect();
    let [direction @ ("encode" | "decode"), codec @ ..] = &words[..] else { bail!("unknown job {job}") };
    let is_encoding = *direction == "encode";
    let bits = |size: &str| size.trim_start_matches("2^").parse();
    let algorithm = match *codec {
        ["level", number] => return container(Level::new(number.parse()?)?, is_encoding, input, sink),
        [".Z"] => Algorithm::UnixZ { bits: 16 },
        ["none" | "auto", size] => lzwdr(bits(size)?, Cleanup::None),
        ["reset", size] => lzwdr(bits(size)?, Cleanup::Reset),
        ["prune", size] => lzwdr(bits(size)?, Cleanup::Prune),
        _ => bail!("unknown job {job}"),
    };
    let new = match (is_encoding, codec[0] == "auto") {
        (true, true) => internal::auto_encoder::<FingerprintDictionary>,
        (true, false) => Algorithm::encoder::<FingerprintDictionary>,
        (false, true) => internal::auto_decoder::<FingerprintDictionary>,
        (false, false) => Algorithm::decoder::<FingerprintDictionary>,
    };
    textbook(new(&algorithm, Limits::default())?, input, sink)
}

fn main() -> Result<()> {
    let args: Vec<String> = std::env::args().skip(1).collect();
    let (job, input, mut sink): (_, _, Box<dyn Write>) = match &args[..] {
        [job, input] => (job, fs::read(input)?, Box::new(io::sink())),
        [job, input, output] => (job, fs::read(input)?, Box::new(File::create(output)?)),
        _ => bail!("usage: probe JOB INPUT [OUTPUT]"),
    };
    let started = Instant::now();
    run(job, &input, &mut sink)?;
    println!("{}", started.elapsed().as_secs_f64());
    Ok(())
}
