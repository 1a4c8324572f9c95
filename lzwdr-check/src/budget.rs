//! The bound on the time of a check: [`Budget`].

/// The work that the runs of one check may still do. It bounds the time, whatever the list holds.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    /// Look-ups past a miss, which can take quadratic time. Once they are spent, only the guesses with
    /// `longest-match` are given up.
    pub past_misses: i64,
    /// All other look-ups, where offering a candidate counts as several.
    pub look_ups: i64,
}

impl Budget {
    /// An offer writes to memory as well as reading it.
    pub const OFFER: i64 = 4;

    /// A few seconds of work for each megabyte of `input`, and for one if it is shorter. Priming spends it too.
    pub fn for_input(input: &[u8]) -> Self {
        let bytes = input.len().max(1_000_000) as i64;
        Self { past_misses: 20 * bytes, look_ups: 60 * bytes }
    }

    pub fn has_dropped_guesses(self) -> bool {
        self.past_misses < 0 || self.is_spent()
    }

    pub fn is_spent(self) -> bool {
        self.look_ups < 0
    }
}
