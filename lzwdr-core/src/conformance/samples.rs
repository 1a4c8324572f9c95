//! Generated inputs, shared by this workspace's tests, fuzz targets and benchmarks.
//! They are no part of the public interface.

use fastrand::Rng;

/// Text of made-up words, with word frequencies like those of a language.
pub fn text(seed: u64, size: usize) -> Vec<u8> {
    const LETTERS: &[u8] = b"eeeeeetttttaaaaooooiiiinnnnssshhhrrrddllcumwfgypbvk";
    let mut rng = Rng::with_seed(seed);
    let words: Vec<Vec<u8>> = (1..8192u32)
        .map(|rank| {
            (0..=rng.u32(rank.ilog2() / 4..=rank.ilog2() * 3 / 4))
                .map(|_| LETTERS[rng.usize(..LETTERS.len())])
                .collect()
        })
        .collect();
    let mut text = Vec::new();
    while text.len() < size {
        let rarity = rng.u32(1..=13);
        text.extend(&words[rng.usize(..(1 << rarity) - 1)]);
        text.extend(if rng.u8(..14) == 0 { &b".\n"[..] } else { b" " });
    }
    text.truncate(size);
    text
}

pub fn noise(seed: u64, size: usize) -> Vec<u8> {
    let mut bytes = vec![0; size];
    Rng::with_seed(seed).fill(&mut bytes);
    bytes
}

/// The inputs on which a careless dictionary takes quadratic time, with their names.
pub fn repetitive(size: usize) -> Vec<(&'static str, Vec<u8>)> {
    let repeat = |unit: &[u8]| unit.iter().copied().cycle().take(size).collect::<Vec<u8>>();
    let record = noise(5, 100);
    let mirrored: Vec<u8> = record.iter().chain(record.iter().rev()).copied().collect();
    let (mut shorter, mut fibonacci) = (b"a".to_vec(), b"ab".to_vec());
    while fibonacci.len() < size {
        (shorter, fibonacci) = (fibonacci.clone(), [fibonacci, shorter].concat());
    }
    vec![
        ("zeros", repeat(&[0])),
        ("period-2", repeat(b"ab")),
        ("period-4", repeat(b"abcd")),
        ("record", repeat(&record)),
        ("mirrored-record", repeat(&mirrored)),
        ("fibonacci", repeat(&fibonacci)),
        ("thue-morse", (0..size).map(|index| b'a' + index.count_ones() as u8 % 2).collect()),
    ]
}

/// Two blocks and their reversals, in random order. Read as numbers in base 283, the blocks differ
/// by 2^64, so all such strings collide under the usual rolling hash with that base.
pub fn colliding(rng: &mut Rng, size: usize) -> Vec<u8> {
    let (mut rest, base) = (1i128 << 64, 283);
    let (mut first, mut second) = (Vec::new(), Vec::new());
    while rest != 0 {
        let digit = (rest + base / 2).rem_euclid(base) - base / 2;
        rest = (rest - digit) / base;
        first.push(digit.max(0) as u8);
        second.push((-digit).max(0) as u8);
    }
    let reversed = |block: &[u8]| block.iter().rev().copied().collect();
    let blocks = [reversed(&first), reversed(&second), first, second];
    std::iter::repeat_with(|| &blocks[rng.usize(..4)]).flatten().copied().take(size).collect()
}

/// Blocks of the Thue-Morse sequence and their complements, in random order. Modulo 2^64, all such
/// strings of one length have the same polynomial hash in every base.
pub fn thue_morse_blocks(rng: &mut Rng, size: usize) -> Vec<u8> {
    let block = |flip: u32| (0..1024u32).map(move |index| b'a' + ((index.count_ones() + flip) % 2) as u8);
    std::iter::repeat_with(|| block(rng.u32(..2))).flatten().take(size).collect()
}

/// Longer and longer prefixes of one string, or the reversals of those. Each prefix of a long phrase
/// is then learnt in a different step.
pub fn growing_prefixes(size: usize, is_reversed: bool) -> Vec<u8> {
    let whole = noise(9, 2 * size.isqrt() + 2);
    let prefix = |length: usize| {
        let mut prefix = whole[..length].to_vec();
        if is_reversed {
            prefix.reverse();
        }
        prefix
    };
    (1..whole.len()).flat_map(prefix).take(size).collect()
}

/// A patchwork of fresh bytes from an alphabet of any size, runs, repeats and mirror images.
pub fn any(rng: &mut Rng, size: usize) -> Vec<u8> {
    let (highest, offset) = ([0, 1, 1, 2, 7, 255][rng.usize(..6)], [0, b'a', 0xFF][rng.usize(..3)]);
    let mut bytes: Vec<u8> = Vec::new();
    while bytes.len() < size {
        let (length, from) = (1 + (rng.usize(..300) >> rng.u32(..7)), rng.usize(..=bytes.len()));
        match rng.u8(..5) {
            0 if from < bytes.len() => (from..from + length).for_each(|at| bytes.push(bytes[at])),
            1 => (from.saturating_sub(length)..from).rev().for_each(|at| bytes.push(bytes[at])),
            2 => bytes.resize(bytes.len() + length, offset),
            _ => bytes.extend((0..length).map(|_| offset.wrapping_add(rng.u8(..=highest)))),
        }
    }
    bytes.truncate(size);
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_colliding_blocks_collide() {
        let mut blocks: Vec<Vec<u8>> =
            colliding(&mut Rng::with_seed(0), 800).chunks(8).map(Vec::from).collect();
        blocks.sort();
        blocks.dedup();
        let mut prints: Vec<u64> = blocks
            .iter()
            .map(|block| {
                block.iter().fold(0u64, |hash, &byte| hash.wrapping_mul(283).wrapping_add(byte.into()))
            })
            .collect();
        prints.sort_unstable();
        prints.dedup();
        assert_eq!((blocks.len(), prints.len()), (4, 3));
    }
}
