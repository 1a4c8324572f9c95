//! From one frame's content to its payload: [`FrameCompressor`], which follows a level's recipe.

use super::finders::{ContextDictionary, ContextDirect, ContextFinder, DictionaryFinder, Direct, Recent};
use super::frame::Kind;
use super::levels::{Attempt, Modelled, PackedFinder};
use super::modelled::{Encoder, Model, with_lanes, x86};
use super::packed::{self, Packer};
use super::parses::packed::Parser;
use super::parses::{self, Search};
use super::settings::Settings;
use crate::{Dictionary, Result};

/// The header of a compressed frame also has the length of its payload, which takes up to this many bytes.
const LONGER_HEADER: usize = 4;
/// A shorter frame has too few accidental matches to be worth a second attempt with literals alone.
const SHORTEST_FOR_LITERALS: usize = 512;
/// How many recent offsets each search of a modelled frame tries, besides what its finder has.
const DIRECT_TRIES: usize = 1;
const DICTIONARY_TRIES: usize = 2;

/// Makes the two finders that keep a dictionary. No other part of the container knows the backend's type.
#[derive(Clone, Copy)]
pub(super) struct BackendFinders {
    packed: fn() -> Box<dyn Parser>,
    modelled: fn() -> Box<dyn ContextFinder>,
}

impl BackendFinders {
    pub fn of<D: Dictionary>() -> Self {
        Self {
            packed: || Box::new(DictionaryFinder::<D>::default()),
            modelled: || Box::new(ContextDictionary::<D>::default()),
        }
    }
}

/// Compresses one frame after another, and reuses its tables. Those that its level does not need stay
/// empty, or are never made.
pub(super) struct FrameCompressor {
    settings: Settings,
    /// The payload that is being made, until it is known to be the smallest.
    candidate: Vec<u8>,
    /// What packed frames need.
    parser: Box<dyn Parser>,
    room: packed::Room,
    /// What modelled frames need.
    context_direct: ContextDirect,
    context_dictionary: Option<Box<dyn ContextFinder>>,
    recent: Recent,
    model: Model,
    finders: BackendFinders,
}

impl FrameCompressor {
    pub fn new(settings: Settings, finders: BackendFinders) -> Self {
        let parser: Box<dyn Parser> = match settings.level.recipe().packed.finder {
            PackedFinder::OneTable(bits) => Box::new(Direct::<false>::new(bits)),
            PackedFinder::TwoTables(bits) => Box::new(Direct::<true>::new(bits)),
            PackedFinder::Dictionary => (finders.packed)(),
        };
        let (candidate, room, context_direct, context_dictionary, recent, model) = Default::default();
        Self { settings, candidate, parser, room, context_direct, context_dictionary, recent, model, finders }
    }

    /// Returns the smallest kind of frame for `content`, and leaves its payload in `payload` unless it
    /// is stored. The content is filtered in place for a while, and ends as it was.
    pub fn compress(&mut self, content: &mut [u8], payload: &mut Vec<u8>) -> Result<Kind> {
        let checksum = crc32fast::hash(content).to_le_bytes();
        let mut kind = Kind::Stored;
        for &attempt in self.settings.level.recipe().attempts {
            if !attempt.is_worthwhile(content.len(), (kind != Kind::Stored).then_some(payload.len())) {
                continue;
            }
            self.candidate.clear();
            self.candidate.extend(checksum);
            let attempted = match attempt {
                Attempt::Model(modelled) | Attempt::ModelIfSmall(modelled) => {
                    self.model(modelled, content)?
                }
                Attempt::Pack | Attempt::PackUnlessShrunk => self.pack(content)?,
            };
            if kind == Kind::Stored || self.candidate.len() <= payload.len() {
                std::mem::swap(payload, &mut self.candidate);
                kind = attempted;
            }
        }
        Ok(if payload.len() + LONGER_HEADER < content.len() { kind } else { Kind::Stored })
    }

    /// Appends the blocks of a packed frame to the candidate.
    fn pack(&mut self, content: &[u8]) -> Result<Kind> {
        let payload = &mut self.candidate;
        let (Settings { level, reverse, limits, .. }, start) = (self.settings, payload.len());
        let recipe = level.recipe().packed;
        let options = parses::packed::Options { window: recipe.window, reverse, limits };
        let mut packer = Packer::new(&mut self.room, payload);
        parses::packed::parse(&mut *self.parser, content, options, &mut packer)?;
        packer.finish();
        // In data such as base64, the matches are accidents that cost more than they save.
        if content.len() >= SHORTEST_FOR_LITERALS
            && payload.len() > content.len() / 2
            && packed::size_as_literals(content) < payload.len().min(content.len() - content.len() / 64)
        {
            payload.truncate(start);
            let mut packer = Packer::new(&mut self.room, payload);
            parses::packed::literals(content, &mut packer);
            packer.finish();
        }
        Ok(Kind::Packed)
    }

    /// Appends the coded phrases of a modelled frame to the candidate, and returns which kind they are for.
    fn model(&mut self, modelled: Modelled, content: &mut [u8]) -> Result<Kind> {
        let is_filtered = x86::pays(content);
        if is_filtered {
            x86::to_absolute(content);
        }
        let result = self.code_phrases(modelled, content);
        if is_filtered {
            x86::to_relative(content);
        }
        result.map(|()| if is_filtered { Kind::ModelledX86 } else { Kind::Modelled })
    }

    /// Runs one parse with the adaptive coder.
    fn code_phrases(&mut self, modelled: Modelled, content: &[u8]) -> Result<()> {
        let Settings { reverse, limits, .. } = self.settings;
        // A closure could not be generic over the lanes, so this is a macro.
        macro_rules! run {
            ($parse:path, $finder:expr, $tries:expr) => {{
                let mut search = Search::new($finder, &mut self.recent, content.len(), reverse, limits);
                with_lanes!(lanes => {
                    let mut encoder = Encoder::new(lanes, content, &mut self.model, &mut self.candidate);
                    let result = $parse(&mut search, &mut encoder, $tries);
                    encoder.finish();
                    result
                })
            }};
        }
        if modelled == Modelled::DirectGreedy {
            return run!(parses::greedy::parse, &mut self.context_direct, DIRECT_TRIES);
        }
        let dictionary = &mut **self.context_dictionary.get_or_insert_with(self.finders.modelled);
        if modelled == Modelled::DictionaryGreedy {
            run!(parses::greedy::parse, dictionary, DICTIONARY_TRIES)
        } else {
            run!(parses::cheapest::parse, dictionary, DICTIONARY_TRIES)
        }
    }
}
