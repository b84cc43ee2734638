//! One suite of laws for every [`Transform`], over each kind of field that has one.

use alloc::vec;
use alloc::vec::Vec;

use crate::field::Bulk;
use crate::field::tests::kernel_fields;
use crate::kernel::transform::{Destination, Need, Pointwise, Spectrum, Transform};
use crate::poly::mul::{coeffs_of, spectrum_of};
use crate::{
    BigPrimeField, BinaryField, ExtensionField, Field, Poly, RuntimePrimeField, SeededRng,
};

/// Up to this length, every coefficient of a product is checked.
const WHOLE_LEN: usize = 32;

/// Random elements, and the runs that make unsigned and centred sums largest.
fn inputs<F: Field>(field: &F, len: usize) -> [Vec<F::Elem>; 3] {
    let mut rng = SeededRng::new(len as u64);
    let run = |index| vec![field.elem_at(&index).unwrap(); len];
    let random = (0..len).map(|_| field.random(&mut rng)).collect();
    [random, run(field.order() - 1u32), run(field.order() / 2u32)]
}

/// The ring of a transform, in plain arithmetic.
struct Model<'a, F: Field> {
    field: &'a F,
    len: usize,
    /// The terms of x^`len` modulo m.
    overflow: Vec<(usize, F::Elem)>,
}

impl<'a, F: Field> Model<'a, F> {
    fn of(field: &'a F, transform: &dyn Transform<F::Elem>) -> Self {
        let len = transform.len();
        let mut power = vec![field.zero(); len];
        power.push(field.one());
        transform.fold(&mut power);
        let terms = power.into_iter().take(len).enumerate();
        Self { field, len, overflow: terms.filter(|(_, c)| !field.is_zero(c)).collect() }
    }

    fn reduce(&self, mut coeffs: Vec<F::Elem>) -> Vec<F::Elem> {
        while coeffs.len() > self.len {
            let top = coeffs.pop().unwrap();
            let shift = coeffs.len() - self.len;
            for (i, c) in &self.overflow {
                coeffs[shift + i] = self.field.add(&coeffs[shift + i], &self.field.mul(c, &top));
            }
        }
        coeffs
    }

    /// The coefficient of xᵏ in a·b, before it is reduced.
    fn term(&self, [a, b]: [&[F::Elem]; 2], k: usize) -> F::Elem {
        let terms = (k + 1).saturating_sub(b.len())..a.len().min(k + 1);
        terms.fold(self.field.zero(), |sum, i| {
            self.field.add(&sum, &self.field.mul(&a[i], &b[k - i]))
        })
    }

    /// Checks `found` against a sum of products: everywhere, unless m is a binomial and long.
    fn check(&self, found: &[F::Elem], products: &[[&[F::Elem]; 2]]) {
        let (field, n) = (self.field, self.len);
        let term = |k| products.iter().fold(field.zero(), |s, &f| field.add(&s, &self.term(f, k)));
        if let ([(0, wrap)], true) = (&self.overflow[..], n > WHOLE_LEN) {
            for k in [0, 1, n / 3, n - 1] {
                let expected = field.add(&term(k), &field.mul(wrap, &term(n + k)));
                assert_eq!(found[k], expected, "{field:?}, length {n}, term {k}");
            }
        } else {
            assert_eq!(found, self.reduce((0..2 * n).map(term).collect()), "{field:?}, length {n}");
        }
    }
}

