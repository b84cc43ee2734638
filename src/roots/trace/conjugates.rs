//! The powers x, x², x⁴, … modulo a polynomial.

use alloc::vec;
use alloc::vec::Vec;

use super::combination;
use super::division::divide_in_place;
use crate::field::{Bulk, Field};
use crate::poly::{Modulus, Poly};
use crate::support::{Cancelled, Watch};

/// A table of even powers squares faster than Barrett's method up to this multiple of the cut-off
/// for Karatsuba's product, or of that for transforms.
const TABLE_RATIOS: (usize, usize) = (32, 2);

/// The most memory that such a table may take.
const TABLE_BYTES: usize = 16 << 20;

/// The table is cut into panels of columns this wide, so that a pass reads memory in order.
const PANEL_BYTES: usize = 256;

/// x^(2^i) modulo a monic f of degree n ≥ 2, for i from 0 to k.
pub(super) struct Conjugates<'a, F: Field> {
    f: &'a Poly<F>,
    /// k + 1 rows of n coefficients.
    rows: Vec<F::Elem>,
}

impl<'a, F: Field> Conjugates<'a, F> {
    pub fn new(f: &'a Poly<F>, watch: Watch<'_>) -> Result<Self, Cancelled> {
        let (field, n, k) = (f.field(), f.deg(), f.field().degree());
        let mut rows = vec![field.zero(); (k + 1) * n];
        let last_monomial = k.min((n - 1).ilog2() as usize);
        (0..=last_monomial).for_each(|i| rows[i * n + (1 << i)] = field.one());
        if last_monomial < k {
            let (squarer, mut squares) = (Squarer::new(f), vec![field.zero(); n]);
            for i in last_monomial..k {
                let (row, next) = rows[i * n..][..2 * n].split_at_mut(n);
                squares.iter_mut().zip(row).for_each(|(square, c)| *square = field.square(c));
                squarer.spread(field, next, &squares);
                watch.advance(1.0 / (k - last_monomial) as f64)?;
            }
        }
        Ok(Self { f, rows })
    }

    pub fn from_rows(f: &'a Poly<F>, rows: Vec<F::Elem>) -> Self {
        Self { f, rows }
    }

    pub fn field(&self) -> &'a F {
        self.f.field()
    }

    /// gcd(f, x^q − x).
    pub fn split_part(&self, watch: Watch<'_>) -> Result<Poly<F>, Cancelled> {
        let (field, n) = (self.field(), self.f.deg());
        let (x, x_to_the_q) = (&self.rows[..n], &self.rows[self.rows.len() - n..]);
        if x_to_the_q == x {
            return Ok(self.f.clone());
        }
        let difference = Poly::from_vec(field, x_to_the_q.to_vec()).minus_term(&field.one(), 1);
        self.f.gcd_watched(&difference, watch.cancel_only())
    }

    /// Tr(βx) = Σ β^(2^i)·x^(2^i), from the conjugates of β.
    pub fn trace(&self, beta: &[F::Elem]) -> Vec<F::Elem> {
        let n = self.f.deg();
        combination(self.field(), beta, &self.rows[..beta.len() * n], n)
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
        if cutoffs.karatsuba.is_some_and(|cutoff| n / TABLE_RATIOS.0 > cutoff)
            || cutoffs.transform.is_some_and(|cutoff| n / TABLE_RATIOS.1 > cutoff)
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
