//! Timing rows fairly: [`run`]. In each round every row runs once, and its rivals run right beside it, so a
//! machine that speeds up or slows down does so for all of them. Their order is shuffled, since a row can
//! leave the caches and the allocator in a state that helps or hurts the next.

use std::ops::Range;
use std::time::{Duration, Instant};

use lzwdr::{Limits, Result};

use super::clock;
use super::row::Direction;
use super::timing::Timing;

/// The time for one file. More would settle closer races, and keep the user waiting.
const BUDGET: Duration = Duration::from_secs(3);
/// This many rounds run even if they pass the budget. With fewer, one disturbed round would hide any lead.
const FEWEST_PAST_BUDGET: usize = 9;
/// Past the budget, rounds go on up to this many while one row seems well ahead of a rival, but is not proven so.
const MOST_TO_PROVE: usize = 30;
/// Fewer rounds than this can agree by luck.
const FEWEST_TO_BE_STEADY: usize = 10;
/// Shorter work is repeated and averaged, so that the clock's own cost and steps do not matter.
const LEAST_SAMPLE: Duration = Duration::from_millis(2);

/// The seconds that one row took to encode and to decode, in each round so far.
#[derive(Clone, Default)]
pub struct Samples {
    pub encode: Vec<f64>,
    pub decode: Vec<f64>,
}

/// Makes the allocator keep freed memory, so that a row's speed does not depend on the other rows.
///
/// glibc hands freed memory back to the system when it exceeds twice the largest block freed so far,
/// counting blocks below 32 MiB. Whether a row has to wait for fresh pages would then depend on what ran
/// before it, and that wait can be a fifth of the trie's time. Freeing one block of 31 MiB first raises the
/// threshold for every row. The block is never touched, so it takes no real memory.
pub fn settle_allocator(limits: Limits) {
    const BLOCK: usize = 31 << 20;
    if limits.memory >= 2 * BLOCK as u64 {
        drop(std::hint::black_box(Vec::<u8>::with_capacity(BLOCK)));
    }
}

/// Runs `fixed` rounds, or else as many as it takes. Each of the `races` is the numbers of some rows that are
/// rivals, and together they are all the rows, in order. `sample` times one row in one direction. With the
/// samples comes the share of the time that this thread had to wait for the processor.
pub fn run(
    races: &[Range<usize>],
    fixed: Option<usize>,
    mut sample: impl FnMut(usize, Direction) -> Result<f64>,
) -> Result<(Vec<Samples>, f64)> {
    let mut samples = vec![Samples::default(); races.last().map_or(0, |race| race.end)];
    let (started, used_before) = (Instant::now(), clock::now());
    while !is_enough(&samples, races, fixed, started.elapsed()) {
        for race in races {
            let mut order: Vec<usize> = race.clone().collect();
            fastrand::shuffle(&mut order);
            for &row in &order {
                samples[row].encode.push(sample(row, Direction::Encode)?);
            }
            for &row in &order {
                samples[row].decode.push(sample(row, Direction::Decode)?);
            }
        }
    }
    let used = clock::now() - used_before;
    Ok((samples, 1.0 - used.div_duration_f64(started.elapsed())))
}

fn is_enough(samples: &[Samples], races: &[Range<usize>], fixed: Option<usize>, elapsed: Duration) -> bool {
    let Some(rounds) = samples.first().map(|row| row.encode.len()) else { return true };
    let is_steady =
        |row: &Samples| Timing::of(&row.encode).is_steady() && Timing::of(&row.decode).is_steady();
    let is_open = |race: &Range<usize>| {
        let rivals: Vec<Timing> = samples[race.clone()].iter().map(|row| Timing::of(&row.encode)).collect();
        rivals.iter().any(|one| rivals.iter().any(|other| one.has_unproven_lead_over(other)))
    };
    match fixed {
        Some(wanted) => rounds >= wanted,
        None if elapsed >= BUDGET => {
            rounds >= MOST_TO_PROVE || (rounds >= FEWEST_PAST_BUDGET && !races.iter().any(is_open))
        }
        None => rounds >= FEWEST_TO_BE_STEADY && samples.iter().all(is_steady),
    }
}

/// The seconds that `work` takes.
pub fn time<T>(mut work: impl FnMut() -> Result<T>) -> Result<f64> {
    let (started, mut repeats) = (clock::now(), 0.0);
    loop {
        work()?;
        repeats += 1.0;
        let elapsed = clock::now() - started;
        if elapsed >= LEAST_SAMPLE {
            return Ok(elapsed.as_secs_f64() / repeats);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_row_runs_once_in_each_round_right_beside_its_rivals() {
        let mut calls = Vec::new();
        let sample = |row, direction| {
            calls.push((row, direction == Direction::Decode));
            Ok(1.0)
        };
        run(&[0..2, 2..4], Some(3), sample).unwrap();
        calls.chunks_mut(2).for_each(<[_]>::sort);
        let race = |first| [(first, false), (first + 1, false), (first, true), (first + 1, true)];
        assert_eq!(calls, [race(0), race(2)].concat().repeat(3));
    }

    fn is_one_race_over(rows: &[Samples], fixed: Option<usize>, elapsed: Duration) -> bool {
        is_enough(rows, std::slice::from_ref(&(0..rows.len())), fixed, elapsed)
    }

    #[test]
    fn rounds_end_when_all_is_steady_or_the_budget_is_spent() {
        let row = |rounds: usize, step: f64| Samples {
            encode: vec![1.0; rounds],
            decode: (0..rounds).map(|round| 1.0 + step * round as f64).collect(),
        };
        assert!(is_one_race_over(&[row(10, 0.0)], None, Duration::ZERO));
        assert!(!is_one_race_over(&[row(9, 0.0)], None, Duration::ZERO));
        assert!(!is_one_race_over(&[row(10, 0.0), row(10, 0.1)], None, Duration::ZERO));
        assert!(is_one_race_over(&[row(9, 0.1)], None, BUDGET));
        assert!(!is_one_race_over(&[row(8, 0.1)], None, BUDGET));
        assert!(!is_one_race_over(&[row(10, 0.0)], Some(11), BUDGET));
    }

    /// The machine's speed varies twofold from round to round. Each run has noise of its own besides, and one
    /// in ten is disturbed badly. The budget is spent from the start, as it is on a large file.
    #[test]
    fn on_a_simulated_machine_a_lead_shows_and_the_same_code_ties() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut verdicts = |lead: f64| {
            let race = |_: &usize| {
                let mut rows = [Samples::default(), Samples::default()];
                while !is_one_race_over(&rows, None, BUDGET) {
                    let machine = 1.0 + rng.f64();
                    for (row, work) in rows.iter_mut().zip([1.0, lead]) {
                        let noise = 1.0 + rng.f64() * if rng.u8(..10) == 0 { 1.0 } else { 0.3 };
                        row.encode.push(machine * work * noise);
                    }
                }
                let [first, second] = rows.map(|row| Timing::of(&row.encode));
                first.beats(&second) || second.beats(&first)
            };
            (0..1000).filter(race).count()
        };
        let (found, imagined) = (verdicts(1.3), verdicts(1.0));
        assert!(found >= 950 && imagined <= 30, "{found}, {imagined}");
    }
}
