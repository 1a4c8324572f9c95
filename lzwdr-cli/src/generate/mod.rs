//! The man page and shell completions, made from the argument definitions.

mod completions;
mod man;

use std::io::Write;

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::{Shell, generate};

use crate::args::{Cli, Common, Generated};
use crate::files::{Output, Target};

pub fn run(what: Generated, common: &Common) -> Result<()> {
    let mut text = Vec::new();
    match what {
        Generated::Man => man::write(&mut text)?,
        Generated::Bash => text.extend(completions::bash().bytes()),
        Generated::Zsh => text.extend(completions::zsh().bytes()),
        Generated::Fish => text.extend(completions::fish().bytes()),
        Generated::Powershell => generate(Shell::PowerShell, &mut Cli::command(), "lzwdr", &mut text),
    }
    let mut output = Output::create(&common.target().unwrap_or(Target::Stdout), None, &[], common.force)?;
    output.write_all(&text)?;
    output.commit()
}
