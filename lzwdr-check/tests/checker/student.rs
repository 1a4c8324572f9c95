//! A student's program, written the slow and obvious way with whole strings, and with switches for its mistakes.

use std::collections::HashMap;

pub struct Student<'a> {
    pub mistakes: &'a [&'a str],
    pub alphabet: &'a [u8],
    pub dict_size: usize,
    pub block_size: usize,
    pub resets: bool,
    /// The longest candidate, if that is one of the mistakes.
    pub cap: usize,
}

impl Student<'_> {
    pub fn encode(&self, input: &[u8]) -> String {
        let makes = |mistake| self.mistakes.contains(&mistake);
        let room = self.dict_size + if makes("size-excludes-initial") { self.alphabet.len() } else { 0 }
            - usize::from(makes("size-one-less"));
        let starts_afresh = makes("restart-at-blocks") || makes("reset-at-blocks");
        let initial: HashMap<Vec<u8>, usize> =
            self.alphabet.iter().map(|&byte| vec![byte]).zip(1..).collect();
        let (mut dictionary, mut used) = (initial.clone(), initial.len());
        let (mut codes, mut pa, mut at, mut longest) = (Vec::new(), &input[..0], 0, 1);
        while at < input.len() {
            let starts_block = at % self.block_size == 0;
            codes.extend((starts_block && at > 0 && makes("zero-after-blocks")).then_some(0));
            if starts_block && makes("reset-at-blocks") {
                (dictionary, used) = (initial.clone(), initial.len());
            }
            let block_end = if starts_block && starts_afresh {
                pa = &[];
                at + 1
            } else if starts_afresh || makes("cut-at-blocks") {
                (at / self.block_size + 1) * self.block_size
            } else {
                usize::MAX
            };
            let prefixes = (at + 1..=input.len().min(block_end).min(at + longest)).map(|end| &input[at..end]);
            let pb = if makes("longest-match") {
                prefixes.rev().find(|prefix| dictionary.contains_key(*prefix))
            } else {
                prefixes.take_while(|prefix| dictionary.contains_key(*prefix)).last()
            };
            let pb = pb.unwrap();
            codes.push(dictionary[pb] - usize::from(makes("codes-from-zero")));
            at += pb.len();

            let first = if makes("whole-pair-only") { pb.len() } else { 1 };
            let joined =
                (first..=pb.len()).filter(|_| !pa.is_empty() && used < room).map(|j| [pa, &pb[..j]].concat());
            let mut candidates: Vec<(usize, Vec<u8>)> = Vec::new();
            for forward in joined.filter(|forward| !makes("length-capped") || forward.len() <= self.cap) {
                let reversal = forward.iter().rev().copied().collect();
                candidates.push((0, forward));
                candidates.extend((!makes("no-reversals")).then_some((1, reversal)));
            }
            if !makes("other-order") {
                candidates.sort_by_key(|candidate| candidate.0);
            }
            for (_, candidate) in candidates {
                if used < room && (makes("duplicates-take-codes") || !dictionary.contains_key(&candidate)) {
                    (used, longest) = (used + 1, longest.max(candidate.len()));
                    dictionary.entry(candidate).or_insert(used);
                }
            }
            pa = pb;
            if used == room && self.resets {
                (dictionary, used, pa) = (initial.clone(), initial.len(), &[]);
            }
        }
        if makes("last-phrase-missing") {
            codes.pop();
        }
        codes.extend((!makes("no-final-zero")).then_some(0));
        codes.iter().map(usize::to_string).collect::<Vec<_>>().join(",")
    }
}
