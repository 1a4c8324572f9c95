//! An encoder that makes the mistakes it is told to: [`Imitator`]. It follows `docs/algorithm.md` word for
//! word, and shares none of the real encoder's matching or learning.

use std::cmp::Reverse;
use std::ops::Range;

use super::budget::Budget;
use super::forks::Forks;
use super::patterns::{ByHash, Origin, Patterns, Stretch};
use super::{Cause, Guess, Meaning, Task, Unit};
use lzwdr_core::internal::{PRIME, check_memory, initial_letters, random_word};
use lzwdr_core::{Cleanup, Initial, Order, Result};

/// The initial letters, the priming sample and the input, one after the other. Every pattern is in there.
#[derive(Debug)]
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
    guess: &'a Guess,
    /// Whether it makes each mistake.
    mistakes: [bool; Cause::ALL.len()],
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
    pub budget: Budget,
    /// Whether a 0 has been written since the last phrase.
    has_written_zero: bool,
    /// For prune: the patterns with their scores, and the place of each in that list.
    scores: Vec<(Stretch, u16)>,
    places: ByHash<usize>,
    is_pruning: bool,
    pub forks: Forks,
}

impl<'a> Imitator<'a> {
    pub fn new(task: Task<'a>, text: &'a Text, guess: &'a Guess, budget: Budget) -> Self {
        let mut imitator = Self {
            task,
            text,
            guess,
            mistakes: Cause::ALL.map(|cause| guess.has(cause)),
            patterns: Patterns::default(),
            initial: 0,
            capacity: task.options.dict_size as usize,
            previous: None,
            emitted: None,
            at: 0,
            step: 0,
            longest: vec![0; if guess.has(Cause::LongestMatch) { 1 << 16 } else { 0 }],
            budget,
            has_written_zero: false,
            scores: Vec::new(),
            places: ByHash::default(),
            is_pruning: false,
            forks: Forks::default(),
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
        while self.at < text.input_start && !self.has_given_up() {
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
        self.capacity -= usize::from(self.makes(Cause::SizeOneLess));
        self.note_size();
    }

    fn makes(&self, mistake: Cause) -> bool {
        self.mistakes[mistake as usize]
    }

    /// Notes that `cause` would make a difference in this step.
    fn note_fork(&mut self, cause: Cause) {
        self.forks.note(cause, self.moment());
    }

    /// Does the same, and returns whether the imitator has that cause.
    fn forks_at(&mut self, cause: Cause) -> bool {
        self.note_fork(cause);
        self.makes(cause)
    }

    /// A clock by which forks are ordered. It counts the bytes of the priming sample, and then the steps.
    fn moment(&self) -> usize {
        self.at.min(self.text.input_start) + self.step
    }

    pub fn is_full(&self) -> bool {
        self.size() >= self.capacity
    }

    fn note_size(&mut self) {
        if self.size() + 1 >= self.capacity {
            self.note_fork(Cause::SizeOneLess);
        }
        if self.size() >= self.capacity && self.initial > 0 {
            self.note_fork(Cause::SizeExcludesInitial);
        }
    }

    /// Whether the budget is spent, so that its codes mean nothing any more. A run without mistakes goes on.
    pub fn has_given_up(&self) -> bool {
        (self.budget.is_spent() && !self.guess.causes.is_empty())
            || (self.budget.past_misses < 0 && self.makes(Cause::LongestMatch))
    }

    pub fn size(&self) -> usize {
        self.patterns.by_code.len()
    }

    /// The offset in the input at which the next phrase starts.
    pub fn offset(&self) -> usize {
        self.at - self.text.input_start
    }

    /// The number of the latest step, from 1.
    pub fn step(&self) -> usize {
        self.step
    }

    /// Finishes the step before, and returns the next number of the list, which may be a 0 that marks an end.
    /// The dictionary is then still the one that this number refers to.
    pub fn next_code(&mut self) -> Result<Option<u64>> {
        self.finish_step()?;
        let (input_end, into_block) = (self.text.bytes.len(), self.offset() % self.task.block_size);
        if self.at == input_end {
            let is_due = !std::mem::replace(&mut self.has_written_zero, true);
            return Ok((is_due && !self.forks_at(Cause::NoFinalZero)).then_some(0));
        }
        if into_block == 0 && self.step > 0 && !self.has_written_zero && self.forks_at(Cause::ZeroAfterBlocks)
        {
            self.has_written_zero = true;
            return Ok(Some(0));
        }
        (self.step, self.has_written_zero) = (self.step + 1, false);
        let phrase = self.match_in_block(into_block);
        self.at = phrase.end;
        if self.at == input_end && self.forks_at(Cause::LastPhraseMissing) {
            return self.next_code();
        }
        self.emitted = Some(phrase);
        let escape = self.size() + 1 + usize::from(self.text.bytes[phrase.start]);
        let code = self.patterns.code_of(phrase).unwrap_or(escape) as u64;
        Ok(Some(code - u64::from(self.forks_at(Cause::CodesFromZero))))
    }

    /// Steps 3 and 4, for the phrase that was emitted last.
    fn finish_step(&mut self) -> Result<()> {
        match self.emitted.take() {
            Some(phrase) if self.size() < self.capacity => {
                self.learn(phrase);
                self.clean_up(phrase);
                check_memory(self.task.limits, self.patterns.memory())?;
            }
            Some(phrase) => self.previous = Some(phrase),
            None => {}
        }
        Ok(())
    }

    /// Step 1 under the rule for blocks, for a phrase that starts this far `into_block`.
    fn match_in_block(&mut self, into_block: usize) -> Stretch {
        let input_end = self.text.bytes.len();
        let block_end = input_end.min(self.at + self.task.block_size - into_block);
        let starts_afresh = self.makes(Cause::RestartAtBlocks) || self.makes(Cause::ResetAtBlocks);
        let mut end = if starts_afresh || self.makes(Cause::CutAtBlocks) { block_end } else { input_end };
        if into_block == 0 && starts_afresh {
            (self.previous, end) = (None, self.at + 1);
            if self.makes(Cause::ResetAtBlocks) {
                self.patterns.truncate(self.initial);
                (self.scores, self.places) = Default::default();
            }
        }
        let phrase = self.find_phrase(end);
        // Only a primed dictionary can give the first block a longer first phrase than a fresh start does.
        if (block_end < input_end && phrase.end >= block_end) || (self.step == 1 && phrase.len() > 1) {
            Cause::AT_BLOCKS.into_iter().for_each(|cause| self.note_fork(cause));
        }
        phrase
    }

    /// Pa and Pb of the latest number. Each is empty if there is none.
    pub fn phrases(&self) -> [Vec<u8>; 2] {
        [self.previous, self.emitted]
            .map(|phrase| phrase.into_iter().flat_map(|phrase| phrase.bytes(&self.text.bytes)).collect())
    }

    /// What `code` stands for now.
    pub fn meaning(&self, code: u64) -> Meaning {
        let first = usize::from(!self.makes(Cause::CodesFromZero));
        let index = usize::try_from(code).ok().and_then(|code| code.checked_sub(first));
        let pattern = index.and_then(|index| match self.patterns.by_code.get(index) {
            Some(&(pattern, origin)) => Some((pattern.bytes(&self.text.bytes).collect(), origin)),
            None if self.task.options.initial != Initial::Empty => None,
            None => Some((vec![u8::try_from(index - self.size()).ok()?], Origin::Escaped)),
        });
        Meaning { code: Unit::Code(code), pattern }
    }

    /// The codes of the patterns that `step` learnt, which came after the latest cleanup.
    pub fn codes_learnt_in(&self, step: usize) -> Range<u64> {
        let end_of = |last: usize| {
            let is_later = |origin| matches!(origin, Origin::Learnt { step, .. } if step > last);
            let count = self.patterns.by_code.partition_point(|&(_, origin)| !is_later(origin));
            count as u64 + u64::from(!self.makes(Cause::CodesFromZero))
        };
        end_of(step - 1)..end_of(step)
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
        self.budget.look_ups -= phrase.len() as i64 + 1;
        if !self.makes(Cause::LongestMatch) || phrase.end == end || self.has_given_up() {
            return phrase;
        }
        let end = end.min(self.at + self.longest[pair(text.bytes[self.at..].iter().copied())]);
        self.budget.past_misses -= end.saturating_sub(phrase.end) as i64;
        text.extensions(phrase, end).filter(is_present).last().unwrap_or(phrase)
    }

    /// Step 3.
    fn learn(&mut self, phrase: Stretch) {
        if self.patterns.code_of(phrase).is_none() {
            self.offer(phrase, false);
        }
        let Some(previous) = self.previous.replace(phrase) else { return };
        let (text, options) = (self.text, self.task.options);
        let is_whole_pair_only = phrase.len() > 1 && self.forks_at(Cause::WholePairOnly);
        let skipped = if is_whole_pair_only { phrase.len() - 1 } else { 0 };
        self.forks.note_candidate(previous.len() + phrase.len(), self.moment());
        let end = self.guess.length_cap.map_or(phrase.end, |cap| phrase.end.min(previous.start + cap));
        let forward = || text.extensions(previous, end).skip(skipped);
        let has_reversals = options.reverse && !self.forks_at(Cause::NoReversals);
        // If every prefix of a pattern is a pattern too, there is nothing beyond a miss.
        if has_reversals || is_whole_pair_only {
            self.note_fork(Cause::LongestMatch);
        }
        let is_other_order = has_reversals && self.forks_at(Cause::OtherOrder);
        let is_grouped = (options.order == Order::Grouped) != is_other_order;
        for candidate in forward() {
            self.offer(candidate, false);
            if !is_grouped {
                self.offer_reversal(candidate);
            }
        }
        if is_grouped && has_reversals {
            forward().for_each(|candidate| self.offer_reversal(candidate));
        }
    }

    fn offer_reversal(&mut self, pattern: Stretch) {
        if self.task.options.reverse && !self.makes(Cause::NoReversals) {
            self.offer(pattern.reversed(), true);
        }
    }

    fn offer(&mut self, pattern: Stretch, is_reversal: bool) {
        self.budget.look_ups -= Budget::OFFER;
        if self.size() >= self.capacity {
            return;
        }
        let origin = match (self.step, self.is_pruning) {
            (0, _) => Origin::Initial,
            (step, true) => Origin::Kept(step),
            (step, false) => Origin::Learnt { step, is_reversal },
        };
        if !self.patterns.offer(pattern, origin, self.makes(Cause::DuplicatesTakeCodes)) {
            self.note_fork(Cause::DuplicatesTakeCodes);
        }
        if self.step > 0 {
            self.note_size();
        }
        if let Some(longest) = self.longest.get_mut(pair(pattern.bytes(&self.text.bytes))) {
            *longest = pattern.len().max(*longest);
        }
    }

    /// Step 4, after the step that learnt from `phrase`.
    fn clean_up(&mut self, phrase: Stretch) {
        let cleanup = self.task.options.cleanup;
        if cleanup == Cleanup::Prune {
            self.budget.look_ups -= Budget::OFFER * phrase.len().min(64) as i64;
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
