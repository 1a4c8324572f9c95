//! Steps 1 and 2 on an automaton, for input that comes in pieces: [`Matcher`].

use super::lanes::Lanes;
use super::{Automaton, Freezing, State};
use crate::{Code, Event, Observer};

pub(super) struct Matcher {
    automaton: Automaton,
    /// Whether each byte is in the alphabet, unless all are.
    alphabet: Option<[bool; 256]>,
    lanes: Box<Lanes>,
    /// The phrase that the input so far ends in: its state, and its bytes.
    state: State,
    unfinished: Vec<u8>,
    /// Room for the codes of one run, and for an observer their phrases' last states and ends.
    codes: Box<[Code; Lanes::CAPACITY]>,
    phrases: Option<Box<[(State, usize); Lanes::CAPACITY]>>,
}

impl Matcher {
    /// The memory that it takes besides the automaton.
    pub const BUFFER_BYTES: usize =
        size_of::<Lanes>() + Lanes::CAPACITY * (size_of::<Code>() + size_of::<(State, usize)>());

    /// Takes over from an encoder that has matched the bytes `unfinished` so far.
    pub fn new(automaton: Automaton, alphabet: Option<[bool; 256]>, unfinished: Vec<u8>) -> Self {
        let state =
            unfinished.iter().fold(State::START, |state, &byte| super::step(&automaton.cells, state, byte));
        Self {
            automaton,
            alphabet,
            lanes: Lanes::new(),
            state,
            unfinished,
            codes: Box::new([0; Lanes::CAPACITY]),
            phrases: None,
        }
    }

    /// Has `encoder` emit every phrase that ends within `input`. If a byte is not in the alphabet, it stops
    /// there and returns that byte's index.
    pub fn encode(
        &mut self,
        input: &[u8],
        encoder: &mut dyn Freezing,
        observer: &mut Observer<'_, '_>,
    ) -> Option<usize> {
        let foreign = (self.alphabet.as_ref())
            .and_then(|alphabet| input.iter().position(|&byte| !alphabet[usize::from(byte)]));
        for piece in input[..foreign.unwrap_or(input.len())].chunks(Lanes::CAPACITY) {
            self.encode_piece(piece, encoder, observer);
        }
        if foreign.is_some() {
            self.end_phrase(encoder, observer);
        }
        foreign
    }

    fn encode_piece(&mut self, piece: &[u8], encoder: &mut dyn Freezing, observer: &mut Observer<'_, '_>) {
        // The first byte of all starts a phrase, but there is none for it to end.
        let skipped = usize::from(self.state == State::START);
        self.state = self.lanes.run(&self.automaton, self.state, piece);
        let count = self.lanes.gather(&mut self.codes, |state, _| state.code());
        encoder.emit(&self.codes[skipped..count]);

        let carried = self.unfinished.len();
        self.unfinished.extend_from_slice(piece);
        if let Some(observer) = observer {
            let phrases = self.phrases.get_or_insert_with(|| Box::new([(State::START, 0); Lanes::CAPACITY]));
            let count = self.lanes.gather(phrases, |state, end| (state, carried + end));
            let mut start = 0;
            for &(state, end) in &phrases[skipped..count] {
                describe(state, &self.unfinished[start..end], *observer);
                start = end;
            }
        }
        if let Some(start) = self.lanes.last_start() {
            self.unfinished.drain(..carried + start);
        }
    }

    /// Emits the unfinished phrase, if there is one, since nothing will extend it.
    pub fn end_phrase(&mut self, encoder: &mut dyn Freezing, observer: &mut Observer<'_, '_>) {
        if self.state != State::START {
            encoder.emit(&[self.state.code()]);
            if let Some(observer) = observer {
                describe(self.state, &self.unfinished, *observer);
            }
            (self.state, self.unfinished) = (State::START, Vec::new());
        }
    }
}

#[inline(always)]
fn describe(state: State, bytes: &[u8], observer: &mut dyn FnMut(&Event<'_>)) {
    observer(&Event::Phrase { code: state.code(), bytes, reversed: state.is_reversed(), learnt: &[] });
}
