//! Checking the lists of a whole class: [`mark`]. A list that cannot be read stops nothing.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, anyhow, ensure};
use lzwdr::Limits;
use lzwdr_check::Verdict;

use super::{Form, Judge, read, records, wording};
use crate::failure::{escape_controls, printable, say};
use crate::files::names;

/// What became of one list.
pub struct Mark {
    /// The list's path, as text that is safe to print.
    pub list: String,
    /// The verdict, or why there is none.
    pub verdict: Result<Verdict, String>,
}

/// Checks every list that `paths` stand for, and returns whether all of them are right.
pub fn mark(
    judge: &Judge<'_>,
    paths: &[PathBuf],
    limits: Limits,
    form: Form,
    output: &mut dyn Write,
) -> Result<bool> {
    let mut marks = Vec::new();
    for (path, readiness) in paths.iter().flat_map(|path| lists_of(path)) {
        let verdict = readiness.and_then(|()| judge.check(&read(&path, limits)?.1));
        // The list's name has its own column, so the reason is enough.
        let reason = |error: anyhow::Error| escape_controls(&error.root_cause().to_string());
        let mark = Mark { list: names::exact(&path), verdict: verdict.map_err(reason) };
        if form == Form::Words {
            writeln!(
                output,
                "{}: {}",
                mark.list,
                wording::summary(&mark.verdict, matches!(judge, Judge::Lzwdr(_)))
            )?;
            output.flush()?;
        }
        marks.push(mark);
    }
    match form {
        Form::Json => writeln!(output, "{}", records::json_of_class(&marks))?,
        Form::Csv => output.write_all(&records::csv(&marks)?)?,
        Form::Words | Form::Nothing => {}
    }
    Ok(marks.iter().all(|mark| mark.verdict.as_ref().is_ok_and(|verdict| verdict.diagnosis.is_none())))
}

/// The lists that `path` stands for, each with the reason not to open it, if there is one.
fn lists_of(path: &Path) -> Vec<(PathBuf, Result<()>)> {
    if !is_directory(path) {
        return vec![(path.into(), Ok(()))];
    }
    // To open a named pipe that somebody left in the directory would wait for ever.
    let readiness = |file: &Path| {
        if fs::metadata(file)?.is_file() { Ok(()) } else { Err(anyhow!("it is not a regular file")) }
    };
    match files_in(path) {
        Ok(files) => files.into_iter().map(|file| (file.clone(), readiness(&file))).collect(),
        Err(error) => vec![(path.into(), Err(error))],
    }
}

pub fn is_directory(path: &Path) -> bool {
    path != Path::new("-") && path.is_dir()
}

/// The files in `directory`, in the order of their names.
fn files_in(directory: &Path) -> Result<Vec<PathBuf>> {
    let mut files = Vec::new();
    for entry in fs::read_dir(directory).context("cannot list it")? {
        let path = entry?.path();
        if path.is_dir() {
            say(format_args!("{}: warning: this directory is not searched for lists", printable(&path)));
        } else {
            files.push(path);
        }
    }
    ensure!(!files.is_empty(), "the directory has no files");
    files.sort();
    Ok(files)
}
