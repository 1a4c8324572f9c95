//! Comparing and copying short runs of bytes a word at a time.

/// The bytes that one vector instruction copies.
pub(crate) const CHUNK: usize = 16;

/// How many bytes `a` and `b` have in common at their start.
#[inline]
pub(crate) fn common_prefix(a: &[u8], b: &[u8]) -> usize {
    let mut length = 0;
    for (x, y) in a.as_chunks().0.iter().zip(b.as_chunks().0) {
        let difference = u64::from_le_bytes(*x) ^ u64::from_le_bytes(*y);
        if difference != 0 {
            return length + difference.trailing_zeros() as usize / 8;
        }
        length += 8;
    }
    length + a[length..].iter().zip(&b[length..]).take_while(|(x, y)| x == y).count()
}

/// The first eight bytes, the first lowest, with zeros for any that are missing.
#[inline(always)]
pub(crate) fn leading_word(bytes: &[u8]) -> u64 {
    #[cold]
    fn padded(bytes: &[u8]) -> u64 {
        bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte))
    }
    bytes.first_chunk().map_or_else(|| padded(bytes), |&chunk| u64::from_le_bytes(chunk))
}

/// A hash in `bits` bits of the lowest `count` bytes of `word`.
#[inline(always)]
pub(crate) fn hash_bytes(word: u64, count: u32, bits: u32) -> usize {
    ((word << (64 - 8 * count)).wrapping_mul(0x9E37_79B1_85EB_CA87) >> (64 - bits)) as usize
}

/// Whether `a` is `b` read backwards.
#[inline]
pub(crate) fn is_reversal(a: &[u8], b: &[u8]) -> bool {
    let ((a_words, a_rest), (b_rest, b_words)) = (a.as_chunks(), b.as_rchunks());
    a.len() == b.len()
        && a_words
            .iter()
            .zip(b_words.iter().rev())
            .all(|(x, y)| u64::from_le_bytes(*x) == u64::from_be_bytes(*y))
        && a_rest.iter().eq(b_rest.iter().rev())
}

/// Appends the first `length` bytes of `source`.
///
/// Most phrases are short, and a copy of fixed size is two instructions where one of
/// variable size is a call with branches. So `source` should run on past the phrase.
#[inline]
pub(crate) fn append_prefix(output: &mut Vec<u8>, source: &[u8], length: usize) {
    match source.first_chunk::<CHUNK>() {
        Some(chunk) if length <= CHUNK => {
            let end = output.len() + length;
            output.extend_from_slice(chunk);
            output.truncate(end);
        }
        _ => output.extend_from_slice(&source[..length]),
    }
}

/// Appends the lowest `length` bytes of `word`, lowest first.
#[inline(always)]
pub(crate) fn append_word(output: &mut Vec<u8>, word: u64, length: usize) {
    let end = output.len() + length;
    output.extend_from_slice(&word.to_le_bytes());
    output.truncate(end);
}

/// Fills `buffer[to..to + length]` from `from` onwards, as if a byte at a time: a copy that
/// overlaps its own output repeats it.
pub(crate) fn copy_repeating(buffer: &mut [u8], from: usize, to: usize, length: usize) {
    debug_assert!(from < to);
    let mut done = 0;
    while done < length {
        let step = (length - done).min(to + done - from);
        buffer.copy_within(from..from + step, to + done);
        done += step;
    }
}
