//! The decimal code list: [`write_codes`] for the strict form, and a [`Reader`] for every form
//! in which people save it.

mod digits;
mod plain;
mod reader;
mod text;
mod title;

pub(crate) use digits::{Numerals, write_codes};
pub(crate) use reader::Reader;
pub use reader::read_numbers;
pub(crate) use text::Text;
