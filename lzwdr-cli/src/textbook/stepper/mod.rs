//! `encode --html`: the [`Stepper`], which watches a run and then writes a page that steps through it.
//!
//! The page is `page.html` with the style, the scripts and a [`Recording`] of the run put in. The scripts
//! code nothing themselves: every phrase, code and new pattern on the page is the real encoder's.

mod recording;

use std::io::Write;

use anyhow::Result;
use lzwdr::textbook::{Codec, Event};

use self::recording::Recording;
use crate::files::{Input, LaterOutput};
use crate::textbook::report::{Outcome, Setup};

/// Each script uses the ones before it.
const SCRIPTS: [&str; 6] = [
    include_str!("scripts/run.js"),
    include_str!("scripts/text.js"),
    include_str!("scripts/lzwdr.js"),
    include_str!("scripts/family.js"),
    include_str!("scripts/view.js"),
    include_str!("scripts/controls.js"),
];

pub struct Stepper {
    file: LaterOutput,
    recording: Recording,
}

impl Stepper {
    /// Gets ready to watch `codec`, which has had no input yet.
    pub fn new(file: LaterOutput, setup: &Setup<'_>, codec: &dyn Codec) -> Self {
        Self { file, recording: Recording::new(setup, codec) }
    }

    /// Whether the page will go to standard output, where a report must not go too.
    pub fn is_stdout(&self) -> bool {
        self.file.target.is_stdout()
    }

    /// Whether it needs to see more steps. If not, the codec builds no events for it.
    pub fn is_watching(&self) -> bool {
        !self.recording.is_done()
    }

    pub fn observe(&mut self, event: &Event<'_>) {
        self.recording.observe(event);
    }

    /// Writes the page. The coded output must be in place by now.
    pub fn write(mut self, input: &Input, outcome: &Outcome) -> Result<()> {
        self.recording.finish(&input.name, outcome);
        // Without a `<`, no file's name can end the element that holds the recording.
        let run = serde_json::to_string(&self.recording)?.replace('<', "\\u003c");
        // The recording goes in last, so that nothing in it is taken for a place to fill.
        let page = include_str!("page.html")
            .replace("/* style */", include_str!("style.css"))
            .replace("/* scripts */", &SCRIPTS.join("\n"))
            .replace("/* run */", &run);
        let mut output = self.file.create(input)?;
        output.write_all(page.as_bytes())?;
        output.commit()
    }
}
