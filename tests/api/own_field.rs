//! A user's own prime field below 2^64, whose jobs move to the word kernels.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{Field, Poly, PolyModulus, SeededRng, berlekamp_massey};

use crate::common::{BABYBEAR, P64, gf, random_poly};

static PRODUCTS: AtomicUsize = AtomicUsize::new(0);

/// The integers modulo a prime, with only the required methods. It counts its products.
#[derive(Clone, Debug, PartialEq)]
struct Own(u128);

impl Field for Own {
    type Elem = u128;

    fn characteristic(&self) -> BigUint {
        self.0.into()
    }
    fn degree(&self) -> usize {
        1
    }
    fn zero(&self) -> u128 {
        0
    }
    fn one(&self) -> u128 {
        1
    }
    fn add(&self, a: &u128, b: &u128) -> u128 {
        (a + b) % self.0
    }
    fn sub(&self, a: &u128, b: &u128) -> u128 {
        (a + self.0 - b) % self.0
    }
    fn mul(&self, a: &u128, b: &u128) -> u128 {
        PRODUCTS.fetch_add(1, Relaxed);
        a * b % self.0
    }
    fn index_of(&self, a: &u128) -> BigUint {
        (*a).into()
    }
    fn elem_at(&self, index: &BigUint) -> Option<u128> {
        u128::try_from(index).ok().filter(|a| *a < self.0)
    }
}

/// The answers to one job of each kind, as text.
fn answers<F: Field>(f: &Poly<F>, g: &Poly<F>) -> [String; 7] {
    let product = f * g;
    [
        format!("{:?}", product.roots()),
        product.factor().unwrap().to_string(),
        product.gcd(f).unwrap().to_string(),
        f.extended_gcd(g).unwrap().1.to_string(),
        format!("{:?}", f.resultant(g)),
        berlekamp_massey(f.field(), product.coeffs()).to_string(),
        PolyModulus::new(f).unwrap().pow(g, &1000u32.into()).unwrap().to_string(),
    ]
}

#[test]
fn the_kernels_give_the_answers_without_its_products() {
    let mut rng = SeededRng::new(1);
    for p in [2, 3, 65521, BABYBEAR, P64] {
        let pair = [100, 99].map(|n| random_poly(&gf(p), n, &mut rng));
        let [f, g] = pair.each_ref().map(|f| Poly::parse(Own(p.into()), &f.to_string()).unwrap());
        PRODUCTS.store(0, Relaxed);
        assert_eq!(answers(&f, &g), answers(&pair[0], &pair[1]), "modulo {p}");
        // Making a polynomial monic takes a few hundred. Any one job would take thousands.
        assert!(PRODUCTS.load(Relaxed) < 500, "{PRODUCTS:?} products modulo {p}");
    }
}
