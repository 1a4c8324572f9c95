//! The adaptive probabilities of one choice among 16 symbols: [`Table`], and the [`Lanes`] that work on it.
//!
//! A table is 16 numbers of 16 bits, which is one AVX2 register. Lane s, from 1 to 15, is the
//! probability of all the symbols below s, in units of 1/32,768. Lane 0 would always be 0, so it holds
//! the rate at which the table learns, in units of 1/65,536:
//!
//! ```text
//! lane                  0       1       2       3   ...      15
//! fresh             32767    2047    4094    6141   ...   30705
//! after symbol 1    16511    1023   18422   19446   ...   31728
//! ```
//!
//! After each use, every lane moves towards a target by that rate. The target of the lanes up to the
//! symbol is 0, and that of the lanes above it is the maximum. The rate's own target is a small number.
//! So a fresh table learns fast, as a count of symbols would, and an old one follows the data slowly.

#![allow(unsafe_code)]

/// Probabilities are fractions of 2 to this power.
pub(super) const PRECISION: u32 = 15;
/// The highest value of a lane. It leaves each symbol one unit, so that none is ever impossible.
const TOP: i16 = i16::MAX - 15;
/// The rate of a fresh table, and the rate that it falls to.
const FIRST_RATE: i16 = i16::MAX;
const LAST_RATE: i16 = 256;
/// A table is young while its rate is above this, which is for about its first 70 uses.
const YOUNG_RATE: i16 = 1024;

#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(32))]
pub(in crate::container) struct Table([i16; 16]);

/// The target of each lane, for each symbol.
static TARGETS: [Table; 16] = {
    let (mut targets, mut index) = ([Table([0; 16]); 16], 0);
    while index < 256 {
        let (symbol, lane) = (index / 16, index % 16);
        targets[symbol].0[lane] = if lane == 0 {
            LAST_RATE
        } else if lane > symbol {
            TOP
        } else {
            0
        };
        index += 1;
    }
    targets
};

impl Table {
    /// A table in which all symbols are equally likely.
    pub fn fresh() -> Self {
        Self(std::array::from_fn(|lane| if lane == 0 { FIRST_RATE } else { lane as i16 * (TOP / 16) }))
    }

    #[inline(always)]
    pub fn is_young(&self) -> bool {
        self.0[0] > YOUNG_RATE
    }

    #[inline(always)]
    pub fn is_fresh(&self) -> bool {
        self.0[0] == FIRST_RATE
    }
}

/// Where the share of each symbol starts, among the 2^[`PRECISION`] units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::container) struct Shares(Table);

impl Shares {
    #[inline(always)]
    pub(super) fn start(&self, symbol: usize) -> u32 {
        self.0.0[symbol % 16] as u32
    }

    /// The last share ends at 2^PRECISION, which wraps round to the start of the first.
    #[inline(always)]
    pub(super) fn width(&self, symbol: usize) -> u32 {
        self.start(symbol + 1).wrapping_sub(self.start(symbol)) % (1 << PRECISION)
    }
}

/// The operations on all 16 lanes at once. Every implementation gives exactly the same results.
pub(in crate::container) trait Lanes: Copy {
    /// The mean of two tables, rounded down.
    fn mean(self, a: Table, b: Table) -> Table;

    /// The table's probabilities, with one unit added to each.
    fn shares(self, table: Table) -> Shares;

    /// The symbol whose share has `unit` in it.
    fn symbol_at(self, shares: Shares, unit: u32) -> usize;

    /// The table after it has learnt `symbol`.
    fn adapted(self, table: Table, symbol: usize) -> Table;
}

/// Plain Rust, for any processor.
#[derive(Clone, Copy)]
pub(in crate::container) struct Portable;

impl Lanes for Portable {
    #[inline(always)]
    fn mean(self, a: Table, b: Table) -> Table {
        Table(std::array::from_fn(|lane| ((a.0[lane] as u16 + b.0[lane] as u16) >> 1) as i16))
    }

    #[inline(always)]
    fn shares(self, table: Table) -> Shares {
        Shares(Table(std::array::from_fn(|lane| if lane == 0 { 0 } else { table.0[lane] + lane as i16 })))
    }

    #[inline(always)]
    fn symbol_at(self, shares: Shares, unit: u32) -> usize {
        usize::from(shares.0.0.iter().map(|&start| u16::from(start <= unit as i16)).sum::<u16>()) - 1
    }

