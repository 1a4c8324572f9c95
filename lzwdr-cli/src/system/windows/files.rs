//! The identity, attributes and names of files on Windows.

#![allow(unsafe_code)]

use std::fs::{self, File, Metadata, OpenOptions};
use std::io::{self, ErrorKind};
use std::os::windows::io::AsRawHandle;
use std::path::{self, Component, Path, Prefix};

use same_file::Handle;
use windows_sys::Win32::Storage::FileSystem::{FILE_TYPE_DISK, GetFileType};

use crate::system::Device;

/// A file has to be opened to be identified here, so only regular files are compared.
pub fn is_stdout(path: &Path) -> bool {
    device_at(path).is_none()
        && path.is_file()
        && Handle::from_path(path).is_ok_and(|own| Handle::stdout().is_ok_and(|stdout| own == stdout))
}

/// A new file takes its directory's access list.
pub fn make_private(_options: &mut OpenOptions) {}

pub fn is_disk(_metadata: &Metadata) -> bool {
    false
}

/// A device is known by its name, since to open a pipe would use up its one connection. Windows
/// spells out `NUL`, `CON` and the like as `\\.\NUL`. But `\\.\C:\notes` is a file on a device.
pub fn device_at(path: &Path) -> Option<Device> {
    let path = path::absolute(path).ok()?;
    let Component::Prefix(prefix) = path.components().next()? else { return None };
    let Prefix::DeviceNS(name) = prefix.kind() else { return None };
    let name = name.to_string_lossy().to_ascii_uppercase();
    let is_stream = ["NUL", "CON", "CONOUT$", "AUX", "PRN", "COM", "LPT"]
        .contains(&name.trim_end_matches(char::is_numeric));
    match path.file_name() {
        Some(_) => (name == "PIPE").then_some(Device::Stream),
        None => Some(if is_stream { Device::Stream } else { Device::Disk }),
    }
}

/// The console can be recognised only through a handle that may read too, and only its name
/// `CONOUT$` gives one.
pub fn open_device(path: &Path) -> io::Result<File> {
    let full_name = path::absolute(path)?.into_os_string();
    let is_console = [r"\\.\CON", r"\\.\CONOUT$"].iter().any(|name| full_name.eq_ignore_ascii_case(name));
    OpenOptions::new().read(is_console).write(true).open(if is_console { "CONOUT$".as_ref() } else { path })
}

/// The standard library takes a pipe for a regular file here, so Windows is asked as well.
pub fn regular_metadata(file: &File) -> Option<Metadata> {
    // SAFETY: the handle is open for as long as `file` lives.
    let is_stored = unsafe { GetFileType(file.as_raw_handle()) } == FILE_TYPE_DISK;
    file.metadata().ok().filter(|metadata| is_stored && metadata.is_file())
}

/// Read-only is the one permission that is copied, and it has to wait. `tempfile` clears it when
/// it renames a file, and it would keep a temporary file from being removed after an error.
pub fn copy_permissions(_model: &Metadata, _file: &File) -> io::Result<()> {
    Ok(())
}

pub fn copy_read_only(model: &Metadata, path: &Path) -> io::Result<()> {
    if model.permissions().readonly() { set_read_only(path, true) } else { Ok(()) }
}

/// Windows refuses to remove or replace a read-only file, so the mark is lifted for a second try.
pub fn despite_read_only(path: &Path, remove: impl Fn() -> io::Result<()>) -> io::Result<()> {
    let is_read_only = || path.symlink_metadata().is_ok_and(|file| file.permissions().readonly());
    match remove() {
        Err(error) if error.kind() == ErrorKind::PermissionDenied && is_read_only() => {
            set_read_only(path, false)?;
            remove().inspect_err(|_| drop(set_read_only(path, true)))
        }
        result => result,
    }
}

fn set_read_only(path: &Path, is_read_only: bool) -> io::Result<()> {
    let mut permissions = path.symlink_metadata()?.permissions();
    permissions.set_readonly(is_read_only);
    fs::set_permissions(path, permissions)
}

/// A directory cannot be synced here. NTFS journals the rename.
pub fn sync_directory(_path: &Path) -> io::Result<()> {
    Ok(())
}

pub fn is_unsupported(error: &io::Error) -> bool {
    // These are ERROR_INVALID_FUNCTION and ERROR_NOT_SUPPORTED.
    matches!(error.raw_os_error(), Some(1 | 50))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn devices_are_known_by_name() {
        for (names, device) in [
            (&["NUL", "nul", r"\\.\NUL", "CON", "COM1", r"\\.\pipe\mine"][..], Some(Device::Stream)),
            (&[r"\\.\C:", r"\\.\PhysicalDrive0"], Some(Device::Disk)),
            (&["null", r"C:\notes", r"\\.\C:\notes", r"\\?\C:\notes"], None),
        ] {
            for name in names {
                assert_eq!(device_at(name.as_ref()), device, "{name}");
            }
        }
    }
}
