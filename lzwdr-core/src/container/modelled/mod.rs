//! Modelled frames, which levels 7 to 9 write.
//!
//! Two ideas make them smaller than packed frames. A phrase is named among only those that followed the
//! same byte, which is known as reduced-offset LZ. And every choice is arithmetic-coded with
//! probabilities that adapt as the frame goes on.
//!
//! [`phrase`] says what a phrase can be, and [`model`] which [`table`]s predict its parts. [`encoder`]
//! and [`decoder`] drive the [`range_coder`] with those, and [`prices`] lets a parse ask before it chooses.

mod decoder;
mod encoder;
mod model;
mod phrase;
mod prices;
mod range_coder;
mod table;
pub(super) mod x86;

pub(super) use decoder::Decoder;
pub(super) use encoder::{Encoder, FURTHEST_NAMED};
pub(super) use model::{FIRST_LONG, Model};
pub(super) use phrase::{Extent, History, Lists, Named, Source, Token};
pub(super) use prices::{BIT, Prices};
pub(super) use table::{Lanes, Portable, with_lanes};

/// The most content in a modelled frame.
pub(super) const LARGEST: usize = 1 << 24;
