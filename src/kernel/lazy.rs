//! Sums of products that are reduced once, at the end.
//!
//! Every quadratic kernel is this loop, for some weights and rows:
//!
//! ```text
//! for each column j:
//!     out[j] = Σ weights[i] · rows[i][j]  mod p
//! ```
//!
//! 1. A reduction costs several products, so a sum is left unreduced until it is complete or full.
//!    [`Lazy`] is that arithmetic, and each size of prime has its own.
//! 2. Neighbouring columns share a vector, so no sum has to be added up across lanes.
//! 3. A [`SumBlock`] keeps several vectors of sums in registers. They share each weight, and their
//!    additions do not wait for each other.

/// A field's arithmetic in the shape that the schoolbook loops need, on `LANES` elements at once.
///
/// An element is *stored* in slices, and becomes an *operand* to be multiplied: for instance, an
/// integer becomes a double. Reducing a sum divides it by a constant R, which is the radix of
/// Montgomery's method, or 1. The *Montgomery form* of a is the operand a·R. So if one factor of
/// each product is in that form, a sum reduces to its true value. If both are, it reduces to
/// Montgomery form.
///
/// Even where R = 1, at least one factor of each product must come from
/// [`to_montgomery`](Self::to_montgomery) or [`reduce`](Self::reduce), which make it small enough.
/// Every method must be inlined, as [`vectorized!`](super::vectorized) explains.
pub(crate) trait Lazy: Copy {
    type Elem: Copy;
    /// `LANES` stored elements, or as many operands.
    type Packed: Copy;
    type Sum: Copy;

    const ZERO: Self::Elem;
    const LANES: usize;
    /// How many sums are best kept in registers at once: 1, 2, 4 or 8.
    const BLOCK: usize;
    /// Whether there is one lane, of one word, and a sum takes thirty products without a carry.
    const IS_WORD: bool = false;
    /// Whether [`mul_add_two`](Self::mul_add_two) costs less than its products one by one. If so,
    /// stored elements are operands, and sums never carry.
    const PAIRS: bool = false;

    /// Runs `kernel`, as a function of its own if that keeps the instructions that it needs.
    #[inline(always)]
    fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        kernel()
    }

    /// These four move values as they are, whether stored elements or operands.
    fn splat(self, elem: Self::Elem) -> Self::Packed;
    fn load(self, elems: &[Self::Elem]) -> Self::Packed;
    /// Takes `LANES` elements, or all that there are and then zeros.
    #[inline(always)]
    fn load_some(self, elems: &[Self::Elem]) -> Self::Packed {
        elems.first().map_or(self.splat(Self::ZERO), |&elem| self.splat(elem))
    }
    /// Overwrites `LANES` elements, or all that there are, which is at least one.
    fn store_some(self, elems: &mut [Self::Elem], a: Self::Packed);

    /// A stored element as an operand. They are the same for `ZERO`, and with one lane.
    #[inline(always)]
    fn operand(self, stored: Self::Packed) -> Self::Packed {
        stored
    }
    /// A stored element in Montgomery form.
    fn to_montgomery(self, stored: Self::Packed) -> Self::Packed;
    /// A reduced sum as a stored element.
    #[inline(always)]
    fn stored(self, reduced: Self::Packed) -> Self::Packed {
        reduced
    }
    /// Twice a Montgomery form or a reduced sum, as an operand.
    fn double(self, a: Self::Packed) -> Self::Packed;
    /// Minus a Montgomery form or a reduced sum, which serves as one.
    fn negate(self, a: Self::Packed) -> Self::Packed;

    fn empty_sum(self) -> Self::Sum;
    fn mul_add(self, sum: Self::Sum, a: Self::Packed, b: Self::Packed) -> Self::Sum;
    /// [`mul_add`](Self::mul_add) in place, for a sum that is too long for the registers.
    #[inline(always)]
    fn accumulate(self, sum: &mut Self::Sum, a: Self::Packed, b: Self::Packed) {
        *sum = self.mul_add(*sum, a, b);
    }
    /// A sum of one product, which has no doubled factor.
    #[inline(always)]
    fn sum_of(self, a: Self::Packed, b: Self::Packed) -> Self::Sum {
        self.mul_add(self.empty_sum(), a, b)
    }
    /// Adds two products, neither of which has a doubled factor.
    #[inline(always)]
    fn mul_add_two(
        self,
        sum: Self::Sum,
        [a, b]: [Self::Packed; 2],
        [c, d]: [Self::Packed; 2],
    ) -> Self::Sum {
        self.mul_add(self.mul_add(sum, a, b), c, d)
    }
    /// sum/R.
    fn reduce(self, sum: Self::Sum) -> Self::Packed;

    /// How many products a sum takes, at least 3, before it must [`carry`](Self::carry), if there
    /// is a limit.
    #[inline(always)]
    fn capacity(self) -> Option<usize> {
        None
    }
    /// The same sum, with its whole capacity free again.
    #[inline(always)]
    fn carry(self, sum: Self::Sum) -> Self::Sum {
        sum
    }

    /// a·b/R.
    #[inline(always)]
    fn mul(self, a: Self::Packed, b: Self::Packed) -> Self::Packed {
        self.reduce(self.sum_of(a, b))
    }

    /// The reduced dot product.
    #[inline(always)]
    fn dot(self, [s, u, v]: [Self::Packed; 3], [a, b, c]: [Self::Packed; 3]) -> Self::Packed {
        self.reduce(self.mul_add_two(self.sum_of(s, a), [u, b], [v, c]))
    }

    /// The same, times any unit that depends only on the field.
    #[inline(always)]
    fn scaled_dot(self, weights: [Self::Packed; 3], terms: [Self::Packed; 3]) -> Self::Packed {
        self.dot(weights, terms)
    }
}

