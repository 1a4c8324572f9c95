//! `--dump-dictionary`: the [`Dump`], which writes the final dictionary a line at a time.

use std::io::{self, BufWriter, Write};

use anyhow::Result;
use lzwdr::textbook::{Algorithm, Codec, Event};

use super::report::push_escaped;
use super::tree::Tree;
use crate::files::{Input, LaterOutput};

pub struct Dump {
    file: LaterOutput,
    /// The dictionary of a codec that cannot list its own.
    tree: Option<Tree>,
}

impl Dump {
    pub fn new(file: LaterOutput, algorithm: &Algorithm) -> Self {
        Self { file, tree: Tree::of(algorithm) }
    }

    pub fn is_stdout(&self) -> bool {
        self.file.target.is_stdout()
    }

    /// Whether it needs to see the steps.
    pub fn is_watching(&self) -> bool {
        self.tree.is_some()
    }

    pub fn observe(&mut self, event: &Event<'_>) {
        if let Some(tree) = &mut self.tree {
            tree.observe(event);
        }
    }

    /// Writes the whole dictionary of `codec` or nothing.
    pub fn write(self, codec: &dyn Codec, source: &Input) -> Result<()> {
        let mut file = BufWriter::new(self.file.create(source)?);
        let (mut text, mut written) = (String::new(), Ok(()));
        let mut line = |code: u32, pattern: &[u8], is_reversed: bool| {
            if written.is_ok() {
                text.clear();
                if is_reversed {
                    push_escaped(&pattern.iter().rev().copied().collect::<Vec<u8>>(), &mut text);
                } else {
                    push_escaped(pattern, &mut text);
                }
                written = writeln!(file, "{code}\t{text}");
            }
        };
        match &self.tree {
            Some(tree) => tree.for_each_backwards(|code, pattern| line(code, pattern, true)),
            None => {
                codec.for_each_pattern(&mut |pattern| line(pattern.code, pattern.bytes, pattern.reversed))
            }
        }
        written?;
        file.into_inner().map_err(io::IntoInnerError::into_error)?.commit()
    }
}
