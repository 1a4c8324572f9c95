//! The identity, attributes and names of files on Windows.

use std::fs::{File, Metadata, OpenOptions};
use std::io;
use std::path::Path;

use same_file::Handle;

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
