//! The statistics that need to see every step: [`FullStats`].

use std::cmp::Reverse;
use std::collections::HashMap;

use lzwdr::textbook::Event;
use serde_json::{Map, Value, json};

use super::escape::{shortened, shortened_ascii};
use super::facts::{Fact, quotient};
use super::{Outcome, Setup};
use crate::args::AlgorithmName;

/// How many of the most common codes are listed with their patterns.
const MOST_COMMON: usize = 10;
const PATTERN_WIDTH: usize = 40;

struct Use {
    count: u64,
    /// What the code stood for at its first use. A cleanup may give it another meaning.
    pattern: String,
}

/// Tallies of the phrases. The final 0 is not a phrase.
#[derive(Default)]
pub struct FullStats {
    is_json: bool,
    uses: HashMap<u32, Use>,
    previous: Option<u32>,
    phrases: u64,
    total_length: u64,
    reversals: u64,
    /// Between consecutive codes, or for LZ77 back to each match.
    distances: u64,
    total_distance: u64,
    largest_distance: u32,
}

impl FullStats {
    pub fn new(is_json: bool) -> Self {
        Self { is_json, ..Self::default() }
    }

    pub fn observe(&mut self, event: &Event<'_>) {
        let length = match *event {
            Event::Phrase { code, bytes, reversed, .. } => {
                self.reversals += u64::from(reversed);
                self.count_code(code, bytes);
                bytes.len()
            }
            Event::Bits { prefix, digits, .. } => {
                self.count_code(prefix, &digits[..digits.len() - 1]);
                digits.len()
            }
            Event::Token { distance, bytes, .. } => {
                if distance > 0 {
                    self.count_distance(distance);
                }
                bytes.len()
            }
            _ => return,
        };
        self.phrases += 1;
        self.total_length += length as u64;
    }

    fn count_code(&mut self, code: u32, pattern: &[u8]) {
        let text = || {
            if self.is_json {
                shortened_ascii(pattern, PATTERN_WIDTH)
            } else {
                shortened(pattern, false, PATTERN_WIDTH)
            }
        };
        self.uses.entry(code).or_insert_with(|| Use { count: 0, pattern: text() }).count += 1;
        if let Some(previous) = self.previous.replace(code) {
            self.count_distance(previous.abs_diff(code));
        }
    }

    fn count_distance(&mut self, distance: u32) {
        self.distances += 1;
        self.total_distance += u64::from(distance);
        self.largest_distance = self.largest_distance.max(distance);
    }

    pub fn facts(&self, setup: &Setup<'_>, outcome: &Outcome) -> Vec<Fact> {
        let mean_label = if setup.name == AlgorithmName::Lz78 {
            "Mean emitted length, bits"
        } else {
            "Mean emitted length"
        };
        let mut facts = vec![
            Fact::new("mean_emitted_length", mean_label, quotient(self.total_length, self.phrases)),
            Fact::new(
                "bytes_per_code",
                "Bytes per code",
                quotient(outcome.plain_and_coded(setup).0, outcome.summary.codes),
            ),
        ];
        if setup.name == AlgorithmName::Lz77 {
            facts.extend([
                Fact::new("literals", "Literals", self.phrases - self.distances),
                Fact::new("matches", "Matches", self.distances),
                Fact::new(
                    "mean_match_distance",
                    "Mean match distance",
                    quotient(self.total_distance, self.distances),
                ),
                Fact::new("max_match_distance", "Largest match distance", self.largest_distance),
            ]);
        } else {
            facts.extend(self.code_facts());
        }
        if setup.name == AlgorithmName::Lzwdr {
            facts.push(Fact::share(
                "reversal_share",
                "Codes that were reversals",
                quotient(self.reversals, self.phrases),
            ));
        }
        facts.push(Fact::new(
            "dictionary_bytes",
            "Dictionary memory, bytes",
            outcome.summary.dictionary_bytes,
        ));
        facts
    }

    fn code_facts(&self) -> Vec<Fact> {
        let mut uses: Vec<(&u32, &Use)> = self.uses.iter().collect();
        uses.sort_unstable_by_key(|&(code, used)| (Reverse(used.count), code));
        let entropy = uses
            .iter()
            .map(|(_, used)| quotient(used.count, self.phrases) * quotient(self.phrases, used.count).log2());
        let common = &uses[..uses.len().min(MOST_COMMON)];
        let rows: Vec<Value> = common
            .iter()
            .map(|(code, used)| json!({"code": code, "count": used.count, "pattern": used.pattern}))
            .collect();
        let lines: Vec<String> = common
            .iter()
            .map(|(code, used)| format!("{:>8} x code {code:<8} {}", used.count, used.pattern))
            .collect();
        let all: Option<Map<String, Value>> = self
            .is_json
            .then(|| uses.iter().map(|(code, used)| (code.to_string(), used.count.into())).collect());
        vec![
            Fact::new("distinct_codes", "Distinct codes", uses.len()),
            Fact::new("most_common", "Most common codes", rows).shown(lines.join("\n")),
            Fact::new(
                "most_common_total",
                "Their total uses",
                common.iter().map(|(_, used)| used.count).sum::<u64>(),
            ),
            Fact::new("code_counts", "", all),
            Fact::new(
                "mean_code_distance",
                "Mean code distance",
                quotient(self.total_distance, self.distances),
            ),
            Fact::new("max_code_distance", "Largest code distance", self.largest_distance),
            Fact::new("entropy_bits", "Entropy, bits per code", entropy.fold(0.0, |sum, term| sum + term)),
        ]
    }
}
