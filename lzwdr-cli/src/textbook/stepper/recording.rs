//! What the page knows of a run: a [`Recording`] of its first [`Step`]s. `scripts/run.js` reads it as JSON.
//!
//! A run of one letter learns patterns whose total length is quadratic. So a learnt pattern is recorded only
//! as a length, and the page finds its bytes in the input. With the limits below, a page is under 2 MB.

use lzwdr::textbook::{Algorithm, Codec, Event, Learnt, Order};
use serde::{Serialize, Serializer};

use crate::args::name_of;
use crate::textbook::report::{Outcome, Setup};

/// The most steps. Each takes about 70 bytes of the page, and nobody steps through more.
const MOST_STEPS: usize = 2000;
/// The most input that those steps cover, in bytes, or in bits for LZ78.
const MOST_INPUT: usize = 1 << 14;
/// The input that is kept beyond the last step, so that the page can show what comes next.
const LOOKAHEAD: usize = 80;
/// The bytes for spelling out initial patterns. A dictionary of the default size, primed with text, fits.
const INITIAL_BUDGET: usize = 1 << 19;
/// The bytes for spelling out the survivors of all prunes. The recording stops when they are spent.
const KEPT_BUDGET: usize = 1 << 17;

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Recording {
    algorithm: String,
    name: String,
    /// The most patterns that the dictionary holds, or 0 if it has no bound.
    capacity: u32,
    cleanup: String,
    has_reversals: bool,
    is_interleaved: bool,
    /// LZWdR's initial patterns, as far as the budget goes, and how many there are in all.
    initial: Vec<Hex>,
    initial_count: usize,
    /// The letters of an LZW that has its own, and the code of the first.
    alphabet: Option<Hex>,
    first_code: u32,
    /// The width of the first code of an image stream.
    first_width: u32,
    /// Whether LZ78's bits were typed as characters.
    is_typed: bool,
    /// The phrases joined, which is the start of the input. For LZ78 it is the digits `0` and `1`.
    input: Hex,
    steps: Vec<Step>,
    total_bytes: u64,
    /// The bits of LZ78's input, without those that completed its last phrase.
    total_bits: u64,
    total_steps: u64,
    /// How much input there was when a limit was met.
    #[serde(skip)]
    stopped_at: Option<usize>,
    #[serde(skip)]
    spent_on_kept: usize,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct Step {
    length: usize,
    /// The code written, the number of LZ78's prefix, or LZ77's distance.
    code: u32,
    /// The length of each new pattern in order of code, negative for a reversal.
    learnt: Vec<isize>,
    /// In an image stream, the width of the next code if it is another, and otherwise 0.
    next_width: u32,
    fills: bool,
    cleans: bool,
    /// What a prune left besides the initial patterns.
    kept: Vec<Hex>,
}

/// Bytes that are written as hexadecimal digits, which no browser can take for markup.
#[derive(Default)]
struct Hex(Vec<u8>);

impl Serialize for Hex {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_str(&self.0.iter().map(|byte| format!("{byte:02x}")).collect::<String>())
    }
}

fn spelt(pattern: &Learnt<'_>) -> Hex {
    Hex(if pattern.reversed { pattern.bytes.iter().rev().copied().collect() } else { pattern.bytes.to_vec() })
}

/// What spelling out a pattern takes from a budget. Its quotes and comma count as two bytes.
fn cost(pattern: &Learnt<'_>) -> usize {
    pattern.bytes.len() + 2
}

impl Recording {
    pub fn new(setup: &Setup<'_>, codec: &dyn Codec) -> Self {
        let mut recording = Self {
            algorithm: name_of(setup.name),
            capacity: if setup.name.has_dict_size() { setup.args.dict_size() } else { 0 },
            cleanup: name_of(setup.args.cleanup()),
            is_typed: setup.args.bits,
            ..Self::default()
        };
        if let Algorithm::Lzwdr(options) = &setup.algorithm {
            recording.has_reversals = options.reverse;
            recording.is_interleaved = options.order == Order::Interleaved;
        }
        if let Algorithm::LzwList { alphabet, first_code, .. } = &setup.algorithm {
            (recording.alphabet, recording.first_code) = (Some(Hex(alphabet.clone())), *first_code);
        }
        if let Algorithm::ImageLzw { format, .. } = &setup.algorithm {
            recording.alphabet = Some(Hex((0..=u8::MAX).take(format.clear_code().into()).collect()));
            recording.first_width = format.clear_code().ilog2() + 1;
        }
        let mut spent = 0_usize;
        codec.for_each_pattern(&mut |pattern| {
            recording.initial_count += 1;
            spent = spent.saturating_add(cost(&pattern));
            if spent <= INITIAL_BUDGET {
                recording.initial.push(spelt(&pattern));
            }
        });
        recording
    }

    /// Whether later events can change nothing.
    pub fn is_done(&self) -> bool {
        self.stopped_at.is_some_and(|end| self.input.0.len() >= end + LOOKAHEAD)
    }

    pub fn observe(&mut self, event: &Event<'_>) {
        match (event, self.steps.last_mut().filter(|_| self.stopped_at.is_none())) {
            (&Event::Phrase { code, bytes, learnt, .. }, _) => self.add_step(code, bytes, learnt),
            (&Event::Bits { prefix, digits, .. }, _) => self.add_step(prefix, digits, &[]),
            (&Event::Token { distance, bytes, .. }, _) => self.add_step(distance, bytes, &[]),
            (&Event::Width { bits, .. }, Some(step)) => step.next_width = bits,
            (Event::Full, Some(step)) => step.fills = true,
            (Event::Cleanup, Some(step)) => step.cleans = true,
            (Event::Kept { patterns, .. }, Some(step)) => {
                self.spent_on_kept += patterns.iter().map(cost).sum::<usize>();
                if self.spent_on_kept <= KEPT_BUDGET {
                    step.kept = patterns.iter().map(spelt).collect();
                } else {
                    // The step cannot be shown whole, so the page ends before it.
                    self.stopped_at = Some(self.input.0.len());
                    self.steps.pop();
                }
            }
            _ => {}
        }
    }

    fn add_step(&mut self, code: u32, bytes: &[u8], learnt: &[Learnt<'_>]) {
        let input = &mut self.input.0;
        if self.steps.len() == MOST_STEPS || input.len() + bytes.len() > MOST_INPUT {
            self.stopped_at.get_or_insert(input.len());
        }
        if let Some(end) = self.stopped_at {
            input.extend(bytes.iter().take(end + LOOKAHEAD - input.len()));
            return;
        }
        input.extend(bytes);
        let signed =
            |pattern: &Learnt<'_>| pattern.bytes.len() as isize * if pattern.reversed { -1 } else { 1 };
        let learnt = learnt.iter().map(signed).collect();
        self.steps.push(Step { length: bytes.len(), code, learnt, ..Step::default() });
    }

    /// Notes the input's `name` and the totals of the whole run.
    pub fn finish(&mut self, name: &str, outcome: &Outcome) {
        self.name = name.to_owned();
        self.total_bytes = outcome.bytes_in;
        self.total_bits = outcome.summary.inserted_length - u64::from(outcome.summary.appended_bits);
        self.total_steps = outcome.summary.patterns_found;
    }
}