/// `B` sums that grow side by side, and carry when they must.
#[derive(Clone, Copy)]
pub(crate) struct SumBlock<L: Lazy, const B: usize> {
    lazy: L,
    pub sums: [L::Sum; B],
    /// How many products each has taken since it last carried.
    terms: usize,
}

/// Stretches of `data` that start at `first`, `first + stride` and so on.
#[derive(Clone, Copy)]
pub(crate) struct StridedRows<'a, T> {
    pub data: &'a [T],
    pub first: usize,
    pub stride: isize,
}

impl<L: Lazy, const B: usize> SumBlock<L, B> {
    #[inline(always)]
    pub fn new(lazy: L) -> Self {
        Self::holding(lazy, [lazy.empty_sum(); B], 0)
    }

    /// Goes on from sums that have taken at most `terms` products.
    #[inline(always)]
    pub fn holding(lazy: L, sums: [L::Sum; B], terms: usize) -> Self {
        Self { lazy, sums, terms }
    }

    /// Adds each weight times its row, which is `B` vectors of operands, or of stored elements if
    /// `STORED`. This is the inner loop of every quadratic kernel.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add_rows<const STORED: bool>(
        &mut self,
        mut weights: &[L::Elem],
        rows: StridedRows<'_, L::Elem>,
    ) {
        let (lazy, span) = (self.lazy, B * L::LANES);
        let Some(steps) = weights.len().checked_sub(1) else { return };
        // One check of the first row and the last replaces a check in each round of the loop.
        let travel = steps.saturating_mul(rows.stride.unsigned_abs());
        let [below, above] = if rows.stride < 0 { [travel, 0] } else { [0, travel] };
        let spare = rows.data[rows.first..][span..].len();
        assert!(below <= rows.first && above <= spare, "rows lie within their data");

        let mut row = rows.data.as_ptr().wrapping_add(rows.first);
        // It is called once for each weight.
        let mut next_row = || {
            let this = core::ptr::slice_from_raw_parts(row, span);
            row = row.wrapping_offset(rows.stride);
            // `slice::from_raw_parts` would check each row again in a debug build.
            // SAFETY: the first row and the last are in bounds, and the others lie between.
            unsafe { &*this }
        };
        if const { L::PAIRS } {
            let pairs;
            (pairs, weights) = weights.as_chunks();
            for &[a, c] in pairs {
                let (first, second) = (next_row(), next_row());
                for i in 0..B {
                    let [b, d] =
                        [lazy.load(&first[i * L::LANES..]), lazy.load(&second[i * L::LANES..])];
                    self.sums[i] =
                        lazy.mul_add_two(self.sums[i], [lazy.splat(a), b], [lazy.splat(c), d]);
                }
            }
        }
        // Take as many rows as the sums have room for, carry, and repeat.
        loop {
            let room = lazy.capacity().map_or(usize::MAX, |most| most.saturating_sub(self.terms));
            let (now, later) = weights.split_at(weights.len().min(room));
            for &weight in now {
                let elems = next_row();
                for i in 0..B {
                    let x = lazy.load(&elems[i * L::LANES..]);
                    let x = if STORED { lazy.operand(x) } else { x };
                    lazy.accumulate(&mut self.sums[i], lazy.splat(weight), x);
                }
            }
            self.terms += now.len();
            if later.is_empty() {
                return;
            }
            for sum in &mut self.sums {
                *sum = lazy.carry(*sum);
            }
            (weights, self.terms) = (later, 0);
        }
    }

    /// Adds the terms of `weights` times a polynomial of `len` operands, from x^`k` up. The
    /// polynomial starts at `padded[offset]`, and has a block of zeros on each side.
    #[inline(always)]
    pub fn add_window(
        &mut self,
        weights: &[L::Elem],
        (padded, offset, len): (&[L::Elem], usize, usize),
        k: usize,
    ) {
        // Weight i meets the terms from x^(k − i) up, so the rows slide down by one each time. For
        // any i outside this range, the whole block would meet zeros.
        let low = (k + 1).saturating_sub(len);
        if let Some(weights) = weights.get(low..weights.len().min(k + B * L::LANES)) {
            self.add_rows::<false>(
                weights,
                StridedRows { data: padded, first: offset + k - low, stride: -1 },
            );
        }
    }

    /// As [`store`](Self::store), but they stay reduced sums.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn store_reduced(self, out: &mut [L::Elem]) {
        for i in 0..B {
            self.put(out, i, self.lazy.reduce(self.sums[i]));
        }
    }

    /// Reduces the sums into `out`, which reaches into the last of them.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn store(self, out: &mut [L::Elem]) {
        for i in 0..B {
            self.put(out, i, self.lazy.stored(self.lazy.reduce(self.sums[i])));
        }
    }

    /// Only the last vector needs the code for a part of one.
    #[inline(always)]
    fn put(&self, out: &mut [L::Elem], i: usize, value: L::Packed) {
        let out = &mut out[i * L::LANES..];
        self.lazy.store_some(if i + 1 < B { &mut out[..L::LANES] } else { out }, value);
    }
}

