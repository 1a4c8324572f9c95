//! The Windows side of [`super`]. Each function is described in the Unix one.

mod console;
mod ending;
mod files;
mod memory;
mod streams;

pub use ending::*;
pub use files::*;
pub use memory::*;
pub use streams::*;
