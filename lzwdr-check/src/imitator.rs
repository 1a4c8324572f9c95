//! An encoder that makes the mistakes it is told to: [`Imitator`]. It follows `docs/algorithm.md` word for
//! word, and shares none of the real encoder's matching or learning.

use std::cmp::Reverse;

use super::patterns::{ByHash, Origin, Patterns, Stretch};
use super::{Cause, Meaning, Task};
use lzwdr_core::internal::{PRIME, check_memory, initial_letters, random_word};
use lzwdr_core::{Cleanup, Initial, Order, Result};

/// The initial letters, the priming sample and the input, one after the other. Every pattern is in there.
pub(super) struct Text {
    bytes: Vec<u8>,
    sample_start: usize,
    input_start: usize,
    /// The base of the rolling hash.
    base: u64,
}

impl Text {
    pub fn new(Task { options, input, .. }: Task<'_>) -> Self {
        let (letters, sample) = (initial_letters(&options.initial), &options.prime);
        let (sample_start, input_start) = (letters.len(), letters.len() + sample.len());
        Self {
            bytes: [letters, sample, input].concat(),
            sample_start,
            input_start,
            base: random_word() % PRIME,
        }
    }

    /// `stretch` with one more byte, with two more, and so on up to `end`.
    fn extensions(&self, stretch: Stretch, end: usize) -> impl Iterator<Item = Stretch> {
        let next =
            move |stretch: &Stretch| (stretch.end < end).then(|| stretch.extended(&self.bytes, self.base));
        std::iter::successors(next(&stretch), next)
    }
}

pub(super) struct Imitator<'a> {
    task: Task<'a>,
    text: &'a Text,
    mistakes: &'a [Cause],
    patterns: Patterns,
    /// How many patterns are initial, and how many there can be.
    initial: usize,
    capacity: usize,
    /// Pa, and the Pb that has been emitted but not learnt from.
    previous: Option<Stretch>,
    emitted: Option<Stretch>,
    /// Where the next phrase starts, and how many there have been.
    at: usize,
    step: usize,
    /// For `LongestMatch`: for each pair of bytes, the greatest length that a pattern starting with them
    /// has ever had. It bounds the search past a miss.
    longest: Vec<usize>,
    /// The look-ups past a miss that may still be made, or `None` once one more was needed.
    pub budget: Option<u64>,
    /// For prune: the patterns with their scores, and the place of each in that list.
    scores: Vec<(Stretch, u16)>,
    places: ByHash<usize>,
    is_pruning: bool,
    pub has_been_full: bool,
}

impl<'a> Imitator<'a> {
    pub fn new(task: Task<'a>, text: &'a Text, mistakes: &'a [Cause], budget: u64) -> Self {
        let mut imitator = Self {
            task,
            text,
            mistakes,
            patterns: Patterns::default(),
            initial: 0,
            capacity: task.options.dict_size as usize,
            previous: None,
            emitted: None,
            at: 0,
            step: 0,
            longest: vec![0; if mistakes.contains(&Cause::LongestMatch) { 1 << 16 } else { 0 }],
            budget: Some(budget),
            scores: Vec::new(),
            places: ByHash::default(),
            is_pruning: false,
            has_been_full: false,
        };
        imitator.learn_initial_patterns();
        imitator
    }

    fn learn_initial_patterns(&mut self) {
        let text = self.text;
        for letter in 0..text.sample_start {
            self.offer(Stretch::empty_at(letter).extended(&text.bytes, text.base), false);
        }
        let half_way = (self.size() + self.capacity) / 2;
        self.at = text.sample_start;
        while self.at < text.input_start {
            let phrase = self.find_phrase(text.input_start);
            if self.size() + 2 * phrase.len() >= half_way {
                break;
            }
            self.learn(phrase);
            self.at = phrase.end;
        }
        (self.initial, self.previous, self.at) = (self.size(), None, text.input_start);
        if self.makes(Cause::SizeExcludesInitial) {
            self.capacity += self.initial;
        }
    }

    fn makes(&self, mistake: Cause) -> bool {
        self.mistakes.contains(&mistake)
    }

    pub fn size(&self) -> usize {
        self.patterns.by_code.len()
    }

    pub fn is_at_end(&self) -> bool {
        self.at == self.text.bytes.len()
    }

    /// Finishes the step before, and then matches the next phrase. So the dictionary is still the one
    /// that the code refers to.
    pub fn next_code(&mut self) -> Result<Option<u64>> {
        match self.emitted.take() {
            Some(phrase) if self.size() < self.capacity => {
                self.learn(phrase);
                self.clean_up(phrase);
                check_memory(self.task.limits, self.patterns.memory())?;
            }
            Some(phrase) => self.previous = Some(phrase),
            None => {}
        }
        if self.is_at_end() {
            return Ok(None);
        }
        let mut end = self.text.bytes.len();
        if self.makes(Cause::CutAtBlocks) {
            let block_size = self.task.block_size;
            end = end.min(self.at + block_size - (self.at - self.text.input_start) % block_size);
        }
        let phrase = self.find_phrase(end);
        (self.emitted, self.at, self.step) = (Some(phrase), phrase.end, self.step + 1);
        let escape = self.size() + 1 + usize::from(self.text.bytes[phrase.start]);
        Ok(Some(self.patterns.code_of(phrase).unwrap_or(escape) as u64))
    }

