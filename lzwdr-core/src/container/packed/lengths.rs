//! How a block describes its Huffman codes: [`write()`] and [`read`] for the codeword lengths.
//!
//! Neighbouring symbols have similar lengths, and unused ones come in runs. So the lengths become steps
//! from the last one that was not 0, and runs of zeros, under a small Huffman code of their own, the
//! precode. In a small file this header is a large part of the output.

use super::huffman::{LONGEST, Used, fill_table, lengths_for, with_codewords};
use crate::bits::{BitReader, BitWriter, LSB};

/// Steps are the symbols below this. Symbol `STEPS + w` is a run of 2^w zeros, plus w extra bits.
const STEPS: usize = LONGEST as usize;
const SYMBOLS: usize = STEPS + 10;
/// The width of each length of the precode.
const LENGTH_BITS: u32 = 3;
const PRECODE_LONGEST: u32 = (1 << LENGTH_BITS) - 1;

/// Writes `count` lengths, which are 0 for all but the symbols that are `used`.
pub(super) fn write(used: &[Used], count: usize, bits: &mut BitWriter<LSB>, output: &mut Vec<u8>) {
    let (mut symbols, mut counts) = (Vec::with_capacity(2 * used.len() + 1), [0; SYMBOLS]);
    let mut push = |symbol: usize, extra: usize| {
        counts[symbol] += 1;
        symbols.push((symbol as u16, extra as u16));
    };
    let zeros = |run: usize| (STEPS + run.ilog2() as usize, run - (1 << run.ilog2()));
    let (mut next, mut previous) = (0, STEPS);
    for used in used {
        let (symbol, length) = (usize::from(used.symbol), usize::from(used.length));
        if symbol > next {
            let (run, extra) = zeros(symbol - next);
            push(run, extra);
        }
        push((STEPS + length - previous) % STEPS, 0);
        (next, previous) = (symbol + 1, length);
    }
    if count > next {
        let (run, extra) = zeros(count - next);
        push(run, extra);
    }
    let mut precode = [(0, 0); SYMBOLS];
    for (Used { symbol, length }, word) in with_codewords(&lengths_for(&counts, PRECODE_LONGEST)) {
        precode[usize::from(symbol)] = (u64::from(word), u32::from(length));
    }
    bits.put_all(precode.iter().map(|&(_, length)| (length.into(), LENGTH_BITS)), output);
    let fields = symbols.iter().map(|&(symbol, extra)| {
        let (word, length) = precode[usize::from(symbol)];
        (u64::from(extra) << length | word, length + u32::from(symbol).saturating_sub(STEPS as u32))
    });
    bits.put_all(fields, output);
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
