//! Roots up to degree 4 in characteristic 2, with no search.
//!
//! The map x ↦ x⁴ + a·x² + b·x is linear over GF(2), so the roots of an *affine* quartic, which is
//! that plus a constant, solve a linear system. A change of variable makes any cubic or quartic
//! affine (Berlekamp, Rumsey and Solomon). A small field solves it from tables instead.

use alloc::vec;
use alloc::vec::Vec;

use super::quadratic::{Quadratics, square_root};
use crate::field::{Bulk, Field, invert, invert_all, remember};
use crate::kernel::binary::{Logs, eliminate};
use crate::support::{LazyTable, Remembered};

/// Cubics and quartics have formulas in GF(2^k) up to this k, where a column of bits is one word.
const MAX_QUARTIC_BITS: usize = 64;

/// An elimination takes about as long as this many entries of the table of cubics.
const ELIMINATION_COST: usize = 32;

const WORD_INDEX: &str = "an index has at most 64 bits";

/// The highest degree that has a formula in this field.
pub(super) fn max_degree<F: Field>(field: &F) -> usize {
    // Without a memo, each call would have to make the columns of the system anew.
    if field.degree() <= MAX_QUARTIC_BITS && field.bulk().memo().is_some() { 4 } else { 2 }
}

/// The roots of x² + b·x + c, if it has any. A double root comes twice.
#[inline]
pub(in crate::roots) fn quadratic_roots<F: Field>(
    field: &F,
    b: &F::Elem,
    c: &F::Elem,
) -> Option<[F::Elem; 2]> {
    match field.bulk().logs(0) {
        Some(logs) if !field.is_zero(b) => pair_by_logs(field, logs, b, c),
        _ => pair_by_products(field, b, c),
    }
}

#[inline(never)]
fn pair_by_products<F: Field>(field: &F, b: &F::Elem, c: &F::Elem) -> Option<[F::Elem; 2]> {
    match field.inv(b) {
        Some(inverse) => Formulas::of(field).pair(b, &inverse, c),
        None => {
            let root = square_root(field, c);
            Some([root.clone(), root])
        }
    }
}

/// For b ≠ 0. Three look-ups wait for each other here, where the field's products would take eight.
/// With no list of roots either, `Points::roots` is three times as fast in GF(2^13) (Intel Skylake).
#[inline]
fn pair_by_logs<F: Field>(
    field: &F,
    logs: &Logs,
    b: &F::Elem,
    c: &F::Elem,
) -> Option<[F::Elem; 2]> {
    let [b_index, c_index] = [b, c].map(|a| field.elem_to_u64(a).expect(WORD_INDEX) as usize);
    let root = field.elem_from_u64(logs.quadratic_root(b_index, c_index)?.into())?;
    Some([field.add(&root, b), root])
}

/// The formulas of one field. Each method appends the distinct roots of its polynomial to `roots`.
pub(super) struct Formulas<'a, F: Field> {
    field: &'a F,
    tables: Remembered<'a, FormulaTables<F>>,
}

struct FormulaTables<F: Field> {
    quadratics: Quadratics<F>,
    /// The fourth powers, the squares and the elements of the basis eⱼ, a row each, if k ≤ 64.
    basis_powers: Vec<F::Elem>,
    /// By the index of u, that of some y ≠ 0 with y³ + y = u, or else 0.
    cubics: LazyTable<Vec<u16>>,
}

impl<'a, F: Field> Formulas<'a, F> {
    #[inline]
    pub fn of(field: &'a F) -> Self {
        let make = || {
            let count = if max_degree(field) == 4 { field.degree() } else { 0 };
            let basis = (0..count).map(|j| field.elem_from_u64(1 << j).expect(WORD_INDEX));
            let squares = basis.clone().map(|e| field.square(&e));
            let fourths = squares.clone().map(|e| field.square(&e));
            let basis_powers = fourths.chain(squares).chain(basis).collect();
            FormulaTables {
                quadratics: Quadratics::new(field),
                basis_powers,
                cubics: LazyTable::default(),
            }
        };
        Self { field, tables: remember(field, make) }
    }

