//! Telling the user what went wrong and what cures it: [`Failures`], and [`Usage`] errors.

use std::fmt::Display;
use std::io::{self, ErrorKind, Write};
use std::path::Path;
use std::process::ExitCode;

use lzwdr::{Backend, Error};

/// The options that a code list has to be decoded with.
pub const LIST_OPTIONS: &str =
    "--dict-size, --cleanup, --order, --no-reverse, --initial, --alphabet and --prime";

/// A wrong command line, for which the exit status is 2.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub struct Usage(pub String);

/// A [`Usage`] error with `message` if the command line `is_wrong`.
pub fn refuse_if(is_wrong: bool, message: impl Display) -> Result<(), Usage> {
    if is_wrong { Err(Usage(message.to_string())) } else { Ok(()) }
}

/// Prints a line on standard error. If that fails there is nobody left to tell.
///
/// A message can quote a file's name, and a terminal would obey an escape sequence in that name.
/// So every control character is shown as an escape, whichever part of the program wrote it.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "lzwdr: {}", escape_controls(&message.to_string()));
}

/// Warns of the `flags` of a `.Z` header that no known program sets, if there are any.
pub fn warn_of_reserved_flags(name: &str, flags: u8) {
    if flags != 0 {
        say(format_args!(
            "{name}: warning: its header sets the reserved flags {flags:#04x}, which are ignored"
        ));
    }
}

/// `text` with each control character written as an escape, such as `\n` or `\u{1b}`.
pub fn escape_controls(text: &str) -> String {
    printable(Path::new(text))
}

/// A word of a suggested command, in quotes if a shell would not take it as it is.
pub fn shell_word(word: &str) -> String {
    let is_plain = |character: char| character.is_alphanumeric() || "-_./,:=+^@".contains(character);
    if !word.is_empty() && word.chars().all(is_plain) {
        word.into()
    } else {
        format!("'{}'", word.replace('\'', r"'\''"))
    }
}

/// The command that starts with `start` and works on the file at `path`, or on standard input.
pub fn command_for(start: &str, path: Option<&Path>) -> String {
    let name = path.map_or("-".into(), printable);
    let dot = if path.is_some() && name.starts_with('-') { "./" } else { "" };
    format!("`{start} {}`", shell_word(&format!("{dot}{name}")))
}

/// If `error` is about the memory limit, adds the ways in which this job could need less. Each of
/// the `ways` comes with whether it can help here.
pub fn with_ways_to_save(error: Error, ways: &[(bool, &str)]) -> anyhow::Error {
    let helpful: Vec<&str> = ways.iter().filter(|(helps, _)| *helps).map(|&(_, way)| way).collect();
    if matches!(error, Error::MemoryLimit { .. }) && !helpful.is_empty() {
        return anyhow::anyhow!("{error}; raise --memory-limit, or use {}", helpful.join(" or "));
    }
    error.into()
}

/// The way to save memory by changing to the smallest backend.
pub fn smaller_backend(backend: Backend, is_used: bool) -> (bool, &'static str) {
    (is_used && backend != Backend::Compact, "--backend compact")
}

/// The worst thing that has happened so far.
#[derive(Default)]
pub struct Failures {
    status: u8,
}

impl Failures {
    /// Reports a failure, so that the work can go on with the next file.
    pub fn note<T>(&mut self, result: anyhow::Result<T>) -> Option<T> {
        let error = match result {
            Ok(value) => return Some(value),
            Err(error) => error,
        };
        if let Some(Error::Io(error)) = error.downcast_ref() {
            end_if_pipe_closed(error);
        }
        if let Some(error) = error.downcast_ref() {
            end_if_pipe_closed(error);
        }
        let cure = error.downcast_ref().and_then(cure).map(|cure| format!("; {cure}"));
        say(format_args!("{error:#}{}", cure.unwrap_or_default()));
        self.status = self.status.max(if error.is::<Usage>() { 2 } else { 1 });
        None
    }

    /// Makes the exit status 1, for a failure that has been explained already.
    pub fn fail(&mut self) {
        self.status = self.status.max(1);
    }

    pub fn exit_code(&self) -> ExitCode {
        self.status.into()
    }
}

fn end_if_pipe_closed(error: &io::Error) {
    if error.kind() == ErrorKind::BrokenPipe {
        crate::system::end_for_closed_pipe();
    }
}

fn cure(error: &Error) -> Option<String> {
    Some(match error {
        Error::MemoryLimit { .. } => "raise --memory-limit".into(),
        Error::OutputLimit { .. } => "raise --max-output to decode it".into(),
        Error::Unterminated { .. } => "--allow-unterminated reads it as it is".into(),
        Error::NotInAlphabet { .. } | Error::SampleNotInAlphabet { .. } => "add it to --alphabet".into(),
        Error::BadMagic { .. } => {
            "-d reads .lzr and .Z, and `lzwdr decode` reads the textbook formats".into()
        }
        _ => return None,
    })
}

/// Whether a terminal would obey `character`: it is a control, or it changes the direction of the text.
pub fn steers_display(character: char) -> bool {
    character.is_control() || matches!(character, '\u{202A}'..='\u{202E}' | '\u{2066}'..='\u{2069}')
}

/// A path as text that is safe to print.
pub fn printable(path: &Path) -> String {
    let mut text = String::new();
    for character in path.to_string_lossy().chars() {
        if steers_display(character) { text.extend(character.escape_default()) } else { text.push(character) }
    }
    text
}
