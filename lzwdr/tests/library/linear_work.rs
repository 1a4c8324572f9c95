//! No input makes a dictionary do more than linear work. These tests count, and use no clock.

use std::cell::Cell;
use std::collections::HashMap;

use fastrand::Rng;
use lzwdr_core::conformance::{samples, work};
use lzwdr_core::{Algorithm, Cleanup, Code, Dictionary, Edge, Error, Limits, LzwdrOptions, internal};
use lzwdr_dict_hash::{BucketsDictionary, CompactDictionary, FingerprintDictionary, HashDictionary};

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
                work::count::<CompactDictionary>(&options, &input),
            ];
            for work in counts.as_flattened() {
                assert!(work.false_hits < SIZE as u64 / 200, "{name}, {:?}: {work:?}", options.cleanup);
                assert!(work.compared_bytes < 30 * SIZE as u64, "{name}, {:?}: {work:?}", options.cleanup);
            }
        }
    }
}

thread_local!(static PROBES: Cell<usize> = const { Cell::new(0) });

/// The filing backend, with its searches counted.
#[derive(Default)]
struct Probed(FingerprintDictionary);

impl Dictionary for Probed {
    const FILES_FINGERPRINTS: bool = true;

    fn get(&self, edge: Edge) -> Option<Code> {
        PROBES.set(PROBES.get() + 1);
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

    fn file(&mut self, fingerprint: u64, code: Code) {
        self.0.file(fingerprint, code);
    }

    fn all_filed(&self, fingerprint: u64, visit: impl FnMut(Code)) {
        PROBES.set(PROBES.get() + 1);
        self.0.all_filed(fingerprint, visit);
    }
}

/// Teaches long stretches of "abcabc...", so that the last step offers `length` of them at once.
fn long_last_step(length: usize) -> Vec<u8> {
    let stretch = |phase: usize, length: usize| b"abc".iter().cycle().skip(phase).take(length);
    let (mut known, mut input) = ([1; 3], Vec::new());
    for separator in 128..=u8::MAX {
        let phase = if known[1] <= known[2] { 1 } else { 2 };
        if known[phase] < length {
            known[phase] += known[(phase + known[phase]) % 3].min(length - known[phase]);
            input.extend(stretch(phase, known[phase]).chain([&separator]));
        }
    }
    input.extend(stretch(0, length + 1).chain([&0xFF]));
    input
}

/// If the dictionary fills in that last step, the reversals "acbacb..." are filed but have no codes.
#[test]
fn probes_are_linear_even_along_reversals_that_got_no_code() {
    let mut filled_midway = options(16, Cleanup::None);
    filled_midway.dict_size = 5840;
    let mut cases = vec![("no codes", filled_midway, [long_last_step(500), b"acb".repeat(30_000)].concat())];
    cases.extend(hard_inputs().into_iter().map(|(name, input)| (name, options(16, Cleanup::None), input)));
    for (name, options, input) in cases {
        PROBES.set(0);
        Algorithm::Lzwdr(options).encoder::<Probed>(Limits::default()).unwrap().run(&input).unwrap();
        assert!(PROBES.get() < 4 * input.len(), "{name}: {} probes", PROBES.get());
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
fn memory_does_not_depend_on_the_random_hash() {
    let (mut options, input) = (options(16, Cleanup::None), samples::text(1, 60_000));
    for dict_size in (70_000..90_000).step_by(2000) {
        options.dict_size = dict_size;
        let memory = |_| {
            let mut encoder = Algorithm::Lzwdr(options.clone())
                .encoder::<FingerprintDictionary>(Limits::default())
                .unwrap();
            encoder.run(&input).unwrap();
            encoder.summary().dictionary_bytes
        };
        let sizes: [u64; 6] = std::array::from_fn(memory);
        // A chance collision of fingerprints can change the size of one small bitmap, but no table may grow.
        assert!(sizes.iter().all(|size| size.abs_diff(sizes[0]) < 25_000), "T = {dict_size}: {sizes:?}");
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

#[test]
fn the_automaton_takes_over_only_where_it_pays_and_fits() {
    let input = samples::text(1, 200_000);
    for algorithm in [Algorithm::Lzwdr(options(12, Cleanup::None)), Algorithm::Lzw { bits: 12 }] {
        // Returns the share of the input that was looked up in the backend, and the dictionary's memory.
        let run = |expected: Option<u64>, memory: u64| {
            let mut limits = Limits::default();
            limits.memory = memory;
            let (mut encoder, mut output) =
                (internal::auto_encoder::<Probed>(&algorithm, limits).unwrap(), Vec::new());
            expected.inspect(|&bytes| encoder.expect_input(bytes));
            PROBES.set(0);
            encoder.write(&input, &mut output, None).unwrap();
            encoder.finish(&mut output, None).unwrap();
            assert!(
                output
                    == algorithm.encoder::<HashDictionary>(Limits::default()).unwrap().run(&input).unwrap()
            );
            (PROBES.get() as f64 / input.len() as f64, encoder.summary().dictionary_bytes)
        };
        let ((known, memory), (unknown, _)) = (run(Some(200_000), u64::MAX), run(None, u64::MAX));
        assert!(known < unknown && unknown < 0.4, "{algorithm:?}: {known}, {unknown}");
        // An input that is longer than expected counts as one of unknown size.
        assert!(run(Some(10), u64::MAX).0 < 0.4);
        assert!(run(None, memory + 50_000).0 > 0.99, "{algorithm:?}");
    }
}
