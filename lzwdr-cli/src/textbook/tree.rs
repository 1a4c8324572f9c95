//! The dictionary of any kind of LZW, or of LZ78, rebuilt from the encoder's steps: [`Tree`].
//!
//! Each of their patterns is an earlier one and one more symbol. So an entry takes eight bytes however
//! long its pattern is: if `ab` is 256, then `abr` is the pair (256, `r`).

use lzwdr::textbook::{Algorithm, Event};

#[derive(Clone, Copy)]
enum Entry {
    /// A code with no pattern: CLEAR, END, or 0 where the codes start at 1.
    Reserved,
    /// LZ78's phrase 0.
    Empty,
    Single(u8),
    Longer {
        prefix: u32,
        last: u8,
    },
}

pub struct Tree {
    /// The entry of each code, from 0.
    entries: Vec<Entry>,
    initial: usize,
}

impl Tree {
    /// The initial dictionary of `algorithm`, if it is one of those.
    pub fn of(algorithm: &Algorithm) -> Option<Self> {
        let singles = (0..=u8::MAX).map(Entry::Single);
        let entries: Vec<Entry> = match algorithm {
            Algorithm::Lzw { .. } => singles.collect(),
            Algorithm::LzwList { alphabet, first_code, .. } => (0..*first_code)
                .map(|_| Entry::Reserved)
                .chain(alphabet.iter().copied().map(Entry::Single))
                .collect(),
            Algorithm::UnixZ { .. } => singles.chain([Entry::Reserved]).collect(),
            Algorithm::ImageLzw { format, .. } => {
                singles.take(format.clear_code().into()).chain([Entry::Reserved; 2]).collect()
            }
            Algorithm::Lz78 | Algorithm::Lz78Bits => vec![Entry::Empty],
            _ => return None,
        };
        Some(Self { initial: entries.len(), entries })
    }

    pub fn observe(&mut self, event: &Event<'_>) {
        let (prefix, pattern) = match *event {
            Event::Phrase { code, learnt: [learnt], .. } => (code, learnt.bytes),
            Event::Bits { prefix, digits, .. } => (prefix, digits),
            Event::Cleanup => return self.entries.truncate(self.initial),
            _ => return,
        };
        self.entries.push(Entry::Longer { prefix, last: pattern[pattern.len() - 1] });
    }

    /// Calls `visit` with each code in order, and with its pattern from the last symbol to the first.
    pub fn for_each_backwards(&self, mut visit: impl FnMut(u32, &[u8])) {
        let mut pattern = Vec::new();
        for (code, mut entry) in (0..).zip(self.entries.iter().copied()) {
            pattern.clear();
            while let Entry::Longer { prefix, last } = entry {
                pattern.push(last);
                entry = self.entries[prefix as usize];
            }
            match entry {
                Entry::Reserved => continue,
                Entry::Single(first) => pattern.push(first),
                _ => {}
            }
            visit(code, &pattern);
        }
    }
}
