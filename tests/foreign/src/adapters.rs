//! The ready-made adapters, on the fields of the libraries that they are for.

use std::fmt::Debug;
use std::ops::{Add, Mul, Neg};

use berlekamp_rabin::{Error, Factored, SeededRng, ark_0_6, ff_0_14, p3_0_8};

trait Ring: Copy + Debug + Eq + Add<Output = Self> + Mul<Output = Self> + Neg<Output = Self> {}
impl<T: Copy + Debug + Eq + Add<Output = T> + Mul<Output = T> + Neg<Output = T>> Ring for T {}

/// A product in the foreign crate's own arithmetic.
fn product<T: Ring>(factors: &[&[T]], one: T) -> Vec<T> {
    factors.iter().fold(vec![one], |a, b| {
        let mut c = vec![one + -one; a.len() + b.len() - 1];
        for (i, j) in (0..a.len()).flat_map(|i| (0..b.len()).map(move |j| (i, j))) {
            c[i + j] = c[i + j] + a[i] * b[j];
        }
        c
    })
}

/// Elements with no structure: an orbit of x² + `start`.
fn scattered<T: Ring>(start: T) -> Vec<T> {
    std::iter::successors(Some(start), |&x| Some(x * x + start)).skip(12).take(3).collect()
}

/// Plants `roots`, which ascend, the first one twice, beside a quadratic that has none.
fn assert_finds<T: Ring>(
    find_roots: fn(&[T], &mut SeededRng) -> Result<Vec<T>, Error>,
    roots: &[T],
    [one, non_square]: [T; 2],
) {
    let (rng, zero) = (&mut SeededRng::new(1), one + -one);
    let mut f = product(&[&[-non_square, zero, one], &[non_square], &[-roots[0], one]], one);
    f = roots.iter().fold(f, |f, &root| product(&[&f, &[-root, one]], one));
    f.push(zero);
    assert_eq!(find_roots(&f, rng).unwrap(), roots);
    assert_eq!(find_roots(&[one], rng), Ok(vec![]));
    assert_eq!(find_roots(&[zero], rng), Err(Error::ZeroPolynomial));
    assert_eq!(find_roots(&[], rng), Err(Error::ZeroPolynomial));
}

/// An element that is on no axis.
fn ark_start<T: ark_ff::Field>() -> T {
    T::from_base_prime_field_elems((0..T::extension_degree()).map(|i| (i + 3).into())).unwrap()
}

fn assert_ark<T: ark_ff::Field>() {
    let start = ark_start::<T>();
    let non_square = (0u64..).map(|n| start + T::from(n)).find(|a| a.legendre().is_qnr()).unwrap();
    let mut roots = [scattered(start), vec![T::ZERO, -T::ONE]].concat();
    roots.sort();
    assert_finds(ark_0_6::find_roots, &roots, [T::ONE, non_square]);
}

#[test]
fn arkworks_prime_fields_give_planted_roots() {
    assert_ark::<ark_bn254::Fr>();
    assert_ark::<ark_bls12_381::Fr>();
    assert_ark::<ark_bls12_381::Fq>();
}

#[test]
fn arkworks_extensions_and_towers_give_planted_roots() {
    use ark_bls12_381::{Fq2, Fq6, Fq12};
    assert_ark::<Fq2>();

    // A tower is flattened, which changes the order: v comes before v² but after u = v³ − 1.
    let (rng, zero, one) = (&mut SeededRng::new(1), Fq2::from(0), Fq2::from(1));
    let u = Fq6::new(Fq2::new(0.into(), 1.into()), zero, zero);
    let (v, one) = (Fq6::new(zero, one, zero), Fq6::from(1));
    let f = product(&[&[-v, one], &[-u, one]], one);
    assert_eq!(ark_0_6::find_roots(&f, rng), Ok(vec![u, v]));

    // Only an isomorphism takes every quotient to the quotient.
    let elems = scattered(ark_start::<Fq12>());
    assert_eq!(ark_0_6::find_roots(&elems[..2], rng), Ok(vec![-elems[0] / elems[1]]));
}

#[test]
fn plonky3_fields_give_planted_roots() {
    use p3_baby_bear::BabyBear;
    use p3_field::extension::BinomialExtensionField;
    use p3_field::{BasedVectorSpace, Field};
    use p3_goldilocks::Goldilocks;

    fn assert_p3<T: Field + BasedVectorSpace<T::PrimeSubfield>>() {
        let mut roots = [scattered(T::GENERATOR), vec![T::ZERO, T::NEG_ONE]].concat();
        let coordinates = <T as BasedVectorSpace<T::PrimeSubfield>>::as_basis_coefficients_slice;
        roots.sort_by(|a, b| coordinates(a).iter().rev().cmp(coordinates(b).iter().rev()));
        assert_finds(p3_0_8::find_roots, &roots, [T::ONE, T::GENERATOR]);
    }
    assert_p3::<BabyBear>();
    assert_p3::<Goldilocks>();
    assert_p3::<BinomialExtensionField<BabyBear, 4>>();
    assert_p3::<BinomialExtensionField<Goldilocks, 2>>();
}

#[test]
fn factors_and_multiplicities_come_in_the_callers_type() {
    use p3_field::{Field, PrimeCharacteristicRing};
    type T = p3_field::extension::BinomialExtensionField<p3_baby_bear::BabyBear, 4>;

    let (g, rng) = (T::GENERATOR, &mut SeededRng::new(1));
    let (low, high, quadratic) = ([T::TWO, T::ONE], [g, T::ONE], [-g, T::ZERO, T::ONE]);
    let f = product(&[&[g], &quadratic, &high, &high, &low], T::ONE);
    let factors = vec![(low.to_vec(), 1), (high.to_vec(), 2), (quadratic.to_vec(), 1)];
    assert_eq!(p3_0_8::factor(&f, rng), Ok(Factored { unit: g, factors }));
    let roots = p3_0_8::find_roots_with_multiplicities(&f, rng);
    assert_eq!(roots, Ok(vec![(-T::TWO, 1), (-g, 2)]));
}

// The derive defines constants beside its type, so each needs a module.
mod little {
    use ff::PrimeField;

    #[derive(PrimeField)]
    #[PrimeFieldModulus = "21888242871839275222246405745257275088548364400416034343698204186575808495617"]
    #[PrimeFieldGenerator = "5"]
    #[PrimeFieldReprEndianness = "little"]
    pub struct Scalar([u64; 4]);
}

// Its representation has a limb more than its prime needs.
mod big {
    use ff::PrimeField;

    #[derive(PrimeField)]
    #[PrimeFieldModulus = "18446744069414584321"]
    #[PrimeFieldGenerator = "7"]
    #[PrimeFieldReprEndianness = "big"]
    pub struct Scalar([u64; 2]);
}

#[test]
fn ff_fields_of_either_byte_order_give_planted_roots() {
    fn assert_ff<T: ff::PrimeField + Ord>() {
        let mut roots = [scattered(T::from(3)), vec![T::ZERO, -T::ONE]].concat();
        roots.sort();
        assert_finds(ff_0_14::find_roots, &roots, [T::ONE, T::MULTIPLICATIVE_GENERATOR]);
    }
    assert_ff::<little::Scalar>();
    assert_ff::<big::Scalar>();
}
