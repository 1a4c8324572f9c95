//! From one frame's content to its payload: [`FrameCompressor`], which follows a level's recipe.

use super::finders::{ContextDictionary, ContextDirect, ContextFinder, DictionaryFinder, Direct, Recent};
use super::frames::Kind;
use super::levels::{Modelled, PackedFinder};
use super::modelled::{Encoder, Model, with_lanes, x86};
use super::packed::{self, Packer};
use super::parses::{self, Search};
use super::settings::Settings;
use crate::{Dictionary, Result};

/// The header of a compressed frame also has the length of its payload, which takes up to this many bytes.
const LONGER_HEADER: usize = 4;
/// Above this size, a second attempt at a frame seldom pays for its time. Level 7 then does not pack a frame
/// that modelling has shrunk by a quarter. Level 9 does not also try the greedy parse, which can win on rows
/// of numbers, where the cheapest path is misled by its own prices.
const LARGE_FRAME: usize = 1 << 22;
/// A shorter frame has too few accidental matches to be worth a second attempt with literals alone.
const SHORTEST_FOR_LITERALS: usize = 512;

/// Compresses one frame after another, and reuses its tables. Those that its level does not need stay
/// empty, or are never made.
pub(super) struct FrameCompressor<D> {
    settings: Settings,
    /// The payload that is being made, until it is known to be the smallest.
    attempt: Vec<u8>,
    room: packed::Room,
    one_table: Direct<false>,
    two_tables: Direct<true>,
    dictionary: Option<DictionaryFinder<D>>,
    context_direct: ContextDirect,
    context_dictionary: Option<ContextDictionary<D>>,
    modelling: Modelling,
}

/// What a modelled frame needs besides its finder.
#[derive(Default)]
struct Modelling {
    model: Model,
    recent: Recent,
}

impl<D: Dictionary> FrameCompressor<D> {
    pub fn new(settings: Settings) -> Self {
        let bits = match settings.level.recipe().packed.finder {
            PackedFinder::OneTable(bits) | PackedFinder::TwoTables(bits) => bits,
            PackedFinder::Dictionary => 0,
        };
        let (room, dictionary, context_direct, context_dictionary, modelling) = Default::default();
        let (one_table, two_tables) = (Direct::new(bits), Direct::new(bits));
        Self {
            settings,
            attempt: Vec::new(),
            room,
            one_table,
            two_tables,
            dictionary,
            context_direct,
            context_dictionary,
            modelling,
        }
    }

    /// Returns the smallest kind of frame for `content`, and leaves its payload in `payload` unless it
    /// is stored. The content is filtered in place for a while, and ends as it was.
    pub fn compress(&mut self, content: &mut [u8], payload: &mut Vec<u8>) -> Result<Kind> {
        let checksum = crc32fast::hash(content).to_le_bytes();
        let (modelled, is_large) = (self.settings.level.recipe().modelled, content.len() > LARGE_FRAME);
        let greedy_too = (modelled == Some(Modelled::DictionaryCheapest) && !is_large)
            .then_some(Modelled::DictionaryGreedy);
        let mut kind = Kind::Stored;
        // `None` stands for packing, which comes last and wins a tie, since it is the faster to decode.
        for attempt in modelled.into_iter().chain(greedy_too).map(Some).chain([None]) {
            let has_shrunk = kind != Kind::Stored && payload.len() < content.len() / 4 * 3;
            if modelled == Some(Modelled::DirectGreedy) && is_large && has_shrunk {
                break;
            }
            self.attempt.clear();
            self.attempt.extend(checksum);
            let attempted = match attempt {
                Some(modelled) => self.model(modelled, content)?,
                None => self.pack(content)?,
            };
            if kind == Kind::Stored || self.attempt.len() <= payload.len() {
                std::mem::swap(payload, &mut self.attempt);
                kind = attempted;
            }
        }
        Ok(if payload.len() + LONGER_HEADER < content.len() { kind } else { Kind::Stored })
    }

    /// Appends the blocks of a packed frame to the attempt.
    fn pack(&mut self, content: &[u8]) -> Result<Kind> {
        let payload = &mut self.attempt;
        let (Settings { level, reverse, limits, .. }, start) = (self.settings, payload.len());
        let recipe = level.recipe().packed;
        let options = parses::packed::Options { reach: recipe.reach, reverse, limits };
        let mut packer = Packer::new(&mut self.room, payload);
        match recipe.finder {
            PackedFinder::OneTable(_) => {
                parses::packed::parse(&mut self.one_table, content, options, &mut packer)
            }
            PackedFinder::TwoTables(_) => {
                parses::packed::parse(&mut self.two_tables, content, options, &mut packer)
            }
            PackedFinder::Dictionary => {
                parses::packed::parse(self.dictionary.get_or_insert_default(), content, options, &mut packer)
            }
        }?;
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

    /// Appends the coded phrases of a modelled frame to the attempt, and returns which kind they are for.
    fn model(&mut self, modelled: Modelled, content: &mut [u8]) -> Result<Kind> {
        let is_filtered = x86::pays(content);
        if is_filtered {
            x86::to_absolute(content);
        }
        let (modelling, settings, payload) = (&mut self.modelling, self.settings, &mut self.attempt);
        let result = match modelled {
            Modelled::DirectGreedy => {
                modelling.run::<false>(&mut self.context_direct, content, settings, payload, 1)
            }
            Modelled::DictionaryGreedy => modelling.run::<false>(
                self.context_dictionary.get_or_insert_default(),
                content,
                settings,
                payload,
                2,
            ),
            Modelled::DictionaryCheapest => modelling.run::<true>(
                self.context_dictionary.get_or_insert_default(),
                content,
                settings,
                payload,
                2,
            ),
        };
        if is_filtered {
            x86::to_relative(content);
        }
        result.map(|()| if is_filtered { Kind::ModelledX86 } else { Kind::Modelled })
    }
}

impl Modelling {
    /// Appends the coded phrases of a modelled frame to `payload`. Each search tries up to `tries`
    /// recent offsets besides what the finder has.
    fn run<const IS_CHEAPEST: bool>(
        &mut self,
        finder: &mut impl ContextFinder,
        content: &[u8],
        settings: Settings,
        payload: &mut Vec<u8>,
        tries: usize,
    ) -> Result<()> {
        let mut search =
            Search::new(finder, &mut self.recent, content.len(), settings.reverse, settings.limits);
        with_lanes!(lanes => {
            let mut encoder = Encoder::new(lanes, content, &mut self.model, payload);
            let result = if IS_CHEAPEST {
                parses::cheapest::parse(&mut search, &mut encoder, tries)
            } else {
                parses::greedy::parse(&mut search, &mut encoder, tries)
            };
            encoder.finish();
            result
        })
    }
}
