"""Roots and factors of polynomials over finite fields.

A field is a prime or a GF. An element is an int. A polynomial is text, or an iterable of ints with
the constant term first. Nothing here runs in constant time.

    >>> roots([-5, 0, 1], 11)
    [4, 7]
"""

from ._native import (
    GF,
    berlekamp_massey,
    factor,
    is_irreducible,
    nth_roots,
    roots,
    roots_batch,
    roots_modulo,
    roots_with_multiplicities,
    sqrt,
)

__all__ = [
    "GF",
    "berlekamp_massey",
    "factor",
    "is_irreducible",
    "nth_roots",
    "roots",
    "roots_batch",
    "roots_modulo",
    "roots_with_multiplicities",
    "sqrt",
]
