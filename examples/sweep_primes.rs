//! Counts the roots of x³ − 2 modulo each prime below 100,000.
//!
//! Its Galois group is S₃. By Chebotarev's theorem, the share of the primes with k roots tends to
//! the share of the six permutations that fix k of three things.

use berlekamp_rabin::{Error, Poly, RuntimePrimeField, count_roots};

fn main() -> Result<(), Error> {
    // A field is cheap to make, and `new` refuses a composite number, so it serves as the sieve.
    // Modulo 2 and 3 the polynomial has a repeated root, so the sweep starts after them.
    let fields = (5..100_000).filter_map(|n| RuntimePrimeField::new(n).ok());
    let mut tally = [0; 4];
    for field in fields {
        tally[count_roots(&Poly::from_integers(field, &[-2, 0, 0, 1]))?] += 1;
    }

    let primes: u32 = tally.iter().sum();
    for (roots, permutations) in [2, 3, 0, 1].into_iter().enumerate() {
        let share = f64::from(tally[roots]) / f64::from(primes);
        let limit = f64::from(permutations) / 6.0;
        println!("{roots} roots: {share:.4} of {primes} primes, and {limit:.4} in the limit");
        assert!((share - limit).abs() < 0.01);
    }
    Ok(())
}
