//! Canonical Huffman codes of limited length: choosing them with [`lengths_for`], writing
//! them with [`codewords`], and reading them with a table made by [`fill_table`].

/// The longest codeword. A decoding table of this many bits fits the level 1 cache.
pub(super) const LONGEST: u32 = 12;

/// The optimal codeword lengths, none above `longest`, by the package-merge method.
/// A symbol that does not occur gets 0.
pub(super) fn lengths_for(counts: &[u32], longest: u32) -> Vec<u8> {
    let mut symbols: Vec<usize> = (0..counts.len()).filter(|&symbol| counts[symbol] > 0).collect();
    symbols.sort_unstable_by_key(|&symbol| u64::from(counts[symbol]) << 16 | symbol as u64);
    // An item is twice a weight, plus 1 for a package. Each level has every symbol, merged
    // with the items of the level before packaged in pairs.
    let leaves: Vec<u32> = symbols.iter().map(|&symbol| 2 * counts[symbol]).collect();
    let mut levels = vec![leaves.clone()];
    for level in 1..longest as usize {
        let packages: Vec<u32> =
            levels[level - 1].chunks_exact(2).map(|pair| ((pair[0] & !1) + (pair[1] & !1)) | 1).collect();
        levels.push(merge(&leaves, &packages));
    }
    let mut lengths = vec![0; counts.len()];
    let mut wanted = (2 * symbols.len()).saturating_sub(2).max(symbols.len());
    for items in levels.iter().rev() {
        let packages = items[..wanted].iter().filter(|&&item| item & 1 == 1).count();
        symbols[..wanted - packages].iter().for_each(|&symbol| lengths[symbol] += 1);
        wanted = 2 * packages;
    }
    lengths
}

fn merge(a: &[u32], b: &[u32]) -> Vec<u32> {
    let (mut from_a, mut from_b) = (0, 0);
    let next = |_| {
        let [x, y] = [a.get(from_a), b.get(from_b)].map(|item| item.copied().unwrap_or(u32::MAX));
        (from_a, from_b) = (from_a + usize::from(x <= y), from_b + usize::from(x > y));
        x.min(y)
    };
    (0..a.len() + b.len()).map(next).collect()
}

/// Each symbol's codeword, with its first bit lowest, or `None` if the lengths ask for more
/// codewords than there are. Shorter codewords come first, and then lower symbols.
pub(super) fn codewords(lengths: &[u8]) -> Option<Vec<u16>> {
    let mut next = [0u32; LONGEST as usize + 2];
    for &length in lengths.iter().filter(|&&length| length > 0) {
        next[usize::from(length) + 1] += 1 << (LONGEST - u32::from(length));
    }
    for length in 1..next.len() {
        next[length] += next[length - 1];
    }
    if next[LONGEST as usize + 1] > 1 << LONGEST {
        return None;
    }
    let assign = |&length: &u8| {
        let start = next[usize::from(length)];
        next[usize::from(length)] += 1 << (LONGEST - u32::from(length));
        (start << (32 - LONGEST)).reverse_bits() as u16
    };
    Some(lengths.iter().map(assign).collect())
}

/// Sets every slot of `table` to the entry of the symbol whose codeword its index starts
/// with, or to `unused`. The table is as wide as the longest codeword, or wider.
pub(super) fn fill_table<T: Copy>(
    table: &mut [T],
    lengths: &[u8],
    unused: T,
    entry: impl Fn(usize, u8) -> T,
) -> Option<()> {
    table.fill(unused);
    for (symbol, (codeword, &length)) in codewords(lengths)?.into_iter().zip(lengths).enumerate() {
        if length > 0 {
            let entry = entry(symbol, length);
            table[codeword.into()..].iter_mut().step_by(1 << length).for_each(|slot| *slot = entry);
        }
    }
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_are_optimal_within_the_limit() {
        assert_eq!(lengths_for(&[1, 1, 2, 0, 4, 8], 12), [4, 4, 3, 0, 2, 1]);
        assert_eq!(lengths_for(&[1, 1, 2, 0, 4, 8], 3), [3, 3, 3, 0, 3, 1]);
        assert_eq!(lengths_for(&[0, 9], 12), [0, 1]);
        assert_eq!(lengths_for(&[0, 0], 12), [0, 0]);
    }

    #[test]
    fn codewords_are_canonical_and_never_oversubscribed() {
        assert_eq!(codewords(&[2, 1, 3, 3]), Some(vec![0b01, 0b0, 0b011, 0b111]));
        assert_eq!(codewords(&[1, 1, 12]), None);
    }
}
