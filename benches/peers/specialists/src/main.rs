//! Races whole small jobs against the library that a specialist would use. `specialists [WORD] [SEED]`.

mod curves;
mod decoders;
mod sweeps;

use std::{fmt::Debug, hint::black_box, time::Instant};

use berlekamp_rabin::SeededRng;

pub struct Race {
    word: String,
    /// For each row, the peer's time divided by ours.
    ratios: Vec<f64>,
}

impl Race {
    /// Checks that both sides give the same answers, and then times them in turns.
    pub fn row<I, O: PartialEq + Debug>(
        &mut self,
        name: &str,
        peer_name: &str,
        inputs: &[I],
        mut peer: impl FnMut(&I) -> O,
        mut ours: impl FnMut(&I) -> O,
    ) {
        if !name.contains(&self.word) {
            return;
        }
        inputs.iter().for_each(|input| assert_eq!(ours(input), peer(input), "{name}"));
        let (mut peer_time, mut our_time) = (f64::MAX, f64::MAX);
        for _ in 0..5 {
            peer_time = peer_time.min(best_pass(inputs, &mut peer));
            our_time = our_time.min(best_pass(inputs, &mut ours));
        }
        let ratio = peer_time / our_time;
        println!("{name:32} {peer_name} {peer_time:.3} us | ours {our_time:.3} us | {ratio:.2}x");
        self.ratios.push(ratio);
    }
}

/// Microseconds for one input, in the best pass of 40 ms.
fn best_pass<I, O>(inputs: &[I], solve: &mut impl FnMut(&I) -> O) -> f64 {
    let (mut best, begun) = (f64::MAX, Instant::now());
    while begun.elapsed().as_millis() < 40 {
        let start = Instant::now();
        inputs.iter().for_each(|input| drop(black_box(solve(black_box(input)))));
        best = best.min(start.elapsed().as_secs_f64());
    }
    best * 1e6 / inputs.len() as f64
}

fn main() {
    let mut args = std::env::args().skip(1);
    let word = args.next().unwrap_or_default();
    let rng = &mut SeededRng::new(args.next().map_or(1, |seed| seed.parse().expect("a number")));
    let race = &mut Race { word, ratios: Vec::new() };
    println!("back end: {}", berlekamp_rabin::backend());
    sweeps::run(race, rng);
    decoders::run(race, rng);
    curves::run(race, rng);

    let count = race.ratios.len();
    assert!(count > 0, "no row's name holds {:?}", race.word);
    let mean = (race.ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / count as f64).exp();
    let worst = race.ratios.iter().copied().fold(f64::MAX, f64::min);
    println!("{count} rows, geometric mean {mean:.2}x, worst {worst:.2}x");
}
