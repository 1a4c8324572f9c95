//! Checking the output of LZW, LZ78 or LZ77 against the [`RightOutput`]. It finds the first code, pair or
//! token that differs, and names no cause.

use lzwdr_core::internal::{check_memory, read_bits};
use lzwdr_core::{Algorithm, Codec, Event, Limits, Result};

use crate::unit::Layout;
use crate::{Diagnosis, Difference, Guess, ListFormat, Meaning, Unit, Verdict, is_binary};

/// What the real encoder did with an input.
#[derive(Debug)]
pub struct RightOutput {
    algorithm: Algorithm,
    /// The unit of each step, and where its phrase starts in `phrases`.
    steps: Vec<(Unit, usize)>,
    /// The phrases joined. That is the input, but for LZ78 as the digits 0 and 1.
    phrases: Vec<u8>,
    output: Vec<u8>,
    limits: Limits,
}

impl RightOutput {
    /// Watches `encoder`, which is one of `algorithm`, encode `input`.
    pub fn new(algorithm: &Algorithm, encoder: &mut dyn Codec, input: &[u8], limits: Limits) -> Result<Self> {
        let (mut steps, mut phrases, mut output) = (Vec::new(), Vec::new(), Vec::new());
        let mut observer = |event: &Event<'_>| {
            let (unit, phrase) = match *event {
                Event::Phrase { code, bytes, .. } => (Unit::Code(code.into()), bytes),
                Event::Bits { prefix, digits, .. } => {
                    (Unit::Pair(prefix, digits[digits.len() - 1] - b'0'), digits)
                }
                Event::Token { distance: 0, bytes, .. } => (Unit::Literal(bytes[0]), bytes),
                Event::Token { distance, bytes, .. } => (Unit::Match(bytes.len() as u32, distance), bytes),
                _ => return,
            };
            steps.push((unit, phrases.len()));
            phrases.extend_from_slice(phrase);
        };
        encoder.write(input, &mut output, Some(&mut observer))?;
        encoder.finish(&mut output, Some(&mut observer))?;
        Ok(Self { algorithm: algorithm.clone(), steps, phrases, output, limits })
    }

    /// Compares `list` with the right output. It fails if `list` should be text, and cannot be read.
    pub fn check(&self, list: &[u8]) -> Result<Verdict> {
        // A number takes two bytes or more in a list, and eight here.
        check_memory(self.limits, 5 * list.len() + size_of_val(&self.steps[..]) + self.phrases.len())?;
        let (format, difference) = match self.algorithm {
            Algorithm::Lz78Bits => {
                let mut bits = Vec::new();
                read_bits(list, |bit| bits.push(bit))?;
                (ListFormat::Text, self.compare(Layout::Lz78.units(bits.into_iter(), false, 0)))
            }
            Algorithm::Lzw { .. } if is_packed_lzw(list) => {
                (ListFormat::Packed, self.compare_packed(Layout::Lzw { width: list[0].into() }, list))
            }
            Algorithm::Lz78 => (ListFormat::Packed, self.compare_packed(Layout::Lz78, list)),
            Algorithm::Lz77 => (ListFormat::Packed, self.compare_packed(Layout::Lz77, list)),
            _ => {
                let mut difference =
                    self.compare(ListFormat::Text.numbers(list)?.into_iter().map(Unit::Code));
                if let Some(difference) = &mut difference {
                    difference.position = ListFormat::Text.position(list, difference.index - 1);
                }
                (ListFormat::Text, difference)
            }
        };
        let diagnosis = difference.map(|difference| Diagnosis {
            difference,
            guess: Guess::default(),
            remaining: None,
            is_over_budget: false,
        });
        Ok(Verdict { format, diagnosis })
    }

    /// A header counts only if all the units agree, since a wrong unit would also explain it.
    fn compare_packed(&self, layout: Layout, list: &[u8]) -> Option<Difference> {
        let has_header = !matches!(layout, Layout::Lz77);
        let body = list.get(has_header.into()..).unwrap_or_default();
        let bits = (0..8 * body.len()).map(|at| body[at / 8] >> (7 - at % 8) & 1);
        self.compare(layout.units(bits, true, self.steps.len())).or_else(|| {
            let [expected, found] =
                [&self.output[..], list].map(|bytes| bytes.first().copied().map(Unit::Header));
            (has_header && expected != found).then(|| difference(0, 0, &[], expected, found))
        })
    }

    fn compare(&self, mut units: impl Iterator<Item = Unit>) -> Option<Difference> {
        let start_of = |step: usize| self.steps.get(step).map_or(self.phrases.len(), |&(_, start)| start);
        (0..=self.steps.len()).find_map(|step| {
            let (expected, found) = (self.steps.get(step).map(|&(unit, _)| unit), units.next());
            let phrase = &self.phrases[start_of(step)..start_of(step + 1)];
            (expected != found).then(|| difference(step + 1, start_of(step), phrase, expected, found))
        })
    }
}

/// Whether `list` starts with a code width. Some widths are white space, with which a text may start too.
fn is_packed_lzw(list: &[u8]) -> bool {
    let is_text =
        || !is_binary(list) && ListFormat::Text.numbers(list).is_ok_and(|numbers| !numbers.is_empty());
    matches!(list.first(), Some(9..=24)) && !is_text()
}

fn difference(
    index: usize,
    offset: usize,
    phrase: &[u8],
    expected: Option<Unit>,
    found: Option<Unit>,
) -> Difference {
    let [expected, found] = [expected, found].map(|unit| unit.map(|code| Meaning { code, pattern: None }));
    Difference { index, step: index, offset, pb: phrase.to_vec(), expected, found, ..Difference::default() }
}
