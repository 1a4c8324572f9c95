//! The checker names the mistakes of a [`Student`], whose program shares nothing with it.

mod relatives;
mod student;

use lzwdr::textbook::{Algorithm, Cleanup, Initial, LzwdrOptions, Order};
use lzwdr::{Backend, Limits};
use lzwdr_check::{Cause, Checker, Diagnosis, ListFormat, Origin, Task, Unit};
use lzwdr_core::conformance::samples::text;
use student::Student;

const ANNEX: &[u8] = b"ABABABBABABAABBABBAB";

fn options(alphabet: &[u8], dict_size: u32, cleanup: Cleanup) -> LzwdrOptions {
    let mut options = LzwdrOptions::default();
    (options.initial, options.dict_size, options.cleanup) =
        (Initial::Alphabet(alphabet.to_vec()), dict_size, cleanup);
    options
}

fn encode(options: &LzwdrOptions, input: &[u8]) -> String {
    let mut encoder = Backend::Auto.encoder(&Algorithm::Lzwdr(options.clone()), Limits::default()).unwrap();
    String::from_utf8(encoder.run(input).unwrap()).unwrap()
}

fn diagnose(options: &LzwdrOptions, input: &[u8], list: &str) -> Option<Diagnosis> {
    let expected = encode(options, input);
    let task =
        Task { options, block_size: 500, input, expected: expected.as_bytes(), limits: Limits::default() };
    Checker::new(task).unwrap().check(list.as_bytes()).unwrap().diagnosis
}

fn names(diagnosis: &Diagnosis) -> Vec<&'static str> {
    diagnosis.causes().iter().map(|cause| cause.name()).collect()
}

/// A program has one rule for blocks at most, and needs one to write a 0 after each.
fn can_go_together(mistakes: &[&str]) -> bool {
    let rules = mistakes.iter().filter(|name| name.ends_with("-at-blocks")).count();
    rules == 1 || (rules == 0 && !mistakes.contains(&"zero-after-blocks"))
}

#[test]
fn any_number_of_causes_is_explained_and_the_report_leads_past_them_to_a_typo() {
    let (bytes, mut rng) = ((0..=255).collect::<Vec<u8>>(), fastrand::Rng::with_seed(2));
    let (options, mut most_named) = (options(&bytes, 1500, Cleanup::None), 0);
    for seed in 0..150 {
        let mistakes: Vec<&str> =
            Cause::ALL.map(Cause::name).into_iter().filter(|_| rng.u8(..5) < 2).collect();
        if !can_go_together(&mistakes) || mistakes.is_empty() {
            continue;
        }
        let input = text(seed, 4000);
        let write = |mistakes: &[&str], cap| {
            Student { mistakes, alphabet: &bytes, dict_size: 1500, block_size: 500, resets: false, cap }
                .encode(&input)
        };
        let list = write(&mistakes, rng.usize(2..12));
        let Some(diagnosis) = diagnose(&options, &input, &list) else { continue };
        let (named, cap) = (names(&diagnosis), diagnosis.guess.length_cap.unwrap_or(0));
        assert!(named.len() <= mistakes.len() && write(&named, cap) == list, "{named:?} for {mistakes:?}");
        assert!(cap <= 2 || write(&named, cap - 1) != list, "{cap} is not the least for {mistakes:?}");
        most_named = most_named.max(named.len());

        let mut codes: Vec<&str> = list.split(',').collect();
        let typo = codes.len() - 10;
        codes[typo] = "99999";
        let diagnosis = diagnose(&options, &input, &codes.join(",")).unwrap();
        let last = diagnosis.remaining.as_ref().unwrap_or(&diagnosis.difference);
        assert!(diagnosis.causes().is_empty() && last.index == typo + 1, "{mistakes:?}");
        assert_eq!(last.expected.as_ref().unwrap().code.to_string(), list.split(',').nth(typo).unwrap());
    }
    assert!(most_named >= 7, "{most_named}");
}

#[test]
fn every_cause_leaves_a_trace_on_the_sample_for_exercises() {
    let (options, input) = (LzwdrOptions::default(), include_bytes!("../../../samples/exercise.txt"));
    let (bytes, expected) = ((0..=255).collect::<Vec<u8>>(), encode(&options, input));
    let task = Task {
        options: &options,
        block_size: 1 << 16,
        input,
        expected: expected.as_bytes(),
        limits: Limits::default(),
    };
    for cause in Cause::ALL.map(Cause::name) {
        let mistakes: &[&str] = if can_go_together(&[cause]) { &[cause] } else { &["cut-at-blocks", cause] };
        let student = Student {
            mistakes,
            alphabet: &bytes,
            dict_size: 1 << 16,
            block_size: 1 << 16,
            resets: false,
            cap: 256,
        };
        let diagnosis =
            Checker::new(task).unwrap().check(student.encode(input).as_bytes()).unwrap().diagnosis;
        assert_eq!(diagnosis.as_ref().map(names).unwrap_or_default(), mistakes);
    }
}