    /// A monic polynomial of degree at most [`max_degree`].
    pub fn solve(&self, f: &[F::Elem], roots: &mut Vec<F::Elem>) {
        match f {
            [root, _] => roots.push(root.clone()),
            [c, b, _] => self.quadratic(b, c, roots),
            [c, b, a, _] => self.cubic([a, b, c], roots),
            [d, c, b, a, _] => self.quartic([a, b, c, d], roots),
            _ => debug_assert_eq!(f.len(), 1),
        }
    }

    /// x² + b·x + c for each [c, b], where b ≠ 0. One inversion serves them all.
    pub fn solve_quadratics(&self, quadratics: &[[F::Elem; 2]], roots: &mut Vec<F::Elem>) {
        let mut inverses: Vec<_> = quadratics.iter().map(|[_, b]| b.clone()).collect();
        self.invert_each(&mut inverses);
        for ([c, b], inverse) in quadratics.iter().zip(&inverses) {
            roots.extend(self.pair(b, inverse, c).into_iter().flatten());
        }
    }

    /// x² + b·x + c.
    fn quadratic(&self, b: &F::Elem, c: &F::Elem, roots: &mut Vec<F::Elem>) {
        if let Some([r, s]) = quadratic_roots(self.field, b, c) {
            roots.extend((r != s).then_some(r));
            roots.push(s);
        }
    }

    /// The roots of x² + b·x + c, given the `inverse` of b. With x = b·y it is y² + y = c/b².
    #[inline]
    fn pair(&self, b: &F::Elem, inverse: &F::Elem, c: &F::Elem) -> Option<[F::Elem; 2]> {
        let field = self.field;
        if let Some(logs) = field.bulk().logs(0) {
            return pair_by_logs(field, logs, b, c);
        }
        let y = self.tables.quadratics.solve(field, &field.mul(c, &field.square(inverse)))?;
        let root = field.mul(b, &y);
        Some([field.add(&root, b), root])
    }

    /// x³ + a·x² + b·x + c.
    fn cubic(&self, [a, b, c]: [&F::Elem; 3], roots: &mut Vec<F::Elem>) {
        // With x = y + a it is y³ + p·y + r.
        let (field, first) = (self.field, roots.len());
        let (p, r) = (field.add(&field.square(a), b), field.add(&field.mul(a, b), c));
        if let Some(y) = self.tabulated_root(&p, &r) {
            // What is left is z² + y·z + r/y. As r ≠ 0, y is not a root of that too.
            self.quadratic(&y, &field.add(&field.square(&y), &p), roots);
            roots.push(y);
        } else {
            // Times y it is affine, and has gained the root 0 unless r = 0.
            self.by_elimination([&p, &r, &field.zero()], roots);
            if !field.is_zero(&r) {
                roots.swap_remove(first);
            }
        }
        roots[first..].iter_mut().for_each(|y| *y = field.add(y, a));
    }

    /// x⁴ + a·x³ + b·x² + c·x + d.
    fn quartic(&self, [a, b, c, d]: [&F::Elem; 4], roots: &mut Vec<F::Elem>) {
        let (field, first) = (self.field, roots.len());
        let Some(ratio) = field.div(c, a) else { return self.affine([b, c, d], roots) };
        // With x = y + e, where e² = c/a, the linear term goes: it is y⁴ + a·y³ + p·y² + r.
        let e = square_root(field, &ratio);
        let p = field.add(&field.mul(a, &e), b);
        let r = field.add(&field.mul(&field.add(&ratio, b), &ratio), d);
        if let Some(scale) = field.inv(&r) {
            // Its reverse is affine, and has the roots 1/y.
            self.affine([&field.mul(&p, &scale), &field.mul(a, &scale), &scale], roots);
            self.invert_each(&mut roots[first..]);
        } else {
            self.quadratic(a, &p, roots);
            if !field.is_zero(&p) {
                roots.push(field.zero());
            }
        }
        roots[first..].iter_mut().for_each(|y| *y = field.add(y, &e));
    }

