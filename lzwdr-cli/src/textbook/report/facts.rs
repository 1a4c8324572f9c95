//! A [`Fact`] of the report, and those of its [`opening`] and its [`basic`] statistics.

use lzwdr::Backend;
use lzwdr::textbook::{Algorithm, Initial, Order};
use lzwdr_core::internal::prefix_width;
use serde_json::Value;

use super::{Outcome, Setup, shortened};
use crate::args::{AlgorithmName, name_of};
use crate::failure::printable;

const CREATED: &str = "2026-12-21";

pub struct Fact {
    pub key: &'static str,
    /// Empty for a fact that only JSON has.
    pub label: &'static str,
    pub value: Value,
    pub text: String,
}

impl Fact {
    /// A number that is not finite, such as the mean of nothing, becomes null.
    pub fn new(key: &'static str, label: &'static str, value: impl Into<Value>) -> Self {
        let value = value.into();
        let text = match &value {
            Value::String(text) => text.clone(),
            Value::Number(number) if number.is_f64() => format!("{:.3}", number.as_f64().unwrap_or_default()),
            Value::Number(number) => number.to_string(),
            Value::Bool(is_so) => if *is_so { "yes" } else { "no" }.into(),
            _ => "-".into(),
        };
        Self { key, label, value, text }
    }

    /// A fraction, which the text gives as a percentage.
    pub fn share(key: &'static str, label: &'static str, share: f64) -> Self {
        let fact = Self::new(key, label, share);
        if share.is_finite() { fact.shown(format!("{:.2}%", 100.0 * share)) } else { fact }
    }

    pub fn shown(self, text: String) -> Self {
        Self { text, ..self }
    }
}

pub fn quotient(dividend: u64, divisor: u64) -> f64 {
    dividend as f64 / divisor as f64
}

pub fn opening(setup: &Setup<'_>, input: &str, output: &str) -> Vec<Fact> {
    let mut facts = vec![
        Fact::new("program", "Program", "lzwdr"),
        Fact::new("version", "Version", env!("CARGO_PKG_VERSION")),
        Fact::new("authors", "Authors", env!("CARGO_PKG_AUTHORS")),
        Fact::new("created", "Created", CREATED),
        Fact::new("command", "Command", if setup.is_decoding { "decode" } else { "encode" }),
        Fact::new("algorithm", "Algorithm", name_of(setup.name)),
        Fact::new("input", "Input", input),
        Fact::new("output", "Output", output),
    ];
    // A decoder of packed LZW learns the size from its input, and gives it with the statistics.
    if setup.name == AlgorithmName::Lzwdr
        || setup.args.list
        || (setup.name.has_dict_size() && !setup.is_decoding)
    {
        facts.push(Fact::new("dict_size", "Maximum dictionary size", setup.args.dict_size()));
    }
    if let Algorithm::Lzwdr(options) = &setup.algorithm {
        let mut fact = match &options.initial {
            Initial::Alphabet(letters) => initial(Some(letters)),
            Initial::Empty => Fact::new("initial", "Initial dictionary", "empty"),
            _ => initial(None),
        };
        let sample = setup.args.prime.as_deref().map(printable);
        fact.text.extend(sample.iter().map(|sample| format!(", primed with {sample}")));
        facts.extend([
            fact,
            Fact::new("prime", "", sample),
            Fact::new("cleanup", "Cleanup", name_of(setup.args.cleanup())),
            Fact::new(
                "order",
                "Order",
                if options.order == Order::Interleaved { "interleaved" } else { "grouped" },
            ),
            Fact::new("reverse", "Reversals", options.reverse),
        ]);
    }
    if let Algorithm::LzwList { alphabet, first_code, .. } = &setup.algorithm {
        let is_every_byte = alphabet.iter().copied().eq(0..=u8::MAX);
        facts.extend([
            initial((!is_every_byte).then_some(alphabet)),
            Fact::new("first_code", "First code", *first_code),
        ]);
    }
    match setup.name {
        AlgorithmName::GifLzw => {
            facts.push(Fact::new("min_code_size", "Minimum code size", setup.args.min_code_size()))
        }
        AlgorithmName::PdfLzw => {
            facts.push(Fact::new("early_change", "Early change", setup.args.early_change()))
        }
        _ => {}
    }
    if setup.name.has_backend() {
        let fact = Fact::new("backend", "Backend", setup.backend.name());
        // Of the decoders, only that of LZWdR has a backend to choose.
        let is_chosen =
            setup.backend == Backend::Auto && (!setup.is_decoding || setup.name == AlgorithmName::Lzwdr);
        facts.push(if is_chosen { fact.shown(format!("auto ({})", Backend::Fingerprint)) } else { fact });
    }
    facts
}

