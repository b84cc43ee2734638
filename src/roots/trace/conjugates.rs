//! The powers x, x², x⁴, … modulo a polynomial.

use alloc::borrow::Cow;
use alloc::vec;
use alloc::vec::Vec;

use super::division::divide_in_place;
use super::strides::{self, Strides};
use crate::field::bulk::scalars::{ScalarLoop, Scalars, zeros};
use crate::field::{Bulk, Field, Kind};
use crate::poly::{Modulus, Poly};
use crate::support::{Cancelled, Watch};

/// Up to this degree, the squarings are faster on scalars than in lanes: by about 1.3 times at 16
/// over GF(2^32) (Intel Skylake).
const MAX_SCALAR_DEGREE: usize = 16;

/// A table of even powers squares faster than Barrett's method up to this multiple of the cut-off
/// for Karatsuba's product.
const TABLE_PER_KARATSUBA: usize = 32;

/// It also does so only up to this multiple of the cut-off for transforms.
const TABLE_PER_TRANSFORM: usize = 2;

/// The most memory that such a table may take.
const TABLE_BYTES: usize = 16 << 20;

/// The table is cut into panels of columns this wide, so that a pass reads memory in order.
const PANEL_BYTES: usize = 256;

/// x^(2^i) modulo a monic f of degree n ≥ 2, for i from 0 to k.
pub(super) struct Conjugates<'a, F: Field> {
    f: &'a Poly<F>,
    /// A row of n coefficients for each i up to k, or up to where the strides begin.
    rows: Vec<F::Elem>,
    strides: Option<Strides<F>>,
}

impl<'a, F: Field> Conjugates<'a, F> {
    pub fn new(f: &'a Poly<F>, watch: Watch<'_>) -> Result<Self, Cancelled> {
        let (field, count) = (f.field(), strides::count(f));
        let rows = by_squaring(f, field.degree() >> count, watch)?;
        let mut strides = None;
        if const { matches!(Kind::of::<F>(), Kind::WordExtension) } && count > 0 {
            let last = Poly::from_vec(field, rows[rows.len() - f.deg()..].to_vec());
            strides = Some(Strides::new(f, last, count, watch.cancel_only())?);
        }
        Ok(Self { f, rows, strides })
    }

    pub fn field(&self) -> &'a F {
        self.f.field()
    }

    /// gcd(f, x^q − x).
    pub fn split_part(&self, watch: Watch<'_>) -> Result<Cow<'a, Poly<F>>, Cancelled> {
        let (field, n) = (self.field(), self.f.deg());
        let x_to_the_q = match &self.strides {
            Some(strides) => strides.x_to_the_q().coeffs(),
            None => &self.rows[self.rows.len() - n..],
        };
        if x_to_the_q.len() >= 2 && self.rows[..n].starts_with(x_to_the_q) {
            return Ok(Cow::Borrowed(self.f));
        }
        let difference = Poly::from_vec(field, x_to_the_q.to_vec()).minus_term(&field.one(), 1);
        self.f.gcd_watched(&difference, watch.cancel_only()).map(Cow::Owned)
    }

    /// The degree n of f.
    pub fn width(&self) -> usize {
        self.f.deg()
    }

    /// Writes the n coefficients of Tr(βx) = Σ β^(2^i)·x^(2^i), from the conjugates of β.
    pub fn trace(
        &self,
        out: &mut [F::Elem],
        beta: &[F::Elem],
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        let (field, n) = (self.field(), self.f.deg());
        let terms = self.rows.len() / n - 1;
        field.bulk().mat_mul(out, &beta[..terms], &self.rows[..terms * n], n);
        if const { matches!(Kind::of::<F>(), Kind::WordExtension) }
            && let Some(strides) = &self.strides
        {
            let sum = Poly::from_vec(field, out.to_vec());
            let trace = strides.trace(sum, &beta[0], watch.cancel_only())?;
            out.iter_mut().enumerate().for_each(|(i, c)| *c = trace.coeff(i));
        }
        watch.poll()
    }
}

/// The rows x^(2^i) modulo `f`, for i from 0 to `count`.
fn by_squaring<F: Field>(
    f: &Poly<F>,
    count: usize,
    watch: Watch<'_>,
) -> Result<Vec<F::Elem>, Cancelled> {
    let (field, n) = (f.field(), f.deg());
    if n <= MAX_SCALAR_DEGREE
        && let Some(rows) = field.bulk().run_scalar(SquaringLoop { f: f.coeffs(), count })
    {
        return watch.advance(1.0).map(|()| rows);
    }
    let mut rows = vec![field.zero(); (count + 1) * n];
    let last_monomial = count.min((n - 1).ilog2() as usize);
    (0..=last_monomial).for_each(|i| rows[i * n + (1 << i)] = field.one());
    if last_monomial < count {
        let (squarer, mut squares) = (Squarer::new(f), vec![field.zero(); n]);
        for i in last_monomial..count {
            let (row, next) = rows[i * n..][..2 * n].split_at_mut(n);
            squares.iter_mut().zip(row).for_each(|(square, c)| *square = field.square(c));
            squarer.spread(field, next, &squares);
            watch.advance(1.0 / (count - last_monomial) as f64)?;
        }
    }
    Ok(rows)
}

/// The loop of [`by_squaring`] for a short `f`, by the method of [`Squarer::Table`].
struct SquaringLoop<'a, E> {
    f: &'a [E],
    count: usize,
}