#[test]
fn a_binary_list_is_read_in_the_way_that_agrees_longest() {
    let (options, input) = (LzwdrOptions::default(), text(1, 2000));
    let expected = encode(&options, &input);
    let task = Task {
        options: &options,
        block_size: 500,
        input: &input,
        expected: expected.as_bytes(),
        limits: Limits::default(),
    };
    for (bytes, is_big_endian, less) in
        (0..8).map(|case| (2 << (case % 2), case / 2 % 2 == 1, case as u32 / 4))
    {
        let word = |code: &str| {
            let code = code.parse::<u32>().unwrap().saturating_sub(less);
            if is_big_endian {
                code.to_be_bytes()[4 - bytes..].to_vec()
            } else {
                code.to_le_bytes()[..bytes].to_vec()
            }
        };
        let verdict = Checker::new(task)
            .unwrap()
            .check(&expected.split(',').flat_map(word).collect::<Vec<u8>>())
            .unwrap();
        assert_eq!(verdict.format, ListFormat::Binary { bytes, is_big_endian });
        assert_eq!(verdict.diagnosis.as_ref().map(names), (less == 1).then(|| vec!["codes-from-zero"]));
    }
}

#[test]
fn each_cause_and_every_mixture_of_two_and_three_is_named() {
    let all = Cause::ALL.map(Cause::name);
    let mut sets: Vec<Vec<usize>> =
        (0..1 << all.len()).map(|set| (0..all.len()).filter(|bit| set >> bit & 1 == 1).collect()).collect();
    sets.retain(|set| {
        set.len() <= 3 && can_go_together(&set.iter().map(|&index| all[index]).collect::<Vec<_>>())
    });
    sets.sort_by_key(|set| (set.len(), set.clone()));
    let sets: Vec<Vec<&str>> = sets.iter().map(|set| set.iter().map(|&index| all[index]).collect()).collect();

    let mut rng = fastrand::Rng::with_seed(1);
    let letters: Vec<u8> = (0..4000).map(|_| b"ABC"[rng.usize(..3)]).collect();
    let bytes: Vec<u8> = (0..=255).collect();
    for (input, alphabet, dict_size, resets) in
        [(&letters, &b"ABC"[..], 300, true), (&text(1, 9000), &bytes, 2500, false)]
    {
        let options =
            options(alphabet, dict_size as u32, if resets { Cleanup::Reset } else { Cleanup::None });
        let write = |mistakes: &Vec<&str>| {
            Student { mistakes, alphabet, dict_size, block_size: 500, resets, cap: 6 }.encode(input)
        };
        let lists: Vec<String> = sets.iter().map(write).collect();
        assert!(diagnose(&options, input, &lists[0]).is_none());
        let mut named_in_full = 0;
        for (number, list) in lists.iter().enumerate().skip(1) {
            // Some mistakes hide others: without reversals, their order does not matter.
            let fewest = lists.iter().position(|other| other == list).unwrap();
            let named = diagnose(&options, input, list).map(|diagnosis| names(&diagnosis));
            assert_eq!(named.unwrap_or_default(), sets[fewest], "for {:?}", sets[number]);
            named_in_full += usize::from(fewest == number);
        }
        assert!(named_in_full > 300, "{named_in_full}");
    }
}

#[test]
fn mistakes_are_named_under_prune_an_empty_dictionary_and_a_priming_sample() {
    let input = text(2, 30_000);
    for (cleanup, initial, sample) in (0..12).map(|case| (case % 3, case / 3 % 2, case / 6)) {
        let mut right = LzwdrOptions::default();
        (right.dict_size, right.order, right.prime) = (1500, Order::Interleaved, text(3, 5000 * sample));
        right.cleanup = [Cleanup::None, Cleanup::Reset, Cleanup::Prune][cleanup];
        right.initial = [Initial::Bytes, Initial::Empty][initial].clone();
        let (mut grouped, mut forward) = (right.clone(), right.clone());
        (grouped.order, forward.reverse) = (Order::Grouped, false);
        let causes = |list: &str| names(&diagnose(&right, &input, list).unwrap());
        assert_eq!(causes(&encode(&grouped, &input)), ["other-order"]);
        assert_eq!(causes(&encode(&forward, &input)), ["no-reversals"]);
        assert_eq!(causes(encode(&right, &input).strip_suffix(",0").unwrap()), ["no-final-zero"]);
    }
}

