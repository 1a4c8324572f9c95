//! The command line: [`Cli`], and the [`Common`] options that every command takes.
//! The help, the man page and the completions all come from these definitions.

mod compare;
mod everyday;
mod hints;
mod size;
mod textbook;
mod words;

use std::io::{self, Write};
use std::path::{Path, PathBuf};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::parser::ValueSource;
use clap::{ArgMatches, Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use lzwdr::{Backend, Limits};

pub use compare::{CompareArgs, Form, Method, ReversalChoice};
pub use everyday::{EverydayArgs, Format, Generated};
pub use textbook::{AlgorithmName, CleanupName, DecodeArgs, EncodeArgs, Stats, TextbookArgs, Trace, name_of};

use crate::failure::{Usage, escape_controls, refuse_if, say, steers_display};
use crate::files::Target;

const EXAMPLES: &str = "\
Examples:
  lzwdr notes.txt                   write notes.txt.lzr, and keep notes.txt
  lzwdr -d notes.txt.lzr            bring notes.txt back
  tar -I lzwdr -cf src.tar.lzr src  compress a directory, with GNU tar
  lzwdr encode notes.txt            write the LZWdR code list, with trace and statistics
  lzwdr decode notes.txt.lzwdr      write notes.txt.dec
  lzwdr compare notes.txt           time every dictionary backend

Exit status: 0 success, 1 failure, 2 wrong usage.";

/// Compress files with LZWdR, or study it beside LZW, LZ78 and LZ77
#[derive(Parser)]
#[command(name = "lzwdr", bin_name = "lzwdr", version, args_override_self = true, after_help = EXAMPLES, max_term_width = 100)]
#[command(override_usage = "lzwdr [OPTIONS] [FILE]...\n       lzwdr <encode|decode|compare> [OPTIONS] FILE")]
pub struct Cli {
    #[command(subcommand)]
    pub command: Option<Command>,
    #[command(flatten)]
    pub everyday: EverydayArgs,
    #[command(flatten)]
    pub common: Common,
}

#[derive(Subcommand)]
pub enum Command {
    /// Run a textbook encoder, with its report, trace and statistics
    #[command(after_help = textbook::ENCODE_EXAMPLES)]
    Encode(EncodeArgs),
    /// Run a textbook decoder; also spelt `lzwdr -x FILE`
    #[command(after_help = textbook::DECODE_EXAMPLES)]
    Decode(DecodeArgs),
    /// Measure backends, algorithms and settings side by side
    #[command(after_help = compare::EXAMPLES)]
    Compare(CompareArgs),
}

#[derive(Args)]
#[command(next_help_heading = "For every command")]
pub struct Common {
    /// Write to FILE; `-` is standard output
    #[arg(short, long, global = true, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Overwrite a file, write compressed data to a terminal, or with -dc copy plain input
    #[arg(short, long, global = true)]
    pub force: bool,
    /// Show no report and no progress bar
    #[arg(short, long, global = true)]
    pub quiet: bool,
    /// The dictionary's data structure; with enough memory it never changes the output. `compare` takes a list
    #[arg(long = "backend", global = true, value_name = "NAME", value_delimiter = ',', ignore_case = true, value_parser = backend_parser())]
    pub backends: Vec<Backend>,
    /// Use fewer threads and smaller frames to fit in SIZE, or else refuse [default: 4G, or half of what the system allows]
    #[arg(long, global = true, value_name = "SIZE", value_parser = size::parse)]
    memory_limit: Option<u64>,
}

fn backend_parser() -> impl TypedValueParser<Value = Backend> {
    let names = [Backend::Auto].iter().chain(Backend::ALL).map(|backend| backend.name());
    PossibleValuesParser::new(names).try_map(|name| name.parse::<Backend>())
}

impl Common {
    pub fn backend(&self) -> Result<Backend, Usage> {
        refuse_if(self.backends.len() > 1, "--backend takes one name here; `lzwdr compare` takes a list")?;
        Ok(self.backends.first().copied().unwrap_or_default())
    }

    /// The target that `-o` names.
    pub fn target(&self) -> Option<Target> {
        self.output.as_deref().map(target)
    }

    pub fn limits(&self, max_output: Option<u64>) -> Limits {
        let mut limits = Limits::default();
        let default_memory = || limits.memory.min(crate::system::memory_ceiling().unwrap_or(u64::MAX) / 2);
        limits.memory = self.memory_limit.unwrap_or_else(default_memory);
        limits.output = max_output.unwrap_or(limits.output);
        limits
    }
}

pub fn target(path: &Path) -> Target {
    if path == Path::new("-") { Target::Stdout } else { Target::Named(path.to_owned()) }
}

impl Cli {
    /// Reads the command line, or ends the program with a usage message.
    pub fn from_environment() -> Self {
        // The shells of Windows leave wildcards to the program. Elsewhere `wild` changes nothing.
        let words = words::spell_out_x(wild::args_os().collect());
        let matches = Self::command().try_get_matches_from(&words).unwrap_or_else(|error| {
            if error.kind() == ErrorKind::DisplayHelp {
                // The parser's own `help` ends the parse, so here an ordinary command stands in for it.
                let help = clap::Command::new("help").arg(clap::Arg::new("commands").num_args(0..));
                let lenient =
                    Self::command().disable_help_subcommand(true).subcommand(help).ignore_errors(true);
                lenient.try_get_matches_from(&words).iter().for_each(refuse_command_after_everyday_option);
            }
            if !error.use_stderr() {
                print_and_exit(&error);
            }
            hints::with_right_command(made_printable(error), &words).exit()
        });
        refuse_command_after_everyday_option(&matches);
        let mut cli = Self::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
        cli.everyday.long_level = words::long_level(&words);
        cli
    }
}

/// Prints the help or the version. The parser's own way would exit with 0 even if that failed.
fn print_and_exit(text: &clap::Error) -> ! {
    match crate::system::as_file(io::stdout()).and_then(|_| text.print()).and_then(|()| io::stdout().flush())
    {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            say(format_args!("(standard output): {error}"));
            std::process::exit(1)
        }
        _ => std::process::exit(0),
    }
}

