//! Roots up to degree 4, by radicals. A few powers of elements replace powers modulo the polynomial.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;
use num_traits::ToPrimitive;

use crate::field::{Field, Kind, Order, invert, invert_all, minus_half, remember};
use crate::poly::Poly;
use crate::poly::shift::shift_by_horner;
use crate::radical::{is_square, least_cbrt, least_sqrt, sqrt, sqrt_each};
use crate::support::Stream;

pub(super) const MAX_DEGREE: usize = 4;

/// If so many discriminants in a row are squares, a batch stops testing them.
const SAMPLED_DISCRIMINANTS: usize = 5;

/// The root of a monic polynomial of degree 1, and none for a constant.
pub(super) fn linear_root<F: Field>(f: &Poly<F>) -> Option<F::Elem> {
    (f.deg() == 1).then(|| f.field().neg(&f.coeffs()[0]))
}

/// Whether there are formulas for degrees 3 and 4 over this field of odd order.
pub(super) fn serves<F: Field>(field: &F) -> bool {
    remember(field, || CubicConstants::new(field)).is_some()
}

/// The distinct roots of a monic `f` in odd characteristic, if a formula serves.
pub(super) fn roots<F: Field>(f: &Poly<F>, stream: &mut Stream) -> Option<Vec<F::Elem>> {
    let mut roots = Vec::new();
    solve(f.field(), f.coeffs(), stream, &mut roots).map(|()| roots)
}

/// Appends the distinct roots of x² + bx + c, in odd characteristic.
pub(super) fn quadratic<F: Field>(
    field: &F,
    b: &F::Elem,
    c: &F::Elem,
    stream: &mut Stream,
    roots: &mut Vec<F::Elem>,
) {
    let discriminant = discriminant(field, b, c);
    if may_be_square(field, &discriminant)
        && let Some(difference) = sqrt(field, &discriminant, stream)
    {
        push_pair(field, b, &difference, roots);
    }
}

/// The distinct roots of each of several quadratics, which need not be monic. They share one
/// inversion, and their square roots are taken side by side.
pub(super) fn quadratics<F: Field>(polys: &[&Poly<F>], stream: &mut Stream) -> Vec<Vec<F::Elem>> {
    let field = polys[0].field();
    let mut places = Vec::with_capacity(polys.len());
    let mut discriminants = Vec::with_capacity(polys.len());
    let mut sums = Vec::with_capacity(polys.len());
    let mut inverses = Vec::new();
    if !polys.iter().all(|f| f.is_monic()) {
        inverses.extend(polys.iter().map(|f| f.coeff(2)));
        invert_all(field, &mut inverses);
    }
    for (place, f) in polys.iter().enumerate() {
        let monic =
            |i| inverses.get(place).map_or_else(|| f.coeff(i), |s| field.mul(&f.coeffs()[i], s));
        let (b, c) = (monic(1), monic(0));
        let discriminant = discriminant(field, &b, &c);
        // A batch that starts with squares alone is likely to go on so, and then the test is wasted.
        let expects_square = place >= SAMPLED_DISCRIMINANTS && places.len() == place;
        if expects_square || may_be_square(field, &discriminant) {
            places.push(place);
            discriminants.push(discriminant);
            sums.push(b);
        }
    }
    let mut answers: Vec<_> = polys.iter().map(|_| Vec::new()).collect();
    for (i, difference) in sqrt_each(field, &discriminants, stream).iter().enumerate() {
        if let Some(difference) = difference {
            push_pair(field, &sums[i], difference, &mut answers[places[i]]);
        }
    }
    answers
}

/// `false` only for a non-square. Half of all quadratics have no root, and modulo a big prime a
/// Jacobi symbol shows that for a small part of the cost of a square root.
fn may_be_square<F: Field>(field: &F, a: &F::Elem) -> bool {
    (const { !matches!(Kind::of::<F>(), Kind::BigPrime { .. }) }) || is_square(field, a)
}

/// b² − 4c.
pub(super) fn discriminant<F: Field>(field: &F, b: &F::Elem, c: &F::Elem) -> F::Elem {
    let twice = field.add(c, c);
    field.sub(&field.square(b), &field.add(&twice, &twice))
}

/// Appends the distinct values of −(`sum` ± `difference`)/2.
#[inline]
fn push_pair<F: Field>(field: &F, sum: &F::Elem, difference: &F::Elem, roots: &mut Vec<F::Elem>) {
    let root = field.mul(&field.add(sum, difference), &minus_half(field));
    if field.is_zero(difference) {
        roots.push(root);
    } else if roots.capacity() == 0 {
        // This is quicker than growing an empty vector, and a quadratic does little else.
        *roots = vec![field.add(&root, difference), root];
    } else {
        roots.extend([field.add(&root, difference), root]);
    }
}

