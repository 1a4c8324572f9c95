//! The clock that times the runs: [`now`].
//!
//! On a busy machine a run may wait several times its own length for the processor. On Unix this
//! clock stands still meanwhile, so the wait is no part of the time. The same clock on Windows moves
//! in steps of 15 ms, which is too coarse, so there the ordinary clock serves.

use std::time::Duration;

/// The processor time that this thread has used.
#[cfg(unix)]
pub fn now() -> Duration {
    let time = rustix::time::clock_gettime(rustix::time::ClockId::ThreadCPUTime);
    Duration::new(time.tv_sec as u64, time.tv_nsec as u32)
}

/// The time since the first call.
#[cfg(not(unix))]
pub fn now() -> Duration {
    static START: std::sync::OnceLock<std::time::Instant> = std::sync::OnceLock::new();
    START.get_or_init(std::time::Instant::now).elapsed()
}
