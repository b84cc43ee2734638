//! The class `GF`, the choice of a Rust type for each field, and the cache of recent fields.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use berlekamp_rabin::num_bigint::BigUint;
use berlekamp_rabin::{
    BigPrimeField, BinaryField, Error, ExtensionField, Field, Poly, PrimeField, RuntimePrimeField,
    conway_polynomial,
};
use pyo3::IntoPyObjectExt;
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyTuple};

use crate::Object;
use crate::convert::{self, from_natural, to_natural, to_word, value_error};
use crate::jobs::{Jobs, jobs_over};

/// The number of fields that are kept, with their tables.
const CACHE_LEN: usize = 64;

/// The limbs of the longest prime that can have an extension: enough for BLS12-381.
const EXTENSION_LIMBS: usize = 6;

/// What tells one field from another.
#[derive(PartialEq)]
struct Definition {
    p: BigUint,
    /// Monic and of degree at least 2, or `None` for a prime field.
    modulus: Option<Vec<BigUint>>,
}

impl Definition {
    /// Tests the prime and the modulus, and picks the narrowest type that holds the field.
    ///
    /// Each type here compiles all the algorithms again, so the widths are few.
    fn build(&self) -> Result<Box<dyn Jobs>, Error> {
        let p = &self.p;
        let Some(modulus) = &self.modulus else {
            return match p.bits().div_ceil(64) {
                ..=1 => word_field(p).map(jobs_over),
                2 => BigPrimeField::<2>::new(p).map(jobs_over),
                3..=4 => BigPrimeField::<4>::new(p).map(jobs_over),
                5..=6 => BigPrimeField::<6>::new(p).map(jobs_over),
                7..=10 => BigPrimeField::<10>::new(p).map(jobs_over),
                11..=16 => BigPrimeField::<16>::new(p).map(jobs_over),
                17..=32 => BigPrimeField::<32>::new(p).map(jobs_over),
                _ => BigPrimeField::<64>::new(p).map(jobs_over),
            };
        };
        let (is_binary, bits) = (*p == 2u32.into(), || poly(PrimeField::<2>, modulus));
        match modulus.len() - 1 {
            ..=16 if is_binary => BinaryField::<u16>::new(&bits()).map(jobs_over),
            17..=32 if is_binary => BinaryField::<u32>::new(&bits()).map(jobs_over),
            33..=64 if is_binary => BinaryField::<u64>::new(&bits()).map(jobs_over),
            65..=128 if is_binary => BinaryField::<u128>::new(&bits()).map(jobs_over),
            _ if p.bits() <= 64 => {
                ExtensionField::new(&poly(word_field(p)?, modulus)).map(jobs_over)
            }
            _ => {
                let base = BigPrimeField::<EXTENSION_LIMBS>::new(p)?;
                ExtensionField::new(&poly(base, modulus)).map(jobs_over)
            }
        }
    }
}

fn word_field(p: &BigUint) -> Result<RuntimePrimeField, Error> {
    RuntimePrimeField::new(p.try_into().expect("the caller has checked the length"))
}

fn poly<F: Field>(field: F, reduced: &[BigUint]) -> Poly<F> {
    let coeffs = reduced.iter().map(|c| field.elem_at(c).expect("it is reduced")).collect();
    Poly::new(field, coeffs)
}

/// A field that has passed its tests, and holds its tables.
pub struct CachedField {
    definition: Definition,
    /// The order of a prime field, as a plain int. Comparing with it spares a conversion.
    prime: Option<Py<PyAny>>,
    pub jobs: Box<dyn Jobs>,
}

/// The cache, with the latest used last. No Python code runs while the lock is held.
fn recent_fields() -> MutexGuard<'static, Vec<Arc<CachedField>>> {
    static RECENT: Mutex<Vec<Arc<CachedField>>> = Mutex::new(Vec::new());
    RECENT.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The field in the cache that `is_wanted`, which becomes the latest.
fn find(is_wanted: impl Fn(&CachedField) -> bool) -> Option<Arc<CachedField>> {
    let mut recent = recent_fields();
    let place = recent.iter().rposition(|field| is_wanted(field))?;
    recent[place..].rotate_left(1);
    recent.last().cloned()
}

fn find_or_build(py: Python<'_>, definition: Definition) -> PyResult<Arc<CachedField>> {
    if let Some(field) = find(|field| field.definition == definition) {
        return Ok(field);
    }
    let jobs = py.detach(|| definition.build()).map_err(value_error)?;
    let prime =
        definition.modulus.is_none().then(|| from_natural(py, &definition.p)).transpose()?;
    let field = Arc::new(CachedField { definition, prime: prime.map(Bound::unbind), jobs });
    let mut recent = recent_fields();
    if recent.len() == CACHE_LEN {
        recent.remove(0);
    }
    recent.push(field.clone());
    Ok(field)
}

fn prime_field(p: &Object<'_>) -> PyResult<Arc<CachedField>> {
    let p = convert::to_int(p)?;
    let is_equal = |prime: &Py<PyAny>| p.eq(prime).unwrap_or(false);
    if let Some(field) = find(|field| field.prime.as_ref().is_some_and(is_equal)) {
        return Ok(field);
    }
    find_or_build(p.py(), Definition { p: to_natural(&p)?, modulus: None })
}

/// The field that a function's argument names: a `GF`, or a prime.
pub fn field_of(field: &Object<'_>) -> PyResult<Arc<CachedField>> {
    if let Ok(field) = field.cast::<GF>() {
        return Ok(field.get().0.clone());
    }
    let Ok(p) = convert::to_int(field) else {
        let class = field.get_type().fully_qualified_name()?;
        let message = format!("a field is a prime int or a berlekamp_rabin.GF, not a {class}");
        return Err(PyTypeError::new_err(message));
    };
    prime_field(&p)
}

