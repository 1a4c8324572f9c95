//! The naive model of LZWdR, as `docs/algorithm.md` states it.

use std::collections::HashMap;

use crate::{Cleanup, Initial, LzwdrOptions, Order};

struct Model<'a> {
    options: &'a LzwdrOptions,
    codes: HashMap<Vec<u8>, usize>,
    previous: Option<Vec<u8>>,
    initial: usize,
    /// The scored patterns, in the order of their first credit.
    scores: Vec<(Vec<u8>, u16)>,
    /// The lengths of the patterns that were added.
    added: Vec<usize>,
}

fn reversed(pattern: &[u8]) -> Vec<u8> {
    pattern.iter().rev().copied().collect()
}

impl Model<'_> {
    fn is_full(&self) -> bool {
        self.codes.len() == self.options.dict_size as usize
    }

    fn offer(&mut self, pattern: &[u8]) {
        if !self.is_full() && !self.codes.contains_key(pattern) {
            self.codes.insert(pattern.to_vec(), self.codes.len() + 1);
            self.added.push(pattern.len());
        }
    }

    /// How many of the prefixes of `input` are present, up to the first that is not.
    fn matched(&self, input: &[u8]) -> usize {
        (1..=input.len()).take_while(|&length| self.codes.contains_key(&input[..length])).count()
    }

    fn learn(&mut self, phrase: &[u8]) {
        self.offer(phrase);
        let Some(previous) = self.previous.replace(phrase.to_vec()) else { return };
        let forward: Vec<Vec<u8>> = (1..=phrase.len()).map(|j| [&previous, &phrase[..j]].concat()).collect();
        let candidates: Vec<Vec<u8>> = match (self.options.reverse, self.options.order) {
            (false, _) => forward,
            (true, Order::Grouped) => {
                forward.iter().cloned().chain(forward.iter().map(|f| reversed(f))).collect()
            }
            (true, Order::Interleaved) => forward.iter().flat_map(|f| [f.clone(), reversed(f)]).collect(),
        };
        candidates.iter().for_each(|candidate| self.offer(candidate));
    }

    fn reset(&mut self) {
        (self.codes, self.previous) = (HashMap::new(), None);
        match &self.options.initial {
            Initial::Bytes => (0..=255).for_each(|byte| self.offer(&[byte])),
            Initial::Alphabet(letters) => letters.iter().for_each(|&byte| self.offer(&[byte])),
            Initial::Empty => {}
        }
        let (half_way, mut sample) =
            ((self.codes.len() + self.options.dict_size as usize) / 2, &self.options.prime[..]);
        while !sample.is_empty() {
            let (phrase, rest) = sample.split_at(self.matched(sample).max(1));
            if self.codes.len() + 2 * phrase.len() >= half_way {
                break;
            }
            self.learn(phrase);
            sample = rest;
        }
        (self.initial, self.previous) = (self.codes.len(), None);
    }

    fn credit(&mut self, phrase: &[u8]) {
        for prefix in (1..=self.matched(phrase).min(64)).map(|length| &phrase[..length]) {
            match self.scores.iter_mut().find(|(pattern, _)| pattern == prefix) {
                Some((_, score)) => *score = score.saturating_add(16),
                None if self.codes[prefix] > self.initial => self.scores.push((prefix.to_vec(), 16)),
                None => {}
            }
        }
    }

    fn prune(&mut self) {
        let mut ranking: Vec<usize> = (0..self.scores.len()).collect();
        ranking.sort_by_key(|&index| std::cmp::Reverse(self.scores[index].1));
        ranking.truncate((self.options.dict_size as usize - self.initial) / 5);
        ranking.sort_unstable();
        let survivors: Vec<(Vec<u8>, u16)> =
            ranking.into_iter().map(|index| self.scores[index].clone()).collect();
        self.reset();
        for (pattern, _) in &survivors {
            self.offer(pattern);
            if self.options.reverse {
                self.offer(&reversed(pattern));
            }
        }
        let aged = survivors.into_iter().map(|(pattern, score)| (pattern, (u32::from(score) * 7 / 8) as u16));
        self.scores = aged.filter(|&(_, score)| score > 0).collect();
    }
}

/// The code list, and the counts: patterns inserted, their total length, and times full.
pub(in crate::conformance) fn lzwdr(options: &LzwdrOptions, mut input: &[u8]) -> (String, [u64; 3]) {
    let mut model = Model {
        options,
        codes: HashMap::new(),
        previous: None,
        initial: 0,
        scores: Vec::new(),
        added: Vec::new(),
    };
    model.reset();
    let (mut list, mut lengths, mut times_full) = (String::new(), Vec::new(), 0);
    while !input.is_empty() {
        let (phrase, rest) = input.split_at(model.matched(input).max(1));
        input = rest;
        let escape = model.codes.len() + 1 + usize::from(phrase[0]);
        list += &format!("{},", model.codes.get(phrase).unwrap_or(&escape));
        if model.is_full() {
            continue;
        }
        model.added.clear();
        model.learn(phrase);
        lengths.append(&mut model.added);
        if options.cleanup == Cleanup::Prune {
            model.credit(phrase);
        }
        if model.is_full() {
            times_full += 1;
            match options.cleanup {
                Cleanup::None => {}
                Cleanup::Reset => model.reset(),
                Cleanup::Prune => model.prune(),
            }
        }
    }
    (list + "0", [lengths.len() as u64, lengths.iter().sum::<usize>() as u64, times_full])
}
