//! Arithmetic for loops over short polynomials, one coefficient at a time.
//!
//! On a few dozen coefficients, a call of a slice kernel costs as much as its products. A
//! [`ScalarLoop`] instead converts its input once, to logarithms or to bare words, and runs to its
//! end with every product inlined. Each sum of products is reduced just once.
//!
//! A loop may be compiled with instructions that the rest of the crate lacks. So it and its helpers
//! are `#[inline(always)]`, and they do no arithmetic inside a closure.

mod power;

use alloc::vec::Vec;

use smallvec::SmallVec;

pub(crate) use power::PowerLoop;

/// The arithmetic of a field, on elements in the form that multiplies fastest.
pub trait Scalars: Copy {
    /// The field's own type of element.
    type Elem;
    /// An element that is ready to be multiplied. Each element has one such form.
    type Factor: Copy + Eq;
    /// A sum of products that has not been reduced.
    type Sum: Copy;

    const ZERO: Self::Factor;
    const ONE: Self::Factor;

    fn factor(self, a: &Self::Elem) -> Self::Factor;

    fn elem(self, a: Self::Factor) -> Self::Elem;

    /// The sum that has `a` as its only term.
    fn sum(self, a: Self::Factor) -> Self::Sum;

    /// sum + a·b. In odd characteristic, a sum of more than four terms must come from [`dot`](Self::dot).
    fn mul_add(self, sum: Self::Sum, a: Self::Factor, b: Self::Factor) -> Self::Sum;

    fn reduce(self, sum: Self::Sum) -> Self::Factor;

    fn neg(self, a: Self::Factor) -> Self::Factor;

    fn mul(self, a: Self::Factor, b: Self::Factor) -> Self::Factor;

    /// 1/a, for a ≠ 0.
    fn inv(self, a: Self::Factor) -> Self::Factor;

    /// sum + Σ aᵢ·bᵢ, as far as both reach.
    #[inline(always)]
    fn dot<'a>(
        self,
        mut sum: Self::Sum,
        a: impl IntoIterator<Item = &'a Self::Factor, IntoIter: ExactSizeIterator>,
        b: impl IntoIterator<Item = &'a Self::Factor, IntoIter: ExactSizeIterator>,
    ) -> Self::Sum
    where
        Self::Factor: 'a,
    {
        for (&a, &b) in a.into_iter().zip(b) {
            sum = self.mul_add(sum, a, b);
        }
        sum
    }

    /// Converts `elems` into the first places of `out`, and gives those places.
    #[inline(always)]
    fn load<'a>(self, out: &'a mut [Self::Factor], elems: &[Self::Elem]) -> &'a mut [Self::Factor] {
        let out = &mut out[..elems.len()];
        out.iter_mut().zip(elems).for_each(|(out, a)| *out = self.factor(a));
        out
    }

    #[inline(always)]
    fn elems(self, factors: &[Self::Factor]) -> Vec<Self::Elem> {
        factors.iter().map(|&a| self.elem(a)).collect()
    }

    /// Divides a polynomial by its last coefficient, which is not zero.
    #[inline(always)]
    fn make_monic(self, f: &mut [Self::Factor]) {
        let scale = self.inv(f[f.len() - 1]);
        for c in f {
            *c = self.mul(scale, *c);
        }
    }

    /// a ← s·a + (u + v·x)·b, cut to the length of `a`: a step of Euclid's algorithm.
    #[inline(always)]
    fn euclid_step(self, a: &mut [Self::Factor], b: &[Self::Factor], [s, u, v]: [Self::Factor; 3]) {
        debug_assert!(a.len() <= b.len());
        let mut below = Self::ZERO;
        for (a, &b) in a.iter_mut().zip(b) {
            let sum = self.mul_add(self.sum(Self::ZERO), s, *a);
            *a = self.reduce(self.mul_add(self.mul_add(sum, u, b), v, below));
            below = b;
        }
    }

    /// Long division by a monic `f` of degree n. It leaves the remainder in the first n places of
    /// `a`, and the quotient above it.
    #[inline(always)]
    fn divide(self, a: &mut [Self::Factor], f: &[Self::Factor]) {
        debug_assert!(f.last() == Some(&Self::ONE));
        let n = f.len() - 1;
        if a.len() <= n {
            return;
        }
        // Place i loses Σ q_j·f_(i−j), and the digit q_j is in place n + j, which is above i and so
        // is final. The sum starts from the top, so that the digit just found is needed last.
        for i in (0..a.len() - 1).rev() {
            let digits = &a[n.max(i + 1)..a.len().min(n + i + 1)];
            let terms = &f[(n + i + 1).saturating_sub(a.len())..];
            let sum = self.dot(self.sum(self.neg(a[i])), digits.iter().rev(), terms);
            a[i] = self.neg(self.reduce(sum));
        }
    }

    /// A non-zero multiple of the gcd, in the place of one of the polynomials. Neither ends in a
    /// zero, and `a` is not the shorter.
    #[inline(always)]
    fn gcd<'a>(
        self,
        mut a: &'a mut [Self::Factor],
        mut b: &'a mut [Self::Factor],
    ) -> &'a mut [Self::Factor] {
        // Each step scales `a` by a power of the top coefficient of `b`, which saves an inversion.
        while let [.., b1, b0] = *b {
            let (len, a0) = (a.len(), a[a.len() - 1]);
            let (removed, weights) = if len == b.len() {
                (1, [b0, self.neg(a0), Self::ZERO])
            } else {
                // A linear multiplier u + v·x clears the top two coefficients at once.
                let u = self.mul_add(self.sum(Self::ZERO), a0, b1);
                let u = self.reduce(self.mul_add(u, self.neg(a[len - 2]), b0));
                (2, [self.mul(b0, b0), u, self.neg(self.mul(a0, b0))])
            };
            let (low, high) = a[..len - removed].split_at_mut(len - removed + 1 - b.len());
            for c in low {
                *c = self.mul(weights[0], *c);
            }
            self.euclid_step(high, b, weights);
            a = trimmed::<Self>(&mut a[..len - removed]);
            if a.len() < b.len() {
                (a, b) = (b, a);
            }
        }
        if b.is_empty() { a } else { b }
    }
}

