//! `compare`: every chosen combination on every file.
//!
//! [`plan`] lists the combinations and [`sources`] the files. [`measure`] turns each file into
//! [`row`]s, with the help of [`counting`], [`rounds`], [`timing`] and [`signed_rank`]. [`show`] prints the rows, and
//! [`page`] draws them.

mod clock;
mod counting;
mod measure;
mod page;
mod plan;
mod rounds;
mod row;
mod show;
mod signed_rank;
mod sources;
mod timing;

use std::io::Write;

use anyhow::{Context, Result, bail};

use self::row::{Failure, Section};
use self::show::Report;
use crate::args::{self, Common, CompareArgs};
use crate::failure::{Failures, say};
use crate::files::{Output, Target};
use crate::progress::Progress;

pub fn run(args: &CompareArgs, common: &Common, failures: &mut Failures) -> Result<()> {
    let limits = common.limits(None);
    let combinations = plan::combinations(args, &common.backends, limits)?;
    let mut sources = sources::find(&args.files, failures);
    let table_target = common.target().unwrap_or(Target::Stdout);
    let page_target = args.html.as_deref().map(args::target);
    // Refuse a bad target now, and not after minutes of measuring. A FIFO is not tried, since closing it
    // again would end its reader.
    for target in
        page_target.iter().chain([&table_target]).filter(|target| target.is_stored() || target.is_stdout())
    {
        for source in &mut sources {
            source.with_input(|input| Output::create(target, None, &[input], common.force))?;
        }
    }

    rounds::settle_allocator(limits);
    let mut progress = Progress::runs(sources.len(), !common.quiet);
    let mut files = Vec::new();
    for source in &mut sources {
        let section = source.read(limits).and_then(|data| {
            measure::file(source.name(), &data, &combinations, args.runs.map(usize::from), &mut progress)
                .with_context(|| source.name())
        });
        files.extend(failures.note(section));
        progress.advance(1);
    }
    drop(progress);

    let report = Report::new(files);
    if let Some(warning) = report.warning().filter(|_| !common.quiet) {
        say(warning);
    }
    let write = |target: &Target, text: String| {
        let mut output = Output::create(target, None, &[], common.force)?;
        output.write_all(text.as_bytes())?;
        output.commit()
    };
    if let Some(target) = &page_target {
        write(target, page::render(&report)?)?;
    }
    let is_page_instead = page_target.as_ref().is_some_and(Target::is_stdout) && table_target.is_stdout();
    let is_silenced =
        common.quiet && page_target.is_some() && common.target().is_none() && args.form.is_plain();
    if !is_page_instead && !is_silenced {
        write(&table_target, show::render(&report, &args.form)?)?;
    }
    check_round_trips(&report.files)
}

fn check_round_trips(files: &[Section]) -> Result<()> {
    for file in files {
        if let Some(row) = file.rows.iter().find(|row| matches!(row.outcome, Err(Failure::RoundTrip))) {
            bail!("{}: {} on {} did not round-trip", file.name, row.setting, row.backend);
        }
    }
    Ok(())
}
