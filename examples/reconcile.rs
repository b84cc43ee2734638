//! Set reconciliation: two parties learn where their sets differ by sending a short sketch.
//!
//! A sketch holds the odd power sums of a set in GF(2^32). Shared items cancel in the sum of two
//! sketches, which leaves the power sums of the difference. Those determine the polynomial that has
//! the differing items as its roots.

use std::collections::BTreeSet;

use berlekamp_rabin::{BinaryField, Error, Field, Poly, SeededRng, berlekamp_massey, find_roots};

type Gf = BinaryField<u32>;

/// The most differences that a sketch can recover, and its length in words.
const CAPACITY: usize = 20;

/// Σx, Σx³, Σx⁵, … over a set of non-zero items.
fn sketch(field: &Gf, set: &BTreeSet<u32>) -> [u32; CAPACITY] {
    let mut sums = [0; CAPACITY];
    for item in set {
        let (mut power, step) = (*item, field.square(item));
        for sum in &mut sums {
            *sum ^= power;
            power = field.mul(&power, &step);
        }
    }
    sums
}

/// The product of z − x over the items x of a sketch.
fn locator(field: &Gf, sketch: &[u32; CAPACITY]) -> Poly<Gf> {
    // Squaring is additive, so each even power sum is the square of an earlier one.
    let mut sums = Vec::new();
    for (i, &odd) in sketch.iter().enumerate() {
        sums.push(odd);
        sums.push(field.square(&sums[i]));
    }
    // The powers of an item x obey the recurrence z − x, so their sums obey the product.
    berlekamp_massey(field, &sums)
}

fn main() -> Result<(), Error> {
    let field = Gf::with_degree(32)?;
    let mut rng = SeededRng::new(1);
    let items: Vec<u32> = (0..10_000).map(|_| field.random(&mut rng).max(1)).collect();
    let ours = BTreeSet::from_iter(items[12..].iter().copied());
    let theirs = BTreeSet::from_iter(items[..items.len() - 7].iter().copied());

    let (mine, received) = (sketch(&field, &ours), sketch(&field, &theirs));
    let difference = std::array::from_fn(|i| mine[i] ^ received[i]);
    let locator = locator(&field, &difference);
    let found = find_roots(&locator, &mut rng)?;

    // Past the capacity, the locator almost always has fewer roots than its degree.
    assert_eq!(locator.degree(), Some(found.len()), "the sets differ in too many items");
    assert!(found.iter().eq(ours.symmetric_difference(&theirs)));
    println!("{} bytes revealed {} differences:", size_of_val(&received), found.len());
    for item in found {
        println!("  {item:08x} is only {}", if ours.contains(&item) { "ours" } else { "theirs" });
    }
    Ok(())
}
