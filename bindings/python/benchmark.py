"""Times this package beside python-flint, SymPy and galois, with ints in and ints out.

Install an optimised build with the `bench` extra, and run `python benchmark.py [FILTER]`. The filter
is a regular expression for the names of the rows. Fields are made outside the timed calls, every
answer is compared with ours, and a peer is left out of the rows that would take it very long.
"""

import os
import random
import re
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial

import flint
import galois

import berlekamp_rabin as br

# Otherwise SymPy would hand its work to python-flint.
os.environ["SYMPY_GROUND_TYPES"] = "python"
import sympy

Calls = dict[str, Callable[[], object]]
Factors = list[tuple[list[int], int]]

PEERS = ["python-flint", "SymPy", "galois"]
PRIMES = [65537, 2**31 - 1, 2**64 - 59, 2**127 - 1, 2**255 - 19, 2**607 - 1]
X = sympy.Symbol("x")


def flint_ring(p: int) -> Callable[[list[int]], flint.nmod_poly | flint.fmpz_mod_poly]:
    """The faster of python-flint's two types for this prime."""
    if p < 2**64:
        return lambda f: flint.nmod_poly(f, p)
    context = flint.fmpz_mod_poly_ctx(p)
    return lambda f: context(f)


def galois_roots(f: list[int], field: type[galois.FieldArray]) -> list[int]:
    return sorted(map(int, galois.Poly(f[::-1], field=field).roots()))


def roots_calls(p: int, degree: int) -> Calls:
    ring, rng = flint_ring(p), random.Random(degree)
    product = ring([1])
    for _ in range(degree):
        product *= ring([rng.randrange(p), 1])
    f = [int(c) for c in product.coeffs()]
    # Only the type for long primes can skip the multiplicities.
    calls: Calls = {
        "ours": lambda: br.roots(f, p),
        "python-flint": (lambda: sorted(int(root) for root, _ in ring(f).roots()))
        if p < 2**64
        else (lambda: sorted(map(int, ring(f).roots(multiplicities=False)))),
    }
    if degree <= 10:
        calls["SymPy"] = lambda: sorted(
            int(root) % p for root in sympy.Poly(f[::-1], X, modulus=p).ground_roots()
        )
        # galois tries every element.
        if p < 2**20:
            calls["galois"] = partial(galois_roots, f, galois.GF(p))
    return calls


def factor_calls(p: int, degree: int) -> Calls:
    ring, rng = flint_ring(p), random.Random(degree)
    f = [rng.randrange(p) for _ in range(degree)] + [1]

    def by_flint() -> Factors:
        return sorted(([int(c) for c in g.coeffs()], e) for g, e in ring(f).factor()[1])

    def by_sympy() -> Factors:
        _, factors = sympy.Poly(f[::-1], X, modulus=p).factor_list()
        return sorted(([int(c) % p for c in g.all_coeffs()[::-1]], e) for g, e in factors)

    def by_galois(field: type[galois.FieldArray]) -> Factors:
        factors = zip(*galois.Poly(f[::-1], field=field).factors(), strict=True)
        return sorted((g.coeffs[::-1].tolist(), e) for g, e in factors)

    calls: Calls = {"ours": lambda: sorted(br.factor(f, p)[1]), "python-flint": by_flint}
    if degree <= 20:
        calls["SymPy"] = by_sympy
        if p < 2**20:
            calls["galois"] = partial(by_galois, galois.GF(p))
    return calls


def sqrt_calls(p: int) -> Calls:
    a = pow(random.Random(0).randrange(p), 2, p)
    # Each of these skips the test of primality that a call with a bare modulus could make.
    element = partial(flint.nmod, mod=p) if p < 2**64 else flint.fmpz_mod_ctx(p)

    def least(root: int) -> int:
        return min(root, p - root)

    return {
        "ours": lambda: br.sqrt(a, p),
        "python-flint": lambda: least(int(element(a).sqrt())),
        "SymPy": lambda: least(int(sympy.sqrt_mod(a, p))),
    }