/// Appends the distinct roots of a monic `f` in odd characteristic, if a formula serves. One always
/// does below degree 3.
#[inline(never)]
pub(super) fn solve<F: Field>(
    field: &F,
    f: &[F::Elem],
    stream: &mut Stream,
    roots: &mut Vec<F::Elem>,
) -> Option<()> {
    let mut solver = Radicals { field, stream, roots };
    match f {
        [] | [_] => {}
        [c, _] => solver.roots.push(field.neg(c)),
        [c, b, _] => solver.quadratic(b, c),
        [_, _, _, _] | [_, _, _, _, _] => {
            solver.depressed(f, remember(field, || CubicConstants::new(field)).as_ref()?)?;
        }
        _ => return None,
    }
    Some(())
}

struct CubicConstants<E> {
    minus_third: E,
    /// √−3, if q ≡ 1 modulo 3.
    root_of_minus_three: Option<E>,
    /// ⌊q/3⌋, the index in the Lucas sequence for a cubic with one root.
    third: BigUint,
    /// ⌊q/9⌋, the same for one with three roots or none.
    ninth: BigUint,
}

impl<E> CubicConstants<E> {
    /// `None` in characteristic 3, and if 9 divides q + 1, where no single power gives a cube root
    /// in the quadratic extension.
    #[cold]
    fn new<F: Field<Elem = E>>(field: &F) -> Option<Self> {
        let (q, minus_three) = (&Order::of(field).q, field.integer(-3));
        let minus_third = field.inv(&minus_three).filter(|_| (q % 9u32).to_u8() != Some(8))?;
        let root_of_minus_three = least_sqrt(field, &minus_three, &mut Stream::fixed());
        Some(Self { minus_third, root_of_minus_three, third: q / 3u32, ninth: q / 9u32 })
    }
}

/// A method that gives `None` has met a special case, and has added no root.
struct Radicals<'a, F: Field> {
    field: &'a F,
    stream: &'a mut Stream,
    roots: &'a mut Vec<F::Elem>,
}

