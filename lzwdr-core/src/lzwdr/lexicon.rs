//! The dictionary D of the specification: [`Lexicon`]. Each step of the algorithm that uses it has a
//! file of its own: [`matching`] is step 1, [`learning`] is step 3, and [`cleanup`] is step 4.
//! [`freezing`] hands a dictionary that can no longer change to the automaton.

mod cleanup;
mod freezing;
mod learning;
mod matching;

use self::cleanup::InitialState;
use super::patterns::Patterns;
use super::store::Store;
use super::usage::Usage;
use super::verifier::Verifier;
use crate::rolling_hash::{RollingHash, Secret};
use crate::{Code, Limits, LzwdrOptions, Result};

/// Pb, the phrase of the current step.
#[derive(Clone, Copy)]
pub(crate) struct Phrase<'a> {
    /// The code in the list, which is an escape if the phrase is a byte that D lacks.
    pub code: Code,
    pub length: usize,
    /// The phrase and whatever follows it. With bytes to spare, it is copied as one chunk.
    pub onwards: &'a [u8],
}

/// A pattern that is present, with the hash from which its extensions are looked up.
#[derive(Clone, Copy)]
struct Known {
    code: Code,
    hash: RollingHash,
}

pub(crate) struct Lexicon<S> {
    pub(super) patterns: Patterns,
    /// The code of each single byte, or 0.
    singles: [Code; 256],
    /// Finds the code of any pattern of two bytes or more.
    store: S,
    secret: Secret,
    pub verifier: Verifier,
    /// How far a match had come when the input ran out.
    unfinished: Option<Known>,
    /// Pa, the phrase of the step before. Its bytes are the end of the stored text.
    previous: Option<Known>,
    /// How much of the stored text the patterns refer to.
    text_in_use: usize,
    initial: InitialState,
    /// The scores for the next prune, if there is to be one.
    usage: Option<Usage>,
    options: LzwdrOptions,
    limits: Limits,
}

impl<S: Store> Lexicon<S> {
    pub fn new(options: &LzwdrOptions, limits: Limits) -> Result<Self> {
        options.check()?;
        let mut lexicon = Self {
            patterns: Patterns::new(options),
            singles: [0; 256],
            store: S::new()?,
            secret: Secret::random(options.reverse),
            verifier: Verifier::default(),
            unfinished: None,
            previous: None,
            text_in_use: 0,
            initial: InitialState::default(),
            usage: None,
            options: options.clone(),
            limits,
        };
        lexicon.learn_initial_patterns()?;
        Ok(lexicon)
    }

    /// The number of patterns, which is also the highest code.
    #[inline(always)]
    pub fn size(&self) -> u32 {
        self.patterns.count()
    }

    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.patterns.room() > 0
    }

    /// Whether the dictionary can no longer change. Between steps, only one without a cleanup is ever full.
    #[inline(always)]
    pub fn is_frozen(&self) -> bool {
        !self.has_room()
    }

    /// The highest code that a list can have now, which may be an escape.
    pub fn highest_code(&self) -> Code {
        self.size() + 256
    }

    #[inline(always)]
    pub fn is_pruning(&self) -> bool {
        self.usage.is_some()
    }

    pub fn memory(&self) -> usize {
        self.patterns.memory()
            + self.store.memory()
            + self.initial.memory()
            + self.usage.as_ref().map_or(0, Usage::memory)
    }

    /// What the memory limit has left.
    pub fn spare_memory(&self) -> u64 {
        self.limits.memory.saturating_sub(self.memory() as u64)
    }

    pub fn check_memory(&self) -> Result<()> {
        // A chain holds its offset in the text in 32 bits, so the text has a limit of its own. Only a list
        // that no encoder wrote can reach it.
        Limits { memory: Patterns::TEXT_LIMIT as u64, ..self.limits }
            .check_memory(self.patterns.text.len())?;
        self.limits.check_memory(self.memory())
    }
}
