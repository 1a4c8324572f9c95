//! What an observer is told of a dictionary that fills, and what `for_each_pattern` visits.

use lzwdr::textbook::{Algorithm, Cleanup, Codec, Event, Initial, Learnt, LzwdrOptions};
use lzwdr::{Backend, Limits};
use lzwdr_core::conformance::samples::text;

type Entries = Vec<(u32, Vec<u8>)>;

fn entry(pattern: &Learnt<'_>) -> (u32, Vec<u8>) {
    let bytes = pattern.bytes.iter().copied();
    (pattern.code, if pattern.reversed { bytes.rev().collect() } else { bytes.collect() })
}

fn dictionary(codec: &dyn Codec) -> Entries {
    let mut entries = Vec::new();
    codec.for_each_pattern(&mut |pattern| entries.push(entry(&pattern)));
    entries
}

/// The encoder and the decoder of `algorithm`, each with its input.
fn both_ways(algorithm: &Algorithm) -> [(Box<dyn Codec>, Vec<u8>); 2] {
    let (encoder, input) = (|| Backend::Auto.encoder(algorithm, Limits::default()).unwrap(), text(1, 8000));
    let coded = encoder().run(&input).unwrap();
    [(encoder(), input), (Backend::Auto.decoder(algorithm, Limits::default()).unwrap(), coded)]
}

#[test]
fn the_events_of_lzwdr_add_up_to_its_dictionary_at_any_time() {
    for (cleanup, marks) in [(Cleanup::None, "F"), (Cleanup::Reset, "FC"), (Cleanup::Prune, "FCK")] {
        for (initial, prime) in [(Initial::Bytes, text(2, 50)), (Initial::Empty, Vec::new())] {
            let mut options = LzwdrOptions::default();
            (options.dict_size, options.cleanup, options.initial, options.prime) =
                (700, cleanup, initial, prime);
            for (mut codec, input) in both_ways(&Algorithm::Lzwdr(options)) {
                let (mut entries, mut seen) = (dictionary(&*codec), String::new());
                let initial = entries.len();
                for block in input.chunks(100).map(Some).chain([None]) {
                    let mut follow = |event: &Event<'_>| match event {
                        Event::Phrase { learnt, .. } => entries.extend(learnt.iter().map(entry)),
                        Event::Full => {
                            assert_eq!(entries.len(), 700);
                            seen.push('F');
                        }
                        Event::Cleanup => {
                            entries.truncate(initial);
                            seen.push('C');
                        }
                        Event::Kept { patterns, .. } => {
                            entries.extend(patterns.iter().map(entry));
                            seen.push('K');
                        }
                        _ => {}
                    };
                    match block {
                        Some(block) => codec.write(block, &mut Vec::new(), Some(&mut follow)).unwrap(),
                        None => codec.finish(&mut Vec::new(), Some(&mut follow)).unwrap(),
                    }
                    assert_eq!(dictionary(&*codec), entries);
                }
                assert!(!seen.is_empty());
                assert_eq!(seen, marks.repeat(codec.summary().times_full as usize));
            }
        }
    }
}

#[test]
fn lzw_says_once_that_it_is_full_and_visits_nothing() {
    for (algorithm, last) in [(Algorithm::Lzw { bits: 9 }, 511), (Algorithm::UnixZ { bits: 10 }, 1023)] {
        for (mut codec, input) in both_ways(&algorithm) {
            let (mut newest, mut full_at) = (None, Vec::new());
            let mut follow = |event: &Event<'_>| match event {
                Event::Phrase { learnt, .. } => newest = learnt.last().map(|pattern| pattern.code),
                Event::Full => full_at.push(newest),
                _ => {}
            };
            codec.write(&input, &mut Vec::new(), Some(&mut follow)).unwrap();
            assert_eq!(full_at, [Some(last)]);
            assert_eq!(dictionary(&*codec), []);
        }
    }
}
