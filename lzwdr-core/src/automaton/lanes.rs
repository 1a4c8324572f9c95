//! Running the automaton on eight stretches of the input at once: [`Lanes`].
//!
//! Each step needs the state that the last one loaded, so a single run mostly waits for memory. Eight runs
//! in one loop wait together. Only the first lane knows its true state, and the others guess that a phrase
//! starts at their first byte. A wrong guess soon mends itself, because two runs that once start a phrase at
//! the same byte agree from there on:
//!
//! ```text
//! input        B    A    B   |  A     B    A     A    B       the patterns are A, B, AB and ABA
//! guess                      |  A     AB   ABA   A*   AB      * starts a phrase
//! true run     B    A*   AB  |  ABA   B*   A*    A*           the two meet here
//! ```
//!
//! So each lane is *stitched* to the one before: the true run goes on into its stretch, and corrects its states
//! until the two meet. On a run or a short period they may never meet. The stretch is then done twice, and
//! never more often.

use super::{Automaton, State, step};

/// More lanes would not fit in the processor's registers.
const LANES: usize = 8;
/// The longest stretch. Longer ones need less stitching, but their states outgrow the level 1 cache.
const STRETCH: usize = 512;
/// The spare items after each lane's stretch keep the lanes out of each other's sets in the cache.
const PADDED: usize = STRETCH + 8;

pub(super) struct Lanes {
    bytes: [[u8; PADDED]; LANES],
    /// The state after each of those bytes.
    states: [[State; PADDED]; LANES],
    /// How many bytes the last run had, and how many of them each lane took.
    length: usize,
    stretch: usize,
    /// The state before them.
    before: State,
}

impl Lanes {
    /// The most bytes that one run takes.
    pub const CAPACITY: usize = LANES * STRETCH;

    pub fn new() -> Box<Self> {
        Box::new(Self {
            bytes: [[0; PADDED]; LANES],
            states: [[State::default(); PADDED]; LANES],
            length: 0,
            stretch: 1,
            before: State::START,
        })
    }

    /// Finds the state after each byte of `input`, which is not empty, and returns the last.
    pub fn run(&mut self, automaton: &Automaton, before: State, input: &[u8]) -> State {
        (self.length, self.stretch, self.before) = (input.len(), input.len().div_ceil(LANES), before);
        for (lane, stretch) in self.bytes.iter_mut().zip(input.chunks(self.stretch)) {
            lane[..stretch.len()].copy_from_slice(stretch);
        }
        self.guess(&automaton.cells);
        let mut state = before;
        for (states, stretch) in self.states.iter_mut().zip(input.chunks(self.stretch)) {
            stitch(&automaton.cells, state, stretch, states);
            state = states[stretch.len() - 1];
        }
        state
    }

    /// Runs every lane over its stretch. Past the end of the input a lane reads old bytes, to no effect.
    #[inline(never)]
    fn guess(&mut self, cells: &[State]) {
        // This assertion and the `min` below always hold. They let the compiler drop checks of indices.
        assert!(cells.len() >= 256, "the single bytes have the first cells");
        let mut states = [State::START; LANES];
        states[0] = self.before;
        for index in 0..self.stretch.min(STRETCH) {
            for (lane, state) in states.iter_mut().enumerate() {
                *state = step(cells, *state, self.bytes[lane][index]);
                self.states[lane][index] = *state;
            }
        }
    }

    /// The states of the last run, a stretch at a time.
    fn stretches(&self) -> impl Iterator<Item = &[State]> {
        let lengths =
            (0..self.length).step_by(self.stretch).map(|start| self.stretch.min(self.length - start));
        self.states.iter().zip(lengths).map(|(states, length)| &states[..length])
    }

    /// The position of the last byte that started a phrase, if any did.
    pub fn last_start(&self) -> Option<usize> {
        (0..self.length)
            .rfind(|position| self.states[position / self.stretch][position % self.stretch].is_single())
    }

    /// Stores `item` of each phrase that the last run ended, and returns how many there were. `item` is
    /// told the phrase's last state, and the position of the byte after it.
    #[inline(always)]
    pub fn gather<T>(&self, items: &mut [T; Self::CAPACITY], item: impl Fn(State, usize) -> T) -> usize {
        let (mut count, mut previous, mut position) = (0, self.before, 0);
        // Each byte writes an item, and only the end of a phrase keeps it. That takes no branch.
        // The remainder changes nothing, but lets the compiler drop its check of the index.
        let mut take = |state: State| {
            items[count % Self::CAPACITY] = item(previous, position);
            count += usize::from(state.is_single());
            (previous, position) = (state, position + 1);
        };
        for states in self.stretches() {
            let (groups, rest) = states.as_chunks::<8>();
            groups.iter().for_each(|&group| group.into_iter().for_each(&mut take));
            rest.iter().copied().for_each(&mut take);
        }
        count
    }
}

/// Corrects the guessed `states` of a `stretch`, from the true `state` before it, up to where they agree.
///
/// This branches where [`step`] selects. It only runs for long on periodic input, where the processor
/// predicts the branch, and so need not wait for the comparison.
#[inline]
fn stitch(cells: &[State], mut state: State, stretch: &[u8], states: &mut [State]) {
    for (&byte, guess) in stretch.iter().zip(states) {
        state = cells[state.base() + usize::from(byte)];
        if state.last_byte() != byte {
            state = cells[usize::from(byte)];
        }
        if std::mem::replace(guess, state) == state {
            return;
        }
    }
}
