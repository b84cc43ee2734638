//! Each job, written once for all field types.

use std::hash::{BuildHasher, RandomState};

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    Field, Poly, SeededRng, berlekamp_massey, factor_with, find_roots_batch, find_roots_with,
    nth_roots, sqrt, square_free_parts,
};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{PyDict, PyString};

use crate::Object;
use crate::convert::{self, value_error};
use crate::interrupt::Signals;

/// A call of at most about this many word products keeps the GIL. Taking it back from a busy thread
/// would cost more than the call.
const MAX_SHORT_COST: u64 = 1 << 18;

/// A batch checks for signals after this many short polynomials, which fill the crate's lanes.
const BATCH_CHUNK_LEN: usize = 64;

/// The package's functions over one field, with the field's Rust type erased.
pub trait Jobs: Send + Sync {
    fn roots<'py>(&self, f: &Object<'py>) -> PyResult<Object<'py>>;
    fn roots_with_multiplicities<'py>(&self, f: &Object<'py>) -> PyResult<Object<'py>>;
    fn roots_batch<'py>(&self, fs: &Object<'py>) -> PyResult<Object<'py>>;
    fn factor<'py>(&self, f: &Object<'py>) -> PyResult<Object<'py>>;
    fn is_irreducible(&self, f: &Object<'_>) -> PyResult<bool>;
    fn sqrt<'py>(&self, a: &Object<'py>) -> PyResult<Option<Object<'py>>>;
    fn nth_roots<'py>(&self, a: &Object<'py>, n: u64) -> PyResult<Object<'py>>;
    fn berlekamp_massey<'py>(&self, terms: &Object<'py>) -> PyResult<Object<'py>>;
    /// The coefficients of `f` made monic, for use as the modulus of an extension.
    fn monic(&self, f: &Object<'_>) -> PyResult<Vec<BigUint>>;
}

/// The [`Jobs`] over a field of type `F`.
pub fn jobs_over<F: Field>(field: F) -> Box<dyn Jobs> {
    let (p, bits) = (field.characteristic(), field.order().bits());
    let words = if p == 2u32.into() {
        bits.div_ceil(64)
    } else {
        p.bits().div_ceil(64) * field.degree() as u64
    };
    // Finding roots takes `bits` polynomial products, each of len² products of elements.
    let max_short_len = (MAX_SHORT_COST / bits / words / words).isqrt() as usize;
    Box::new(TypedJobs { field, bits, max_short_len })
}

struct TypedJobs<F> {
    field: F,
    /// The length of the field's order.
    bits: u64,
    /// The most coefficients that a short call has.
    max_short_len: usize,
}

impl<F: Field> TypedJobs<F> {
    fn read_elem(&self, number: &Object<'_>) -> PyResult<F::Elem> {
        let (field, int) = (&self.field, convert::to_int(number)?);
        let in_range = if self.bits <= 64 {
            int.extract().ok().and_then(|word| field.elem_from_u64(word))
        } else {
            let bytes = convert::to_bytes(&int, self.bits.div_ceil(8));
            bytes.ok().and_then(|bytes| field.elem_from_bytes(bytes.as_bytes()))
        };
        if let Some(elem) = in_range {
            return Ok(elem);
        }
        let n = convert::to_integer(&int)?;
        if field.degree() > 1 {
            let message = format!("{n} is not an element of the field of order {}", field.order());
            return Err(PyValueError::new_err(message));
        }
        Ok(i64::try_from(&n).map_or_else(|_| field.big_integer(&n), |small| field.integer(small)))
    }

    fn read_poly(&self, f: &Object<'_>) -> PyResult<Poly<F>> {
        let field = self.field.clone();
        if let Ok(text) = f.cast::<PyString>() {
            // Short text can stand for a long product.
            let text = text.to_str()?;
            return f.py().detach(|| Poly::parse(field, text)).map_err(value_error);
        }
        Ok(Poly::new(field, convert::each(f, |c| self.read_elem(c))?))
    }

    fn write_elem<'py>(&self, py: Python<'py>, a: &F::Elem) -> PyResult<Object<'py>> {
        match self.field.elem_to_u64(a) {
            Some(word) => word.into_bound_py_any(py),
            None => convert::from_natural(py, &self.field.index_of(a)),
        }
    }

    fn write_elems<'py>(&self, py: Python<'py>, elems: &[F::Elem]) -> PyResult<Object<'py>> {
        convert::list(py, elems, |a| self.write_elem(py, a))
    }

    fn is_short(&self, f: &Poly<F>) -> bool {
        f.coeffs().len() <= self.max_short_len
    }

    /// Runs a job on `len` elements that cannot be stopped, and releases the GIL if it is long.
    fn run<T: Send>(&self, py: Python<'_>, len: usize, job: impl FnOnce() -> T + Send) -> T {
        if len <= self.max_short_len { job() } else { py.detach(job) }
    }

    fn find_roots(&self, py: Python<'_>, f: &Poly<F>) -> PyResult<Vec<F::Elem>> {
        if self.is_short(f) {
            return f.roots().map_err(value_error);
        }
        Signals::watch(py, |_, options| find_roots_with(f, &mut rng(), options))
    }
}