/// An initial dictionary of these `letters`, or else of every byte.
fn initial(letters: Option<&[u8]>) -> Fact {
    let (kind, text) = match letters {
        Some(letters) => ("alphabet", format!("alphabet {}", shortened(letters, false, 4 * letters.len()))),
        None => ("bytes", "all 256 bytes".into()),
    };
    Fact::new("initial", "Initial dictionary", kind).shown(text)
}

impl Outcome {
    /// The sizes of the plain data and of its coded form, whichever way the run went. Typed bits are
    /// counted without the white space between them.
    pub fn plain_and_coded(&self, setup: &Setup<'_>) -> (u64, u64) {
        if setup.args.bits {
            let pair = |number: u64| u64::from(prefix_width(number as u32)) + 1;
            let plain = self.summary.inserted_length - u64::from(self.summary.appended_bits);
            return (plain, (1..=self.summary.codes).map(pair).sum());
        }
        if setup.is_decoding { (self.bytes_out, self.bytes_in) } else { (self.bytes_in, self.bytes_out) }
    }
}

pub fn basic(setup: &Setup<'_>, outcome: &Outcome) -> Vec<Fact> {
    let (summary, block_size) = (&outcome.summary, u64::from(setup.args.block_size));
    let (plain, coded) = outcome.plain_and_coded(setup);
    let blocks = outcome.bytes_in.div_ceil(block_size);
    let mut facts = vec![
        Fact::new("bytes_in", "Bytes in", outcome.bytes_in),
        Fact::new("bytes_out", "Bytes out", outcome.bytes_out),
        Fact::new("ratio", "Compression ratio", quotient(plain, coded)),
        Fact::share("space_saved", "Space saved", 1.0 - quotient(coded, plain)),
    ];
    match setup.name {
        AlgorithmName::Lzwdr => facts.extend([
            Fact::new("packed_bytes", "Bytes if packed in binary", summary.packed_bits.div_ceil(8)),
            Fact::new(
                "packed_ratio",
                "Ratio if packed in binary",
                quotient(plain, summary.packed_bits.div_ceil(8)),
            ),
        ]),
        AlgorithmName::Lzw
        | AlgorithmName::Z
        | AlgorithmName::GifLzw
        | AlgorithmName::TiffLzw
        | AlgorithmName::PdfLzw => facts.extend([
            Fact::new("code_bits", "Code width K", summary.code_bits),
            Fact::new("dictionary_entries", "Dictionary entries", summary.dictionary_entries),
            Fact::new("rc", "RC", quotient(plain, coded)),
            Fact::new(
                "rc2",
                "RC2",
                quotient(8 * plain, u64::from(summary.code_bits) * summary.dictionary_entries),
            ),
        ]),
        AlgorithmName::Lz78 if !setup.is_decoding => {
            facts.push(Fact::new("appended_bits", "Bits appended at the end", summary.appended_bits));
        }
        AlgorithmName::Lz78 | AlgorithmName::Lz77 => {}
    }
    facts.extend([
        Fact::new("blocks", "Blocks", blocks),
        Fact::new("block_bytes", "Block size", block_size),
        Fact::new(
            "last_block_bytes",
            "Last block size",
            outcome.bytes_in - blocks.saturating_sub(1) * block_size,
        ),
        Fact::new("patterns_found", "Patterns found", summary.patterns_found),
        Fact::new("codes", "Codes", summary.codes),
    ]);
    if setup.name != AlgorithmName::Lz77 {
        let mean_label = if setup.name == AlgorithmName::Lz78 {
            "Mean inserted length, bits"
        } else {
            "Mean inserted length"
        };
        facts.extend([
            Fact::new("patterns_inserted", "Patterns inserted", summary.patterns_inserted),
            Fact::new(
                "mean_inserted_length",
                mean_label,
                quotient(summary.inserted_length, summary.patterns_inserted),
            ),
        ]);
    }
    // LZW has given this already, beside the ratio that depends on it.
    if matches!(setup.name, AlgorithmName::Lzwdr | AlgorithmName::Lz78) {
        facts.push(Fact::new("dictionary_entries", "Final dictionary size", summary.dictionary_entries));
    }
    if setup.name.has_dict_size() || setup.name.is_image() {
        facts.push(Fact::new("times_full", "Times full", summary.times_full));
    }
    facts
}
