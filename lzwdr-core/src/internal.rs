//! What the other crates of this workspace need of the core besides its public interface. It may change in
//! any version, so those crates ask for exactly this one.

pub use crate::dictionary::dynamic::DynDictionary;