def binary_calls(k: int, degree: int) -> Calls:
    ours, rng = br.GF(2, k), random.Random(degree)
    field = flint.fq_default_ctx(modulus=flint.fmpz_mod_poly_ctx(2)(list(ours.modulus)))
    ring = flint.fq_default_poly_ctx(field)

    def element(n: int) -> flint.fq_default:
        return field([n >> i & 1 for i in range(k)])

    def index(a: flint.fq_default) -> int:
        return sum(int(bit) << i for i, bit in enumerate(a.to_list()))

    product = ring([1])
    for _ in range(degree):
        product *= ring([element(rng.getrandbits(k)), 1])
    f = [index(c) for c in product.coeffs()]
    calls: Calls = {
        "ours": lambda: br.roots(f, ours),
        "python-flint": lambda: sorted(index(r) for r, _ in ring(list(map(element, f))).roots()),
    }
    if k <= 16 and degree <= 10:
        calls["galois"] = partial(galois_roots, f, galois.GF(2**k))
    return calls


def rows() -> Iterator[tuple[str, Callable[[], Calls]]]:
    for p in PRIMES:
        size = f"p{p.bit_length()}"
        for degree in [2, 10, 100, 1000]:
            yield f"roots {size} degree {degree}", partial(roots_calls, p, degree)
        for degree in [20, 100]:
            yield f"factor {size} degree {degree}", partial(factor_calls, p, degree)
        yield f"sqrt {size}", partial(sqrt_calls, p)
    for k in [8, 16, 32, 64]:
        for degree in [10, 100]:
            yield f"binary GF(2^{k}) degree {degree}", partial(binary_calls, k, degree)


def measure(call: Callable[[], object], warm_up: bool = False) -> tuple[float, object]:
    """The seconds for one call, as the best of three rounds unless it is slow, and its answer."""
    if warm_up:
        call()
    start = time.perf_counter()
    answer = call()
    best = time.perf_counter() - start
    count = max(1, int(0.03 / best))
    for _ in range(3 if best < 0.5 else 0):
        start = time.perf_counter()
        for _ in range(count):
            call()
        best = min(best, (time.perf_counter() - start) / count)
    return best, answer


def print_overheads() -> None:
    """Prints the cost of the import, and of calls that do nothing but convert."""
    script = "from time import perf_counter as t; s = t(); import berlekamp_rabin; print(t() - s)"
    runs = [float(subprocess.check_output([sys.executable, "-c", script])) for _ in range(5)]
    print(f"import: {min(runs) * 1e3:.2f} ms")
    for p in [65537, 2**255 - 19]:
        seconds, _ = measure(partial(br.roots, [p // 3, 1], p))
        print(f"a linear polynomial, p{p.bit_length()}: {seconds * 1e6:.2f} us")


def main(pattern: str = "") -> None:
    print_overheads()
    print(f"{'':28}{'ours, us':>12}", *(f"{peer + ' / ours':>20}" for peer in PEERS))
    ratios: dict[str, list[float]] = {}
    for name, make_calls in rows():
        if not re.search(pattern, name):
            continue
        calls = make_calls()
        ours, expected = measure(calls.pop("ours"), warm_up=True)
        slower = {}
        for peer, call in calls.items():
            # galois compiles its loops on the first call.
            seconds, answer = measure(call, warm_up=peer == "galois")
            assert answer == expected, f"{peer} disagrees on {name}"
            slower[peer] = seconds / ours
        cells = (f"{slower[peer]:20.1f}" if peer in slower else f"{'-':>20}" for peer in PEERS)
        print(f"{name:28}{ours * 1e6:12.1f}", *cells, flush=True)
        ratios.setdefault(name.split()[0], []).append(slower["python-flint"])
    for job, values in ratios.items():
        mean = statistics.geometric_mean(values)
        print(f"{job}: {mean:.1f} times python-flint as a geometric mean, least {min(values):.1f}")


if __name__ == "__main__":
    main(*sys.argv[1:])
