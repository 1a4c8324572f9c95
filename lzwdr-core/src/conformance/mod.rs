//! A test suite that any [`Dictionary`] adopts with one line in a test module:
//! `lzwdr_core::conformance_tests!(MyDictionary);`.
//!
//! Each function here is one of its tests, and panics at the first fault. The random cases
//! are seeded, so a failure repeats. A test can also be called by itself:
//!
//! ```
//! use lzwdr_core::{Code, Dictionary, Edge};
//!
//! #[derive(Default)]
//! struct MyDictionary(std::collections::HashMap<(Code, u8), Code>);
//!
//! impl Dictionary for MyDictionary {
//!     fn get(&self, edge: Edge) -> Option<Code> {
//!         self.0.get(&(edge.prefix(), edge.byte())).copied()
//!     }
//!     fn insert(&mut self, edge: Edge, code: Code) {
//!         self.0.insert((edge.prefix(), edge.byte()), code);
//!     }
//!     fn clear(&mut self, _capacity: usize) {
//!         self.0.clear();
//!     }
//!     fn memory(&self) -> usize {
//!         self.0.capacity() * size_of::<((Code, u8), Code)>()
//!     }
//! }
//!
//! lzwdr_core::conformance::contract::<MyDictionary>();
//! lzwdr_core::conformance::annex::<MyDictionary>();
//! ```

mod blunt;
#[doc(hidden)]
pub mod cases;
mod contract;
mod models;
#[doc(hidden)]
pub mod samples;
mod vectors;
#[doc(hidden)]
pub mod work;

use fastrand::Rng;

use self::blunt::Blunt;
use self::cases::Case;
use crate::{Algorithm, Cleanup, Dictionary, Initial, LzwdrOptions, Order};
pub use contract::contract;
#[cfg(test)]
pub(crate) use models::Reference;
pub use vectors::{annex, vectors};

/// Defines a `#[test]` for each part of the conformance suite, run on the given backend.
#[macro_export]
macro_rules! conformance_tests {
    ($dictionary:ty) => {
        $crate::conformance_tests!(@each $dictionary: contract annex vectors fills_inside_a_step random_cases repetitive_inputs colliding_fingerprints container);
    };
    (@each $dictionary:ty: $($name:ident)*) => {
        $(
            #[test]
            fn $name() {
                $crate::conformance::$name::<$dictionary>();
            }
        )*
    };
}

const CLEANUPS: [Cleanup; 3] = [Cleanup::None, Cleanup::Reset, Cleanup::Prune];

/// The dictionary fills at every possible point of a step, under every rule.
pub fn fills_inside_a_step<D: Dictionary>() {
    let input = vectors::ANNEX.repeat(4);
    for dict_size in 3..80 {
        for cleanup in CLEANUPS {
            for order in [Order::Grouped, Order::Interleaved] {
                for initial in [Initial::Alphabet(b"AB".to_vec()), Initial::Empty] {
                    let options =
                        LzwdrOptions { dict_size, cleanup, order, initial, ..LzwdrOptions::default() };
                    Case::new(Algorithm::Lzwdr(options), &input).check_against_model::<D>();
                }
            }
        }
    }
}

/// Random inputs, algorithms, options and block sizes give what the naive models give.
pub fn random_cases<D: Dictionary>() {
    check_random_cases::<D>(0..1500);
}

/// Runs, periods and mirrors, which make long patterns and palindromes, give what the naive
/// models give.
pub fn repetitive_inputs<D: Dictionary>() {
    for (_, input) in samples::repetitive(6000) {
        for (dict_size, cleanup) in [(1 << 16, Cleanup::None), (3000, Cleanup::Reset), (1500, Cleanup::Prune)]
        {
            let options = LzwdrOptions { dict_size, cleanup, ..LzwdrOptions::default() };
            Case::new(Algorithm::Lzwdr(options), &input).check_against_model::<D>();
        }
        for algorithm in
            [Algorithm::Lzw { bits: 12 }, Algorithm::UnixZ { bits: 12 }, Algorithm::Lz78, Algorithm::Lz77]
        {
            Case::new(algorithm, &input).check_against_model::<D>();
        }
    }
}

/// The output is unchanged when the backend sees only three bits of each fingerprint, and
/// when the input is built so that whole fingerprints collide.
pub fn colliding_fingerprints<D: Dictionary>() {
    blunt::choose::<D>();
    check_blunt_cases(D::FILES_FINGERPRINTS);
    for seed in 0..20 {
        let input = samples::colliding(&mut Rng::with_seed(seed), 4000);
        for algorithm in [Algorithm::Lzwdr(LzwdrOptions::default()), Algorithm::Lzw { bits: 16 }] {
            Case::new(algorithm, &input).check_against_model::<D>();
        }
    }
}

/// The container has the same bytes as with a reference backend, and decodes.
pub fn container<D: Dictionary>() {
    let mut rng = Rng::with_seed(7);
    for level in [1, 6, 8, 9] {
        for size in [0, 1, 2, 3, 100, 5000, 150_000] {
            cases::check_container::<D>(&samples::any(&mut rng, size), level, rng.bool(), rng.usize(1..9000));
        }
    }
}

#[inline(never)]
fn check_blunt_cases(files_fingerprints: bool) {
    let check = if files_fingerprints {
        check_random_cases::<Blunt<true>>
    } else {
        check_random_cases::<Blunt<false>>
    };
    check(1500..1700);
}

fn check_random_cases<D: Dictionary>(seeds: std::ops::Range<u64>) {
    for seed in seeds {
        let mut rng = Rng::with_seed(seed);
        let size = rng.usize(0..2000) >> rng.u32(0..6);
        Case::random(seed, &samples::any(&mut rng, size)).check_against_model::<D>();
    }
}

#[cfg(test)]
mod tests {
    use std::cell::Cell;
    use std::panic::catch_unwind;

    use super::Reference;
    use crate::{Code, Dictionary, Edge};

    crate::conformance_tests!(Reference);

    thread_local!(static FAULT: Cell<u8> = const { Cell::new(0) });

    /// The reference backend with one of three faults.
    #[derive(Default)]
    struct Faulty(Reference);

    impl Faulty {
        /// Fault 0 keeps only eight bits of a prefix.
        fn key(edge: Edge) -> Edge {
            Edge::new(if FAULT.get() == 0 { edge.prefix() % 256 } else { edge.prefix() }, edge.byte())
        }
    }

    impl Dictionary for Faulty {
        fn get(&self, edge: Edge) -> Option<Code> {
            self.0.get(Self::key(edge))
        }

        /// Fault 1 loses one edge in 300. Its output would still decode.
        fn insert(&mut self, edge: Edge, code: Code) {
            if FAULT.get() != 1 || !code.is_multiple_of(300) {
                self.0.insert(Self::key(edge), code);
            }
        }

        /// Fault 2 forgets nothing.
        fn clear(&mut self, capacity: usize) {
            if FAULT.get() != 2 {
                self.0.clear(capacity);
            }
        }

        fn memory(&self) -> usize {
            self.0.memory()
        }
    }

    #[test]
    fn faulty_backends_are_caught_by_the_contract_and_by_the_models() {
        for fault in 0..3 {
            FAULT.set(fault);
            assert!(catch_unwind(super::contract::<Faulty>).is_err(), "{fault}");
            assert!(catch_unwind(super::random_cases::<Faulty>).is_err(), "{fault}");
        }
    }
}
