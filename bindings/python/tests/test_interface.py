"""Inputs, errors, the class GF, interrupts and the examples in the docs."""

import _thread
import doctest
import pickle
import random
import signal
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

import flint
import numpy as np
import pytest

import berlekamp_rabin as br
from berlekamp_rabin import GF


@pytest.mark.parametrize("name", [*br.__all__, "package", "README"])
def test_the_examples_run(name: str) -> None:
    readme = (Path(__file__).parents[1] / "README.md").read_text("utf-8").replace("```", "")
    text = readme if name == "README" else getattr(br, name, br).__doc__ or ""
    examples = doctest.DocTestParser().get_doctest(text, dict(vars(br)), name, None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert failed == 0 < attempted


def test_any_iterable_of_integers_is_a_polynomial() -> None:
    f = [6, 0, 1]
    arrays = [np.array(f, dtype=dtype) for dtype in (np.int8, np.uint64, object)]
    forms: list[Any] = [tuple(f), iter(f), bytes(f), map(flint.fmpz, f), [6, False, True, 0]]
    for form in [*forms, *arrays, "x**2 + 6"]:
        assert repr(br.roots(form, np.int64(11))) == "[4, 7]"
    assert br.roots_batch(np.array([f, f]), 11) == [[4, 7], [4, 7]]


def stand_in(module: str, name: str) -> object:
    """An object whose class has the name of another package's, which the tests need not install."""
    return type(name, (), {"__module__": module})()


@pytest.mark.parametrize(
    ("function", "arguments", "error", "message"),
    [
        (br.roots, ([1.0, 1], 11), TypeError, "float"),
        (br.roots, (np.ones(2), 11), TypeError, "float"),
        (br.roots, ([1, 1], 11.0), TypeError, "a field is .* not a float"),
        (br.roots, ({2: 1, 0: 6}, 11), TypeError, "a dict"),
        (br.roots, (np.poly1d([1, 2]), 11), TypeError, r"numpy.poly1d.*coeffs\[::-1\]"),
        (br.roots, (stand_in("galois", "Poly"), 11), TypeError, r"galois.Poly.*coeffs\[::-1\]"),
        (br.roots, (stand_in("sympy.polys", "Poly"), 11), TypeError, "sympy.Poly.*all_coeffs"),
        (br.roots, ([1, 1], 15), ValueError, "15 is not prime"),
        (br.roots, ([1, 1], 0), ValueError, "0 is not prime"),
        (br.roots, ([1, 1], 2**64 + 1), ValueError, "is not prime"),
        (br.roots, ([1, 1], -7), ValueError, "-7 must not be negative"),
        (br.roots, ([1, 1], 2**4253 - 1), ValueError, "the limit is 4096"),
        (br.roots, ([11], 11), ValueError, "zero polynomial"),
        (br.roots, ("x + y", 11), ValueError, "column 5"),
        (br.roots, ([256, 1], GF(2, 8)), ValueError, "256 is not an element"),
        (br.sqrt, (-1, GF(3, 2)), ValueError, "-1 is not an element"),
        (br.sqrt, (2**65, GF(2, 65)), ValueError, "is not an element"),
        (br.factor, ([], 11), ValueError, "zero polynomial"),
        (br.roots_with_multiplicities, ([], 11), ValueError, "zero polynomial"),
        (br.roots_batch, ([[1], []], 11), ValueError, "zero polynomial"),
        (br.roots_batch, ("x", 11), TypeError, "a str"),
        (br.nth_roots, (1, 0, 11), ValueError, "0"),
        (br.nth_roots, (1, 2**64, 11), ValueError, "must be below"),
        (br.nth_roots, (1, 2**32, 2**64 - 2**32 + 1), ValueError, "roots"),
        (br.roots_modulo, ("x", {2: 1}), TypeError, "a str"),
        (br.roots_modulo, ([1], {4: 1}), ValueError, "4 is not prime"),
        (br.roots_modulo, ([1], {2: 2**40}), ValueError, "bits"),
        (GF, (2, 0), ValueError, "at least 1"),
        (GF, (2, 10**12), ValueError, "no Conway polynomial"),
        (GF, (2**521 - 1, 2), ValueError, "at most 384 bits"),
        (lambda: GF(2, modulus=0x11B), (), ValueError, "degree 8, but k is 1"),
        (lambda: GF(2, 2, modulus=0), (), ValueError, "but k is 2"),
        (lambda: GF(5, 2, modulus=[1, 0, 1]), (), ValueError, "not irreducible"),
    ],
)
def test_bad_input_is_named(
    function: Callable[..., object],
    arguments: tuple[object, ...],
    error: type[Exception],
    message: str,
) -> None:
    with pytest.raises(error, match=message):
        function(*arguments)


def test_fields_are_equal_when_their_monic_moduli_are() -> None:
    moduli: list[Any] = [10, [1, 0, 1], [-1, 3, 2, 0], "t^2 + 1"]
    assert {GF(3, 2, modulus=modulus) for modulus in moduli} == {GF(3, 2, modulus=10)}
    assert GF(3, 2, modulus=10) != GF(3, 2) != GF(3)


@pytest.mark.parametrize("field", [GF(11), GF(2, 8), GF(2**89 - 1, 2, modulus=[1, 0, 1])])
def test_a_field_is_a_frozen_value(field: GF) -> None:
    for protocol in range(pickle.HIGHEST_PROTOCOL + 1):
        assert pickle.loads(pickle.dumps(field, protocol)) == field
    assert eval(repr(field)) == field
    with pytest.raises(AttributeError):
        field.degree = 3  # type: ignore[misc]


def test_a_prime_is_tested_again_only_after_it_leaves_the_cache() -> None:
    def cost() -> float:
        start = time.perf_counter()
        GF(2**1279 - 1)
        return time.perf_counter() - start

    first, cached = cost(), min(cost() for _ in range(5))
    kept = GF(2**1279 - 1)
    for p in filter(lambda n: flint.fmpz(n).is_prime(), range(500)):
        GF(p)
    assert min(first, cost()) > 10 * cached
    assert kept == GF(2**1279 - 1)
    assert br.roots([-1, 1], kept) == [1]


def split_poly(degree: int, p: int) -> list[int]:
    ring, rng = flint.fmpz_mod_poly_ctx(p), random.Random(1)
    f = ring(1)
    for _ in range(degree):
        f *= ring([rng.randrange(p), 1])
    return [int(c) for c in f.coeffs()]


@pytest.mark.parametrize(
    ("function", "degree", "p", "copies"),
    [
        (br.roots, 150, 2**607 - 1, None),
        (br.roots_with_multiplicities, 150, 2**607 - 1, None),
        (br.factor, 150, 2**607 - 1, None),
        (br.roots_batch, 150, 2**607 - 1, 10),
        (br.roots_batch, 12, 2**64 - 59, 20_000),
    ],
    ids=["roots", "multiplicities", "factor", "long batch", "short batch"],
)
def test_ctrl_c_stops_a_long_call(
    function: Callable[..., object], degree: int, p: int, copies: int | None
) -> None:
    field, f, pressed = GF(p), split_poly(degree, p), []

    def press() -> None:
        pressed.append(time.process_time())
        _thread.interrupt_main()

    # The timer starts once the input has been read. Its thread can run only if the GIL is free.
    timer = threading.Timer(0.02, press)

    def argument() -> Iterator[object]:
        yield from f if copies is None else [f] * copies
        timer.start()

    previous = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        with pytest.raises(KeyboardInterrupt):
            function(argument(), field)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, previous)
    # This is CPU time, so that a busy machine does not fail the test.
    assert time.process_time() - pressed[0] < 0.5
