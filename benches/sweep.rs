//! The time of a call at degrees from 2 to 100,000, to show a cut-off that is misplaced.
//!
//! Degrees grow by a fifth. A line marks each that takes less time than the one before (`<`), or far
//! more than its square would explain (`!`). An argument keeps only the lines whose name has it.

mod common;

use std::hint::black_box;
use std::time::Instant;

use berlekamp_rabin::*;
use common::*;

const MAX_DEGREE: usize = 100_000;
const ROUNDS: usize = 3;

/// A step is a time below this share of the one before, or above this many times its due.
const DROP: f64 = 0.8;
const JUMP: f64 = 1.6;

/// A sweep goes on until one call takes this many seconds. Roots over word primes about reach
/// the end by then.
const ROOTS_LIMIT: f64 = 3.0;
const OTHER_LIMIT: f64 = 0.15;

type Input<'a, F> = &'a dyn Fn(usize, &mut SeededRng) -> Poly<F>;

/// Seconds for each call, over enough inputs that their luck evens out.
fn time<F: Field>(n: usize, least: usize, input: Input<'_, F>, job: &dyn Fn(&Poly<F>)) -> f64 {
    let rng = &mut SeededRng::new(n as u64);
    let inputs: Vec<_> = (0..(2048 / n).clamp(least, 128)).map(|_| input(n, rng)).collect();
    let start = Instant::now();
    inputs.iter().for_each(job);
    start.elapsed().as_secs_f64() / inputs.len() as f64
}

fn sweep(name: &str, limit: f64, time: &dyn Fn(usize) -> f64) {
    if std::env::args().skip(1).any(|word| word != "--bench" && !name.contains(&word)) {
        return;
    }
    let next = |&n: &usize| (n < MAX_DEGREE).then(|| (n + 1).max(n * 6 / 5).min(MAX_DEGREE));
    let timed = std::iter::successors(Some(2), next).map(|n| (n, time(n)));
    let mut times: Vec<_> = timed.take_while(|&(_, seconds)| seconds < limit).collect();
    for _ in 1..ROUNDS {
        times.iter_mut().for_each(|(n, best)| *best = best.min(time(*n)));
    }
    print!("{name}, in µs:");
    for (i, &(n, seconds)) in times.iter().enumerate() {
        let (before, earlier) = times[i.saturating_sub(1)];
        let due = earlier * (n as f64 / before as f64).powi(2);
        let mark = if seconds < DROP * earlier {
            "<"
        } else if seconds > JUMP * due {
            "!"
        } else {
            ""
        };
        print!(" {n}={:.*}{mark}", usize::from(seconds < 1e-4), seconds * 1e6);
    }
    println!();
}

fn field<F: Field>(name: &str, field: F, roots_limit: f64) {
    let random = |n, rng: &mut _| Poly::random_monic(field.clone(), n, rng);
    let split = |n, rng: &mut SeededRng| {
        Poly::from_roots(field.clone(), &Vec::from_iter((0..n).map(|_| field.random(rng))))
    };
    let roots = |f: &Poly<F>| drop(black_box(f.roots()));
    let factors = |f: &Poly<F>| drop(black_box(f.factor()));
    sweep(&format!("{name}, few roots"), roots_limit, &|n| time(n, 1, &random, &roots));
    sweep(&format!("{name}, split"), roots_limit, &|n| time(n, 1, &split, &roots));
    sweep(&format!("{name}, factors"), OTHER_LIMIT, &|n| time(n, 6, &random, &factors));
}

fn main() -> Result<(), Error> {
    let tiny = [2, 3, 17, 251];
    let half_words = [65521, 1_000_000_007, (1 << 31) - 1, BABYBEAR];
    let words = [(1 << 40) - 87, (1 << 50) - 27, 5 << 55 | 1, GOLDILOCKS, P64];
    for p in [&tiny[..], &half_words, &words].concat() {
        field(&format!("p = {p}"), gf(p), ROOTS_LIMIT);
    }
    field("p = 2^255 - 19", "2^255 - 19".parse::<BigPrimeField<4>>()?, OTHER_LIMIT);
    field("GF(2^32)", BinaryField::<u32>::with_degree(32)?, OTHER_LIMIT);
    for (p, k) in [(2, 163), (3, 5), (BABYBEAR, 4), (GOLDILOCKS, 2)] {
        field(&format!("GF({p}^{k})"), ExtensionField::with_degree(gf(p), k)?, OTHER_LIMIT);
    }
    Ok(())
}