impl<E> ScalarLoop<E> for SquaringLoop<'_, E> {
    type Output = Vec<E>;

    fn terms(&self) -> usize {
        self.f.len()
    }

    fn products(&self) -> usize {
        self.count * self.f.len() * self.f.len() / 2
    }

    #[inline(always)]
    fn run<S: Scalars<Elem = E>>(self, scalars: S) -> Vec<E> {
        let n = self.f.len() - 1;
        let (low, high) = (n.div_ceil(2), n / 2);
        let mut buffer = zeros::<S>(2 * low * (high + 1) + 3 * n + 2);
        let (table, rest) = buffer.split_at_mut(2 * low * high);
        let (power, rest) = rest.split_at_mut(2 * low);
        let (f, rest) = rest.split_at_mut(n);
        let (squares, row) = rest.split_at_mut(n);
        // Coefficients go in pairs, of which the last may have a zero to spare.
        let (table, _) = table.as_chunks_mut::<2>();
        let f = scalars.load(f, &self.f[..n]);

        // The table has a column for each x^2j with j ≥ n/2: the last one times x², less (u + v·x)·f.
        row[2 * (low - 1)] = S::ONE;
        for j in 0..high {
            row.copy_within(..n, 2);
            row[..2].fill(S::ZERO);
            let v = row[n + 1];
            let u = scalars.reduce(scalars.mul_add(scalars.sum(row[n]), v, f[n - 1]));
            scalars.euclid_step(&mut row[..n], f, [S::ONE, u, v]);
            (0..n).for_each(|i| table[i / 2 * high + j][i % 2] = row[i]);
        }

        let mut rows = Vec::with_capacity((self.count + 1) * n);
        for step in 0..=self.count {
            if step < usize::BITS as usize && n > 1 << step {
                // The first few powers need no reduction.
                power.fill(S::ZERO);
                power[1 << step] = S::ONE;
            } else {
                for (square, &c) in squares.iter_mut().zip(&*power) {
                    *square = scalars.mul(c, c);
                }
                for (i, pair) in power.as_chunks_mut().0.iter_mut().enumerate() {
                    let (mut even, mut odd) = (scalars.sum(squares[i]), scalars.sum(S::ZERO));
                    for (&square, &[a, b]) in squares[low..].iter().zip(&table[i * high..]) {
                        even = scalars.mul_add(even, square, a);
                        odd = scalars.mul_add(odd, square, b);
                    }
                    *pair = [scalars.reduce(even), scalars.reduce(odd)];
                }
            }
            rows.extend(power[..n].iter().map(|&c| scalars.elem(c)));
        }
        rows
    }
}

/// Squares modulo f. In characteristic 2, (Σ cⱼ·x^j)² = Σ cⱼ²·x^2j.
enum Squarer<F: Field> {
    /// x^2j mod f for n/2 ≤ j < n, panel after panel: n²/2 products for a square.
    Table(Vec<F::Elem>),
    Barrett(Modulus<F>),
}

impl<F: Field> Squarer<F> {
    const PANEL: usize = PANEL_BYTES.div_ceil(size_of::<F::Elem>()).next_multiple_of(8);

    fn new(f: &Poly<F>) -> Self {
        let (field, n, cutoffs) = (f.field(), f.deg(), f.field().bulk().cutoffs());
        if cutoffs.karatsuba.is_some_and(|cutoff| n / TABLE_PER_KARATSUBA > cutoff)
            || cutoffs.transform.is_some_and(|cutoff| n / TABLE_PER_TRANSFORM > cutoff)
            || n / 2 > TABLE_BYTES / size_of::<F::Elem>() / n
        {
            return Self::Barrett(Modulus::new(f.clone()));
        }
        let height = n / 2;
        let mut table = vec![field.zero(); height * n];
        // The row is a window that slides down: two zeros below it multiply it by x².
        let mut tape = vec![field.zero(); 2 * height + n];
        tape[2 * height + (n - 1) / 2 * 2] = field.one();
        for j in 0..height {
            let row = &mut tape[2 * (height - 1 - j)..][..n + 2];
            divide_in_place(row, f);
            let panels = table.chunks_mut(height * Self::PANEL);
            for (panel, piece) in panels.zip(row[..n].chunks(Self::PANEL)) {
                panel[j * piece.len()..][..piece.len()].clone_from_slice(piece);
            }
        }
        Self::Table(table)
    }

    /// `out` ← Σ `coeffs[j]`·x^2j mod f. Both are n long, and `out` starts as zero.
    fn spread(&self, field: &F, out: &mut [F::Elem], coeffs: &[F::Elem]) {
        match self {
            Self::Table(table) => {
                let (low, high) = coeffs.split_at(coeffs.len().div_ceil(2));
                let panels = table.chunks(high.len() * Self::PANEL);
                for (out, panel) in out.chunks_mut(Self::PANEL).zip(panels) {
                    field.bulk().mat_mul(out, high, panel, out.len());
                }
                out.chunks_mut(2).zip(low).for_each(|(pair, c)| pair[0] = field.add(&pair[0], c));
            }
            Self::Barrett(modulus) => {
                let wide = coeffs.iter().flat_map(|c| [c.clone(), field.zero()]).collect();
                let reduced = modulus.reduce(&Poly::from_vec(field, wide));
                out[..reduced.coeffs().len()].clone_from_slice(reduced.coeffs());
            }
        }
    }
}
