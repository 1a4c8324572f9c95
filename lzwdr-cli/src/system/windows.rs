//! The Windows side of [`super`]. Each function is described in the Unix one.

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, Read, Write};
use std::os::windows::io::AsHandle;
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::time::Duration;

use same_file::Handle;

static TEMPORARY: Mutex<Option<PathBuf>> = Mutex::new(None);

pub fn set_temporary(path: Option<&Path>) {
    let path = path.map(Path::to_owned);
    if let Ok(mut temporary) = TEMPORARY.lock() {
        *temporary = path;
    }
}

fn end() -> ! {
    if let Some(path) = TEMPORARY.lock().ok().and_then(|mut temporary| temporary.take()) {
        let _ = fs::remove_file(path);
    }
    std::process::exit(1)
}

pub fn handle_signals() {
    // Without a handler the program still works, and Ctrl-C leaves a temporary file.
    let _ = ctrlc::set_handler(|| end());
}

pub fn end_for_closed_pipe() -> ! {
    end()
}

pub(super) fn end_for_lack_of_memory() -> ! {
    let _ = writeln!(io::stderr(), "lzwdr: the system is out of memory; {}", crate::failure::SMALLER_JOB);
    end()
}

pub(super) fn prefer_huge_pages(_block: *mut u8, _size: usize) {}

pub fn memory_ceiling() -> Option<u64> {
    None
}

pub fn as_file(stream: impl AsHandle) -> io::Result<File> {
    Ok(stream.as_handle().try_clone_to_owned()?.into())
}

/// A file has to be opened to be identified here, so only regular files are compared.
pub fn is_stdout(path: &Path) -> bool {
    path.is_file()
        && Handle::from_path(path).is_ok_and(|own| Handle::stdout().is_ok_and(|stdout| own == stdout))
}

/// A new file takes its directory's access list.
pub fn make_private(_options: &mut OpenOptions) {}

pub fn is_disk(_metadata: &Metadata) -> bool {
    false
}

pub fn copy_permissions(model: &Metadata, file: &File) -> io::Result<()> {
    file.set_permissions(model.permissions())
}

/// A directory cannot be synced here. NTFS journals the rename.
pub fn sync_directory(_path: &Path) -> io::Result<()> {
    Ok(())
}

/// Windows has no `poll` for pipes, so the read itself does the waiting.
pub fn is_readable_within(_file: &File, _time: Duration) -> bool {
    true
}

pub fn read(mut file: &File, buffer: &mut [u8]) -> io::Result<usize> {
    file.read(buffer)
}
