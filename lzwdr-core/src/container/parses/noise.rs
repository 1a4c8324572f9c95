//! Passing over data that has no matches: [`Noise`].

/// After this many phrases in a row of one or two bytes, a parse starts to pass over bytes without a
/// search. Fewer would miss more of the first matches after the noise.
const MISSES_BEFORE_SKIPPING: usize = 64;
/// The most bytes that are passed over between two searches.
const LONGEST_SKIP: usize = 32;

/// The searches in a row that found nothing worth having.
#[derive(Default)]
pub(super) struct Noise(usize);

impl Noise {
    /// Takes note of a phrase, and returns how many literals should follow it without a search.
    #[inline(always)]
    pub fn skip_after(&mut self, length: usize) -> usize {
        self.0 = if length < 3 { self.0 + 1 } else { 0 };
        if self.0 < MISSES_BEFORE_SKIPPING { 0 } else { (self.0 / MISSES_BEFORE_SKIPPING).min(LONGEST_SKIP) }
    }
}