/// In `lzwdr -c help`, the user means a file. To run the command instead would pass for success.
fn refuse_command_after_everyday_option(matches: &ArgMatches) {
    let Some(name) = matches.subcommand_name() else { return };
    let mut command = Cli::command();
    let is_given = |arg: &&clap::Arg| {
        let is_misplaced = !arg.is_global_set() || (name == "help" && arg.get_id() == "output");
        is_misplaced && matches.value_source(arg.get_id().as_str()) == Some(ValueSource::CommandLine)
    };
    let spelling = |arg: &clap::Arg| {
        arg.get_short().map(|short| format!("-{short}")).or(arg.get_long().map(|long| format!("--{long}")))
    };
    let given = command.get_arguments().find(is_given).map(|arg| spelling(arg).unwrap_or("FILE".into()));
    if let Some(arg) = given {
        let message = format!("{arg} cannot come before `{name}`; for a file of that name, write ./{name}");
        command.error(ErrorKind::ArgumentConflict, message).exit();
    }
}

/// Escapes the control characters in the words that a usage error quotes. A wildcard can put any
/// file's name among those words.
fn made_printable(mut error: clap::Error) -> clap::Error {
    for kind in [ContextKind::InvalidArg, ContextKind::InvalidValue, ContextKind::InvalidSubcommand] {
        if let Some(ContextValue::String(word)) = error.get(kind)
            && word.contains(steers_display)
        {
            error.insert(kind, ContextValue::String(escape_controls(word)));
            // The tip repeats the word among clap's own colour codes, where it cannot be told from them.
            error.remove(ContextKind::Suggested);
        }
    }
    error
}
