//! The Unix side of [`super`]. What runs in a signal handler or inside the allocator neither
//! allocates nor locks.

#![allow(unsafe_code)]

mod streams;

use std::ffi::{CString, c_char, c_int};
use std::fs::{File, Metadata, OpenOptions, Permissions};
use std::io;
use std::os::fd::AsFd;
use std::os::unix::ffi::OsStrExt;
use std::os::unix::fs::{FileTypeExt, MetadataExt, OpenOptionsExt, PermissionsExt, fchown};
use std::path::Path;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};

pub use streams::*;

/// The path of the temporary file, or null.
static TEMPORARY: AtomicPtr<c_char> = AtomicPtr::new(null_mut());
/// Set before the path is read for removal. From then on no path is freed.
static IS_ENDING: AtomicBool = AtomicBool::new(false);

/// Names the file to remove if the program has to end at once.
pub fn set_temporary(path: Option<&Path>) {
    let new = path.and_then(|path| CString::new(path.as_os_str().as_bytes()).ok());
    let old = TEMPORARY.swap(new.map_or(null_mut(), CString::into_raw), Ordering::SeqCst);
    if !old.is_null() && !IS_ENDING.load(Ordering::SeqCst) {
        // SAFETY: it came from `into_raw`, and nobody read it before the swap or can after.
        drop(unsafe { CString::from_raw(old) });
    }
}

fn remove_temporary() {
    IS_ENDING.store(true, Ordering::SeqCst);
    let path = TEMPORARY.load(Ordering::SeqCst);
    if !path.is_null() {
        // SAFETY: it is a C string that will not be freed.
        unsafe { libc::unlink(path) };
    }
}

extern "C" fn end_by_signal(signal: c_int) {
    remove_temporary();
    // SAFETY: both calls are allowed in a signal handler.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
    }
}

pub fn handle_signals() {
    for signal in [libc::SIGINT, libc::SIGTERM, libc::SIGHUP, libc::SIGQUIT, libc::SIGXCPU] {
        // SAFETY: the handler makes only calls that are allowed there.
        unsafe {
            // A signal that the parent ignores, as `nohup` does, stays ignored.
            if libc::signal(signal, end_by_signal as extern "C" fn(c_int) as libc::sighandler_t)
                == libc::SIG_IGN
            {
                libc::signal(signal, libc::SIG_IGN);
            }
        }
    }
    // SAFETY: no handler is involved. A write past `ulimit -f` now fails like any other.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
}

/// Ends silently by SIGPIPE, which is what shells and `tar` expect.
pub fn end_for_closed_pipe() -> ! {
    end_by_signal(libc::SIGPIPE);
    std::process::exit(1)
}

pub(super) fn end_for_lack_of_memory() -> ! {
    remove_temporary();
    for part in ["lzwdr: the system is out of memory; ", crate::failure::SMALLER_JOB, "\n"] {
        // SAFETY: the pointer and length are those of a string.
        unsafe { libc::write(libc::STDERR_FILENO, part.as_ptr().cast(), part.len()) };
    }
    // SAFETY: it takes no pointer, and runs no destructor that could allocate.
    unsafe { libc::_exit(1) }
}

pub(super) fn prefer_huge_pages(block: *mut u8, size: usize) {
    #[cfg(target_os = "linux")]
    if size >= 2 << 20 {
        // Whole pages from the block's first, so that the kernel need not split its mapping.
        let before = block.addr() % 4096;
        // SAFETY: this advice changes no contents, and a failure changes nothing.
        unsafe { libc::madvise(block.wrapping_sub(before).cast(), size + before, libc::MADV_HUGEPAGE) };
    }
    let _ = (block, size);
}

/// The most memory that this process could get, if that is known.
pub fn memory_ceiling() -> Option<u64> {
    let mut limit = libc::rlimit { rlim_cur: libc::RLIM_INFINITY, rlim_max: libc::RLIM_INFINITY };
    // SAFETY: the one pointer is to a live `rlimit`.
    let (pages, page_size) = unsafe {
        libc::getrlimit(libc::RLIMIT_AS, &raw mut limit);
        (libc::sysconf(libc::_SC_PHYS_PAGES), libc::sysconf(libc::_SC_PAGESIZE))
    };
    let physical = u64::try_from(pages).ok()?.checked_mul(page_size.try_into().ok()?)?;
    u64::try_from(i128::from(limit.rlim_cur).min(physical.into())).ok()
}

/// A standard stream as a file, without the standard library's buffer and lock.
pub fn as_file(stream: impl AsFd) -> io::Result<File> {
    Ok(stream.as_fd().try_clone_to_owned()?.into())
}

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
