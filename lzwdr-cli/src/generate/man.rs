//! The man page, in the roff language: [`write`](fn@write).

use std::io::Write;

use anyhow::Result;
use clap::{Command, CommandFactory};
use clap_mangen::Man;

use crate::args::Cli;

const SYNOPSIS: &str = r".SH SYNOPSIS
.nf
\fBlzwdr\fR [\fIOPTIONS\fR] [\fIFILE\fR]...
\fBlzwdr encode\fR [\fIOPTIONS\fR] \fIFILE\fR
\fBlzwdr decode\fR [\fIOPTIONS\fR] \fIFILE\fR
\fBlzwdr compare\fR [\fIOPTIONS\fR] \fIFILE\fR...
.fi
";

/// The sections that no argument definition holds.
const CLOSING_SECTIONS: &str = r".SH SIZES
A \fISIZE\fR may be typed as 65536, 2^16, 64K, 64k, 64KB or 64KiB, which are all the same.
M, G and T work alike, and each is 1024 times the one before.
The \fISTART\fR and \fILENGTH\fR of \fB\-\-range\fR are sizes too.
.SH ENVIRONMENT
.TP
.B NO_COLOR
If it is set and not empty, the trace and the help have no colours.
.TP
.B LZWDR_PORTABLE
If it is set, the AVX2 and BMI2 instructions are not used. The output is the same.
.SH EXIT STATUS
The status is 0 for success, 1 for failure and 2 for wrong usage.
.SH SEE ALSO
.BR gzip (1),
.BR compress (1),
.BR tar (1)
";

/// One page, with a section for the options and the examples of each command.
pub fn write(text: &mut Vec<u8>) -> Result<()> {
    let command = Cli::command();
    let page = Man::new(command.clone());
    page.render_title(text)?;
    page.render_name_section(text)?;
    text.extend(SYNOPSIS.bytes());
    page.render_description_section(text)?;
    page.render_options_section(text)?;
    write_examples(&command, ".SH", text)?;
    for subcommand in command.get_subcommands() {
        let (name, about) =
            (subcommand.get_name().to_uppercase(), subcommand.get_about().unwrap_or_default());
        writeln!(text, ".SH \"LZWDR {name}\"\n{about}.")?;
        let mut options = Vec::new();
        Man::new(subcommand.clone()).render_options_section(&mut options)?;
        text.extend(String::from_utf8(options)?.replace(".SH ", ".SS ").bytes());
        write_examples(subcommand, ".SS", text)?;
    }
    Ok(text.write_all(CLOSING_SECTIONS.as_bytes())?)
}

/// Writes the examples that end a command's help. There, a description stands beside its example.
/// Here it goes underneath, so that the page fits a narrow terminal.
fn write_examples(command: &Command, heading: &str, text: &mut Vec<u8>) -> Result<()> {
    let help = command.get_after_help().unwrap_or_default().to_string().replace('-', r"\-");
    let (remark, examples) = help.split_once("Examples:\n").unwrap_or_default();
    writeln!(text, "{heading} EXAMPLES")?;
    if !remark.is_empty() {
        writeln!(text, "{}", remark.trim())?;
    }
    for line in examples.lines().map(str::trim).take_while(|line| !line.is_empty()) {
        match line.split_once("  ") {
            Some((example, description)) => writeln!(text, ".TP\n.B {example}\n{}", description.trim())?,
            None => writeln!(text, ".PP\n.B {line}")?,
        }
    }
    Ok(())
}
