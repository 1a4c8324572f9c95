//! A [`Progress`] bar on standard error, for work that turns out to be long.

use std::io::{IsTerminal, stderr};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// Work that is over sooner shows nothing.
const DELAY: Duration = Duration::from_millis(400);

/// A bar that is erased when it is dropped.
pub struct Progress {
    bar: ProgressBar,
    /// Whether the bar is waiting to appear.
    is_due: bool,
}

impl Progress {
    pub fn bytes(name: &str, total: Option<u64>, is_wanted: bool) -> Self {
        let template = if total.is_some() {
            "{msg} {wide_bar} {bytes}/{total_bytes} {bytes_per_sec}"
        } else {
            "{msg} {bytes} {bytes_per_sec}"
        };
        Self::new(template, name, total, is_wanted)
    }

    pub fn runs(total: usize, is_wanted: bool) -> Self {
        Self::new("{msg} {wide_bar} {pos}/{len}", "comparing", Some(total as u64), is_wanted)
    }

    fn new(template: &str, message: &str, total: Option<u64>, is_wanted: bool) -> Self {
        let style = ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
        let bar = ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden());
        let bar =
            bar.with_style(style).with_message(message.to_owned()).with_finish(ProgressFinish::AndClear);
        Self { bar, is_due: is_wanted && stderr().is_terminal() }
    }

    pub fn advance(&mut self, amount: usize) {
        if self.is_due && self.bar.elapsed() >= DELAY {
            self.is_due = false;
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.inc(amount as u64);
    }
}