    /// x⁴ + a·x² + b·x + c.
    fn affine(&self, [a, b, c]: [&F::Elem; 3], roots: &mut Vec<F::Elem>) {
        let field = self.field;
        let Some(r) = self.tabulated_root(a, b) else {
            return self.by_elimination([a, b, c], roots);
        };
        // As r³ + a·r + b = 0, it is z² + s·z + c, where z = x² + r·x and s = b/r.
        let s = field.add(&field.square(&r), a);
        let inverse = invert(field, &r);
        for z in self.pair(&s, &invert(field, &s), c).iter().flatten() {
            roots.extend(self.pair(&r, &inverse, z).into_iter().flatten());
        }
    }

    /// A root of x³ + a·x + b, if it has one, a·b ≠ 0, and the field has paid for its table.
    #[inline]
    fn tabulated_root(&self, a: &F::Elem, b: &F::Elem) -> Option<F::Elem> {
        let field = self.field;
        if field.degree() > Logs::MAX_ORDER.ilog2() as usize || field.is_zero(b) {
            return None;
        }
        let index = |a: &F::Elem| field.elem_to_u64(a).expect(WORD_INDEX) as usize;
        let order = 1 << field.degree();
        let table = self.tables.cubics.get(ELIMINATION_COST, order, || {
            let mut table = vec![0; order];
            for y in (1..).map_while(|index| field.elem_from_u64(index)) {
                table[index(&field.add(&field.mul(&field.square(&y), &y), &y))] = index(&y) as u16;
            }
            table
        })?;
        // With x = √a·y it is y³ + y = b/(a·√a).
        let scale = square_root(field, a);
        let y = table[index(&field.div(b, &field.mul(a, &scale))?)];
        field.elem_from_u64(y.into()).filter(|_| y != 0).map(|y| field.mul(&scale, &y))
    }

    /// x⁴ + a·x² + b·x + c, by Gaussian elimination over GF(2). If c = 0, the first root is 0.
    fn by_elimination(&self, [a, b, c]: [&F::Elem; 3], roots: &mut Vec<F::Elem>) {
        let (field, k) = (self.field, self.field.degree());
        let mut values = vec![field.zero(); k];
        let weights = [field.one(), a.clone(), b.clone()];
        field.bulk().mat_mul(&mut values, &weights, &self.tables.basis_powers, k);

        // Each column is the image of its preimage. The first is c plus that image.
        let (mut images, mut preimages) = ([0; MAX_QUARTIC_BITS + 1], [0; MAX_QUARTIC_BITS + 1]);
        for (image, value) in images.iter_mut().zip([c].into_iter().chain(&values)) {
            *image = field.elem_to_u64(value).expect(WORD_INDEX);
        }
        preimages[1..=k].iter_mut().enumerate().for_each(|(j, preimage)| *preimage = 1 << j);
        eliminate(&mut images[..=k], &mut preimages[..=k]);
        if images[0] != 0 {
            return;
        }
        // The roots are one solution plus the kernel, which the columns that became zero span.
        let (first, elem) = (roots.len(), |bits| field.elem_from_u64(bits).expect(WORD_INDEX));
        roots.push(elem(preimages[0]));
        for j in (1..=k).filter(|&j| images[j] == 0) {
            for i in first..roots.len() {
                roots.push(field.add(&roots[i], &elem(preimages[j])));
            }
        }
    }

    /// Inverts non-zero elements: from tables if there are any, and else with one inversion in all.
    fn invert_each(&self, elems: &mut [F::Elem]) {
        if self.field.bulk().logs(0).is_some() {
            elems.iter_mut().for_each(|a| *a = invert(self.field, a));
        } else if !elems.is_empty() {
            invert_all(self.field, elems);
        }
    }
}
