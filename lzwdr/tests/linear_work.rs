//! No input makes a dictionary do more than linear work. These tests count, and use no clock.

use std::collections::HashMap;

use fastrand::Rng;
use lzwdr_core::conformance::{samples, work};
use lzwdr_core::{Algorithm, Cleanup, Code, Dictionary, Edge, Error, Limits, LzwdrOptions};
use lzwdr_dict_hash::{BucketsDictionary, FingerprintDictionary, HashDictionary};

const SIZE: usize = 1 << 19;

fn hard_inputs() -> Vec<(&'static str, Vec<u8>)> {
    let mut rng = Rng::with_seed(1);
    let mut inputs = samples::repetitive(SIZE);
    inputs.push(("colliding blocks", samples::colliding(&mut rng, SIZE)));
    inputs.push(("thue-morse blocks", samples::thue_morse_blocks(&mut rng, SIZE)));
    inputs.push(("growing prefixes", samples::growing_prefixes(SIZE, false)));
    inputs.push(("growing suffixes", samples::growing_prefixes(SIZE, true)));
    inputs
}

fn options(bits: u32, cleanup: Cleanup) -> LzwdrOptions {
    let mut options = LzwdrOptions::default();
    (options.dict_size, options.cleanup) = (1 << bits, cleanup);
    options
}

/// All the backends that only have edges confirm the same hits, so one stands for them.
#[test]
fn confirming_hits_takes_linear_work_in_both_stores() {
    for (name, input) in hard_inputs() {
        for options in [options(16, Cleanup::None), options(16, Cleanup::Prune), options(22, Cleanup::Reset)]
        {
            let counts = [
                work::count::<FingerprintDictionary>(&options, &input),
                work::count::<BucketsDictionary>(&options, &input),
            ];
            for work in counts.as_flattened() {
                assert!(work.false_hits < SIZE as u64 / 200, "{name}, {:?}: {work:?}", options.cleanup);
                assert!(work.compared_bytes < 30 * SIZE as u64, "{name}, {:?}: {work:?}", options.cleanup);
            }
        }
    }
}

/// A backend that fails if a hint is given to more than two edges, a pattern and its reversal.
#[derive(Default)]
struct DistinctHints(HashDictionary, HashMap<u64, u32>);

impl Dictionary for DistinctHints {
    fn get(&self, edge: Edge) -> Option<Code> {
        self.0.get(edge)
    }

    fn insert(&mut self, edge: Edge, code: Code) {
        let sharers = self.1.entry(edge.hint()).or_default();
        *sharers += 1;
        assert!(*sharers <= 2, "three edges share the hint {:#x}", edge.hint());
        self.0.insert(edge, code);
    }

    fn clear(&mut self, capacity: usize) {
        self.0.clear(capacity);
        self.1.clear();
    }

    fn memory(&self) -> usize {
        self.0.memory()
    }
}

#[test]
fn no_input_piles_edges_up_under_one_hint() {
    for (name, input) in hard_inputs() {
        for algorithm in [Algorithm::Lzwdr(options(22, Cleanup::None)), Algorithm::Lzw { bits: 22 }] {
            let coded = algorithm.encoder::<DistinctHints>(Limits::default()).unwrap().run(&input).unwrap();
            let mut decoder = algorithm.decoder::<FingerprintDictionary>(Limits::default()).unwrap();
            assert!(decoder.run(&coded).unwrap() == input, "{name}");
        }
    }
}

/// A backend that claims to file fingerprints, and has left the methods out.
#[derive(Default)]
struct Forgetful(HashDictionary);

impl Dictionary for Forgetful {
    const FILES_FINGERPRINTS: bool = true;

    fn get(&self, edge: Edge) -> Option<Code> {
        self.0.get(edge)
    }

    fn insert(&mut self, edge: Edge, code: Code) {
        self.0.insert(edge, code);
    }

    fn clear(&mut self, capacity: usize) {
        self.0.clear(capacity);
    }

    fn memory(&self) -> usize {
        self.0.memory()
    }
}

#[test]
fn a_backend_that_only_claims_to_file_is_refused() {
    let algorithm = Algorithm::Lzwdr(LzwdrOptions::default());
    for codec in
        [algorithm.encoder::<Forgetful>(Limits::default()), algorithm.decoder::<Forgetful>(Limits::default())]
    {
        assert!(
            matches!(codec, Err(Error::BackendDoesNotFile { backend }) if backend.ends_with("Forgetful"))
        );
    }
}
