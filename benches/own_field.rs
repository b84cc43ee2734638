//! Times a user's own prime `Field`, with only the required methods, beside `PrimeField`.

mod common;

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{Field, Poly, PrimeField};
use common::{BABYBEAR, P64, seconds, split};

#[derive(Clone, Debug, PartialEq)]
struct Own<const P: u64>;

impl<const P: u64> Field for Own<P> {
    type Elem = u64;

    fn characteristic(&self) -> BigUint {
        P.into()
    }
    fn degree(&self) -> usize {
        1
    }
    fn zero(&self) -> u64 {
        0
    }
    fn one(&self) -> u64 {
        1
    }
    fn add(&self, a: &u64, b: &u64) -> u64 {
        self.sub(a, &(P - b))
    }
    fn sub(&self, a: &u64, b: &u64) -> u64 {
        if a < b { P - b + a } else { a - b }
    }
    fn mul(&self, a: &u64, b: &u64) -> u64 {
        (u128::from(*a) * u128::from(*b) % u128::from(P)) as u64
    }
    fn index_of(&self, a: &u64) -> BigUint {
        (*a).into()
    }
    fn elem_at(&self, index: &BigUint) -> Option<u64> {
        u64::try_from(index).ok().filter(|a| *a < P)
    }
}

fn compare<const P: u64>(degree: usize) {
    let ours = split(&PrimeField::<P>, degree);
    let theirs = Poly::new(Own::<P>, ours.coeffs().iter().map(|&c| c.into()).collect());
    let roots = seconds(|| theirs.roots()).0 / seconds(|| ours.roots()).0;
    let factors = seconds(|| theirs.factor()).0 / seconds(|| ours.factor()).0;
    println!("| {P} | {degree} | {roots:.2} | {factors:.2} |");
}

fn main() {
    println!("Its time as a multiple of `PrimeField`'s.\n");
    println!("| p | degree | roots | factors |\n{}|", "| --- ".repeat(4));
    for degree in [20, 200, 2_000] {
        compare::<65521>(degree);
        compare::<BABYBEAR>(degree);
        compare::<P64>(degree);
    }
}
