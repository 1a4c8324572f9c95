//! Measuring one file: [`file`]. Each combination has its round trip checked, its calls counted and its
//! memory measured, none of which is timed. Those that pass are timed together in [`rounds`].

use std::io;
use std::ops::Range;
use std::rc::Rc;

use lzwdr::textbook::Summary;
use lzwdr::{Backend, Error, Result};

use super::counting::{self, Work};
use super::plan::Combination;
use super::rounds::{self, Samples};
use super::row::{Cost, Direction, Failure, Figures, Row, Section};
use super::timing::Timing;
use crate::progress::Progress;
use crate::system::peak_of;

/// What the untimed runs of a combination found.
struct Trial {
    encoded: Rc<Vec<u8>>,
    summary: Option<Summary>,
    work: Work,
    encode_peak: u64,
    decode_peak: u64,
}

pub fn file(
    name: String,
    data: &[u8],
    combinations: &[Combination],
    runs: Option<usize>,
    progress: &mut Progress,
) -> Result<Section> {
    let mut latest = Rc::default();
    let trials: Vec<Result<Trial, Failure>> = combinations
        .iter()
        .map(|combination| {
            progress.advance(0);
            try_out(combination, data, &mut latest)
        })
        .collect();
    let passed: Vec<(&Combination, &Trial)> = combinations
        .iter()
        .zip(&trials)
        .filter_map(|(combination, trial)| Some((combination, trial.as_ref().ok()?)))
        .collect();

    let mut races: Vec<Range<usize>> = Vec::new();
    for rivals in passed.chunk_by(|a, b| a.0.setting == b.0.setting) {
        let start = races.last().map_or(0, |race| race.end);
        races.push(start..start + rivals.len());
    }

    let mut output = Vec::new();
    let (samples, waiting) = rounds::run(&races, runs, |index, direction| {
        let (combination, trial) = passed[index];
        progress.advance(0);
        rounds::time(|| {
            output.clear();
            match direction {
                Direction::Encode => combination.encode(data, &mut output).map(drop),
                Direction::Decode => combination.decode(&trial.encoded, &mut output),
            }
        })
    })?;

    let mut timed = samples.iter();
    let rows = combinations.iter().zip(trials).map(|(combination, trial)| Row {
        setting: combination.setting.clone(),
        backend: combination.backend.map_or("none", Backend::name),
        bytes_in: data.len() as u64,
        outcome: trial
            .and_then(|trial| Ok(figures(combination, &trial, timed.next().ok_or(Failure::RoundTrip)?))),
        rank: None,
        is_on_frontier: false,
    });
    Ok(Section { waiting, ..Section::ranked(name, rows.collect()) })
}

/// Makes the untimed runs of a combination. Backends give the same output, so to save
/// memory the trial shares the `latest` trial's output if that is equal.
fn try_out(combination: &Combination, data: &[u8], latest: &mut Rc<Vec<u8>>) -> Result<Trial, Failure> {
    let failure = |error| match error {
        Error::MemoryLimit { .. } => Failure::MemoryLimit,
        _ => Failure::RoundTrip,
    };
    let work = counting::count(combination, data).map_err(failure)?;
    let (mut encoded, mut decoded) = (Vec::new(), Vec::new());
    let summary = combination.encode(data, &mut encoded).map_err(failure)?;
    combination.decode(&encoded, &mut decoded).map_err(failure)?;
    if decoded != data {
        return Err(Failure::RoundTrip);
    }
    drop(decoded);
    // These runs throw their output away, so that it is no part of the peak.
    let (result, encode_peak) = peak_of(|| combination.encode(data, &mut io::sink()));
    result.map_err(failure)?;
    let (result, decode_peak) = peak_of(|| combination.decode(&encoded, &mut io::sink()));
    result.map_err(failure)?;
    if encoded != **latest {
        *latest = Rc::new(encoded);
    }
    Ok(Trial { encoded: Rc::clone(latest), summary, work, encode_peak, decode_peak })
}

fn figures(combination: &Combination, trial: &Trial, samples: &Samples) -> Figures {
    let Trial { encoded, summary, work, .. } = trial;
    // After a cleanup the dictionary has fewer patterns than its memory was needed for.
    let most_held = |summary: Summary| match combination.setting.dict_size {
        Some(size) if summary.times_full > 0 => size.into(),
        _ => summary.dictionary_entries,
    };
    let bytes_out = encoded.len() as u64;
    let packed_bits = summary.map(|summary| summary.packed_bits).filter(|&bits| bits > 0);
    Figures {
        bytes_out,
        packed_bytes: packed_bits.map_or(bytes_out, |bits| bits.div_ceil(8)),
        summary: *summary,
        dictionary_bytes: summary.map_or(work.backend_bytes, |summary| summary.dictionary_bytes),
        patterns: summary.map(most_held).filter(|&entries| entries > 0),
        work: *work,
        encode: Cost { time: Timing::of(&samples.encode), peak_bytes: trial.encode_peak },
        decode: Cost { time: Timing::of(&samples.decode), peak_bytes: trial.decode_peak },
    }
}
