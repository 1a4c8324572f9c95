//! Times one job on the tuned backend: `probe JOB FILE` prints seconds and output bytes.
//! It is quick to build, so `measure` can build it once for each optimisation turned off.

use std::io::{Read, Write};
use std::time::Instant;

use anyhow::{Result, bail};
use lzwdr_benches::lzwdr;
use lzwdr_core::container::{Reader, Settings, Writer};
use lzwdr_core::{Algorithm, Cleanup, Limits};
use lzwdr_dict_hash::FingerprintDictionary;

fn encode(algorithm: &Algorithm, input: &[u8]) -> Result<Vec<u8>> {
    Ok(algorithm.encoder::<FingerprintDictionary>(Limits::default())?.run(input)?)
}

fn compress(input: &[u8]) -> Result<Vec<u8>> {
    let mut writer = Writer::new::<FingerprintDictionary>(Vec::new(), Settings::default());
    writer.write_all(input)?;
    Ok(writer.finish()?)
}

fn main() -> Result<()> {
    let [_, job, path] = &std::env::args().collect::<Vec<_>>()[..] else { bail!("usage: probe JOB FILE") };
    let plain = std::fs::read(path)?;
    let course = lzwdr(16, Cleanup::None);
    let input = match job.as_str() {
        "decode" => encode(&course, &plain)?,
        "decompress" => compress(&plain)?,
        _ => plain,
    };
    let started = Instant::now();
    let size = match job.as_str() {
        "encode" => encode(&course, &input)?.len(),
        "encode with reset" => encode(&lzwdr(16, Cleanup::Reset), &input)?.len(),
        "compress to .Z" => encode(&Algorithm::UnixZ { bits: 16 }, &input)?.len(),
        "compress" => compress(&input)?.len(),
        "decode" => course.decoder::<FingerprintDictionary>(Limits::default())?.run(&input)?.len(),
        "decompress" => std::io::copy(Reader::new(&input[..]).by_ref(), &mut std::io::sink())? as usize,
        _ => bail!("unknown job {job}"),
    };
    println!("{} {size}", started.elapsed().as_secs_f64());
    Ok(())
}