    /// Takes the next step, and returns the offset of its Pb in the input, its Pa and its Pb.
    pub fn next_phrases(&mut self) -> Result<(usize, Vec<u8>, Vec<u8>)> {
        let offset = self.at - self.text.input_start;
        self.next_code()?;
        let [pa, pb] = [self.previous, self.emitted]
            .map(|phrase| phrase.into_iter().flat_map(|phrase| phrase.bytes(&self.text.bytes)).collect());
        Ok((offset, pa, pb))
    }

    /// What `code` stands for now.
    pub fn meaning(&self, code: u64) -> Meaning {
        let index = usize::try_from(code).ok().and_then(|code| code.checked_sub(1));
        let pattern = index.and_then(|index| match self.patterns.by_code.get(index) {
            Some(&(pattern, origin)) => Some((pattern.bytes(&self.text.bytes).collect(), origin)),
            None if self.task.options.initial != Initial::Empty => None,
            None => Some((vec![u8::try_from(index - self.size()).ok()?], Origin::Escaped)),
        });
        Meaning { code, pattern }
    }

    /// Step 1, for a phrase that cannot go past `end`.
    fn find_phrase(&mut self, end: usize) -> Stretch {
        let (text, patterns) = (self.text, &self.patterns);
        let is_present = |pattern: &Stretch| patterns.code_of(*pattern).is_some();
        let first = Stretch::empty_at(self.at).extended(&text.bytes, text.base);
        if !is_present(&first) {
            return first;
        }
        let phrase = text.extensions(first, end).take_while(is_present).last().unwrap_or(first);
        if !self.makes(Cause::LongestMatch) || phrase.end == end {
            return phrase;
        }
        let end = end.min(self.at + self.longest[pair(text.bytes[self.at..].iter().copied())]);
        self.budget =
            self.budget.and_then(|budget| budget.checked_sub(end.saturating_sub(phrase.end) as u64));
        self.budget.and_then(|_| text.extensions(phrase, end).filter(is_present).last()).unwrap_or(phrase)
    }

    /// Step 3.
    fn learn(&mut self, phrase: Stretch) {
        if self.patterns.code_of(phrase).is_none() {
            self.offer(phrase, false);
        }
        let Some(previous) = self.previous.replace(phrase) else { return };
        let (text, options) = (self.text, self.task.options);
        let skipped = if self.makes(Cause::WholePairOnly) { phrase.len() - 1 } else { 0 };
        let forward = || text.extensions(previous, phrase.end).skip(skipped);
        let is_grouped = (options.order == Order::Grouped) != self.makes(Cause::OtherOrder);
        for candidate in forward() {
            self.offer(candidate, false);
            if !is_grouped {
                self.offer_reversal(candidate);
            }
        }
        if is_grouped {
            forward().for_each(|candidate| self.offer_reversal(candidate));
        }
    }

    fn offer_reversal(&mut self, pattern: Stretch) {
        if self.task.options.reverse && !self.makes(Cause::NoReversals) {
            self.offer(pattern.reversed(), true);
        }
    }

    fn offer(&mut self, pattern: Stretch, is_reversal: bool) {
        if self.size() == self.capacity {
            return;
        }
        let origin = match (self.step, self.is_pruning) {
            (0, _) => Origin::Initial,
            (step, true) => Origin::Kept(step),
            (step, false) => Origin::Learnt { step, is_reversal },
        };
        self.patterns.offer(pattern, origin, self.makes(Cause::DuplicatesTakeCodes));
        self.has_been_full |= self.size() == self.capacity;
        if let Some(longest) = self.longest.get_mut(pair(pattern.bytes(&self.text.bytes))) {
            *longest = pattern.len().max(*longest);
        }
    }

    /// Step 4, after the step that learnt from `phrase`.
    fn clean_up(&mut self, phrase: Stretch) {
        let cleanup = self.task.options.cleanup;
        if cleanup == Cleanup::Prune {
            self.credit(phrase);
        }
        if self.size() < self.capacity || cleanup == Cleanup::None {
            return;
        }
        self.patterns.truncate(self.initial);
        self.previous = None;
        let mut ranking: Vec<usize> = (0..self.scores.len()).collect();
        ranking.sort_by_key(|&place| Reverse(self.scores[place].1));
        ranking.truncate((self.capacity - self.initial) / 5);
        ranking.sort_unstable();
        let scores = std::mem::take(&mut self.scores);
        self.places.clear();
        self.is_pruning = true;
        for (survivor, score) in ranking.into_iter().map(|place| scores[place]) {
            self.offer(survivor, false);
            self.offer_reversal(survivor);
            if let aged @ 1.. = (u32::from(score) * 7 / 8) as u16 {
                self.places.insert(survivor.hash, self.scores.len());
                self.scores.push((survivor, aged));
            }
        }
        self.is_pruning = false;
    }

    /// Gives the prefixes of `phrase` their points for the next prune.
    fn credit(&mut self, phrase: Stretch) {
        for prefix in self.text.extensions(Stretch::empty_at(phrase.start), phrase.end).take(64) {
            let Some(code) = self.patterns.code_of(prefix) else { break };
            if code > self.initial {
                let place = *self.places.entry(prefix.hash).or_insert(self.scores.len());
                if place == self.scores.len() {
                    self.scores.push((prefix, 0));
                }
                self.scores[place].1 = self.scores[place].1.saturating_add(16);
            }
        }
    }
}

/// The first two bytes as one number.
fn pair(bytes: impl Iterator<Item = u8>) -> usize {
    bytes.take(2).fold(0, |pair, byte| pair << 8 | usize::from(byte))
}
