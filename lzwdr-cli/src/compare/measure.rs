//! Measuring one file: [`file`]. Each combination is counted, then run once to warm up and to check
//! its round trip. Those that pass are timed together in [`rounds`].

use std::rc::Rc;

use lzwdr::textbook::Summary;
use lzwdr::{Backend, Error, Result};

use super::counting::{self, Work};
use super::plan::Combination;
use super::rounds::{self, Samples};
use super::row::{Failure, Figures, Row, Section};
use super::timing::Timing;
use crate::progress::Progress;

/// What the untimed runs of a combination found.
struct Trial {
    encoded: Rc<Vec<u8>>,
    summary: Option<Summary>,
    work: Work,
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

    let mut output = Vec::new();
    let (samples, waiting) = rounds::run(passed.len(), runs, |index| {
        let (combination, trial) = passed[index];
        progress.advance(0);
        let encode = rounds::time(|| combination.encode(data, &mut output))?;
        Ok((encode, rounds::time(|| combination.decode(&trial.encoded, &mut output))?))
    })?;

    let mut timed = samples.iter();
    let rows = combinations.iter().zip(trials).map(|(combination, trial)| Row {
        setting: combination.setting.clone(),
        backend: combination.backend.map_or("none", Backend::name),
        bytes_in: data.len() as u64,
        outcome: trial.and_then(|trial| Ok(figures(&trial, timed.next().ok_or(Failure::RoundTrip)?))),
        rank: None,
    });
    Ok(Section { waiting, ..Section::ranked(name, rows.collect()) })
}

/// Counts the work of a combination, and checks its round trip. Backends give the same output, so to save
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
    if encoded != **latest {
        *latest = Rc::new(encoded);
    }
    Ok(Trial { encoded: Rc::clone(latest), summary, work })
}

fn figures(Trial { encoded, summary, work }: &Trial, samples: &Samples) -> Figures {
    let bytes_out = encoded.len() as u64;
    let packed_bits = summary.map(|summary| summary.packed_bits).filter(|&bits| bits > 0);
    Figures {
        bytes_out,
        packed_bytes: packed_bits.map_or(bytes_out, |bits| bits.div_ceil(8)),
        codes: summary.map(|summary| summary.codes),
        dictionary_bytes: summary.map_or(work.backend_bytes, |summary| summary.dictionary_bytes),
        patterns: summary.map(|summary| summary.dictionary_entries).filter(|&entries| entries > 0),
        work: *work,
        encode: Timing::of(&samples.encode),
        decode: Timing::of(&samples.decode),
    }
}
