//! Ending at once, by a signal or for lack of memory, without leaving a temporary file.
//!
//! What runs in a signal handler or inside the allocator neither allocates nor locks.

#![allow(unsafe_code)]

use std::ffi::{CString, c_char, c_int};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::ptr::null_mut;
use std::sync::atomic::{AtomicBool, AtomicPtr, Ordering};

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
    end_by(signal)
}

fn end_by(signal: c_int) -> ! {
    remove_temporary();
    // SAFETY: all three calls are allowed in a signal handler.
    unsafe {
        libc::signal(signal, libc::SIG_DFL);
        libc::raise(signal);
        // The first process of a container is not ended by its own signal. This is the status that a shell would give.
        libc::_exit(128 + signal)
    }
}

/// The signals that can be caught and that end a process, apart from SIGPIPE and SIGXFSZ. Those
/// two are ignored, so that they come to us as failed writes.
fn fatal_signals() -> impl Iterator<Item = c_int> {
    use libc::*;
    let sent = [SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGUSR1, SIGUSR2, SIGALRM, SIGVTALRM, SIGPROF, SIGXCPU];
    let crashes = [SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGSEGV, SIGSYS, SIGTRAP];
    let signals = sent.into_iter().chain(crashes);
    // Linux adds a few, of which SIGSTKFLT is missing on MIPS and SPARC.
    #[cfg(target_os = "linux")]
    let signals = signals.chain([SIGIO, SIGPWR]).chain(SIGRTMIN()..=SIGRTMAX());
    #[cfg(all(
        target_os = "linux",
        not(any(
            target_arch = "mips",
            target_arch = "mips64",
            target_arch = "sparc",
            target_arch = "sparc64"
        ))
    ))]
    let signals = signals.chain([SIGSTKFLT]);
    #[cfg(any(target_vendor = "apple", target_os = "freebsd", target_os = "netbsd", target_os = "openbsd"))]
    let signals = signals.chain([SIGEMT]);
    signals
}

/// Makes every signal that would end the program remove the temporary file first.
pub fn handle_signals() {
    for signal in fatal_signals() {
        // SAFETY: a `sigaction` may be all zeros, each pointer is null or to a live one, and the
        // handler makes only calls that are allowed there.
        unsafe {
            let mut action: libc::sigaction = std::mem::zeroed();
            libc::sigaction(signal, std::ptr::null(), &raw mut action);
            // A signal that the parent ignores, as `nohup` does, stays ignored, and a profiler keeps its
            // handler. Rust's own handlers for SIGSEGV and SIGBUS only report a stack overflow, so they are
            // replaced.
            let is_rusts =
                matches!(signal, libc::SIGSEGV | libc::SIGBUS) && action.sa_sigaction != libc::SIG_IGN;
            if action.sa_sigaction == libc::SIG_DFL || is_rusts {
                action.sa_sigaction = end_by_signal as extern "C" fn(c_int) as libc::sighandler_t;
                // The handler runs on a spare stack, in case the fault is that the stack is full.
                // Its own signal is not held back, so that raising it again takes effect at once.
                action.sa_flags = libc::SA_ONSTACK | libc::SA_NODEFER;
                libc::sigaction(signal, &raw const action, null_mut());
            }
        }
    }
    // SAFETY: no handler is involved. A write past `ulimit -f` now fails like any other.
    unsafe { libc::signal(libc::SIGXFSZ, libc::SIG_IGN) };
}

/// Keeps signals away from this thread. While a handler ran here, the main thread could make a new temporary file.
pub fn leave_signals_to_main_thread() {
    // SAFETY: a `sigset_t` may be all zeros, and each pointer is null or to a live one.
    unsafe {
        let mut all: libc::sigset_t = std::mem::zeroed();
        libc::sigfillset(&raw mut all);
        libc::pthread_sigmask(libc::SIG_BLOCK, &raw const all, null_mut());
    }
}

/// Ends silently by SIGPIPE, which is what shells and `tar` expect.
pub fn end_for_closed_pipe() -> ! {
    end_by(libc::SIGPIPE)
}

/// Removes the temporary file, says how to need less memory, and exits with status 1.
pub fn end_for_lack_of_memory() -> ! {
    remove_temporary();
    let message = crate::system::OUT_OF_MEMORY;
    // SAFETY: the pointer and length are those of a string.
    unsafe { libc::write(libc::STDERR_FILENO, message.as_ptr().cast(), message.len()) };
    // SAFETY: it takes no pointer, and runs no destructor that could allocate.
    unsafe { libc::_exit(1) }
}
