//! The phrases of a modelled frame: [`Token`], its [`Source`], and the [`History`] that they leave.

/// How many distances are remembered for repeats.
pub(in crate::container) const REPEATS: usize = 3;

/// Where the bytes of a phrase come from.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::container) enum Source {
    /// The phrase is one byte, which is coded itself.
    Literal,
    /// A copy from one of the distances of the latest copies. 0 is the last.
    Repeat(u8),
    /// A copy from the start of an earlier phrase that followed the same byte as this one does.
    Named(Named),
    /// A copy from this many bytes back.
    Distance(u32),
    /// A copy that starts this many bytes back, and reads backwards from there.
    Reversal(u32),
}

/// An earlier phrase, among those that followed one byte.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::container) struct Named {
    /// Its place in their list, from 0 for the first.
    pub index: u32,
    pub extent: Extent,
}

/// Where a phrase starts, which is below 2^24, and its length up to 255.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(in crate::container) struct Extent(u32);

impl Extent {
    #[inline(always)]
    pub fn new(start: usize, length: usize) -> Self {
        Self((start << 8 | length.min(255)) as u32)
    }

    #[inline(always)]
    pub fn start(self) -> usize {
        self.0 as usize >> 8
    }

    #[inline(always)]
    pub fn length(self) -> usize {
        self.0 as usize & 255
    }
}

/// A phrase as it is coded: where its bytes come from, and how many they are.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::container) struct Token {
    pub source: Source,
    pub length: usize,
}

impl Token {
    pub const LITERAL: Self = Self { source: Source::Literal, length: 1 };
}

/// What the phrases so far mean for the next one.
#[derive(Clone, Copy)]
pub(in crate::container) struct History {
    /// The distances of the latest forward copies, the last first.
    pub distances: [u32; REPEATS],
    /// The kinds of the last four phrases in two bits each, the last lowest. A literal is 0.
    pub kinds: u8,
}

impl History {
    pub const START: Self = Self { distances: [1, 2, 3], kinds: 0 };

    /// The history after a phrase from `source` that starts at `at`.
    #[inline(always)]
    pub fn after(self, source: Source, at: usize) -> Self {
        let [first, second, third] = self.distances;
        let (kind, distances) = match source {
            Source::Literal => (0, self.distances),
            Source::Repeat(0) => (1, self.distances),
            Source::Repeat(1) => (1, [second, first, third]),
            Source::Repeat(_) => (1, [third, first, second]),
            Source::Named(named) => (2, [(at - named.extent.start()) as u32, first, second]),
            Source::Distance(distance) => (3, [distance, first, second]),
            Source::Reversal(_) => (3, self.distances),
        };
        Self { distances, kinds: self.kinds << 2 | kind }
    }
}

/// The phrases so far, in one list for each byte that a phrase can follow.
pub(in crate::container) struct Lists(Box<[Vec<Extent>; 256]>);

impl Default for Lists {
    fn default() -> Self {
        Self(Box::new([const { Vec::new() }; 256]))
    }
}

impl Lists {
    /// The next frame may need its room in other lists, so the memory is given back.
    pub fn clear(&mut self) {
        self.0.fill(Vec::new());
    }

    #[inline(always)]
    pub fn after(&self, byte: u8) -> &[Extent] {
        &self.0[usize::from(byte)]
    }

    #[inline(always)]
    pub fn push(&mut self, byte: u8, extent: Extent) {
        let list = &mut self.0[usize::from(byte)];
        if list.len() == list.capacity() {
            // Growing by a quarter keeps the lists within five bytes for each phrase.
            list.reserve_exact(list.len() / 4 + 16);
        }
        list.push(extent);
    }

    pub fn memory(&self) -> usize {
        self.0.iter().map(crate::dictionary::heap_bytes).sum()
    }
}
