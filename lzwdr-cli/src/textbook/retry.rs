//! Finding the option that a code list was written with: [`advice`].
//!
//! The start of the list is decoded again with one option changed at a time. A try ends at its first
//! unknown code, or at the first code that an encoder would not have written.

use std::cell::Cell;
use std::io;

use lzwdr::textbook::{Algorithm, Cleanup, Initial, LzwdrOptions, Order, Summary};
use lzwdr::{Backend, Limits};

use super::excerpt::Excerpt;

/// How much of a list is kept for the tries. The default dictionary fills well within it.
pub const KEPT: usize = 1 << 20;
/// The most that one try may decode. With [`KEPT`], it bounds the work.
const MOST_OUTPUT: u64 = 1 << 25;
/// A try looks for a wrong code after each slice of this size.
const SLICE: usize = 1 << 13;

/// Names the change to `options` with which `list` decodes cleanly, if there is one. With those it went
/// wrong at the offset `fault`.
pub fn advice(list: &Excerpt, fault: u64, options: &LzwdrOptions, mut limits: Limits) -> Option<String> {
    limits.output = limits.output.min(MOST_OUTPUT);
    // If the fault lies beyond what was kept, most tries would pass and prove nothing.
    if !list.is_last && fault + SLICE as u64 > list.bytes.len() as u64 {
        return None;
    }
    // A missing final 0 is a fault of its own, which must not hide the other.
    let lacks_final_zero = Cell::new(false);
    let works = |change: &dyn Fn(&mut LzwdrOptions)| {
        let mut changed = options.clone();
        change(&mut changed);
        let summary = (changed != *options).then(|| decode_cleanly(list, changed, limits)).flatten();
        summary.inspect(|summary| lacks_final_zero.set(summary.codes == summary.patterns_found)).is_some()
    };
    let mut cures = Vec::new();
    let mut offer = |words: &str, change: &dyn Fn(&mut LzwdrOptions)| {
        if works(change) {
            cures.push(words.to_owned());
        }
    };
    offer("with --order grouped", &|options| options.order = Order::Grouped);
    offer("with --order interleaved", &|options| options.order = Order::Interleaved);
    offer("with --no-reverse", &|options| options.reverse = false);
    offer("without --no-reverse", &|options| options.reverse = true);
    offer("with --cleanup none", &|options| options.cleanup = Cleanup::None);
    offer("with --cleanup reset", &|options| options.cleanup = Cleanup::Reset);
    offer("with --cleanup prune", &|options| options.cleanup = Cleanup::Prune);
    offer("without --prime", &|options| options.prime.clear());
    // Leaving --alphabet out is not tried: any short list would pass, even one with a mistyped code.
    if options.initial == Initial::Empty {
        offer("with --initial bytes", &|options| options.initial = Initial::Bytes);
    }
    // Every size that the list never fills gives the same result, so the smallest stands for them.
    if let Some(bits) = (2..=24).find(|bits| works(&|options| options.dict_size = 1 << bits)) {
        cures.push(format!("with --dict-size 2^{bits}"));
    }
    // Escapes make many short lists valid by chance, so this is the last resort.
    if cures.is_empty()
        && options.initial == Initial::Bytes
        && works(&|options| options.initial = Initial::Empty)
    {
        cures.push("with --initial empty".into());
    }
    let subject = if list.is_last { "the list" } else { "the first MiB of the list" };
    let needs_allowance = list.is_last && lacks_final_zero.get() && !options.allow_unterminated;
    let also =
        if needs_allowance { ", and it needs --allow-unterminated, since it has no final 0" } else { "" };
    (!cures.is_empty()).then(|| format!("{subject} decodes cleanly {}{also}", cures.join(", or ")))
}

/// The summary of decoding `list`, unless that meets a wrong code. The list need not have its final 0.
fn decode_cleanly(list: &Excerpt, mut options: LzwdrOptions, limits: Limits) -> Option<Summary> {
    options.allow_unterminated = true;
    let (mut decoder, mut sink) =
        (Backend::Auto.decoder(&Algorithm::Lzwdr(options), limits).ok()?, io::sink());
    let is_clean = (list.bytes.chunks(SLICE))
        .all(|slice| decoder.write(slice, &mut sink, None).is_ok() && decoder.summary().mismatch.is_none())
        && (!list.is_last || decoder.finish(&mut sink, None).is_ok());
    Some(decoder.summary()).filter(|summary| is_clean && summary.mismatch.is_none())
}