/// The monic form of a modulus that is given as a polynomial, or as an int whose digits are one.
fn read_modulus(base: &CachedField, modulus: &Object<'_>) -> PyResult<Vec<BigUint>> {
    let Ok(int) = convert::to_int(modulus) else { return base.jobs.monic(modulus) };
    let (py, p) = (int.py(), &base.definition.p);
    let (mut rest, mut digits) = (to_natural(&int)?, Vec::new());
    while rest != BigUint::ZERO {
        digits.push(&rest % p);
        rest /= p;
    }
    base.jobs.monic(&convert::list(py, &digits, |digit| from_natural(py, digit))?)
}

fn conway_modulus(p: &BigUint, k: u64) -> Option<Vec<BigUint>> {
    let field = RuntimePrimeField::new(p.try_into().ok()?).ok()?;
    let modulus = conway_polynomial(&field, k.try_into().ok()?).ok()?;
    Some(modulus.coeffs().iter().map(|&c| c.into()).collect())
}

/// The field of p**k elements. It is frozen, hashable and picklable.
///
/// An element is the int whose digits in base p are its coordinates: in GF(2, k), its bit pattern.
/// The modulus is a polynomial, or an int whose digits are its coefficients. The default is
/// Conway's, for up to 2**32 elements and for most GF(2, k) with k < 128. Raises ValueError if p is
/// not prime, or if the modulus is missing, reducible or not of degree k.
///
///     >>> GF(3, 5).order, GF(3, 5).modulus
///     (243, (1, 2, 0, 0, 0, 1))
///     >>> GF(2, 8, modulus=0x11B) == GF(2, 8, modulus="x^8 + x^4 + x^3 + x + 1")
///     True
#[pyclass(frozen, module = "berlekamp_rabin")]
pub struct GF(Arc<CachedField>);

#[pymethods]
impl GF {
    #[new]
    #[pyo3(signature = (p, k = 1, *, modulus = None))]
    fn new(
        p: &Object<'_>,
        #[pyo3(from_py_with = to_word)] k: u64,
        modulus: Option<&Object<'_>>,
    ) -> PyResult<Self> {
        let (py, base) = (p.py(), prime_field(p)?);
        let (p, max_bits) = (base.definition.p.clone(), 64 * EXTENSION_LIMBS as u64);
        let refuse = |message: String| Err(PyValueError::new_err(message));
        if k == 0 {
            return refuse("the degree k must be at least 1".into());
        }
        if k > 1 && p.bits() > max_bits {
            return refuse(format!("the prime of an extension may have at most {max_bits} bits"));
        }
        let modulus = match modulus {
            Some(modulus) => Some(read_modulus(&base, modulus)?),
            None if k == 1 => return Ok(Self(base)),
            None => conway_modulus(&p, k),
        };
        match modulus.as_ref().map(|modulus| modulus.len().saturating_sub(1) as u64) {
            None => refuse(format!(
                "there is no Conway polynomial here for GF({p}, {k}); pass an irreducible \
                 polynomial of degree {k} as modulus"
            )),
            Some(degree) if degree != k => {
                refuse(format!("the modulus has degree {degree}, but k is {k}"))
            }
            Some(1) => Ok(Self(base)),
            Some(_) => find_or_build(py, Definition { p, modulus }).map(Self),
        }
    }

    /// The prime p.
    #[getter]
    fn characteristic<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        from_natural(py, &self.0.definition.p)
    }

    /// The degree k over the prime field.
    #[getter]
    fn degree(&self) -> usize {
        self.0.definition.modulus.as_ref().map_or(1, |modulus| modulus.len() - 1)
    }

    /// The number of elements, p**k.
    #[getter]
    fn order<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        self.characteristic(py)?.pow(self.degree(), py.None())
    }

    /// The monic modulus, with the constant term first. That of a prime field is x.
    #[getter]
    fn modulus<'py>(&self, py: Python<'py>) -> PyResult<Bound<'py, PyTuple>> {
        let Some(modulus) = &self.0.definition.modulus else { return PyTuple::new(py, [0, 1]) };
        let coeffs: PyResult<Vec<_>> = modulus.iter().map(|c| from_natural(py, c)).collect();
        PyTuple::new(py, coeffs?)
    }

    fn __eq__(&self, other: &Self) -> bool {
        self.0.definition == other.0.definition
    }

    fn __hash__(&self, py: Python<'_>) -> PyResult<isize> {
        (self.characteristic(py)?, self.modulus(py)?).into_pyobject(py)?.hash()
    }

    fn __repr__(&self, py: Python<'_>) -> PyResult<String> {
        let p = &self.0.definition.p;
        Ok(match self.degree() {
            1 => format!("GF({p})"),
            k => format!("GF({p}, {k}, modulus={})", self.modulus(py)?),
        })
    }

    /// Unlike `__getnewargs_ex__`, this passes a keyword argument in every pickle protocol.
    fn __reduce__<'py>(&self, py: Python<'py>) -> PyResult<Object<'py>> {
        let construct = py.import("copyreg")?.getattr("__newobj_ex__")?;
        let positional = (self.characteristic(py)?, self.degree());
        let keywords = [("modulus", self.modulus(py)?)].into_py_dict(py)?;
        (construct, (py.get_type::<Self>(), positional, keywords)).into_bound_py_any(py)
    }
}