/// A loop with its arguments, for a field whose elements have the type `E`.
pub trait ScalarLoop<E> {
    type Output;

    /// The most products in any one sum, which the length of the longest polynomial bounds.
    fn terms(&self) -> usize;

    /// Roughly how many products it takes in all. They count towards the price of a field's tables.
    fn products(&self) -> usize {
        self.terms() * self.terms()
    }

    /// Does the work. An implementation must be `#[inline(always)]`.
    fn run<S: Scalars<Elem = E>>(self, scalars: S) -> Self::Output;
}

/// Room for a loop's polynomials, on the stack if they are short.
#[inline(always)]
pub(crate) fn zeros<S: Scalars>(len: usize) -> SmallVec<[S::Factor; 128]> {
    // `SmallVec::from_elem` would copy the whole of the stack's part, which is a kilobyte.
    let mut buffer = SmallVec::new();
    buffer.resize(len, S::ZERO);
    buffer
}

/// A polynomial without the zeros at its top.
#[inline(always)]
pub(crate) fn trimmed<S: Scalars>(f: &mut [S::Factor]) -> &mut [S::Factor] {
    let len = f.iter().rposition(|&c| c != S::ZERO).map_or(0, |top| top + 1);
    &mut f[..len]
}

/// The loop for [`Bulk::gcd`](super::Bulk::gcd).
pub(crate) struct GcdLoop<'a, E>(pub &'a [E], pub &'a [E]);

impl<E> ScalarLoop<E> for GcdLoop<'_, E> {
    type Output = Vec<E>;

    fn terms(&self) -> usize {
        self.0.len()
    }

    #[inline(always)]
    fn run<S: Scalars<Elem = E>>(self, scalars: S) -> Vec<E> {
        let mut buffer = zeros::<S>(self.0.len() + self.1.len());
        let (a, b) = buffer.split_at_mut(self.0.len());
        scalars.elems(scalars.gcd(scalars.load(a, self.0), scalars.load(b, self.1)))
    }
}

/// The loop for [`Bulk::product`](super::Bulk::product).
pub(crate) struct ProductLoop<'a, E> {
    pub out: &'a mut [E],
    pub a: &'a [E],
    pub b: &'a [E],
    pub start: usize,
}

impl<E> ScalarLoop<E> for ProductLoop<'_, E> {
    type Output = ();

    fn terms(&self) -> usize {
        self.a.len().min(self.b.len())
    }

    #[inline(always)]
    fn run<S: Scalars<Elem = E>>(self, scalars: S) {
        let mut buffer = zeros::<S>(self.a.len() + self.b.len());
        let (a, b) = buffer.split_at_mut(self.a.len());
        let (a, b) = (scalars.load(a, self.a), scalars.load(b, self.b));
        for (k, c) in (self.start..).zip(self.out) {
            let (a, b) =
                (&a[(k + 1).saturating_sub(b.len()).min(a.len())..], &b[..b.len().min(k + 1)]);
            *c = scalars.elem(scalars.reduce(scalars.dot(scalars.sum(S::ZERO), a, b.iter().rev())));
        }
    }
}