pub(crate) fn check_ring<F: Field>(field: &F, ring: &dyn Transform<F::Elem>) {
    let (model, n) = (Model::of(field, ring), ring.len());
    let (whole, short) = (inputs(field, n), inputs(field, (n / 2).saturating_sub(3).max(1)));
    let long = [&whole[0][..], &whole[1], &short[0]].concat();
    assert_eq!(coeffs_of(field, ring, &mut spectrum_of(ring, &long), n), model.reduce(long));

    for (i, j) in [(0, 0), (1, 1), (2, 1), (1, 2)].into_iter().take(if n > 2000 { 2 } else { 4 }) {
        let (a, b) = (&whole[i][..], &short[j][..]);
        let (x, y) = (&spectrum_of(ring, a), &spectrum_of(ring, b));
        let after = |operations: &[Pointwise<'_>], start: usize| {
            let (mut spectrum, mut out) = (Spectrum::default(), vec![field.zero(); n - start]);
            operations.iter().for_each(|&operation| ring.pointwise(&mut spectrum, operation));
            ring.inverse(&mut spectrum, start, &mut out);
            out
        };
        let product = after(&[Pointwise::Copy(x), Pointwise::Times(y)], 0);
        model.check(&product, &[[a, b]]);
        assert_eq!(after(&[Pointwise::Copy(y), Pointwise::Times(x)], n / 3), product[n / 3..]);
        model.check(&after(&[Pointwise::Copy(x), Pointwise::Square], 0), &[[a, a]]);
        model.check(&after(&[Pointwise::Dot([[x, x], [x, y]])], 0), &[[a, a], [a, b]]);
        // (a − b)·b + b·b.
        assert_eq!(
            after(&[Pointwise::Difference(x, y), Pointwise::TimesPlus(y, [y, y])], 0),
            product
        );
    }
}

fn check_graeffe<F: Field>(field: &F, halves: [&dyn Transform<F::Elem>; 2]) {
    let [Some(graeffe), Some(negacyclic)] = halves.map(|half| half.graeffe()) else { return };
    let halves: [&dyn Transform<F::Elem>; 2] = [graeffe, negacyclic];
    let (model, n) = (Model::of(field, halves[0]), halves[0].len());
    let [random, largest, centred] = inputs(field, n);
    for (a, b) in [(&random, &largest), (&centred, &centred)] {
        let [x, y] = [a, b].map(|f| halves.map(|half| spectrum_of(half, f)));
        let mut spectrum = Spectrum::default();
        graeffe.step(&mut spectrum, &x, &y);
        let found = coeffs_of(field, halves[0], &mut spectrum, n);
        // The even terms of a(x)·b(−x) are half of the step's.
        let mut mirrored = b.clone();
        mirrored.iter_mut().skip(1).step_by(2).for_each(|c| *c = field.neg(c));
        for k in [0, 1, n / 3, n / 2, n - 1] {
            let half = model.term([a, &mirrored], 2 * k);
            assert_eq!(found[k], field.add(&half, &half), "{field:?}, length {n}, term {k}");
        }
    }
    if graeffe.is_direct() {
        let mut spectra = [spectrum_of(graeffe, &random), Spectrum::default()];
        negacyclic.double(&mut spectra, 1);
        let mut expected = random.clone();
        expected[0] = field.sub(&expected[0], &field.integer(2));
        assert_eq!(coeffs_of(field, negacyclic, &mut spectra[1], n), expected);

        let [mut points, mut values] = [vec![0; n], vec![0; n]];
        graeffe.values(&spectrum_of(graeffe, &[field.zero(), field.one()]), &mut points);
        graeffe.values(&spectra[0], &mut values);
        let f = Poly::new(field.clone(), random);
        let elem = |residue| field.elem_from_u64(residue).unwrap();
        assert!([0, 1, n / 3, n - 1].iter().all(|&i| f.eval(&elem(points[i])) == elem(values[i])));
    }
}

