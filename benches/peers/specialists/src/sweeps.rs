//! One question modulo each of many primes, so the field is built on the clock.

use berlekamp_rabin::{rand_core::Rng, *};

use crate::Race;

unsafe extern "C" {
    fn sweep_init();
    fn sweep_sqrt(a: u64, p: u64) -> u64;
    fn sweep_is_square(a: u64, p: u64) -> u64;
    fn sweep_order(a: u64, p: u64) -> u64;
    fn sweep_roots(coeffs: *const i64, len: usize, p: u64) -> u64;
    fn sweep_degrees(coeffs: *const i64, len: usize, p: u64) -> u64;
}

pub fn run(race: &mut Race, rng: &mut SeededRng) {
    unsafe { sweep_init() };
    let field = |&p: &u64| RuntimePrimeField::new(p).unwrap();
    for bits in [22, 30, 62] {
        let start = (1 << (bits - 1)) + rng.next_u64() % (1 << (bits - 2));
        let primes: Vec<u64> =
            (start..).filter(|&p| RuntimePrimeField::new(p).is_ok()).take(500).collect();
        let name = |job: &str| format!("sweep {job} {bits} bits");
        let a = rng.next_u64() >> 1;
        race.row(
            &name("sqrt"),
            "PARI",
            &primes,
            |&p| unsafe { sweep_sqrt(a, p) },
            |p| sqrt(&field(p), &(a % p), rng).unwrap_or(0),
        );
        race.row(
            &name("is_square"),
            "PARI",
            &primes,
            |&p| unsafe { sweep_is_square(a, p) == 1 },
            |p| is_square(&field(p), &(a % p)),
        );
        race.row(
            &name("order"),
            "PARI",
            &primes,
            |&p| unsafe { sweep_order(2, p) },
            |p| u64::try_from(multiplicative_order(&field(p), &2).unwrap()).unwrap(),
        );
        for degree in [2, 3, 6] {
            let f: Vec<i64> =
                (0..degree).map(|_| i64::from(rng.next_u32() % 2000) - 1000).chain([1]).collect();
            let poly = |p: &u64| Poly::from_integers(field(p), &f);
            let peer = |&p: &u64| unsafe { sweep_roots(f.as_ptr(), f.len(), p) };
            race.row(&name(&format!("roots {degree}")), "PARI", &primes, peer, |p| {
                poly(p).roots().unwrap().into_iter().fold(0, u64::wrapping_add)
            });
            let peer = |&p: &u64| unsafe { sweep_degrees(f.as_ptr(), f.len(), p) };
            race.row(&name(&format!("degrees {degree}")), "PARI", &primes, peer, |p| {
                factor_degrees(&poly(p)).unwrap().iter().map(|&d| (d * d) as u64).sum()
            });
        }
    }
}
