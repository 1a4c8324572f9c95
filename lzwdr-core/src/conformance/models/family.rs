//! The naive models of LZW, `.Z`, LZ78 and LZ77, as `docs/formats.md` states them.

use std::collections::HashMap;

/// The bits of `value`, most significant first.
fn bits_of(value: usize, width: u32) -> impl Iterator<Item = bool> {
    (0..width).rev().map(move |shift| value >> shift & 1 == 1)
}

fn to_bytes(bits: &[bool]) -> Vec<u8> {
    bits.chunks(8)
        .map(|bits| bits.iter().zip((0..8).rev()).map(|(&bit, shift)| u8::from(bit) << shift).sum())
        .collect()
}

pub(in crate::conformance) fn lzw(width: u32, mut input: &[u8]) -> Vec<u8> {
    let mut codes: HashMap<Vec<u8>, usize> = (0..=255).map(|byte| (vec![byte], byte.into())).collect();
    let mut bits: Vec<bool> = bits_of(width as usize, 8).collect();
    while !input.is_empty() {
        let length = (1..=input.len()).take_while(|&length| codes.contains_key(&input[..length])).count();
        bits.extend(bits_of(codes[&input[..length]], width));
        if length < input.len() && codes.len() < 1 << width {
            codes.insert(input[..=length].to_vec(), codes.len());
        }
        input = &input[length..];
    }
    to_bytes(&bits)
}

/// A decoder, since an encoder may send CLEAR whenever it likes.
pub(in crate::conformance) fn unix_z(file: &[u8], widest: u32) -> Vec<u8> {
    assert_eq!(file[..3], [0x1F, 0x9D, 0x80 | widest as u8]);
    let bits: Vec<usize> =
        file[3..].iter().flat_map(|&byte| (0..8).map(move |shift| usize::from(byte >> shift & 1))).collect();
    let mut table: Vec<Vec<u8>> = (0..=256).map(|code| vec![code as u8]).collect();
    let (mut output, mut previous) = (Vec::new(), Vec::new());
    let (mut at, mut width, mut width_began) = (0, 9, 0);
    let end_of_group =
        |at: usize, width: usize, began: usize| began + (at - began).next_multiple_of(8 * width);
    while at + width <= bits.len() {
        let code: usize = (0..width).map(|shift| bits[at + shift] << shift).sum();
        at += width;
        if code == 256 {
            at = end_of_group(at, width, width_began);
            (width, width_began, previous) = (9, at, Vec::new());
            table.truncate(257);
            continue;
        }
        let phrase = table.get(code).cloned().unwrap_or_else(|| [&previous, &previous[..1]].concat());
        if !previous.is_empty() && table.len() < 1 << widest {
            table.push([&previous, &phrase[..1]].concat());
        }
        output.extend(&phrase);
        previous = phrase;
        if table.len() >= 1 << width && width < widest as usize {
            at = end_of_group(at, width, width_began);
            (width, width_began) = (width + 1, at);
        }
    }
    output
}

pub(in crate::conformance) fn lz78(input: &[u8]) -> Vec<u8> {
    let mut numbers: HashMap<Vec<bool>, usize> = HashMap::from([(Vec::new(), 0)]);
    let (mut bits, mut phrase) = (Vec::new(), Vec::new());
    let pair = |numbers: &HashMap<Vec<bool>, usize>, phrase: &[bool]| {
        let width = (0..).find(|&width| numbers.len() - 1 < 1 << width).unwrap_or(0);
        bits_of(numbers[&phrase[..phrase.len() - 1]], width).chain([phrase[phrase.len() - 1]])
    };
    for bit in input.iter().flat_map(|&byte| bits_of(byte.into(), 8)) {
        phrase.push(bit);
        if !numbers.contains_key(&phrase) {
            bits.extend(pair(&numbers, &phrase));
            numbers.insert(std::mem::take(&mut phrase), numbers.len());
        }
    }
    let mut appended = 0;
    if !phrase.is_empty() {
        let ones = (1..=255).map(|count| vec![true; count]);
        let any =
            (1..32).flat_map(|count| (0..1 << count).rev().map(move |value| bits_of(value, count).collect()));
        let last = ones
            .chain(any)
            .map(|tail| [&phrase[..], &tail].concat())
            .find(|last| !numbers.contains_key(last))
            .unwrap_or_default();
        appended = last.len() - phrase.len();
        bits.extend(pair(&numbers, &last));
    }
    [vec![appended as u8], to_bytes(&bits)].concat()
}

pub(in crate::conformance) fn lz77(input: &[u8]) -> Vec<u8> {
    let (mut bits, mut starts, mut at) = (Vec::new(), Vec::<usize>::new(), 0);
    while at < input.len() {
        let length_from = |start: usize| {
            input[start..].iter().zip(&input[at..]).take(258).take_while(|(a, b)| a == b).count()
        };
        let best = starts
            .iter()
            .rev()
            .take_while(|&&start| at - start <= 32_768)
            .map(|&start| (length_from(start), start))
            .max();
        starts.push(at);
        if let Some((length @ 3.., start)) = best {
            bits.extend(bits_of(1, 1).chain(bits_of(length - 3, 8)).chain(bits_of(at - start - 1, 15)));
            at += length;
        } else {
            bits.extend(bits_of(input[at].into(), 9));
            at += 1;
        }
    }
    to_bytes(&bits)
}
