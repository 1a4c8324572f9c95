//! Ending at once, by Ctrl-C or for lack of memory, without leaving a temporary file.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;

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

pub fn leave_signals_to_main_thread() {}

pub fn end_for_closed_pipe() -> ! {
    end()
}

pub fn end_for_lack_of_memory() -> ! {
    let _ = io::stderr().write_all(crate::system::OUT_OF_MEMORY.as_bytes());
    end()
}
