//! `encode` and `decode`: one textbook codec, run on one file under the eye of a [`Report`].

mod alphabet;
mod check;
mod dump;
mod evidence;
mod excerpt;
mod held;
mod image_file;
mod report;
mod retry;
mod stepper;
mod tree;
mod watchers;

use std::io::Write;
use std::time::Instant;

use anyhow::{Context, Result};
use lzwdr::textbook::{Algorithm, Codec, Initial, LzwdrOptions, Writer};
use lzwdr::{Backend, Error, Limits};

use self::evidence::{Evidence, with_cure};
use self::held::Held;
use self::report::{Outcome, Report, Setup};
use self::watchers::{Extras, watched};
use crate::args::{AlgorithmName, Common, DecodeArgs, EncodeArgs, name_of};
use crate::failure::{Failures, Usage, refuse_if, say};
use crate::files::{Input, Output, Target, with_suffix};

pub fn encode(encode_args: &EncodeArgs, common: &Common, failures: &mut Failures) -> Result<()> {
    let args = &encode_args.textbook;
    let name = args.algorithm.unwrap_or(AlgorithmName::Lzwdr);
    let setup = Setup {
        args,
        name,
        algorithm: args.to_algorithm(name, None)?,
        backend: common.backend()?,
        is_decoding: false,
    };
    if !encode_args.check.is_empty() {
        if !check(setup, encode_args, common)? {
            failures.fail();
        }
        return Ok(());
    }
    run(
        setup,
        Target::Derived(with_suffix(&args.file, name.suffix())),
        Some(encode_args),
        common,
        common.limits(None),
    )
}

/// Whether every list of `--check` holds the right codes.
fn check(mut setup: Setup<'_>, args: &EncodeArgs, common: &Common) -> Result<bool> {
    read_sample(&mut setup)?;
    refuse_if(
        setup.name == AlgorithmName::Z || setup.name.is_image(),
        format_args!("--check does not apply to {}", name_of(setup.name)),
    )?;
    check::run(args, &setup.algorithm, &mut *new_codec(&setup, common.limits(None))?, common)
}

pub fn decode(decode_args: &DecodeArgs, common: &Common) -> Result<()> {
    let args = &decode_args.textbook;
    let by_suffix = AlgorithmName::of_path(&args.file);
    let name = args.algorithm.or(by_suffix).unwrap_or(AlgorithmName::Lzwdr);
    let algorithm = args.to_algorithm(name, Some(decode_args))?;
    let path =
        if by_suffix.is_some() { args.file.with_extension("dec") } else { with_suffix(&args.file, "dec") };
    let setup = Setup { args, name, algorithm, backend: common.backend()?, is_decoding: true };
    run(setup, Target::Derived(path), None, common, common.limits(decode_args.max_output))
}

fn run(
    mut setup: Setup<'_>,
    default_target: Target,
    encode_args: Option<&EncodeArgs>,
    common: &Common,
    limits: Limits,
) -> Result<()> {
    let started = Instant::now();
    refuse_if(
        !setup.name.has_backend() && setup.backend != Backend::Auto,
        format_args!("--backend does not apply to {}", name_of(setup.name)),
    )?;
    let sample = read_sample(&mut setup)?;
    let mut codec = new_codec(&setup, limits)?;
    let mut input = Input::open(&setup.args.file)?;
    if let Some(size) = input.size() {
        codec.expect_input(size);
    }
    let target =
        common.target().unwrap_or(if input.path.is_some() { default_target } else { Target::Stdout });
    let inputs = [&[&input], sample.as_ref().as_slice()].concat();
    let mut extras = match encode_args {
        Some(args) => Extras::plan(args, &setup, &*codec, &inputs, &target, common.force)?,
        None => Extras::default(),
    };
    let mut output = Output::create(&target, Some(&input), sample.as_ref().as_slice(), common.force)?;
    let is_text = setup.name == AlgorithmName::Lzwdr || setup.args.list || setup.args.bits;
    output.refuse_terminal(common.force || setup.is_decoding || is_text)?;

    let is_stdout_taken = output.is_stdout || extras.is_stdout();
    let mut report = Report::begin(&setup, &input, &output, is_stdout_taken, common.quiet)?;
    input.show_progress(!common.quiet && !report.is_tracing() && !output.is_terminal());
    let mut evidence = Evidence::new(&setup);
    let mut writer = Writer::new(codec, Held::new(&mut output, &input, report.is_tracing()));
    let result = feed(&mut input, &mut writer, &setup, &mut evidence, &mut report, &mut extras);
    let (codec, held) = writer.into_parts();
    input.hide_progress();
    if let Some(held) = held.into_bytes() {
        report.make_way(|| output.write_all(&held))?;
    }
    let flushed = report.flush();
    if result.is_err() || setup.name.is_image() {
        evidence.refuse_image_file(&mut input).with_context(|| input.name.clone())?;
    }
    if let Err(error) = result {
        if let (Error::Unterminated { .. }, Some(position)) = (&error, codec.summary().mismatch) {
            evidence.warn_of_mismatch(position, &input, &setup, limits);
        }
        return Err(evidence.explain(error, &mut input, &setup, limits)).context(input.name);
    }

    let outcome =
        Outcome { summary: codec.summary(), bytes_in: input.bytes_read, bytes_out: output.bytes_written };
    output.commit()?;
    extras.write(&*codec, &input, &outcome)?;
    // A trace that cannot be written matters less than any error above.
    flushed?;
    evidence.warn_after_success(&outcome.summary, &input, &setup, limits);
    Ok(report.end(&setup, &outcome, started.elapsed())?)
}

