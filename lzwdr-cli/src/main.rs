//! The `lzwdr` command. It has no codec logic: [`args`] reads the command line, [`files`]
//! keeps data safe, and [`everyday`], [`textbook`] and [`compare`] are the three jobs.

mod args;
mod compare;
mod everyday;
mod failure;
mod files;
mod generate;
mod progress;
mod system;
mod textbook;

use std::process::ExitCode;

use args::{Cli, Command};
use failure::Failures;

fn main() -> ExitCode {
    system::handle_signals();
    system::save_address_space();
    let cli = Cli::from_environment();
    let mut failures = Failures::default();
    let result = match &cli.command {
        Some(Command::Encode(args)) => textbook::encode(args, &cli.common, &mut failures),
        Some(Command::Decode(args)) => textbook::decode(args, &cli.common),
        Some(Command::Compare(args)) => compare::run(args, &cli.common, &mut failures),
        None => match cli.everyday.generate {
            Some(what) => generate::run(what, &cli.common),
            None => everyday::run(&cli.everyday, &cli.common, &mut failures),
        },
    };
    failures.note(result);
    failures.exit_code()
}
