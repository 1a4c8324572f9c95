//! The [`contract`] of the trait, checked directly against a standard map.

use std::collections::HashMap;

use fastrand::Rng;

use crate::{CODE_LIMIT, Code, Dictionary, Edge};

/// The backend returns what was inserted and nothing else, across growth and clears, for
/// sparse, dense and large prefixes, and reports memory that grows with its content.
pub fn contract<D: Dictionary>() {
    let (mut dictionary, mut rng) = (D::default(), Rng::with_seed(1));
    // Each round gives the number of attempts, the prefixes, and the highest byte.
    let rounds = [
        (1, 0..1, 0),
        (30_000, 0..40, 255),
        (3, 0..3, 1),
        (60_000, 0..30_000, 3),
        (2000, (1 << 24) - 300..(1 << 24) + 300, 7),
        (60_000, 0..900, 255),
    ];
    for (round, (attempts, prefixes, highest)) in rounds.into_iter().enumerate() {
        dictionary.clear(if round % 2 == 0 { attempts } else { CODE_LIMIT as usize });
        let mut expected: HashMap<(Code, u8), Code> = HashMap::new();
        for _ in 0..attempts {
            let (prefix, byte) = (rng.u32(prefixes.clone()), rng.u8(..=highest));
            let found = dictionary.get(Edge::new(prefix, byte));
            assert_eq!(
                found,
                expected.get(&(prefix, byte)).copied(),
                "get({prefix}, {byte}) in round {round}"
            );
            if found.is_none() {
                let code = rng.u32(1..CODE_LIMIT);
                dictionary.insert(Edge::new(prefix, byte), code);
                expected.insert((prefix, byte), code);
            }
        }
        for (&(prefix, byte), &code) in &expected {
            assert_eq!(
                dictionary.get(Edge::new(prefix, byte)),
                Some(code),
                "({prefix}, {byte}) was lost in round {round}"
            );
            assert_eq!(
                dictionary.get(Edge::new(prefix ^ 1 << 24, byte)),
                None,
                "the top bits of a prefix count"
            );
        }
        assert!(
            dictionary.memory() >= 3 * expected.len(),
            "memory() is too small to hold {} codes",
            expected.len()
        );
    }
    if D::FILES_FINGERPRINTS {
        filing(&mut dictionary, &mut rng);
    }
}

fn filing(dictionary: &mut impl Dictionary, rng: &mut Rng) {
    let fingerprints: Vec<u64> = (0..5000).map(|_| rng.u64(..) >> rng.u32(0..64)).collect();
    dictionary.clear(fingerprints.len());
    for (code, &fingerprint) in (1..).zip(&fingerprints) {
        let was_absent = dictionary.any_filed(fingerprint).is_none();
        if code % 2 == 0 && dictionary.file_if_absent(fingerprint, code) {
            assert!(was_absent, "file_if_absent() filed beside another code under {fingerprint:#x}");
        } else {
            dictionary.file(fingerprint, code);
        }
    }
    for (code, &fingerprint) in (1..).zip(&fingerprints) {
        let mut all = Vec::new();
        dictionary.all_filed(fingerprint, |code| all.push(code));
        assert!(all.contains(&code), "code {code} was lost from {fingerprint:#x}");
        assert!(dictionary.any_filed(fingerprint).is_some_and(|any| all.contains(&any)));
    }
    dictionary.clear(1);
    assert_eq!(dictionary.any_filed(fingerprints[0]), None, "clear() must remove what was filed");
}
