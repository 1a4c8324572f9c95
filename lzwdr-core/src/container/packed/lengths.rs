//! How a block describes its Huffman codes: [`write()`] and [`read`] for the codeword lengths.
//!
//! Neighbouring symbols have similar lengths, and unused ones come in runs. So the lengths
//! become steps from the last one that was not 0, and runs of zeros, under a small Huffman
//! code of their own, the precode. On a small file this header is what decides the race with gzip.

use super::huffman::{LONGEST, codewords, fill_table, lengths_for};
use crate::bits::{BitReader, BitWriter, LSB};

/// Steps are the symbols below this. Symbol `STEPS + w` is a run of 2^w zeros, plus w extra bits.
const STEPS: usize = LONGEST as usize;
const SYMBOLS: usize = STEPS + 10;
/// The width of each length of the precode.
const LENGTH_BITS: u32 = 3;
const PRECODE_LONGEST: u32 = (1 << LENGTH_BITS) - 1;

pub(super) fn write(lengths: &[u8], bits: &mut BitWriter<LSB>, output: &mut Vec<u8>) {
    let mut previous = STEPS;
    let symbols: Vec<(usize, u64)> = lengths
        .chunk_by(|&a, &b| a == 0 && b == 0)
        .map(|run| match usize::from(run[0]) {
            0 => (STEPS + run.len().ilog2() as usize, run.len() as u64 - (1 << run.len().ilog2())),
            length => ((STEPS + length - std::mem::replace(&mut previous, length)) % STEPS, 0),
        })
        .collect();
    let mut counts = [0; SYMBOLS];
    symbols.iter().for_each(|&(symbol, _)| counts[symbol] += 1);
    let precode_lengths = lengths_for(&counts, PRECODE_LONGEST);
    let precode_codewords = codewords(&precode_lengths).expect("optimal lengths make a prefix code");
    for &length in &precode_lengths {
        bits.put(length.into(), LENGTH_BITS, output);
    }
    for (symbol, extra) in symbols {
        bits.put(precode_codewords[symbol].into(), precode_lengths[symbol].into(), output);
        bits.put(extra, symbol.saturating_sub(STEPS) as u32, output);
    }
}

/// Reads `count` lengths, or returns `None` if the description is impossible.
pub(super) fn read(count: usize, bits: &mut BitReader<LSB>, input: &mut &[u8]) -> Option<Vec<u8>> {
    let precode_lengths: Vec<u8> =
        (0..SYMBOLS).map(|_| Some(bits.read(LENGTH_BITS, input)? as u8)).collect::<Option<_>>()?;
    let mut table = [None; 1 << PRECODE_LONGEST];
    fill_table(&mut table, &precode_lengths, None, |symbol, length| Some((symbol, length)))?;
    let (mut lengths, mut previous) = (Vec::with_capacity(count), STEPS);
    while lengths.len() < count {
        bits.refill(input);
        let (symbol, length) = table[bits.peek(PRECODE_LONGEST) as usize]?;
        bits.read(length.into(), input)?;
        if let Some(width) = symbol.checked_sub(STEPS) {
            lengths.resize(lengths.len() + (1 << width) + bits.read(width as u32, input)? as usize, 0);
        } else {
            previous = (previous - 1 + symbol) % STEPS + 1;
            lengths.push(previous as u8);
        }
    }
    (lengths.len() == count).then_some(lengths)
}
