//! `encode --html`: the [`Stepper`], which watches a run and then writes a page that steps through it.

mod destination;

use anyhow::Result;
use lzwdr::textbook::{Codec, Event};

pub use self::destination::Destination;
use crate::files::Input;
use crate::report::{Outcome, Setup};

/// The most steps that a page shows.
const MOST_STEPS: usize = 2000;

pub struct Stepper {
    destination: Destination,
    steps: Vec<u32>,
}

impl Stepper {
    /// Gets ready to watch `codec`, which has had no input yet.
    pub fn new(destination: Destination, _setup: &Setup<'_>, _codec: &dyn Codec) -> Self {
        Self { destination, steps: Vec::new() }
    }

    /// Whether the page will go to standard output, where a report must not go too.
    pub fn is_stdout(&self) -> bool {
        self.destination.is_stdout()
    }

    /// Whether it needs to see more steps. If not, the codec builds no events for it.
    pub fn is_watching(&self) -> bool {
        self.steps.len() < MOST_STEPS
    }

    pub fn observe(&mut self, event: &Event<'_>) {
        if let Event::Phrase { code: number, .. }
        | Event::Bits { number, .. }
        | Event::Token { distance: number, .. } = *event
            && self.is_watching()
        {
            self.steps.push(number);
        }
    }

    /// Writes the page. The coded output must be in place by now.
    pub fn write(self, input: &Input, _outcome: &Outcome) -> Result<()> {
        let items: String = self.steps.iter().map(|number| format!("<li>{number}")).collect();
        self.destination.write(&format!("<!DOCTYPE html>\n<title>Steps</title>\n<ol>{items}</ol>\n"), input)
    }
}
