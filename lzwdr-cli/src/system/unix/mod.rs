//! The Unix side of [`super`].

#[cfg(target_os = "linux")]
mod cgroup;
mod ending;
mod files;
mod memory;
mod streams;

pub use ending::*;
pub use files::*;
pub use memory::*;
pub use streams::*;
