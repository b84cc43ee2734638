//! Walks the graph of supersingular elliptic curves over GF(p²) and their isogenies of degree 2.
//!
//! A vertex is a j-invariant, and its neighbours are the roots of the modular polynomial Φ₂(j, x).

use std::collections::BTreeSet;

use berlekamp_rabin::{
    Element, Error, ExtensionField, Field, Poly, RuntimePrimeField, SeededRng, rand_core::Rng,
};

type Fp2 = ExtensionField<RuntimePrimeField>;

/// GF(p²) as GF(p)(i), for a prime that is 3 modulo 4. Then j = 1728 is supersingular.
fn quadratic_field(prime: &str) -> Result<Fp2, Error> {
    Fp2::new(&Poly::parse(prime.parse()?, "x^2 + 1")?)?.with_generator_name("i")
}

/// Φ₂(j, x).
fn modular_polynomial(j: &Element<'_, Fp2>) -> Poly<Fp2> {
    let coeffs = [
        j.pow(3) - 162_000 * j * j + 8_748_000_000 * j - 157_464_000_000_000,
        1488 * j * j + 40_773_375 * j + 8_748_000_000,
        -j * j + 1488 * j - 162_000,
        Element::integer(j.field(), 1),
    ];
    Poly::new(j.field().clone(), coeffs.map(Element::into_value).into())
}

fn neighbours<'a>(j: &Element<'a, Fp2>) -> Result<Vec<Element<'a, Fp2>>, Error> {
    let roots = modular_polynomial(j).roots()?;
    Ok(roots.into_iter().map(|root| Element::new(j.field(), root)).collect())
}

/// Visits the whole graph. It is connected, and for p = 11 modulo 12 has ⌊p/12⌋ + 2 vertices.
fn explore(field: &Fp2) -> Result<(), Error> {
    let mut pending = vec![Element::integer(field, 1728)];
    let mut seen = BTreeSet::new();
    while let Some(j) = pending.pop() {
        if seen.insert(j.value().clone()) {
            pending.extend(neighbours(&j)?);
        }
    }
    let p = field.base().modulus();
    println!("p = {p}: {} supersingular j-invariants", seen.len());
    assert_eq!(seen.len() as u64, p / 12 + 2);
    assert!(seen.contains(&field.zero()), "j = 0 is supersingular when p is 2 modulo 3");
    Ok(())
}

/// Takes random steps, and never straight back.
fn walk(field: &Fp2, steps: usize) -> Result<(), Error> {
    let mut rng = SeededRng::new(1);
    let mut j = Element::integer(field, 1728);
    let mut previous = j.clone();
    println!("p = {}:", field.base().modulus());
    for step in 1..=steps {
        let mut next = neighbours(&j)?;
        // Every isogeny has a dual, and 1728 has a loop.
        assert!(next.contains(&previous));
        // An ordinary curve would soon lead to one with a single neighbour.
        assert!(next.len() == 3 || j == 1728);
        next.retain(|other| *other != previous);
        let choice = next.swap_remove(rng.next_u32() as usize % next.len());
        previous = std::mem::replace(&mut j, choice);
        if step.is_power_of_two() {
            println!("  step {step:3}: j = {j}");
        }
    }
    Ok(())
}

fn main() -> Result<(), Error> {
    explore(&quadratic_field("2^4*3^3 - 1")?)?;
    walk(&quadratic_field("2^61 - 1")?, 256)
}