impl<F: Field> Jobs for TypedJobs<F> {
    fn roots<'py>(&self, f: &Object<'py>) -> PyResult<Object<'py>> {
        self.write_elems(f.py(), &self.find_roots(f.py(), &self.read_poly(f)?)?)
    }

    fn roots_with_multiplicities<'py>(&self, f: &Object<'py>) -> PyResult<Object<'py>> {
        let (py, f) = (f.py(), self.read_poly(f)?);
        // The crate's own function takes no callback. This way the costly step can be stopped.
        let parts = self.run(py, f.coeffs().len(), || square_free_parts(&f));
        let mut roots = Vec::new();
        for (part, multiplicity) in parts.map_err(value_error)? {
            roots.extend(self.find_roots(py, &part)?.into_iter().map(|root| (root, multiplicity)));
            py.check_signals()?;
        }
        roots.sort_unstable();
        let dict = PyDict::new(py);
        for (root, multiplicity) in roots {
            dict.set_item(self.write_elem(py, &root)?, multiplicity)?;
        }
        Ok(dict.into_any())
    }

    fn roots_batch<'py>(&self, fs: &Object<'py>) -> PyResult<Object<'py>> {
        let (py, polys) = (fs.py(), convert::each(fs, |f| self.read_poly(f))?);
        let answers = Signals::watch(py, |signals, options| {
            let (rng, mut answers) = (&mut rng(), Vec::with_capacity(polys.len()));
            let runs = polys.chunk_by(|f, g| self.is_short(f) && self.is_short(g));
            for chunk in runs.flat_map(|run| run.chunks(BATCH_CHUNK_LEN)) {
                signals.check()?;
                match chunk {
                    [f] => answers.push(find_roots_with(f, rng, options)),
                    _ => answers.extend(find_roots_batch(chunk, rng)),
                }
            }
            answers.into_iter().collect::<Result<Vec<_>, _>>()
        })?;
        convert::list(py, &answers, |roots| self.write_elems(py, roots))
    }

    fn factor<'py>(&self, f: &Object<'py>) -> PyResult<Object<'py>> {
        let (py, f) = (f.py(), self.read_poly(f)?);
        let factorization = if self.is_short(&f) {
            f.factor().map_err(value_error)?
        } else {
            Signals::watch(py, |_, options| factor_with(&f, &mut rng(), options))?
        };
        let factors = convert::list(py, factorization.factors(), |(factor, power)| {
            Ok((self.write_elems(py, factor.coeffs())?, *power))
        })?;
        (self.write_elem(py, factorization.unit())?, factors).into_bound_py_any(py)
    }

    fn is_irreducible(&self, f: &Object<'_>) -> PyResult<bool> {
        let (py, f) = (f.py(), self.read_poly(f)?);
        Ok(self.run(py, f.coeffs().len(), || f.is_irreducible()))
    }

    fn sqrt<'py>(&self, a: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        let (py, a) = (a.py(), self.read_elem(a)?);
        let root = self.run(py, 1, || sqrt(&self.field, &a, &mut rng()));
        root.map(|root| self.write_elem(py, &root)).transpose()
    }

    fn nth_roots<'py>(&self, a: &Object<'py>, n: u64) -> PyResult<Object<'py>> {
        let (py, a) = (a.py(), self.read_elem(a)?);
        let most_roots = usize::try_from(n).unwrap_or(usize::MAX);
        let roots = self.run(py, most_roots, || nth_roots(&self.field, &a, n));
        self.write_elems(py, &roots.map_err(value_error)?)
    }

    fn berlekamp_massey<'py>(&self, terms: &Object<'py>) -> PyResult<Object<'py>> {
        let (py, terms) = (terms.py(), convert::each(terms, |term| self.read_elem(term))?);
        let recurrence = self.run(py, terms.len(), || berlekamp_massey(&self.field, &terms));
        self.write_elems(py, recurrence.coeffs())
    }

    fn monic(&self, f: &Object<'_>) -> PyResult<Vec<BigUint>> {
        Ok(self.read_poly(f)?.monic().coeffs().iter().map(|c| self.field.index_of(c)).collect())
    }
}

/// A generator that no input can be chosen against. The answers do not depend on it.
fn rng() -> SeededRng {
    SeededRng::new(RandomState::new().hash_one(()))
}
