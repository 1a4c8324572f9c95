//! What to measure. A [`Setting`] decides the output, and a [`Combination`] adds the backend that
//! produces it. [`combinations`] makes them from the lists on the command line.

use std::fmt;
use std::io::Write;

use lzwdr::textbook::{Algorithm, Codec, Summary, Writer};
use lzwdr::{Backend, Level, Limits, Result, Settings};

use crate::args::{AlgorithmName, CompareArgs, Method, ReversalChoice, name_of};
use crate::failure::{Usage, refuse_if};

/// An algorithm and its options. An option is `None` if the algorithm does not have it.
#[derive(Clone, Default, PartialEq)]
pub struct Setting {
    pub algorithm: String,
    pub dict_size: Option<u32>,
    pub cleanup: Option<String>,
    pub level: Option<u32>,
    pub reversals: Option<bool>,
}

/// A short name such as `lzwdr 2^16 prune` or `lzr -9 no-reverse`.
impl fmt::Display for Setting {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let size =
            |size: u32| if size.is_power_of_two() { format!("2^{}", size.ilog2()) } else { size.to_string() };
        let words = [
            Some(self.algorithm.clone()),
            self.dict_size.map(size),
            self.cleanup.clone().filter(|cleanup| cleanup != "none"),
            self.level.map(|level| format!("-{level}")),
            (self.reversals == Some(false)).then(|| "no-reverse".into()),
        ];
        formatter.write_str(&words.into_iter().flatten().collect::<Vec<_>>().join(" "))
    }
}

/// A setting in the form that the library takes.
#[derive(Clone)]
pub enum Job {
    Textbook(Algorithm, Limits),
    Container(Settings),
}

pub struct Combination {
    pub setting: Setting,
    pub job: Job,
    /// This is `None` for LZ77 and image LZW, which keep no dictionary in a backend.
    pub backend: Option<Backend>,
}

impl Combination {
    /// Encodes `input`. Only a textbook codec has a summary.
    pub fn encode(&self, input: &[u8], output: &mut dyn Write) -> Result<Option<Summary>> {
        let backend = self.backend.unwrap_or_default();
        match &self.job {
            Job::Textbook(algorithm, limits) => {
                feed(backend.encoder(algorithm, *limits)?, input, output).map(Some)
            }
            Job::Container(settings) => {
                let mut encoder = lzwdr::write::Encoder::with_backend(output, *settings, backend);
                encoder.write_all(input)?;
                encoder.finish().map(|_| None)
            }
        }
    }

    pub fn decode(&self, input: &[u8], output: &mut dyn Write) -> Result<()> {
        match &self.job {
            Job::Textbook(algorithm, limits) => {
                feed(self.backend.unwrap_or_default().decoder(algorithm, *limits)?, input, output)?;
            }
            Job::Container(settings) => {
                let mut decoder = lzwdr::write::Decoder::with_settings(output, *settings);
                decoder.write_all(input)?;
                decoder.finish()?;
            }
        }
        Ok(())
    }
}

/// Runs a codec over `input`, in blocks of the size that `encode` uses by default.
pub fn feed(mut codec: Box<dyn Codec>, input: &[u8], output: &mut dyn Write) -> Result<Summary> {
    codec.expect_input(input.len() as u64);
    let mut writer = Writer::new(codec, output);
    input.chunks(1 << 16).try_for_each(|block| writer.write_observed(block, None))?;
    writer.try_finish()?;
    Ok(writer.summary())
}

/// Every combination of the lists. Those that differ only in their backend come one after another.
pub fn combinations(
    args: &CompareArgs,
    backends: &[Backend],
    limits: Limits,
) -> Result<Vec<Combination>, Usage> {
    refuse_if(
        !args.levels.is_empty() && !args.algorithms.contains(&Method::Container),
        "--level applies only to the container; add -a lzr",
    )?;
    let all = [&[Backend::Auto], Backend::ALL].concat();
    let backends = if backends.is_empty() { &all } else { backends };
    let mut combinations = Vec::new();
    for &method in &args.algorithms {
        let has_reversals = matches!(method, Method::Container | Method::Textbook(AlgorithmName::Lzwdr));
        let has_backend = !matches!(method, Method::Textbook(name) if !name.has_backend());
        for &choice in first_unless(has_reversals, &args.reversals) {
            let reversals = has_reversals.then_some(choice == ReversalChoice::Yes);
            let base = Setting { algorithm: name_of(method), reversals, ..Setting::default() };
            let jobs = match method {
                Method::Textbook(name) => textbook_jobs(name, &base, args, limits)?,
                Method::Container => container_jobs(&base, &args.levels, limits),
            };
            for (setting, job) in jobs {
                combinations.extend(first_unless(has_backend, backends).iter().map(|&backend| Combination {
                    setting: setting.clone(),
                    job: job.clone(),
                    backend: has_backend.then_some(backend),
                }));
            }
        }
    }
    Ok(combinations)
}

fn textbook_jobs(
    name: AlgorithmName,
    base: &Setting,
    args: &CompareArgs,
    limits: Limits,
) -> Result<Vec<(Setting, Job)>, Usage> {
    let has_cleanup = name == AlgorithmName::Lzwdr;
    let mut jobs = Vec::new();
    for &cleanup in first_unless(has_cleanup, &args.cleanups) {
        for &dict_size in first_unless(name.has_dict_size(), &args.dict_sizes) {
            let mut algorithm = name.with(dict_size, cleanup)?;
            if let Algorithm::Lzwdr(options) = &mut algorithm {
                options.reverse = base.reversals == Some(true);
            }
            Backend::Auto
                .encoder(&algorithm, Limits::default())
                .map_err(|error| Usage(format!("{error}; check --dict-size")))?;
            let setting = Setting {
                dict_size: name.has_dict_size().then_some(dict_size),
                cleanup: has_cleanup.then(|| name_of(cleanup)),
                ..base.clone()
            };
            jobs.push((setting, Job::Textbook(algorithm, limits)));
        }
    }
    Ok(jobs)
}

/// A job for each of `levels`, or for the default level if there are none.
fn container_jobs(base: &Setting, levels: &[u32], limits: Limits) -> Vec<(Setting, Job)> {
    let default =
        (1..=9).find(|&number| levels.is_empty() && Level::new(number).ok() == Some(Level::default()));
    let job = |number: u32| {
        let mut settings = Settings::default();
        settings.level = Level::new(number).unwrap_or_default();
        settings.reverse = base.reversals == Some(true);
        settings.limits = limits;
        (Setting { level: Some(number), ..base.clone() }, Job::Container(settings))
    };
    levels.iter().copied().chain(default).map(job).collect()
}

/// The whole list if its option applies, and otherwise one item, so that a loop over it runs once.
fn first_unless<T>(applies: bool, list: &[T]) -> &[T] {
    if applies { list } else { &list[..1] }
}
