//! Sums of products that are reduced once, at the end.

/// A field's arithmetic in the shape that the schoolbook loops need, on `LANES` elements at once.
///
/// An element is *stored* in slices, and becomes an *operand* to be multiplied. Reducing a sum
/// divides it by a constant R, the radix of Montgomery's method or 1. A *weight* is an operand
/// that has been multiplied by R, so the sum of weights times operands reduces to the true value,
/// and the sum of weights times weights to a weight. At least one factor of each product is a
/// weight or a reduced sum. Every method must be `#[inline(always)]`.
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
    /// A stored element as a weight.
    fn weight(self, stored: Self::Packed) -> Self::Packed;
    /// A reduced sum as a stored element.
    #[inline(always)]
    fn stored(self, reduced: Self::Packed) -> Self::Packed {
        reduced
    }
    /// Twice a weight or a reduced sum, as an operand.
    fn double(self, a: Self::Packed) -> Self::Packed;
    /// Minus a weight or a reduced sum, which serves as one.
    fn negate(self, a: Self::Packed) -> Self::Packed;

    fn empty_sum(self) -> Self::Sum;
    fn mul_add(self, sum: Self::Sum, a: Self::Packed, b: Self::Packed) -> Self::Sum;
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
pub(crate) struct Sums<L: Lazy, const B: usize> {
    lazy: L,
    pub sums: [L::Sum; B],
    terms: usize,
}

/// Stretches of `data` that start at `first`, `first + stride` and so on.
#[derive(Clone, Copy)]
pub(crate) struct Rows<'a, T> {
    pub data: &'a [T],
    pub first: usize,
    pub stride: isize,
}

impl<L: Lazy, const B: usize> Sums<L, B> {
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
    #[inline(always)]
    pub fn add_rows<const STORED: bool>(
        &mut self,
        mut weights: &[L::Elem],
        rows: Rows<'_, L::Elem>,
    ) {
        let (lazy, span) = (self.lazy, B * L::LANES);
        let Some(steps) = weights.len().checked_sub(1) else { return };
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
        loop {
            let room = lazy.capacity().map_or(usize::MAX, |most| most.saturating_sub(self.terms));
            let (now, later) = weights.split_at(weights.len().min(room));
            for &weight in now {
                let elems = next_row();
                for i in 0..B {
                    let x = lazy.load(&elems[i * L::LANES..]);
                    let x = if STORED { lazy.operand(x) } else { x };
                    self.sums[i] = lazy.mul_add(self.sums[i], lazy.splat(weight), x);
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
        let low = (k + 1).saturating_sub(len);
        if let Some(weights) = weights.get(low..weights.len().min(k + B * L::LANES)) {
            self.add_rows::<false>(
                weights,
                Rows { data: padded, first: offset + k - low, stride: -1 },
            );
        }
    }

    /// As [`store`](Self::store), but they stay reduced sums.
    #[inline(always)]
    pub fn store_reduced(self, out: &mut [L::Elem]) {
        for i in 0..B {
            self.put(out, i, self.lazy.reduce(self.sums[i]));
        }
    }

    /// Reduces the sums into `out`, which reaches into the last of them.
    #[inline(always)]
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

impl<L: Lazy> Sums<L, 1> {
    /// The coefficient of xᵏ in a², with one lane, taking each pair of equal products once.
    /// `weights` is a as weights, and `twice` their doubles.
    #[inline(always)]
    pub fn of_square(lazy: L, [a, weights, twice]: [&[L::Elem]; 3], k: usize) -> Self {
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
            sum.add_rows::<false>(&twice[low..half], Rows { data: a, first: k - low, stride: -1 });
        }
        sum
    }
}

/// Work on a row of sums that can start anywhere and take any number of them.
pub(crate) trait Blocks {
    /// No wider block is compiled.
    const WIDEST: usize;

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