    #[inline(always)]
    fn adapted(self, Table(lanes): Table, symbol: usize) -> Table {
        let (targets, rate) = (&TARGETS[symbol % 16].0, i32::from(lanes[0]));
        Table(std::array::from_fn(|lane| {
            lanes[lane] + ((i32::from(targets[lane] - lanes[lane]) * rate) >> 16) as i16
        }))
    }
}

#[cfg(target_arch = "x86_64")]
mod avx2 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{Lanes, Shares, TARGETS, Table};
    use crate::cpu::Avx2;

    #[inline(always)]
    fn vector(table: Table) -> __m256i {
        // SAFETY: both types are 32 bytes, and any bits are valid in each.
        unsafe { transmute(table) }
    }

    #[inline(always)]
    fn table(vector: __m256i) -> Table {
        // SAFETY: as above.
        unsafe { transmute(vector) }
    }

    impl Lanes for Avx2 {
        #[inline(always)]
        fn mean(self, a: Table, b: Table) -> Table {
            // SAFETY: an `Avx2` exists only where the processor has those instructions.
            table(unsafe { _mm256_srli_epi16::<1>(_mm256_add_epi16(vector(a), vector(b))) })
        }

        #[inline(always)]
        fn shares(self, probabilities: Table) -> Shares {
            let lanes = vector(Table([0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15]));
            // SAFETY: as above. Taking the sign of the lane's number clears lane 0.
            Shares(table(unsafe { _mm256_sign_epi16(_mm256_add_epi16(vector(probabilities), lanes), lanes) }))
        }

        #[inline(always)]
        fn symbol_at(self, shares: Shares, unit: u32) -> usize {
            // SAFETY: as above.
            let above = unsafe {
                _mm256_movemask_epi8(_mm256_cmpgt_epi16(vector(shares.0), _mm256_set1_epi16(unit as i16)))
            };
            (above.trailing_zeros() as usize / 2 - 1) % 16
        }

        #[inline(always)]
        fn adapted(self, old: Table, symbol: usize) -> Table {
            let (old, targets) = (vector(old), vector(TARGETS[symbol % 16]));
            // SAFETY: as above.
            table(unsafe {
                let rate = _mm256_broadcastw_epi16(_mm256_castsi256_si128(old));
                _mm256_add_epi16(old, _mm256_mulhi_epi16(_mm256_sub_epi16(targets, old), rate))
            })
        }
    }
}

/// Evaluates `$work` with `$lanes` standing for the fastest [`Lanes`] that this processor has.
macro_rules! with_lanes {
    ($lanes:ident => $work:expr) => {{
        // Only x86-64 has another choice to leave the block with.
        #[allow(unused_labels)]
        'chosen: {
            #[cfg(target_arch = "x86_64")]
            if let Some($lanes) = $crate::cpu::Avx2::detect() {
                break 'chosen $lanes.run(
                    #[inline(always)]
                    || $work,
                );
            }
            let $lanes = $crate::container::modelled::Portable;
            $work
        }
    }};
}
pub(in crate::container) use with_lanes;

#[cfg(test)]
mod tests {
    use super::*;

    /// Feeds two tables a skewed series, and returns their mean's shares after each symbol.
    fn history(lanes: impl Lanes) -> Vec<Shares> {
        let (mut rng, mut tables) = (fastrand::Rng::with_seed(1), [Table::fresh(); 2]);
        let mut history = Vec::new();
        for step in 0..20_000 {
            let symbol = [0, 15, rng.usize(..16), rng.usize(..3)][step / 2500 % 4];
            tables[step % 7 / 6] = lanes.adapted(tables[step % 7 / 6], symbol);
            let shares = lanes.shares(lanes.mean(tables[0], tables[1]));
            assert_eq!((0..16).map(|symbol| shares.width(symbol)).sum::<u32>(), 1 << PRECISION);
            for symbol in 0..16 {
                let units = [shares.start(symbol), shares.start(symbol) + shares.width(symbol) - 1];
                assert_eq!(units.map(|unit| lanes.symbol_at(shares, unit)), [symbol; 2]);
            }
            history.push(shares);
        }
        history
    }

    #[test]
    fn every_symbol_keeps_a_share_and_the_vector_code_agrees_with_the_portable() {
        assert!(with_lanes!(lanes => history(lanes)) == history(Portable));
    }

    #[test]
    fn a_table_learns_as_the_example_shows() {
        let Table(lanes) = Portable.adapted(Table::fresh(), 1);
        assert_eq!([lanes[0], lanes[1], lanes[2], lanes[3], lanes[15]], [16511, 1023, 18422, 19446, 31728]);
    }
}
