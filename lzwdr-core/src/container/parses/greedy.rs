//! The greedy parse for modelled frames: [`parse`] takes the copy that saves the most at each step.

use super::noise::Noise;
use super::search::{Search, repeat_length};
use crate::Result;
use crate::container::finders::ContextFinder;
use crate::container::modelled::{Encoder, Lanes, Source, Token};

/// What a copy saves for each of its bytes, and what each kind costs besides the plain bits of its
/// distance. They are rough figures in bits. A higher saving suits text, and a lower one suits numbers.
const BYTE_BITS: usize = 3;
const REPEAT_BITS: u32 = 5;
const NAMED_BITS: u32 = 7;
const DISTANCE_BITS: u32 = 9;

/// Cuts the encoder's text into phrases, and codes them. `tries` is for the search among recent bytes.
#[inline(always)]
pub(in crate::container) fn parse<L: Lanes>(
    search: &mut Search<'_, impl ContextFinder + ?Sized>,
    encoder: &mut Encoder<'_, L>,
    tries: usize,
) -> Result<()> {
    let (text, mut noise) = (encoder.text, Noise::default());
    while encoder.at < text.len() {
        // The searches that come next are prefetched: the one after this phrase, and also the one a byte
        // later, in case the next phrase is a literal.
        let phrase = best_phrase(search, encoder, tries);
        search.prefetch(text, encoder.at + phrase.length);
        search.prefetch(text, encoder.at + phrase.length + 1);
        encoder.prefetch_literal(encoder.at + phrase.length);
        search.recent.prefetch(text, encoder.at + phrase.length);
        search.commit(encoder, phrase);
        search.skip(encoder, noise.skip_after(phrase.length));
        search.check_memory(encoder)?;
    }
    Ok(())
}

#[inline(always)]
fn best_phrase<L: Lanes>(
    search: &mut Search<'_, impl ContextFinder + ?Sized>,
    encoder: &Encoder<'_, L>,
    tries: usize,
) -> Token {
    let (text, at) = (encoder.text, encoder.at);
    let (mut best, mut best_saving) = (Token::LITERAL, 0);
    let mut consider = |source: Source, length: usize, bits: u32| {
        let saving = (BYTE_BITS * length).saturating_sub(bits as usize);
        if saving > best_saving {
            (best, best_saving) = (Token { source, length }, saving);
        }
    };
    for (which, distance) in (0..).zip(encoder.history.distances) {
        consider(
            Source::Repeat(which),
            repeat_length(text, at, distance),
            REPEAT_BITS + 2 * u32::from(which),
        );
    }
    search.named(
        encoder,
        at,
        #[inline(always)]
        |named, back, length| consider(Source::Named(named), length, NAMED_BITS + (back + 1).ilog2()),
    );
    search.recent.find(text, at, tries, |distance, length| {
        consider(Source::Distance(distance), length, DISTANCE_BITS + distance.ilog2())
    });
    search.reversal(text, at, best.length).unwrap_or(best)
}
