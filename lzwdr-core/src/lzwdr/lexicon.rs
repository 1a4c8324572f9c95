//! The dictionary D of the specification, and the steps that change it: [`Lexicon`].

mod cleanup;

use super::index::{Index, Match};
use super::patterns::{Patterns, Span};
use super::usage::Usage;
use crate::fingerprint::TwoWay;
use crate::{
    Cleanup, Code, Dictionary, Event, Initial, Learnt, Limits, LzwdrOptions, Observer, Order, Result, Summary,
};

/// Pb, the phrase of the current step.
#[derive(Clone, Copy)]
pub(super) struct Phrase<'a> {
    /// The code in the list, which is an escape if the phrase is a byte that D lacks.
    pub code: Code,
    pub length: usize,
    /// The phrase, and whatever follows it.
    pub onwards: &'a [u8],
}

impl<'a> Phrase<'a> {
    #[inline]
    fn bytes(self) -> &'a [u8] {
        &self.onwards[..self.length]
    }
}

/// Pa, the phrase of the step before. It is the end of the stored text.
#[derive(Clone, Copy)]
struct Previous {
    code: Code,
    span: Span,
    print: TwoWay,
}

pub(super) struct Lexicon<D> {
    index: Index<D>,
    options: LzwdrOptions,
    limits: Limits,
    /// How many codes past the dictionary stand for bytes that it lacks.
    escapes: u32,
    previous: Option<Previous>,
    /// The number of initial patterns, the primed ones included.
    initial: u32,
    /// The number of patterns that the last cleanup left.
    after_cleanup: u32,
    /// The number of patterns before the current step.
    before_step: u32,
    /// How much of the stored text patterns refer to.
    text_in_use: u32,
    usage: Usage,
    /// When pruning, the codes of the prefixes that the current match has passed.
    path: Vec<Code>,
    summary: Summary,
}

impl<D: Dictionary> Lexicon<D> {
    pub fn new(options: &LzwdrOptions, limits: Limits) -> Result<Self> {
        options.check()?;
        let mut lexicon = Self {
            index: Index::new(options),
            options: options.clone(),
            limits,
            escapes: if options.initial == Initial::Empty { 256 } else { 0 },
            previous: None,
            initial: 0,
            after_cleanup: 0,
            before_step: 0,
            text_in_use: 0,
            usage: Usage::default(),
            path: Vec::new(),
            summary: Summary::default(),
        };
        lexicon.reset()?;
        Ok(lexicon)
    }

    /// The number of patterns, which is also the highest code.
    #[inline]
    pub fn size(&self) -> u32 {
        self.index.patterns.count()
    }

    /// The number of steps so far.
    #[inline]
    pub fn phrases(&self) -> u64 {
        self.summary.patterns_found
    }

    #[inline]
    pub fn has_room(&self) -> bool {
        !self.index.is_full()
    }

