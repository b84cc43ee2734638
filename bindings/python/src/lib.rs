//! The functions of the Python package. Their doc comments are its docstrings.
//!
//! A function finds its field in [`fields`] and hands its arguments to that field's [`jobs::Jobs`].
//! Those [`convert`] the arguments and call the crate, through [`interrupt`] if the call is long.

mod convert;
mod fields;
mod interrupt;
mod jobs;

use pyo3::prelude::*;

/// Any Python object.
type Object<'py> = Bound<'py, PyAny>;

#[pymodule]
mod _native {
    use pyo3::prelude::*;
    use pyo3::types::PyMapping;

    use crate::Object;
    use crate::convert::{self, to_word, value_error};
    #[pymodule_export]
    use crate::fields::GF;
    use crate::fields::field_of;

    /// The distinct roots of f, ascending. Raises ValueError if f is zero.
    ///
    ///     >>> roots([-5, 0, 1], 11)
    ///     [4, 7]
    ///     >>> roots("x^2 + x + 1", GF(2, 2))
    ///     [2, 3]
    #[pyfunction]
    fn roots<'py>(f: &Object<'py>, field: &Object<'py>) -> PyResult<Object<'py>> {
        field_of(field)?.jobs.roots(f)
    }

    /// The roots of f, ascending, each with its multiplicity. Raises ValueError if f is zero.
    ///
    ///     >>> roots_with_multiplicities("x^3 * (x - 2)", 11)
    ///     {0: 3, 2: 1}
    #[pyfunction]
    fn roots_with_multiplicities<'py>(
        f: &Object<'py>,
        field: &Object<'py>,
    ) -> PyResult<Object<'py>> {
        field_of(field)?.jobs.roots_with_multiplicities(f)
    }

    /// The roots of each polynomial. Raises ValueError if one of them is zero.
    ///
    /// Short polynomials are solved side by side, which is faster than a call for each.
    ///
    ///     >>> roots_batch([[-5, 0, 1], "x^2 + 1"], 11)
    ///     [[4, 7], []]
    #[pyfunction]
    fn roots_batch<'py>(fs: &Object<'py>, field: &Object<'py>) -> PyResult<Object<'py>> {
        field_of(field)?.jobs.roots_batch(fs)
    }

    /// The leading coefficient of f, and its monic irreducible factors with their multiplicities.
    ///
    /// The factors ascend by degree. Raises ValueError if f is zero.
    ///
    ///     >>> factor("3 * (x^2 + 1) * (x + 2)^2", 11)
    ///     (3, [([2, 1], 2), ([1, 0, 1], 1)])
    #[pyfunction]
    fn factor<'py>(f: &Object<'py>, field: &Object<'py>) -> PyResult<Object<'py>> {
        field_of(field)?.jobs.factor(f)
    }

    /// Whether f is irreducible. Zero and constants are not. Ctrl-C does not stop it.
    ///
    ///     >>> is_irreducible("x^2 + 1", 7), is_irreducible("x^2 + 1", 5)
    ///     (True, False)
    #[pyfunction]
    fn is_irreducible(f: &Object<'_>, field: &Object<'_>) -> PyResult<bool> {
        field_of(field)?.jobs.is_irreducible(f)
    }

    /// The least square root of a, or None if it has none.
    ///
    ///     >>> sqrt(5, 11), sqrt(2, 11)
    ///     (4, None)
    #[pyfunction]
    fn sqrt<'py>(a: &Object<'py>, field: &Object<'py>) -> PyResult<Option<Object<'py>>> {
        field_of(field)?.jobs.sqrt(a)
    }

    /// Every n-th root of a, ascending. Ctrl-C does not stop it.
    ///
    /// Raises ValueError unless 0 < n < 2**64, or if there are more than 2**24 roots.
    ///
    ///     >>> nth_roots(3, 4, 13)
    ///     [2, 3, 10, 11]
    #[pyfunction]
    fn nth_roots<'py>(
        a: &Object<'py>,
        #[pyo3(from_py_with = to_word)] n: u64,
        field: &Object<'py>,
    ) -> PyResult<Object<'py>> {
        field_of(field)?.jobs.nth_roots(a, n)
    }

    /// The roots of f modulo a product of prime powers, ascending. Ctrl-C does not stop it.
    ///
    /// prime_powers maps each prime to its exponent. Here f must be ints, and not text. Raises
    /// ValueError if the modulus has more than 2**18 bits, or if there are more than 2**24 roots.
    ///
    ///     >>> roots_modulo([-1, 0, 1], {2: 3, 3: 1})
    ///     [1, 5, 7, 11, 13, 17, 19, 23]
    #[pyfunction]
    fn roots_modulo<'py>(
        f: &Object<'py>,
        prime_powers: &Bound<'py, PyMapping>,
    ) -> PyResult<Object<'py>> {
        let py = f.py();
        let coeffs = convert::each(f, convert::to_integer)?;
        let powers = convert::each(prime_powers.items()?.as_any(), |item| {
            // The crate refuses any exponent near 2^32, and its message gives the limit.
            let exponent = to_word(&item.get_item(1)?)?.try_into().unwrap_or(u32::MAX);
            Ok((convert::to_natural(&item.get_item(0)?)?, exponent))
        })?;
        let roots = py.detach(|| berlekamp_rabin::roots_modulo(&coeffs, &powers));
        convert::list(py, &roots.map_err(value_error)?, |root| convert::from_natural(py, root))
    }

    /// The shortest linear recurrence of the terms. Ctrl-C does not stop it.
    ///
    /// It is a monic c such that sum(c[i] * terms[n + i]) is 0 for every n. Its reverse is the
    /// connection polynomial of coding theory.
    ///
    ///     >>> berlekamp_massey([0, 1, 1, 2, 3, 5], 101)
    ///     [100, 100, 1]
    #[pyfunction]
    fn berlekamp_massey<'py>(terms: &Object<'py>, field: &Object<'py>) -> PyResult<Object<'py>> {
        field_of(field)?.jobs.berlekamp_massey(terms)
    }
}
