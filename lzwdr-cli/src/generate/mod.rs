//! The man page and shell completions, made from the argument definitions.

mod completions;

use std::io::Write;

use anyhow::Result;
use clap::CommandFactory;
use clap_complete::{Shell, generate};
use clap_mangen::Man;

use crate::args::{Cli, Common, Generated};
use crate::files::{Output, Target};

pub fn run(what: Generated, common: &Common) -> Result<()> {
    let mut text = Vec::new();
    match what {
        Generated::Man => man_page(&mut text)?,
        Generated::Bash => text.extend(completions::bash().bytes()),
        Generated::Zsh => text.extend(completions::zsh().bytes()),
        Generated::Fish => generate(Shell::Fish, &mut Cli::command(), "lzwdr", &mut text),
        Generated::Powershell => generate(Shell::PowerShell, &mut Cli::command(), "lzwdr", &mut text),
    }
    let mut output = Output::create(&common.target().unwrap_or(Target::Stdout), None, &[], common.force)?;
    output.write_all(&text)?;
    output.commit()
}

/// One page, with a section for the options of each command.
fn man_page(text: &mut Vec<u8>) -> Result<()> {
    let command = Cli::command();
    let page = Man::new(command.clone());
    page.render_title(text)?;
    page.render_name_section(text)?;
    page.render_synopsis_section(text)?;
    page.render_description_section(text)?;
    page.render_options_section(text)?;
    for subcommand in command.get_subcommands() {
        let name = subcommand.get_name();
        writeln!(
            text,
            ".SH \"LZWDR {}\"\n{}.",
            name.to_uppercase(),
            subcommand.get_about().unwrap_or_default()
        )?;
        let mut options = Vec::new();
        Man::new(subcommand.clone()).render_options_section(&mut options)?;
        text.extend(String::from_utf8(options)?.replace(".SH ", ".SS ").bytes());
    }
    writeln!(text, ".SH EXAMPLES\n.nf")?;
    for line in command.get_after_help().unwrap_or_default().to_string().lines().skip(1) {
        writeln!(text, "{}", line.replace('-', "\\-"))?;
    }
    Ok(writeln!(text, ".fi")?)
}