#[test]
fn under_a_long_priming_sample_single_causes_are_found_and_a_hopeless_search_ends() {
    let (input, mut right) = (text(2, 800), LzwdrOptions::default());
    let unprimed = encode(&right, &input);
    right.prime = text(3, 20_000);
    let mut forward = right.clone();
    forward.reverse = false;
    let list = encode(&right, &input);
    let lower: Vec<String> =
        list.split(',').map(|code| code.parse::<u32>().unwrap().saturating_sub(1).to_string()).collect();
    let check = |list: &str| diagnose(&right, &input, list).unwrap();
    assert_eq!(names(&check(&encode(&forward, &input))), ["no-reversals"]);
    assert_eq!(names(&check(&lower.join(","))), ["codes-from-zero"]);
    let hopeless = check(&unprimed);
    assert!(hopeless.is_over_budget && names(&hopeless).is_empty());
}

#[test]
fn one_mistyped_code_gets_its_position_and_no_cause() {
    let options = options(b"AB", 100, Cleanup::None);
    let Diagnosis { difference, guess, remaining, is_over_budget } =
        diagnose(&options, ANNEX, "1,2,3,3,\n8,4,13,5,0").unwrap();
    assert!(guess.causes.is_empty() && remaining.is_none() && !is_over_budget);
    let position = difference.position.unwrap();
    assert_eq!((difference.index, position.line, position.column), (7, 2, 5));
    assert_eq!((difference.offset, &difference.pa[..], &difference.pb[..]), (12, &b"BA"[..], &b"ABBAB"[..]));
    let [expected, found] =
        [difference.expected, difference.found].map(|meaning| meaning.unwrap().pattern.unwrap());
    assert_eq!(expected, (b"ABBAB".to_vec(), Origin::Learnt { step: 5, is_reversal: false }));
    assert_eq!(found, (b"BBA".to_vec(), Origin::Learnt { step: 5, is_reversal: true }));
}

#[test]
fn a_list_may_end_early_go_on_or_be_empty() {
    let options = options(b"AB", 100, Cleanup::None);
    for (input, list, index, offset, expected, found, causes) in [
        (ANNEX, "1,2,3", 4, 4, Some(3), None, ""),
        (ANNEX, "", 1, 0, Some(1), None, ""),
        (ANNEX, "1,2,3,3,8,4,11,5,0,0", 10, 20, None, Some(0), ""),
        (ANNEX, "1,2,3,3,8,4,11,5,99999999999", 9, 20, Some(0), Some(99_999_999_999), ""),
        (ANNEX, "0 1 2 2 7 3 10 4 0", 1, 0, Some(1), Some(0), "codes-from-zero"),
        (b"", "", 1, 0, Some(0), None, "no-final-zero"),
        (b"A", "0", 1, 0, Some(1), Some(0), "last-phrase-missing"),
        (b"A", "0,0", 1, 0, Some(1), Some(0), "codes-from-zero"),
    ] {
        let diagnosis = diagnose(&options, input, list).unwrap();
        let difference = &diagnosis.difference;
        let codes = [&difference.expected, &difference.found]
            .map(|meaning| meaning.as_ref().map(|meaning| meaning.code));
        assert_eq!(
            (difference.index, difference.offset, codes),
            (index, offset, [expected, found].map(|code| code.map(Unit::Code))),
            "{list}"
        );
        assert_eq!(names(&diagnosis).join(" "), causes, "{list}");
    }
}

#[test]
fn a_quadratic_search_stops_at_the_budget_and_still_gives_the_difference() {
    // The run fills the dictionary with long patterns that start with AA, and then 60,000 short phrases start with AA too.
    let input = [vec![b'A'; 70_000], b"AAB".repeat(60_000)].concat();
    let options = options(b"AB", 20_000, Cleanup::None);
    let list = encode(&options, &input) + ",1";
    let diagnosis = diagnose(&options, &input, &list).unwrap();
    assert!(diagnosis.is_over_budget && diagnosis.causes().is_empty());
    assert_eq!(diagnosis.difference.offset, input.len());
}