    /// Step 1. Lengthens `found` along `input`, and returns the phrase once it is complete:
    /// at the first miss, or at the end of the input if that `is_last`.
    ///
    /// A byte that is not in the alphabet is the error.
    #[inline(always)]
    pub fn longest_match<'a>(
        &mut self,
        found: &mut Match,
        input: &'a [u8],
        is_last: bool,
    ) -> Result<Option<Phrase<'a>>, u8> {
        let missed = if self.options.cleanup == Cleanup::Prune {
            self.index.walk(found, input, |code| self.path.push(code))
        } else {
            self.index.walk(found, input, |_| {})
        };
        if !missed && (!is_last || input.is_empty()) {
            return Ok(None);
        }
        let Match { mut code, length, .. } = std::mem::take(found);
        if code == 0 {
            if self.escapes == 0 {
                return Err(input[0]);
            }
            code = self.size() + 1 + Code::from(input[0]);
        }
        Ok(Some(Phrase { code, length, onwards: input }))
    }

    /// Step 1 of the decoder. Appends the phrase of `code`, or returns false if it has none.
    #[inline(always)]
    pub fn spell(&self, code: Code, output: &mut Vec<u8>) -> bool {
        if code <= self.size() {
            self.index.patterns.spell(code, output);
            return true;
        }
        let escaped = u8::try_from(code - self.size() - 1).ok();
        let byte = escaped.filter(|&byte| self.escapes > 0 && self.index.single(byte) == 0);
        output.extend(byte);
        byte.is_some()
    }

    /// The code of the pattern `prefix` followed by `byte`.
    #[inline(always)]
    pub fn extension(&mut self, prefix: Code, byte: u8) -> Option<Code> {
        self.index.extension(prefix, byte)
    }

    /// Step 3. Returns whether it filled the dictionary.
    #[inline(always)]
    pub fn learn(&mut self, phrase: Phrase<'_>, observer: &mut Observer<'_, '_>) -> bool {
        self.before_step = self.size();
        self.summary.patterns_found += 1;
        self.summary.packed_bits += u64::from(self.code_width());
        let had_room = self.has_room();
        if had_room {
            self.join_with_previous(phrase);
            if self.options.cleanup == Cleanup::Prune {
                self.credit(phrase.bytes());
            }
        }
        if let Some(observer) = observer {
            self.describe(phrase, *observer);
        }
        had_room && !self.has_room()
    }

    /// Offers Pa followed by each prefix of Pb, and the reversals. Then Pb becomes Pa.
    #[inline(always)]
    fn join_with_previous(&mut self, phrase: Phrase<'_>) {
        let before = self.size();
        let mut span = self.index.patterns.store(phrase.onwards, phrase.length);
        let code = if phrase.code > before { self.index.add_single(span) } else { phrase.code };
        let mut own_print = TwoWay::EMPTY;
        if let Some(Previous { code: mut prefix, span: mut joined, print }) = self.previous {
            self.index.restart();
            for &byte in phrase.bytes() {
                if self.index.is_full() {
                    break;
                }
                (joined.length, own_print) = (joined.length + 1, own_print.extend(byte));
                prefix = self.index.offer(prefix, byte, joined, print.join(own_print));
                if self.options.order == Order::Interleaved {
                    self.index.add_reversals();
                }
            }
            self.index.add_reversals();
        } else {
            own_print = TwoWay::of(phrase.bytes());
        }
        if self.size() > before {
            self.text_in_use = span.start + span.length;
        } else {
            span = self.index.patterns.close_gap_before(span, self.text_in_use);
        }
        self.previous = Some(Previous { code, span, print: own_print });
    }

    /// Tells `observer` of the step just taken.
    #[inline(never)]
    fn describe(&self, phrase: Phrase<'_>, observer: &mut dyn FnMut(&Event<'_>)) {
        let patterns = &self.index.patterns;
        let learnt: Vec<Learnt<'_>> = (self.before_step + 1..=self.size())
            .map(|code| {
                let pattern = patterns.get(code);
                Learnt {
                    code,
                    bytes: &patterns.text()[pattern.span().range()],
                    reversed: pattern.is_reversed(),
                }
            })
            .collect();
        let reversed = phrase.code <= self.before_step && patterns.get(phrase.code).is_reversed();
        observer(&Event::Phrase { code: phrase.code, bytes: phrase.bytes(), reversed, learnt: &learnt });
    }

    /// The bits that the highest code possible now takes.
    #[inline]
    fn code_width(&self) -> u32 {
        Code::BITS - (self.size() + self.escapes).leading_zeros()
    }

    /// Counts the final 0.
    pub fn end(&mut self) {
        self.summary.codes += 1;
        self.summary.packed_bits += u64::from(self.code_width());
    }

    fn memory(&self) -> usize {
        self.index.memory() + self.usage.memory()
    }

    pub fn check_memory(&self) -> Result<()> {
        // Only a forged list makes the text outgrow the patterns this far.
        Limits { memory: Patterns::TEXT_LIMIT as u64, ..self.limits }
            .check_memory(self.index.patterns.text().len())?;
        self.limits.check_memory(self.memory())
    }

    pub fn summary(&self) -> Summary {
        let mut summary = self.summary_with_learnt();
        summary.codes += summary.patterns_found;
        Summary { dictionary_entries: self.size().into(), dictionary_bytes: self.memory() as u64, ..summary }
    }

    /// The running counts, with the patterns learnt since the last cleanup added in.
    fn summary_with_learnt(&self) -> Summary {
        let mut summary = self.summary;
        summary.patterns_inserted += u64::from(self.size() - self.after_cleanup);
        summary.inserted_length += self.index.patterns.total_length_after(self.after_cleanup);
        summary
    }
}
