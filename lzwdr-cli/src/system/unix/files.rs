//! The identity, permissions and names of files.

use std::fs::{File, Metadata, OpenOptions, Permissions};
use std::io;
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::Path;

use super::as_file;

/// Whether `path` leads to the file that standard output is open on. The path is not opened,
/// since opening a FIFO can wait for ever.
pub fn is_stdout(path: &Path) -> bool {
    let identity = |metadata: io::Result<Metadata>| metadata.ok().map(|file| (file.dev(), file.ino()));
    let stdout = identity(as_file(io::stdout()).and_then(|file| file.metadata()));
    stdout.is_some() && stdout == identity(path.metadata())
}

pub fn make_private(options: &mut OpenOptions) {
    options.mode(0o600);
}

/// Whether writing to it destroys stored data, though it is no regular file.
pub fn is_disk(metadata: &Metadata) -> bool {
    metadata.file_type().is_block_device()
}

/// Gives `file` the owner and mode of `model`, as far as we may.
pub fn copy_permissions(model: &Metadata, file: &File) -> io::Result<()> {
    let mut mode = model.mode() & 0o777;
    if fchown(file, None, Some(model.gid())).is_err() {
        // The file stays in another group, which must get no more than everybody had.
        mode &= !0o070 | (mode & 0o007) << 3;
    }
    file.set_permissions(Permissions::from_mode(mode))?;
    // Only root can give a file away.
    let _ = fchown(file, Some(model.uid()), None);
    Ok(())
}

pub fn sync_directory(path: &Path) -> io::Result<()> {
    File::open(path)?.sync_all()
}
