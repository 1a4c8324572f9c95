//! A better tip for an option that belongs to another command: [`with_right_command`].

use std::ffi::OsString;

use clap::error::{ContextKind, ContextValue, ErrorKind};
use clap::{Arg, Command, CommandFactory};

use super::Cli;
use crate::failure::{escape_controls, shell_word};

/// If `error` is about an option that another command has, replaces clap's tip, which is to take the
/// option for the name of a file. `words` are the command line.
pub fn with_right_command(mut error: clap::Error, words: &[OsString]) -> clap::Error {
    if error.kind() == ErrorKind::UnknownArgument
        && let Some(ContextValue::String(option)) = error.get(ContextKind::InvalidArg)
        && let Some(tip) = tip(option, words)
    {
        error.remove(ContextKind::SuggestedArg);
        error.insert(ContextKind::Suggested, ContextValue::StyledStrs(vec![escape_controls(&tip).into()]));
    }
    error
}

fn tip(option: &str, words: &[OsString]) -> Option<String> {
    let top = Cli::command();
    let is_it = |arg: &Arg| {
        arg.get_long().is_some_and(|long| option == format!("--{long}"))
            || arg.get_short().is_some_and(|short| option == format!("-{short}"))
    };
    // Everyday compression is the command without a name.
    let name_of =
        |command: &Command| (command.get_name() != top.get_name()).then(|| command.get_name().to_owned());
    let commands = std::iter::once(&top).chain(top.get_subcommands());
    let owners: Vec<Option<String>> =
        commands.filter(|command| command.get_arguments().any(is_it)).map(name_of).collect();

    let mut rest: Vec<String> = words.iter().skip(1).map(|word| word.to_string_lossy().into()).collect();
    let typed =
        rest.iter().position(|word| top.find_subcommand(word).is_some()).map(|index| rest.remove(index));
    let line = |owner: &Option<String>| -> Vec<String> {
        ["lzwdr".to_owned()].iter().chain(owner).chain(&rest).cloned().collect()
    };
    // The command that was typed comes first, since the option may only stand on the wrong side of it.
    // A file that a textbook encoder wrote calls for `decode`.
    let is_coded = rest.last().is_some_and(|file| super::AlgorithmName::of_path(file.as_ref()).is_some());
    let mut ranked: Vec<&Option<String>> = owners.iter().collect();
    ranked.sort_by_key(|&owner| (*owner != typed, (owner.as_deref() == Some("decode")) != is_coded));
    // Someone who decodes a file does not want to encode it, but --check takes the plain file anyway.
    if typed.as_deref() == Some("decode") && option != "--check" {
        ranked.retain(|owner| !matches!(owner.as_deref(), Some("encode" | "compare")));
    }
    let working = ranked.into_iter().map(line).find(|line| top.clone().try_get_matches_from(line).is_ok());

    let names = owners.iter().map(|owner| {
        owner.as_ref().map_or("`lzwdr` without a command".into(), |name| format!("`lzwdr {name}`"))
    });
    let names = match names.collect::<Vec<String>>().split_last()? {
        (only, []) => only.clone(),
        (last, others) => format!("{} and {last}", others.join(", ")),
    };
    let example = working.map(|line| {
        format!("; try `{}`", line.iter().map(|word| shell_word(word)).collect::<Vec<_>>().join(" "))
    });
    Some(format!("{option} is an option of {names}{}", example.unwrap_or_default()))
}