impl<F: Field> Radicals<'_, F> {
    fn sqrt(&mut self, a: &F::Elem) -> Option<F::Elem> {
        least_sqrt(self.field, a, self.stream)
    }

    fn add_pair(&mut self, sum: &F::Elem, difference: &F::Elem) {
        push_pair(self.field, sum, difference, self.roots);
    }

    fn quadratic(&mut self, b: &F::Elem, c: &F::Elem) {
        quadratic(self.field, b, c, self.stream, self.roots);
    }

    /// Shifts a cubic or a quartic so that its roots add up to zero, and solves that.
    fn depressed(&mut self, f: &[F::Elem], constants: &CubicConstants<F::Elem>) -> Option<()> {
        let (field, n, known) = (self.field, f.len() - 1, self.roots.len());
        let minus_sum = &f[n - 1];
        let mean = match n {
            3 => field.mul(minus_sum, &constants.minus_third),
            _ => field.neg(&field.mul(minus_sum, &field.square(&minus_half(field)))),
        };
        let mut g: [_; MAX_DEGREE + 1] = core::array::from_fn(|i| f[i.min(n)].clone());
        shift_by_horner(field, &mut g[..=n], &field.neg(&mean));
        match n {
            3 => self.cubic(&g[1], &g[0], constants),
            _ => self.quartic(&g[2], &g[1], &g[0], constants)?,
        }
        self.roots[known..].iter_mut().for_each(|root| *root = field.add(root, &mean));
        Some(())
    }

    /// x³ + bx + c, by Cardano's formula.
    ///
    /// Let m = −b/3, and let t and t′ be the roots of t² + ct + m³. Then u + m/u is a root for each
    /// cube root u of t. There is just one in the field, unless −3·(t − t′)² is a square.
    fn cubic(&mut self, b: &F::Elem, c: &F::Elem, constants: &CubicConstants<F::Elem>) {
        let (field, m) = (self.field, &self.field.mul(b, &constants.minus_third));
        if field.is_zero(m) {
            return self.pure_cubic(c, constants);
        }
        if field.is_zero(c) {
            self.roots.push(field.zero());
            return self.quadratic(&field.zero(), b);
        }
        let delta = discriminant(field, c, &field.mul(m, &field.square(m)));
        if field.is_zero(&delta) {
            // It is (x − r)²·(x + 2r), where m = r² and c = 2r³.
            let simple = field.neg(&field.mul(c, &invert(field, m)));
            return self.roots.extend([field.mul(&simple, &minus_half(field)), simple]);
        }
        let Some(root_of_minus_three) = &constants.root_of_minus_three else {
            let gap = self.sqrt(&field.mul(&delta, &constants.minus_third));
            return self.cubic_by_traces(m, c, gap, constants);
        };
        let Some(gap) = self.sqrt(&delta) else {
            return self.cubic_by_traces(m, c, None, constants);
        };
        let t = field.mul(&field.add(c, &gap), &minus_half(field));
        if let Some(u) = least_cbrt(field, &t, self.stream) {
            let v = field.mul(m, &invert(field, &u));
            let root = field.add(&u, &v);
            self.add_pair(&root, &field.mul(&field.sub(&u, &v), root_of_minus_three));
            self.roots.push(root);
        }
    }

    /// x³ + c.
    fn pure_cubic(&mut self, c: &F::Elem, constants: &CubicConstants<F::Elem>) {
        let field = self.field;
        let Some(u) = least_cbrt(field, &field.neg(c), self.stream) else { return };
        if let Some(root_of_minus_three) = &constants.root_of_minus_three
            && !field.is_zero(c)
        {
            self.add_pair(&u, &field.mul(&u, root_of_minus_three));
        }
        self.roots.push(u);
    }

    /// The same without u, which may lie outside the field. `gap` is (t − t′)/√−3 where the cubic
    /// has three roots or none.
    ///
    /// The ratio s = t/t′ has the cube root u²/m = s^(k + 1) or s^−k, for k = ⌊q/3⌋ or ⌊q/9⌋.
    /// With Vₖ = sᵏ + s⁻ᵏ, that makes u + m/u = −m²·(Vₖ + Vₖ₊₁)/c, and the other two roots differ by
    /// m²·(Vₖ − Vₖ₊₁)/`gap`.
    fn cubic_by_traces(
        &mut self,
        m: &F::Elem,
        c: &F::Elem,
        gap: Option<F::Elem>,
        constants: &CubicConstants<F::Elem>,
    ) {
        let (field, one) = (self.field, self.field.one());
        let product = |factors: &[&F::Elem]| product(field, factors);
        let k = if gap.is_some() { &constants.ninth } else { &constants.third };
        let two = field.add(&one, &one);
        let divisor = gap.as_ref().unwrap_or(&one);
        // One inversion serves all three divisions: by m³, by c and by the gap.
        let inverse = &invert(field, &product(&[m, m, m, c, divisor]));
        let trace = field.sub(&product(&[c, c, c, divisor, inverse]), &two);
        let [low, high] = lucas(field, [two, trace], k);

        let scale = &product(&[m, m, m, m, m, inverse]);
        let root = field.neg(&product(&[&field.add(&low, &high), divisor, scale]));
        // A cubic with no root gives a value all the same, so try it in x³ − 3mx + c.
        let slope = field.sub(&field.square(&root), &field.add(m, &field.add(m, m)));
        if field.is_zero(&field.add(&product(&[&slope, &root]), c)) {
            if gap.is_some() {
                self.add_pair(&root, &product(&[&field.sub(&low, &high), c, scale]));
            }
            self.roots.push(root);
        }
    }

    /// x⁴ + bx² + cx + d, whose roots add up in pairs to the square roots of a cubic's.
    fn quartic(
        &mut self,
        b: &F::Elem,
        c: &F::Elem,
        d: &F::Elem,
        constants: &CubicConstants<F::Elem>,
    ) -> Option<()> {
        let (field, known) = (self.field, self.roots.len());
        if field.is_zero(c) {
            // It is a quadratic in x².
            self.quadratic(b, d);
            for square in self.roots.split_off(known) {
                self.quadratic(&field.zero(), &field.neg(&square));
            }
            return Some(());
        }
        let constant = field.neg(&field.square(c));
        self.depressed(
            &[constant, discriminant(field, b, d), field.add(b, b), field.one()],
            constants,
        )?;
        // If the cubic has no root, the quartic has one, but radicals reach it only from outside.
        let mut squares = self.roots.drain(known..);
        let (count, square, other) = (squares.len(), squares.next()?, squares.next());
        drop(squares);
        // If the cubic has a double or a triple root, so has the quartic, and a square root that
        // fails no longer shows that it has none.
        if count == 2 || field.mul(&square, &field.integer(-3)) == field.add(b, b) {
            return None;
        }
        let Some(u) = self.sqrt(&square) else { return Some(()) };
        if let Some(other) = other {
            // Euler's form: the roots are (±u ± v ± w)/2, with u·v·w = −c.
            let Some(v) = self.sqrt(&other) else { return Some(()) };
            let w = field.mul(c, &invert(field, &product(field, &[&u, &v])));
            self.add_pair(&u, &field.add(&v, &w));
            self.add_pair(&field.neg(&u), &field.sub(&v, &w));
        } else {
            // Descartes's: it is the product of x² ± ux + (b + u² ∓ c/u)/2.
            let (sum, ratio) = (field.add(b, &square), field.mul(c, &invert(field, &u)));
            let half = |a| product(field, &[&field.neg(&a), &minus_half(field)]);
            self.quadratic(&u, &half(field.sub(&sum, &ratio)));
            self.quadratic(&field.neg(&u), &half(field.add(&sum, &ratio)));
        }
        Some(())
    }
}

