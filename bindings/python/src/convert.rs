//! Ints, iterables and errors, between Python and Rust. Nothing here depends on the field.
//!
//! Python's stable ABI hides an int's digits, so one that is longer than a word travels as bytes.

use berlekamp_rabin::Error;
use berlekamp_rabin::num_bigint::{BigInt, BigUint};
use pyo3::exceptions::{PyMemoryError, PyTypeError, PyValueError};
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyInt, PyList, PyTuple};
use pyo3::{IntoPyObjectExt, intern};

use crate::Object;

/// Classes that iteration would misread: the package, the class, and what to do instead.
const REFUSED: [(&str, &str, &str); 9] = [
    ("galois", "Poly", "pass f.coeffs[::-1], which has the constant term first"),
    ("numpy", "poly1d", "pass f.coeffs[::-1], which has the constant term first"),
    ("sympy", "Poly", "pass f.all_coeffs()[::-1], which has the constant term first"),
    ("sympy", "PolyElement", "pass str(f.as_expr())"),
    ("sympy", "Expr", "pass str(f)"),
    ("builtins", "str", "pass a list"),
    ("builtins", "dict", "pass a list"),
    ("builtins", "set", "pass a list"),
    ("builtins", "frozenset", "pass a list"),
];

/// The crate's error, as a `ValueError` with the same message.
pub fn value_error(error: Error) -> PyErr {
    PyValueError::new_err(error.to_string())
}

/// A plain int, from anything that has `__index__`. A float has not, and raises `TypeError`.
pub fn to_int<'py>(number: &Object<'py>) -> PyResult<Object<'py>> {
    static INDEX: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if number.is_exact_instance_of::<PyInt>() {
        return Ok(number.clone());
    }
    INDEX.import(number.py(), "operator", "index")?.call1((number,))
}

/// The `len` bytes of a plain int, low first. Fails if the int is negative or does not fit.
pub fn to_bytes<'py>(int: &Object<'py>, len: u64) -> PyResult<Bound<'py, PyBytes>> {
    let py = int.py();
    Ok(int.call_method1(intern!(py, "to_bytes"), (len, intern!(py, "little")))?.cast_into()?)
}

pub fn to_integer(number: &Object<'_>) -> PyResult<BigInt> {
    let int = to_int(number)?;
    if let Ok(small) = int.extract::<i64>() {
        return Ok(small.into());
    }
    let bits: u64 = int.call_method0(intern!(int.py(), "bit_length"))?.extract()?;
    let bytes = to_bytes(&int.abs()?, bits.div_ceil(8))?;
    let magnitude = BigInt::from(BigUint::from_bytes_le(bytes.as_bytes()));
    Ok(if int.lt(0)? { -magnitude } else { magnitude })
}

pub fn to_natural(number: &Object<'_>) -> PyResult<BigUint> {
    BigUint::try_from(to_integer(number)?).map_err(|error| {
        PyValueError::new_err(format!("{} must not be negative", error.into_original()))
    })
}

/// As PyO3's conversion to `u64`, but it raises `ValueError` in place of `OverflowError`.
pub fn to_word(number: &Object<'_>) -> PyResult<u64> {
    let n = to_natural(number)?;
    u64::try_from(&n).map_err(|_| PyValueError::new_err(format!("{n} must be below 2**64")))
}

pub fn from_natural<'py>(py: Python<'py>, n: &BigUint) -> PyResult<Object<'py>> {
    static FROM_BYTES: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    if let Ok(word) = u64::try_from(n) {
        return word.into_bound_py_any(py);
    }
    let from_bytes = FROM_BYTES
        .get_or_try_init(py, || py.get_type::<PyInt>().getattr("from_bytes").map(Bound::unbind))?;
    from_bytes.bind(py).call1((PyBytes::new(py, &n.to_bytes_le()), intern!(py, "little")))
}

/// Converts each item of an iterable. Ctrl-C stops it, since the iterable may be endless.
pub fn each<'py, T>(
    iterable: &Object<'py>,
    convert: impl Fn(&Object<'py>) -> PyResult<T>,
) -> PyResult<Vec<T>> {
    refuse_misread_classes(iterable)?;
    let mut converted = Vec::new();
    for item in iterable.try_iter()? {
        converted.try_reserve(1).map_err(|_| PyMemoryError::new_err("the input is too long"))?;
        converted.push(convert(&item?)?);
        if converted.len().is_multiple_of(64) {
            iterable.py().check_signals()?;
        }
    }
    Ok(converted)
}

/// A list of the converted items.
pub fn list<'py, T, U: IntoPyObject<'py>>(
    py: Python<'py>,
    items: &[T],
    convert: impl Fn(&T) -> PyResult<U>,
) -> PyResult<Object<'py>> {
    let list = PyList::empty(py);
    for item in items {
        list.append(convert(item)?)?;
    }
    Ok(list.into_any())
}

/// Raises `TypeError` for the [`REFUSED`] classes. It goes by name, so it imports none of them.
fn refuse_misread_classes(iterable: &Object<'_>) -> PyResult<()> {
    if iterable.is_exact_instance_of::<PyList>() || iterable.is_exact_instance_of::<PyTuple>() {
        return Ok(());
    }
    for class in iterable.get_type().mro() {
        let py = class.py();
        let module = class.getattr(intern!(py, "__module__"))?.to_string();
        let class = class.getattr(intern!(py, "__name__"))?.to_string();
        for (package, name, advice) in REFUSED {
            if class == name && module.split('.').next() == Some(package) {
                let name = format!("{package}.{name}");
                let name = name.trim_start_matches("builtins.");
                return Err(PyTypeError::new_err(format!("a {name} is not read here; {advice}")));
            }
        }
    }
    Ok(())
}
