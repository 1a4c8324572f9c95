//! A file on its way to its name: [`Pending`].

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind};
use std::path::{Path, PathBuf};

use tempfile::TempPath;

use crate::failure::say;
use crate::system::{self, Writer};

/// A temporary file, which goes away unless it is renamed.
pub struct Pending {
    temporary: TempPath,
    target: PathBuf,
    /// Whether the target exists already, and the user has agreed to lose it.
    replaces: bool,
    /// The input whose mode and time the target takes.
    model: Option<Metadata>,
}

impl Pending {
    /// Makes a temporary file beside `target`.
    pub fn create(target: PathBuf, replaces: bool, model: Option<Metadata>) -> io::Result<(File, Self)> {
        let (file, temporary) = create_temporary(directory_of(&target), model.is_some())?;
        Ok((file, Self { temporary, target, replaces, model }))
    }

    /// The directory that will hold the file's name.
    pub fn directory(&self) -> &Path {
        directory_of(&self.target)
    }

    /// Closes the file and renames it. Its data is synced first if it `is_durable`, or if it
    /// replaces an older file and the file system is able to. Warnings call it `name`.
    pub fn finish(self, writer: Writer, name: &str, is_durable: bool) -> io::Result<()> {
        let Self { temporary, target, replaces, model } = self;
        // Some file systems have no modes. The data is what matters.
        let warn = |error| say(format_args!("{name}: warning: cannot set its mode and time: {error}"));
        if let Some(model) = &model {
            let dated = model.modified().and_then(|time| writer.file.set_modified(time));
            dated.and(system::copy_permissions(model, &writer.file)).unwrap_or_else(warn);
        }
        if is_durable || replaces {
            match writer.file.sync_all() {
                Err(error) if !is_durable && system::is_unsupported(&error) => {}
                result => result?,
            }
        }
        writer.close()?;
        if replaces {
            rename(temporary, &target)?
        } else {
            rename_to_new(temporary, &target)?
        }
        system::set_temporary(None);
        if let Some(model) = &model {
            system::copy_read_only(model, &target).unwrap_or_else(warn);
        }
        Ok(())
    }
}

/// Renames `temporary`, and replaces any file at `target`.
fn rename(mut temporary: TempPath, target: &Path) -> io::Result<()> {
    system::despite_read_only(target, || fs::rename(&temporary, target))?;
    temporary.disable_cleanup(true);
    Ok(())
}

/// Renames `temporary`, unless another program has made `target` in the meantime.
///
/// The system can check and rename in one step, with `RENAME_NOREPLACE` or a hard link. Some
/// network and FUSE file systems have neither, and they refuse with all sorts of errors. So
/// after any refusal we check and rename in two steps. A real fault then shows itself again.
fn rename_to_new(temporary: TempPath, target: &Path) -> io::Result<()> {
    let Err(refusal) = temporary.persist_noclobber(target) else { return Ok(()) };
    match target.symlink_metadata() {
        Ok(_) => Err(io::Error::new(ErrorKind::AlreadyExists, "it exists now; -f overwrites it")),
        Err(error) if error.kind() == ErrorKind::NotFound => rename(refusal.path, target),
        Err(error) => Err(error),
    }
}

fn directory_of(path: &Path) -> &Path {
    path.parent().filter(|parent| !parent.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A new file that is private, or else obeys the umask.
fn create_temporary(directory: &Path, is_private: bool) -> io::Result<(File, TempPath)> {
    let mut options = OpenOptions::new();
    options.write(true).create_new(true);
    if is_private {
        system::make_private(&mut options);
    }
    let create = |path: &Path| {
        // Name it first, so that no signal can fall between its creation and its naming.
        system::set_temporary(Some(path));
        options.open(path).inspect_err(|_| system::set_temporary(None))
    };
    Ok(tempfile::Builder::new().prefix(".lzwdr-").rand_bytes(10).make_in(directory, create)?.into_parts())
}