#[inline(never)]
fn product<F: Field>(field: &F, factors: &[&F::Elem]) -> F::Elem {
    factors[1..].iter().fold(factors[0].clone(), |product, a| field.mul(&product, a))
}

/// Vₖ and Vₖ₊₁, from V₀ = 2 and V₁. The sequence has Vᵢ₊ⱼ = Vᵢ·Vⱼ − Vᵢ₋ⱼ (Lucas).
fn lucas<F: Field>(field: &F, start: [F::Elem; 2], k: &BigUint) -> [F::Elem; 2] {
    (0..k.bits()).rev().fold(start.clone(), |[low, high], bit| {
        let odd = field.sub(&field.mul(&low, &high), &start[1]);
        let even = field.sub(&field.square(if k.bit(bit) { &high } else { &low }), &start[0]);
        if k.bit(bit) { [odd, even] } else { [even, odd] }
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{ExtensionField, RuntimePrimeField, SeededRng};

    /// The share of random polynomials of this degree that a formula serves.
    fn share_served<F: Field>(field: &F, degree: usize) -> f64 {
        let (rng, mut served) = (&mut SeededRng::new(1), 0);
        for _ in 0..400 {
            let (f, mut found) = (Poly::random_monic(field.clone(), degree, rng), Vec::new());
            let elems = (0..).map_while(|index| field.elem_from_u64(index));
            let mut expected: Vec<_> = elems.filter(|x| field.is_zero(&f.eval(x))).collect();
            match solve(field, f.coeffs(), &mut Stream::new(rng), &mut found) {
                Some(()) => served += 1,
                None => expected.clear(),
            }
            found.sort();
            assert_eq!(found, expected, "{f} over {field:?}");
        }
        f64::from(served) / 400.0
    }

    #[test]
    fn every_cubic_and_quartic_over_a_tiny_prime_gets_its_roots_or_no_answer() {
        for (p, degree) in [5u64, 7, 11, 13].into_iter().flat_map(|p| [(p, 3), (p, 4)]) {
            let field = RuntimePrimeField::new(p).unwrap();
            for index in 0..p.pow(degree) {
                let digits = (0..degree).map(|i| index / p.pow(i) % p);
                let f = Poly::new(field.clone(), digits.chain([1]).collect());
                let expected: Vec<_> = (0..p).filter(|x| f.eval(x) == 0).collect();
                let Some(mut found) = roots(&f, &mut Stream::fixed()) else {
                    assert_eq!(degree, 4, "{f} modulo {p}");
                    continue;
                };
                found.sort();
                assert_eq!(found, expected, "{f} modulo {p}");
            }
        }
    }

    #[test]
    fn the_formulas_match_a_search_of_the_field_for_each_residue_of_q_modulo_9() {
        for p in [3, 5, 7, 11, 13, 17, 101, 103, 107, 109, 113, 151, 163] {
            let field = RuntimePrimeField::new(p).unwrap();
            let [quadratics, cubics, quartics] = [2, 3, 4].map(|n| share_served(&field, n));
            assert_eq!(quadratics, 1.0);
            match (p, p % 9) {
                (_, 3 | 8) => assert_eq!(cubics + quartics, 0.0),
                (100.., _) => assert!(cubics == 1.0 && quartics > 0.55, "{p}"),
                _ => {}
            }
        }
        let field = ExtensionField::with_degree(RuntimePrimeField::new(11).unwrap(), 2).unwrap();
        assert!(share_served(&field, 3) > 0.9 && share_served(&field, 4) > 0.55);
    }
}
