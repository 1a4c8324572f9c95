//! The identity, permissions and names of files.

use std::fs::{File, Metadata, OpenOptions, Permissions};
use std::io;
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::Path;

use super::as_file;
use crate::system::Device;

/// Whether `path` leads to the file that standard output is open on. The path is not opened,
/// since opening a FIFO can wait for ever.
pub fn is_stdout(path: &Path) -> bool {
    let identity = |metadata: io::Result<Metadata>| metadata.ok().map(|file| (file.dev(), file.ino()));
    let stdout = identity(as_file(io::stdout()).and_then(|file| file.metadata()));
    stdout.is_some() && stdout == identity(path.metadata())
}

/// Makes a new file readable and writable by its owner only.
pub fn make_private(options: &mut OpenOptions) {
    options.mode(0o600);
}

/// Whether writing to it destroys stored data, though it is no regular file.
pub fn is_disk(metadata: &Metadata) -> bool {
    metadata.file_type().is_block_device()
}

/// The device that `path` leads to, if it exists and is neither a regular file nor a directory.
pub fn device_at(path: &Path) -> Option<Device> {
    let metadata = path.metadata().ok().filter(|metadata| !metadata.is_file() && !metadata.is_dir())?;
    Some(if is_disk(&metadata) { Device::Disk } else { Device::Stream })
}

/// Opens a device for writing in place.
pub fn open_device(path: &Path) -> io::Result<File> {
    OpenOptions::new().write(true).open(path)
}

/// The metadata of `file`, if it is a regular file.
pub fn regular_metadata(file: &File) -> Option<Metadata> {
    file.metadata().ok().filter(Metadata::is_file)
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

/// Whether a failed sync means only that the file system has none.
pub fn is_unsupported(error: &io::Error) -> bool {
    let numbers = [libc::EINVAL, libc::ENOSYS, libc::ENOTSUP, libc::EOPNOTSUPP, libc::ENOTTY];
    error.raw_os_error().is_some_and(|number| numbers.contains(&number))
}

/// Waits until the names in a directory are safely on disk.
pub fn sync_directory(path: &Path) -> io::Result<()> {
    File::open(path)?.sync_all()
}

/// Completes [`copy_permissions`] once the file has its name. Unix has nothing left to do.
pub fn copy_read_only(_model: &Metadata, _path: &Path) -> io::Result<()> {
    Ok(())
}

/// Runs `remove`, which removes or replaces `path`, even if that file is read-only. On Unix only
/// the directory's mode matters.
pub fn despite_read_only(_path: &Path, remove: impl Fn() -> io::Result<()>) -> io::Result<()> {
    remove()
}
