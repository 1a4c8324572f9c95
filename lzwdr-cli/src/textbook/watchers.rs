//! Everything that follows the steps of one run: the report, and the [`Extras`] that `encode` can write.

use std::io;
use std::path::PathBuf;

use anyhow::Result;
use lzwdr::textbook::{Codec, Event, Observer};

use super::dump::Dump;
use super::report::{Outcome, Report, Setup};
use super::stepper::Stepper;
use crate::args::{self, AlgorithmName, EncodeArgs};
use crate::failure::refuse_if;
use crate::files::{Input, LaterOutput, Target};

/// The files that are written after the coded output.
#[derive(Default)]
pub struct Extras {
    stepper: Option<Stepper>,
    dump: Option<Dump>,
}

impl Extras {
    /// Checks the files that `args` name. None may be one of the `inputs`, or the `coded` output.
    pub fn plan(
        args: &EncodeArgs,
        setup: &Setup<'_>,
        codec: &dyn Codec,
        inputs: &[&Input],
        coded: &Target,
        force: bool,
    ) -> Result<Self> {
        refuse_if(
            args.dump_dictionary.is_some() && setup.name == AlgorithmName::Lz77,
            "--dump-dictionary does not apply to lz77, which has no dictionary",
        )?;
        let plan = |option, path: &Option<PathBuf>, outputs: &[&Target]| {
            path.as_deref()
                .map(|path| LaterOutput::plan(option, args::target(path), inputs, outputs, force))
                .transpose()
        };
        let page = plan("--html", &args.html, &[coded])?;
        let outputs: Vec<&Target> = page.iter().map(|page| &page.target).chain([coded]).collect();
        let dump = plan("--dump-dictionary", &args.dump_dictionary, &outputs)?;
        Ok(Self {
            stepper: page.map(|file| Stepper::new(file, setup, codec)),
            dump: dump.map(|file| Dump::new(file, &setup.algorithm)),
        })
    }

    /// Whether one of them goes to standard output, where the report must not go too.
    pub fn is_stdout(&self) -> bool {
        self.stepper.as_ref().is_some_and(Stepper::is_stdout)
            || self.dump.as_ref().is_some_and(Dump::is_stdout)
    }

    fn is_watching(&self) -> bool {
        self.stepper.as_ref().is_some_and(Stepper::is_watching)
            || self.dump.as_ref().is_some_and(Dump::is_watching)
    }

    #[inline(always)]
    fn observe(&mut self, event: &Event<'_>) {
        if let Some(stepper) = &mut self.stepper {
            stepper.observe(event);
        }
        if let Some(dump) = &mut self.dump {
            dump.observe(event);
        }
    }

    /// Writes them, once the coded output is in place.
    pub fn write(self, codec: &dyn Codec, input: &Input, outcome: &Outcome) -> Result<()> {
        if let Some(stepper) = self.stepper {
            stepper.write(input, outcome)?;
        }
        self.dump.map_or(Ok(()), |dump| dump.write(codec, input))
    }
}

/// Does some `work`, with an observer if the report or one of the extras needs it.
pub fn watched(
    report: &mut Report,
    extras: &mut Extras,
    work: impl FnOnce(Observer<'_, '_>) -> io::Result<()>,
) -> lzwdr::Result<()> {
    if !report.is_watching() && !extras.is_watching() {
        return Ok(work(None)?);
    }
    let mut printed: io::Result<()> = Ok(());
    work(Some(&mut |event: &Event<'_>| {
        extras.observe(event);
        if printed.is_ok() {
            printed = report.observe(event);
        }
    }))?;
    Ok(printed?)
}
