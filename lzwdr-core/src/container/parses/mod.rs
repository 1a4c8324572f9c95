//! The parses, which decide where to cut a frame's text into phrases.
//!
//! A phrase is named by an earlier one that starts the same way, so the decoder needs no dictionary, and
//! any way of cutting is legal. [`packed`] is the greedy parse for packed frames. For modelled frames,
//! [`greedy`] takes the best phrase at each step, and [`cheapest`] the best series of them. All three
//! look for [`reversals`] in the same way, and all hurry over noise by the rule in [`noise`].

pub(super) mod cheapest;
pub(super) mod greedy;
mod noise;
pub(super) mod packed;
mod reversals;
mod search;

pub(super) use search::Search;
