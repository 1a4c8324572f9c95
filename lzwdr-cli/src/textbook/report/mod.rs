//! The [`Report`] of `encode` and `decode`: an opening, a trace, and statistics.
//!
//! The opening and the statistics are lists of [`Fact`]s, so that text and JSON always agree.

mod escape;
mod facts;
mod found;
mod full;
mod layout;
mod steps;
mod stream;
mod trace;

use std::io::{self, BufWriter, IsTerminal, Write};
use std::time::Duration;

use lzwdr::Backend;
use lzwdr::textbook::{Algorithm, Event, Summary};
use serde_json::{Map, Value};

pub use self::escape::{push_escaped, shortened};
use self::facts::Fact;
use self::full::FullStats;
use self::stream::Stream;
use self::trace::Tracer;
use crate::args::{AlgorithmName, Stats, TextbookArgs, Trace};
use crate::files::{Input, Output};
use crate::system;

/// What is about to run.
pub struct Setup<'a> {
    pub args: &'a TextbookArgs,
    pub name: AlgorithmName,
    pub algorithm: Algorithm,
    pub backend: Backend,
    pub is_decoding: bool,
}

/// What came of it.
pub struct Outcome {
    pub summary: Summary,
    pub bytes_in: u64,
    pub bytes_out: u64,
}

enum Form {
    Silent,
    Text,
    /// The object so far.
    Json(Map<String, Value>),
}

pub struct Report {
    stream: BufWriter<Stream>,
    is_terminal: bool,
    form: Form,
    tracer: Option<Tracer>,
    full: Option<FullStats>,
}

impl Report {
    /// Prints the opening, on standard error if data or a page goes to standard output.
    pub fn begin(
        setup: &Setup<'_>,
        input: &Input,
        output: &Output,
        is_stdout_taken: bool,
        is_quiet: bool,
    ) -> io::Result<Self> {
        let stream = if is_stdout_taken || (is_quiet && !setup.args.json) {
            system::as_file(io::stderr())?
        } else {
            system::as_file(io::stdout())
                .map_err(|error| io::Error::other(format!("(standard output): {error}")))?
        };
        let (is_terminal, width) = (stream.is_terminal(), layout::width_of(&stream));
        let has_colour =
            cfg!(unix) && is_terminal && std::env::var_os("NO_COLOR").is_none_or(|value| value.is_empty());
        let args = setup.args;
        let form = if args.json {
            Form::Json(Map::new())
        } else if is_quiet {
            Form::Silent
        } else {
            Form::Text
        };
        let is_traced = matches!(form, Form::Text) && args.trace != Trace::None;
        let tracer = is_traced.then(|| Tracer::new(setup, has_colour, width));
        let full =
            (args.stats == Stats::Full && !matches!(form, Form::Silent)).then(|| FullStats::new(args.json));
        let mut report = Self {
            stream: BufWriter::with_capacity(1 << 16, Stream::new(stream)),
            is_terminal,
            form,
            tracer,
            full,
        };
        report.state(facts::opening(setup, &input.name, &output.name))?;
        if let Some(tracer) = &report.tracer {
            tracer.heading(&mut report.stream)?;
        }
        report.stream.flush()?;
        Ok(report)
    }

    pub fn is_tracing(&self) -> bool {
        self.tracer.is_some()
    }

    /// Whether it needs to see the steps. If not, the codec builds no events.
    pub fn is_watching(&self) -> bool {
        self.tracer.is_some() || self.full.is_some()
    }

    #[inline(always)]
    pub fn observe(&mut self, event: &Event<'_>) -> io::Result<()> {
        if self.stream.get_ref().is_closed() {
            // Nobody will read the rest, so the codec can go on at its full speed.
            (self.tracer, self.full) = (None, None);
        }
        if let Some(full) = &mut self.full {
            full.observe(event);
        }
        self.tracer.as_mut().map_or(Ok(()), |tracer| tracer.observe(event, &mut self.stream))
    }

    /// Has something else `print` on the same terminal, on lines of its own below the trace.
    pub fn make_way(&mut self, print: impl FnOnce() -> io::Result<()>) -> io::Result<()> {
        writeln!(self.stream)?;
        self.stream.flush()?;
        print()?;
        writeln!(self.stream)?;
        self.stream.flush()
    }

    /// Prints all of the trace so far, so that a warning does not land in the middle of it.
    pub fn flush(&mut self) -> io::Result<()> {
        self.stream.flush()
    }

    /// Prints the statistics and the time.
    pub fn end(mut self, setup: &Setup<'_>, outcome: &Outcome, time: Duration) -> io::Result<()> {
        if let Some(tracer) = &self.tracer {
            tracer.footing(self.is_terminal, &mut self.stream)?;
        }
        if matches!(self.form, Form::Text) {
            writeln!(self.stream)?;
        }
        if setup.args.stats != Stats::None {
            self.state(facts::basic(setup, outcome))?;
        }
        if let Some(full) = self.full.take() {
            self.state(full.facts(setup, outcome))?;
        }
        self.state(vec![
            Fact::new("seconds", "Total time", time.as_secs_f64())
                .shown(format!("{:.3} s", time.as_secs_f64())),
        ])?;
        if let Form::Json(object) = &self.form {
            serde_json::to_writer(&mut self.stream, object)?;
            writeln!(self.stream)?;
        }
        self.stream.into_inner()?.close()
    }

    fn state(&mut self, facts: Vec<Fact>) -> io::Result<()> {
        for fact in facts {
            match &mut self.form {
                Form::Json(object) => drop(object.insert(fact.key.into(), fact.value)),
                Form::Text if !fact.label.is_empty() => {
                    let text = fact.text.replace('\n', &format!("\n{:28}", ""));
                    writeln!(self.stream, "{:<27} {text}", format!("{}:", fact.label))?;
                }
                _ => {}
            }
        }
        Ok(())
    }
}
