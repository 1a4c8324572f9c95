//! Canonical Huffman codes of limited length: choosing them with [`lengths_for`], writing
//! them with [`codewords`], and reading them with a table made by [`fill_table`].

use std::hint::select_unpredictable;

/// The longest codeword. A decoding table of this many bits fits the level 1 cache.
pub(super) const LONGEST: u32 = 12;

/// A symbol that occurs, and the length of its codeword.
#[derive(Clone, Copy)]
pub(super) struct Used {
    pub symbol: u16,
    pub length: u8,
}

/// The optimal codeword lengths, none above `longest`, of the symbols that occur, in their order. A short
/// message uses few of the symbols, so nothing after the first pass looks at the others.
pub(super) fn lengths_for(counts: &[u32], longest: u32) -> Vec<Used> {
    let mut used = Vec::with_capacity(64);
    // A key is a count, and below it the symbol's place in `used`.
    let mut keys: Vec<u64> = Vec::with_capacity(64);
    let (groups, rest) = counts.as_chunks::<8>();
    let groups = groups.iter().enumerate().filter(|(_, group)| **group != [0; 8]);
    for (number, group) in
        groups.map(|(number, group)| (number, &group[..])).chain([(counts.len() / 8, rest)])
    {
        for (index, &count) in group.iter().enumerate().filter(|&(_, &count)| count > 0) {
            keys.push(u64::from(count) << 16 | used.len() as u64);
            used.push(Used { symbol: (8 * number + index) as u16, length: 0 });
        }
    }
    keys.sort_unstable();
    let weights: Vec<u32> = keys.iter().map(|key| (key >> 16) as u32).collect();
    let mut depths = huffman(&weights);
    if depths.first().is_some_and(|&deepest| deepest > longest) {
        depths = package_merge(&weights, longest);
    }
    keys.iter().zip(depths).for_each(|(&key, depth)| used[usize::from(key as u16)].length = depth as u8);
    used
}

/// The depths in Huffman's tree of leaves with these rising `weights`.
///
/// Each step joins the two lightest trees. The joined ones come out in rising order too, so the lightest
/// is always the next leaf or the next of those, and no heap is needed.
fn huffman(weights: &[u32]) -> Vec<u32> {
    let leaves = weights.len();
    if leaves < 2 {
        return vec![1; leaves];
    }
    // The leaves, and then the joined trees. Each holds its weight until it is joined, and then its parent.
    let mut nodes = Vec::with_capacity(2 * leaves - 1);
    nodes.extend_from_slice(weights);
    nodes.resize(2 * leaves - 1, u32::MAX);
    let (mut leaf, mut joined) = (0, leaves);
    for parent in leaves..nodes.len() {
        let mut weight = 0;
        for _ in 0..2 {
            let takes_leaf = (leaf < leaves) & (nodes[leaf] <= nodes[joined]);
            let lightest = select_unpredictable(takes_leaf, leaf, joined);
            weight += std::mem::replace(&mut nodes[lightest], parent as u32);
            (leaf, joined) = (leaf + usize::from(takes_leaf), joined + usize::from(!takes_leaf));
        }
        nodes[parent] = weight;
    }
    // From the root down, each node's parent is replaced by its depth.
    nodes[2 * leaves - 2] = 0;
    for node in (0..2 * leaves - 2).rev() {
        nodes[node] = nodes[nodes[node] as usize] + 1;
    }
    nodes.truncate(leaves);
    nodes
}

/// The best depths that are at most `longest`, by the slower package-merge method.
fn package_merge(weights: &[u32], longest: u32) -> Vec<u32> {
    // An item is twice a weight, plus 1 for a package. Each level has every leaf, merged
    // with the items of the level before packaged in pairs.
    let leaves: Vec<u32> = weights.iter().map(|weight| 2 * weight).collect();
    let mut levels = vec![leaves.clone()];
    for level in 1..longest as usize {
        let packages: Vec<u32> = levels[level - 1]
            .as_chunks()
            .0
            .iter()
            .map(|[one, other]| ((one & !1) + (other & !1)) | 1)
            .collect();
        levels.push(merge(&leaves, &packages));
    }
    let (mut depths, mut wanted) = (vec![0; leaves.len()], 2 * leaves.len() - 2);
    for items in levels.iter().rev() {
        let packages = items[..wanted].iter().filter(|&&item| item & 1 == 1).count();
        depths[..wanted - packages].iter_mut().for_each(|depth| *depth += 1);
        wanted = 2 * packages;
    }
    depths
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
pub(super) fn codewords(lengths: impl Iterator<Item = u8> + Clone) -> Option<impl Iterator<Item = u16>> {
    let mut next = [0u32; LONGEST as usize + 2];
    for length in lengths.clone().filter(|&length| length > 0) {
        next[usize::from(length) + 1] += 1 << (LONGEST - u32::from(length));
    }
    for length in 1..next.len() {
        next[length] += next[length - 1];
    }
    let is_possible = next[LONGEST as usize + 1] <= 1 << LONGEST;
    is_possible.then_some(lengths.map(move |length| {
        let start = next[usize::from(length)];
        next[usize::from(length)] += 1 << (LONGEST - u32::from(length));
        ((start << (16 - LONGEST)) as u16).reverse_bits()
    }))
}

/// Each of the symbols that [`lengths_for`] gave, with its codeword.
pub(super) fn with_codewords(used: &[Used]) -> impl Iterator<Item = (Used, u16)> {
    let words = codewords(used.iter().map(|used| used.length)).expect("optimal lengths make a prefix code");
    used.iter().copied().zip(words)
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
    for (symbol, (codeword, &length)) in codewords(lengths.iter().copied())?.zip(lengths).enumerate() {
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
        let lengths_for = |counts: &[u32], longest| {
            let mut lengths = vec![0; counts.len()];
            lengths_for(counts, longest)
                .iter()
                .for_each(|used| lengths[usize::from(used.symbol)] = used.length);
            lengths
        };
        assert_eq!(lengths_for(&[1, 1, 2, 0, 4, 8], 12), [4, 4, 3, 0, 2, 1]);
        assert_eq!(lengths_for(&[1, 1, 2, 0, 4, 8], 3), [3, 3, 3, 0, 3, 1]);
        assert_eq!(lengths_for(&[0, 9], 12), [0, 1]);
        assert_eq!(lengths_for(&[0, 0], 12), [0, 0]);
    }

    #[test]
    fn both_methods_cost_the_same_where_the_limit_does_not_matter() {
        let mut rng = fastrand::Rng::with_seed(1);
        for leaves in 2..200 {
            let mut weights: Vec<u32> = (0..leaves).map(|_| rng.u32(1..=leaves)).collect();
            weights.sort_unstable();
            let cost = |depths: Vec<u32>| {
                depths.iter().zip(&weights).map(|(depth, weight)| depth * weight).sum::<u32>()
            };
            assert!(huffman(&weights).is_sorted_by(|a, b| a >= b));
            assert_eq!(cost(huffman(&weights)), cost(package_merge(&weights, 30)));
        }
    }

    #[test]
    fn codewords_are_canonical_and_never_oversubscribed() {
        let codewords = |lengths: &[u8]| codewords(lengths.iter().copied()).map(Vec::from_iter);
        assert_eq!(codewords(&[2, 1, 3, 3]), Some(vec![0b01, 0b0, 0b011, 0b111]));
        assert_eq!(codewords(&[1, 1, 12]), None);
    }
}