/// A reduced square must be fit to be squared again.
fn check_reduce_product<F: Field>(field: &F, halves: [&dyn Transform<F::Elem>; 2]) {
    let ([random, ..], n) = (inputs(field, halves[0].len()), halves[0].len());
    let squared = |ring: &dyn Transform<_>, mut spectrum| {
        ring.pointwise(&mut spectrum, Pointwise::Square);
        spectrum
    };
    for (is_negacyclic, negates_top) in [(true, false), (false, true)] {
        let square = || squared(halves[1], spectrum_of(halves[1], &random));
        let (to, mut reduced) = (halves[usize::from(is_negacyclic)], square());
        if !halves[1].reduce_product(&mut reduced, Destination { is_negacyclic, negates_top }) {
            return;
        }
        let mut coeffs = coeffs_of(field, halves[1], &mut square(), n);
        coeffs[n - 1] = field.mul(&coeffs[n - 1], &field.integer(if negates_top { -1 } else { 1 }));
        let found = coeffs_of(field, to, &mut squared(to, reduced), n);
        Model::of(field, to).check(&found, &[[&coeffs, &coeffs]]);
    }
}

pub(crate) fn check_field<F: Field>(field: &F, lens: &[usize]) {
    for &len in lens {
        let ring = field.bulk().any_transform(Need::any(len)).unwrap();
        assert!(ring.len() >= len);
        check_ring(field, &*ring);
        let Some(double) = ring.related(Need::cyclic(2 * ring.len())) else { continue };
        assert_eq!(Model::of(field, &*double).overflow, [(0, field.one())]);
        let [cyclic, negacyclic] = double.halves().unwrap();
        assert_eq!([cyclic.len(), negacyclic.len()], [double.len() / 2; 2]);
        assert_eq!(Model::of(field, &*cyclic).overflow, [(0, field.one())]);
        assert_eq!(Model::of(field, &*negacyclic).overflow, [(0, field.integer(-1))]);
        check_ring(field, &*negacyclic);
        let ([random, ..], [mut first, mut second]) =
            (inputs(field, cyclic.len() - 1), Default::default());
        negacyclic.forward_both(&*cyclic, &random, [&mut first, &mut second]);
        for (ring, spectrum) in [(&*cyclic, &mut first), (&*negacyclic, &mut second)] {
            ring.pointwise(spectrum, Pointwise::Square);
            Model::of(field, ring)
                .check(&coeffs_of(field, ring, spectrum, ring.len()), &[[&random, &random]]);
        }
        check_graeffe(field, [&*cyclic, &*negacyclic]);
        check_reduce_product(field, [&*cyclic, &*negacyclic]);
    }
}

#[test]
fn short_transforms_over_word_primes_keep_the_laws_on_every_back_end() {
    kernel_fields().for_each(|field| check_field(&field, &[1, 96, 128]));
}

#[test]
fn long_transforms_over_word_primes_keep_the_laws_on_every_back_end() {
    for field in kernel_fields() {
        match field.modulus() {
            998_244_353 => check_field(&field, &[768, 1 << 17]),
            p if p > 1 << 49 => check_field(&field, &[768, 2048, 3 << 12]),
            _ => check_field(&field, &[768]),
        }
    }
}

#[test]
fn transforms_over_big_primes_keep_the_laws() {
    for p in ["0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffed", "65537"] {
        check_field(&p.parse::<BigPrimeField<4>>().unwrap(), &[1, 96, 256]);
    }
}

#[test]
fn transforms_over_extensions_keep_the_laws() {
    for (p, degree) in [(u64::MAX - 58, 2), (998_244_353, 3), (3, 5), (2, 9)] {
        let field = ExtensionField::with_degree(RuntimePrimeField::new(p).unwrap(), degree);
        check_field(&field.unwrap(), &[1, 48, 64]);
    }
}

#[test]
fn transforms_over_binary_fields_keep_the_laws() {
    check_field(&BinaryField::<u8>::with_degree(8).unwrap(), &[1, 1024]);
    check_field(&BinaryField::<u32>::with_degree(32).unwrap(), &[256]);
    check_field(&BinaryField::<u64>::with_degree(47).unwrap(), &[1]);
    check_field(&BinaryField::<u128>::with_degree(65).unwrap(), &[1]);
    check_field(&BinaryField::<u128>::with_degree(128).unwrap(), &[1]);
}
