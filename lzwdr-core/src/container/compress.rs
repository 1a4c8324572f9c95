//! From one frame's content to its payload: [`FrameCompressor`], which follows a level's recipe.

use super::finders::{ContextDictionary, ContextDirect, ContextFinder, DictionaryFinder, Direct, Recent};
use super::frames::Kind;
use super::levels::{Modelled, PackedFinder};
use super::modelled::{Encoder, Model, with_lanes, x86};
use super::packed::{self, Packer};
use super::parses::{self, Search};
use super::settings::Settings;
use crate::{Dictionary, Result};

/// A frame that is not stored has a header of up to this many bytes more.
const LONGER_HEADER: usize = 4;
/// Packing can only beat modelling on a small frame, or on one that hardly shrinks. The fastest modelled
/// level saves a tenth of its time by not packing a frame above this size that shrinks by a quarter.
const LARGE_FRAME: usize = 1 << 22;

/// It keeps its tables from one frame to the next. Those that its level does not use stay empty.
pub(super) struct FrameCompressor<D> {
    settings: Settings,
    /// The payload of a packed frame, until it is known to be the smallest.
    packed: Vec<u8>,
    room: packed::Room,
    one_table: Direct<false>,
    two_tables: Direct<true>,
    dictionary: DictionaryFinder<D>,
    context_direct: ContextDirect,
    context_dictionary: ContextDictionary<D>,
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
            packed: Vec::new(),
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
        let (modelled, mut kind) = (self.settings.level.recipe().modelled, Kind::Packed);
        if let Some(modelled) = modelled {
            payload.clear();
            payload.extend(checksum);
            kind = self.model(modelled, content, payload)?;
        }
        let cannot_win = modelled == Some(Modelled::DirectGreedy)
            && content.len() > LARGE_FRAME
            && payload.len() < content.len() / 4 * 3;
        if !cannot_win {
            self.packed.clear();
            self.packed.extend(checksum);
            self.pack(content)?;
            if modelled.is_none() || self.packed.len() <= payload.len() {
                std::mem::swap(payload, &mut self.packed);
                kind = Kind::Packed;
            }
        }
        Ok(if payload.len() + LONGER_HEADER < content.len() { kind } else { Kind::Stored })
    }

    /// Appends the blocks of a packed frame to its payload.
    fn pack(&mut self, content: &[u8]) -> Result<()> {
        let payload = &mut self.packed;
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
                parses::packed::parse(&mut self.dictionary, content, options, &mut packer)
            }
        }?;
        packer.finish();
        // In data such as base64, the matches are accidents that cost more than they save.
        if payload.len() > content.len() / 2
            && packed::size_as_literals(content) < payload.len().min(content.len() - content.len() / 64)
        {
            payload.truncate(start);
            let mut packer = Packer::new(&mut self.room, payload);
            parses::packed::literals(content, &mut packer);
            packer.finish();
        }
        Ok(())
    }

    /// Appends the coded phrases of a modelled frame to `payload`, and returns which kind they are for.
    fn model(&mut self, modelled: Modelled, content: &mut [u8], payload: &mut Vec<u8>) -> Result<Kind> {
        let is_filtered = x86::pays(content);
        if is_filtered {
            x86::to_absolute(content);
        }
        let (modelling, settings) = (&mut self.modelling, self.settings);
        let result = match modelled {
            Modelled::DirectGreedy => {
                modelling.run::<false>(&mut self.context_direct, content, settings, payload, 1)
            }
            Modelled::DictionaryGreedy => {
                modelling.run::<false>(&mut self.context_dictionary, content, settings, payload, 2)
            }
            Modelled::DictionaryCheapest => {
                modelling.run::<true>(&mut self.context_dictionary, content, settings, payload, 2)
            }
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
            let result = if IS_CHEAPEST { parses::cheapest::parse(&mut search, &mut encoder, tries) } else { parses::greedy::parse(&mut search, &mut encoder, tries) };
            encoder.finish();
            result
        })
    }
}