/// Runs the codec of `writer` over the input, one block at a time, and finishes it.
fn feed(
    input: &mut Input,
    writer: &mut Writer<impl Write>,
    setup: &Setup<'_>,
    evidence: &mut Evidence,
    report: &mut Report,
    extras: &mut Extras,
) -> lzwdr::Result<()> {
    let has_length = matches!(setup.algorithm, Algorithm::ImageLzw { length: Some(_), .. });
    input.for_each_block(setup.args.block_size as usize, has_length, |block| {
        if setup.is_decoding && setup.name.is_image() && evidence.starts_image_file(block) {
            evidence.note(block, true);
            return Ok(false);
        }
        let result = watched(report, extras, |observer| writer.write_observed(block, observer));
        evidence.note(block, result.is_err());
        result.map(|()| !(has_length && writer.summary().has_ended))
    })?;
    watched(report, extras, |observer| writer.finish_observed(observer))
}

/// Loads the priming sample into the options, and returns its file.
fn read_sample(setup: &mut Setup<'_>) -> Result<Option<Input>> {
    let (Some(path), Algorithm::Lzwdr(options)) = (&setup.args.prime, &mut setup.algorithm) else {
        return Ok(None);
    };
    refuse_if(
        path.as_os_str() == "-" && setup.args.file == *path,
        "--prime and the input cannot both be standard input",
    )?;
    let mut sample = Input::open(path).context("--prime")?;
    // Priming stops before this: it learns at most T/2 patterns, and at least one per two bytes.
    options.prime =
        sample.read_up_to(4 * u64::from(options.dict_size) + 1024).with_context(|| sample.name.clone())?;
    Ok(Some(sample))
}

fn new_codec(setup: &Setup<'_>, limits: Limits) -> Result<Box<dyn Codec>> {
    let new = if setup.is_decoding { Backend::decoder } else { Backend::encoder };
    let (doubt, sample) = match &setup.algorithm {
        Algorithm::Lzwdr(LzwdrOptions { initial: Initial::Alphabet(letters), prime, .. }) => {
            (alphabet::doubt(letters), &prime[..])
        }
        Algorithm::LzwList { alphabet, .. } if alphabet.len() < 256 => (alphabet::doubt(alphabet), &[][..]),
        _ => (None, &[][..]),
    };
    let codec = new(setup.backend, &setup.algorithm, limits);
    match (doubt, &codec) {
        (Some(doubt), Err(error @ Error::RepeatedLetter { .. })) => {
            return Err(Usage(format!("{doubt} (as it is, {error})")).into());
        }
        (Some(doubt), _) => say(format_args!("warning: {doubt}")),
        (None, _) => {}
    }
    codec.map_err(|error| match error {
        Error::OutOfRange { .. } | Error::RepeatedLetter { .. } => {
            Usage(format!("{error}; check --dict-size and --alphabet")).into()
        }
        Error::Image(_) => Usage(format!("{error} for encode")).into(),
        Error::SampleNotInAlphabet { .. } => alphabet::explain(error, sample, 0),
        error => with_cure(error, setup),
    })
}
