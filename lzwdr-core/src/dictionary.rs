//! The one thing a backend supplies: a map from an [`Edge`] to a [`Code`],
//! behind the [`Dictionary`] trait.

pub(crate) mod dynamic;

/// The number of a pattern. Every code is below [`CODE_LIMIT`].
pub type Code = u32;

/// No codec hands a backend a code this large, so the top bits are a backend's to use.
pub const CODE_LIMIT: Code = 1 << 27;

/// A pattern, named by the code of all its bytes but the last, and that last byte.
#[derive(Clone, Copy, Debug)]
pub struct Edge {
    prefix: Code,
    byte: u8,
    hint: u64,
}

impl Edge {
    /// The pattern `prefix` followed by `byte`.
    #[inline]
    pub fn new(prefix: Code, byte: u8) -> Self {
        Self::hinted(prefix, byte, u64::from(prefix) << 8 | u64::from(byte))
    }

    /// An edge with a hint of the codec's choice, which is usually a hash of the whole pattern.
    #[inline]
    pub(crate) fn hinted(prefix: Code, byte: u8, hint: u64) -> Self {
        Self { prefix, byte, hint }
    }

    /// The code of the pattern without its last byte.
    #[inline]
    pub fn prefix(self) -> Code {
        self.prefix
    }

    /// The pattern's last byte.
    #[inline]
    pub fn byte(self) -> u8 {
        self.byte
    }

    /// A number that a backend may hash to place the edge, or ignore.
    ///
    /// Between two calls of [`Dictionary::clear`], the same prefix and byte always come
    /// with the same hint. Different edges may share one, so it proves nothing.
    ///
    /// Most codecs compute it from the input alone. A table addressed by it can then
    /// fetch the slot for the next byte before the look-up of this one has finished.
    #[inline]
    pub fn hint(self) -> u64 {
        self.hint
    }
}

/// A map from (prefix code, byte) to code: the storage behind every codec but LZ77.
///
/// # Contract
///
/// * [`get`](Self::get) returns exactly what was inserted for that prefix and byte since
///   the last [`clear`](Self::clear). Nothing is evicted, and nothing is guessed.
/// * A prefix is any number below [`CODE_LIMIT`], zero included. It need not have been
///   inserted as a code. Prefixes are dense enough to index an array by.
/// * Callers clear a new dictionary before use, never insert an edge that is present, and
///   never insert the code 0.
/// * Each operation takes amortised constant time, and memory is linear in the number of
///   edges and the largest prefix.
///
/// The `conformance` feature has a suite that checks all but the last point.
pub trait Dictionary: Default + Send + 'static {
    /// The code of `edge`, if it is present.
    fn get(&self, edge: Edge) -> Option<Code>;

    /// Adds `edge`, which is absent.
    fn insert(&mut self, edge: Edge, code: Code);

    /// Removes every edge. At most `capacity` are inserted before the next call.
    ///
    /// Far fewer may come, so reserve memory as it is needed, and keep it for reuse.
    fn clear(&mut self, capacity: usize);

    /// The bytes of heap memory held, in use or not. It is asked often, so it takes constant time.
    fn memory(&self) -> usize;

    /// Announces that an edge with this [hint](Edge::hint), or whatever is filed under this
    /// fingerprint, is likely to be needed soon.
    #[inline]
    fn prefetch(&self, hint: u64) {
        let _ = hint;
    }

    /// Whether the backend can file codes under fingerprints, with the methods below. Most cannot.
    ///
    /// A reversal has no prefix to hang an edge from, so LZWdR keeps a table of reversals beside
    /// the edges. If the backend can file, LZWdR uses neither, and files one entry for a pattern and
    /// its reversal. Edges and fingerprints are never mixed between two clears, and either counts
    /// against the capacity.
    ///
    /// A backend that sets this needs [`file`](Self::file) and [`all_filed`](Self::all_filed).
    /// Without them, making a codec fails with [`Error::BackendDoesNotFile`](crate::Error::BackendDoesNotFile).
    const FILES_FINGERPRINTS: bool = false;

    /// Files `code` under `fingerprint`, beside any others that are there. Here a code is any number
    /// from 1 to below [`CODE_LIMIT`], and the same one may be filed under several fingerprints.
    #[inline]
    fn file(&mut self, fingerprint: u64, code: Code) {
        let _ = (fingerprint, code);
    }

    /// Visits every code filed under `fingerprint`, and perhaps other filed codes.
    #[inline]
    fn all_filed(&self, fingerprint: u64, visit: impl FnMut(Code)) {
        let _ = (fingerprint, visit);
    }

    /// One of the codes that [`all_filed`](Self::all_filed) would visit, if there are any.
    #[inline]
    fn any_filed(&self, fingerprint: u64) -> Option<Code> {
        let mut any = None;
        self.all_filed(fingerprint, |code| any = Some(code));
        any
    }

    /// Files `code` and returns true, unless [`any_filed`](Self::any_filed) finds something. This is
    /// most of what LZWdR asks while it learns, and a table can do both in one probe.
    ///
    /// It may also decline for a reason of its own, such as a table that has to grow first.
    #[inline]
    fn file_if_absent(&mut self, fingerprint: u64, code: Code) -> bool {
        let is_absent = self.any_filed(fingerprint).is_none();
        if is_absent {
            self.file(fingerprint, code);
        }
        is_absent
    }
}

/// The heap memory behind a vector.
pub(crate) fn heap_bytes<T>(vector: &Vec<T>) -> usize {
    vector.capacity() * size_of::<T>()
}