impl<L: Lazy> SumBlock<L, 1> {
    /// The coefficient of xᵏ in a², with one lane, taking each pair of equal products once.
    /// `weights` is a in Montgomery form, and `twice` is double that.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn of_square(lazy: L, [a, weights, twice]: [&[L::Elem]; 3], k: usize) -> Self {
        debug_assert!(L::LANES == 1);
        // The sum is 2·a[i]·a[k − i] for i from `low` up to `half`, and a[k/2]² if k is even.
        let (low, half, mut sum) =
            ((k + 1).saturating_sub(a.len()), k.div_ceil(2), Self::new(lazy));
        if low < a.len() {
            if k.is_multiple_of(2) {
                sum = Self::holding(
                    lazy,
                    [lazy.sum_of(lazy.splat(weights[half]), lazy.splat(a[half]))],
                    1,
                );
            }
            sum.add_rows::<false>(
                &twice[low..half],
                StridedRows { data: a, first: k - low, stride: -1 },
            );
        }
        sum
    }
}

/// Work on a row of sums that can start anywhere and take any number of them.
pub(crate) trait BlockKernel {
    /// No wider block is compiled.
    const WIDEST: usize;

    /// Computes the `B` vectors of sums that start with vector number `first`.
    fn block<const B: usize>(&mut self, first: usize);

    /// Covers `count` sums with the widest blocks that fit.
    #[inline(always)]
    fn cover(&mut self, count: usize) {
        let mut first = 0;
        while first < count {
            let width = if const { Self::WIDEST >= 8 } && count - first >= 8 {
                self.block::<8>(first);
                8
            } else if const { Self::WIDEST >= 4 } && count - first >= 4 {
                self.block::<4>(first);
                4
            } else if const { Self::WIDEST >= 2 } && count - first >= 2 {
                self.block::<2>(first);
                2
            } else {
                self.block::<1>(first);
                1
            };
            first += width;
        }
    }
}
