//! The guard that keeps a codec from running twice: [`SingleUse`].
//!
//! A codec that has finished still holds the dictionary of its input, and one that has failed
//! may have stopped in the middle of a step. Either would go on to write bytes that make no
//! sense. [`Algorithm`](crate::Algorithm) puts every codec inside this guard, so the codecs
//! themselves need no such check.

use std::io::Write;

use crate::{Codec, Error, Learnt, Observer, Result, Summary};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Open,
    Finished,
    Failed,
}

/// Passes calls on to a codec until it finishes or fails, and refuses them from then on.
pub(crate) struct SingleUse {
    codec: Box<dyn Codec>,
    state: State,
}

impl SingleUse {
    pub fn wrap(codec: Box<dyn Codec>) -> Box<dyn Codec> {
        Box::new(Self { codec, state: State::Open })
    }

    /// Makes `call` if the codec is still open, and moves to the state `next` if it succeeds.
    fn attempt(&mut self, next: State, call: impl FnOnce(&mut dyn Codec) -> Result<()>) -> Result<()> {
        if self.state != State::Open {
            return Err(Error::CodecReused { after_error: self.state == State::Failed });
        }
        // The call counts as failed until it succeeds, which also covers a sink that panics.
        self.state = State::Failed;
        call(&mut *self.codec)?;
        self.state = next;
        Ok(())
    }
}

impl Codec for SingleUse {
    fn write(&mut self, block: &[u8], sink: &mut dyn Write, observer: Observer<'_, '_>) -> Result<()> {
        self.attempt(State::Open, |codec| codec.write(block, sink, observer))
    }

    fn expect_input(&mut self, bytes: u64) {
        self.codec.expect_input(bytes);
    }

    fn finish(&mut self, sink: &mut dyn Write, observer: Observer<'_, '_>) -> Result<()> {
        self.attempt(State::Finished, |codec| codec.finish(sink, observer))
    }

    fn summary(&self) -> Summary {
        self.codec.summary()
    }

    fn for_each_pattern(&self, visit: &mut dyn FnMut(Learnt<'_>)) {
        self.codec.for_each_pattern(visit);
    }
}
