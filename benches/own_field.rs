//! Times a user's own prime `Field`, with only the required methods, beside `PrimeField`.

mod common;
#[path = "common/settings.rs"]
mod settings;

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{Field, Poly, PrimeField};
use common::{BABYBEAR, P64, split};
use criterion::{Criterion, criterion_group, criterion_main};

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

fn compare<const P: u64>(c: &mut Criterion) {
    for degree in [20, 200, 2_000] {
        let ours = split(&PrimeField::<P>, degree);
        let own = Poly::new(Own::<P>, ours.coeffs().iter().map(|&c| c.into()).collect());
        let mut group = c.benchmark_group(format!("own field/{P}/{degree}"));
        group.bench_function("roots, PrimeField", |x| x.iter(|| ours.roots()));
        group.bench_function("roots, own", |x| x.iter(|| own.roots()));
        group.bench_function("factor, PrimeField", |x| x.iter(|| ours.factor()));
        group.bench_function("factor, own", |x| x.iter(|| own.factor()));
    }
}

criterion_group! {
    name = benches;
    config = settings::quick();
    targets = compare::<65521>, compare::<BABYBEAR>, compare::<P64>
}
criterion_main!(benches);
