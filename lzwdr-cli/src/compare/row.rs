//! One measurement: a [`Combination`] on a file gives a [`Row`].

use std::time::{Duration, Instant};

use lzwdr::textbook::{Algorithm, Codec, Summary};
use lzwdr::{Backend, Error, Limits, Result};
use serde::Serialize;

use crate::args::{AlgorithmName, CleanupName, name_of};

/// A run is repeated until this much time has gone, and the fastest counts.
const LEAST_TIME: Duration = Duration::from_millis(60);
const MOST_RUNS: usize = 20;

pub struct Combination {
    pub name: AlgorithmName,
    pub algorithm: Algorithm,
    /// Each is `None` for an algorithm that has no such setting.
    pub backend: Option<Backend>,
    pub dict_size: Option<u32>,
    pub cleanup: Option<CleanupName>,
}

#[derive(Clone, Copy, Default, PartialEq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    #[default]
    Ok,
    MemoryLimit,
    Failed,
}

/// The fields are the JSON keys and the CSV columns. Only an `Ok` row has measurements.
#[derive(Clone, Default, Serialize)]
pub struct Row {
    pub file: String,
    pub algorithm: String,
    pub backend: &'static str,
    pub dict_size: Option<u32>,
    pub cleanup: Option<String>,
    pub status: Status,
    pub bytes_in: u64,
    pub bytes_out: Option<u64>,
    pub ratio: Option<f64>,
    /// The size in binary. It differs from `bytes_out` only for LZWdR's decimal list.
    pub packed_bytes: Option<u64>,
    pub packed_ratio: Option<f64>,
    pub codes: Option<u64>,
    pub encode_seconds: Option<f64>,
    pub encode_mb_s: Option<f64>,
    pub decode_mb_s: Option<f64>,
    pub dictionary_bytes: Option<u64>,
}

impl Row {
    pub fn measure(file: &str, data: &[u8], combination: &Combination, limits: Limits) -> Self {
        let row = Self {
            file: file.into(),
            algorithm: name_of(combination.name),
            backend: combination.backend.map_or("none", Backend::name),
            dict_size: combination.dict_size,
            cleanup: combination.cleanup.map(name_of),
            bytes_in: data.len() as u64,
            ..Self::default()
        };
        let (backend, algorithm) = (combination.backend.unwrap_or_default(), &combination.algorithm);
        let runs = time(data, || backend.encoder(algorithm, limits))
            .and_then(|encoded| Ok((time(&encoded.output, || backend.decoder(algorithm, limits))?, encoded)));
        match runs {
            Ok((decoded, encoded)) if decoded.output == data => row.with_results(&encoded, &decoded),
            Err(Error::MemoryLimit { .. }) => Self { status: Status::MemoryLimit, ..row },
            _ => Self { status: Status::Failed, ..row },
        }
    }

    fn with_results(self, encoded: &Run, decoded: &Run) -> Self {
        let (size, bytes_out) = (self.bytes_in as f64, encoded.output.len() as u64);
        let packed_bytes =
            if encoded.summary.packed_bits > 0 { encoded.summary.packed_bits.div_ceil(8) } else { bytes_out };
        let ratio = |bytes: u64| (bytes > 0).then(|| size / bytes as f64);
        Self {
            bytes_out: Some(bytes_out),
            ratio: ratio(bytes_out),
            packed_bytes: Some(packed_bytes),
            packed_ratio: ratio(packed_bytes),
            codes: Some(encoded.summary.codes),
            encode_seconds: Some(encoded.seconds),
            encode_mb_s: Some(size / encoded.seconds / 1e6),
            decode_mb_s: Some(size / decoded.seconds / 1e6),
            dictionary_bytes: Some(encoded.summary.dictionary_bytes),
            ..self
        }
    }
}

struct Run {
    output: Vec<u8>,
    summary: Summary,
    seconds: f64,
}

/// Times a codec from its creation to its last byte.
fn time(input: &[u8], new_codec: impl Fn() -> Result<Box<dyn Codec>>) -> Result<Run> {
    let mut run = Run { output: Vec::new(), summary: Summary::default(), seconds: f64::MAX };
    let first_started = Instant::now();
    for _ in (0..MOST_RUNS).take_while(|&count| count == 0 || first_started.elapsed() < LEAST_TIME) {
        run.output.clear();
        let started = Instant::now();
        let mut codec = new_codec()?;
        input.chunks(1 << 16).try_for_each(|block| codec.write(block, &mut run.output, None))?;
        codec.finish(&mut run.output, None)?;
        run.seconds = run.seconds.min(started.elapsed().as_secs_f64().max(1e-9));
        run.summary = codec.summary();
    }
    Ok(run)
}
