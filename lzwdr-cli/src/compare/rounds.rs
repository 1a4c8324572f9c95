//! Timing rows fairly: [`run`]. In each round every row runs once, so a machine that speeds up or
//! slows down does so for all of them. The order is shuffled, since a row can leave the caches and
//! the allocator in a state that helps or hurts the next.

use std::time::{Duration, Instant};

use lzwdr::{Limits, Result};

use super::clock;
use super::timing::Timing;

/// The time for one file. More would settle closer races, and keep the user waiting.
const BUDGET: Duration = Duration::from_secs(3);
/// This many rounds run even if they pass the budget, since fewer rank only large differences.
const FEWEST_ROUNDS: usize = 5;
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

/// Runs `fixed` rounds over `rows` rows, or else as many as it takes. `sample` times the encoding
/// and the decoding of one row. With the samples comes the share of the time that this thread had
/// to wait for the processor.
pub fn run(
    rows: usize,
    fixed: Option<usize>,
    mut sample: impl FnMut(usize) -> Result<(f64, f64)>,
) -> Result<(Vec<Samples>, f64)> {
    let mut samples = vec![Samples::default(); rows];
    let mut order: Vec<usize> = (0..rows).collect();
    let (started, used_before) = (Instant::now(), clock::now());
    while !is_enough(&samples, fixed, started.elapsed()) {
        fastrand::shuffle(&mut order);
        for &row in &order {
            let (encode, decode) = sample(row)?;
            samples[row].encode.push(encode);
            samples[row].decode.push(decode);
        }
    }
    let used = clock::now() - used_before;
    Ok((samples, 1.0 - used.div_duration_f64(started.elapsed())))
}

fn is_enough(samples: &[Samples], fixed: Option<usize>, elapsed: Duration) -> bool {
    let Some(rounds) = samples.first().map(|row| row.encode.len()) else { return true };
    let is_steady =
        |row: &Samples| Timing::of(&row.encode).is_steady() && Timing::of(&row.decode).is_steady();
    match fixed {
        Some(wanted) => rounds >= wanted,
        None if elapsed >= BUDGET => rounds >= FEWEST_ROUNDS,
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
    fn every_row_runs_once_in_each_round() {
        let mut calls = Vec::new();
        let sample = |row| {
            calls.push(row);
            Ok((1.0, 1.0))
        };
        run(3, Some(4), sample).unwrap();
        calls.chunks_mut(3).for_each(<[usize]>::sort);
        assert_eq!(calls, [0, 1, 2].repeat(4));
    }

    #[test]
    fn rounds_end_when_all_is_steady_or_the_budget_is_spent() {
        let row = |rounds: usize, step: f64| Samples {
            encode: vec![1.0; rounds],
            decode: (0..rounds).map(|round| 1.0 + step * round as f64).collect(),
        };
        assert!(is_enough(&[row(10, 0.0)], None, Duration::ZERO));
        assert!(!is_enough(&[row(9, 0.0)], None, Duration::ZERO));
        assert!(!is_enough(&[row(10, 0.0), row(10, 0.1)], None, Duration::ZERO));
        assert!(is_enough(&[row(5, 0.1)], None, BUDGET));
        assert!(!is_enough(&[row(4, 0.1)], None, BUDGET));
        assert!(!is_enough(&[row(10, 0.0)], Some(11), BUDGET));
    }
}
