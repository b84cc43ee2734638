"""The answers, against python-flint or a search, over each Rust type behind a field."""

import math

import flint
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import berlekamp_rabin as br
from berlekamp_rabin import GF

seeded = settings(derandomize=True, database=None, deadline=None, max_examples=10)

FIELDS = [
    *map(GF, [2, 3, 65537, 2**64 - 59, 2**64 + 13, 2**255 - 19]),
    *(GF(2, k) for k in [16, 17, 33, 65]),
    GF(2, 129, modulus="x^129 + x^5 + 1"),
    GF(3, 5),
    GF(2**61 - 1, 2, modulus=[1, 0, 1]),
    GF(2**89 - 1, 2, modulus=[1, 0, 1]),
]
each_field = pytest.mark.parametrize(
    "field", FIELDS, ids=lambda field: f"{field.characteristic}^{field.degree}"
)


class Flint:
    """The same field in python-flint."""

    def __init__(self, field: GF) -> None:
        self.p, self.k = field.characteristic, field.degree
        modulus = flint.fmpz_mod_poly_ctx(self.p)(list(field.modulus))
        self.field = flint.fq_default_ctx(modulus=modulus, check_prime=False)

    def elem(self, n: int) -> flint.fq_default:
        return self.field([n // self.p**i % self.p for i in range(self.k)])

    def poly(self, coeffs: list[int]) -> flint.fq_default_poly:
        return flint.fq_default_poly_ctx(self.field)([self.elem(c) for c in coeffs])

    def index(self, a: flint.fq_default) -> int:
        return sum(int(digit) * self.p**i for i, digit in enumerate(a.to_list()))

    def coeffs(self, f: flint.fq_default_poly) -> list[int]:
        return [self.index(c) for c in f.coeffs()]

    def roots(self, f: flint.fq_default_poly) -> dict[int, int]:
        return dict(sorted((self.index(root), int(power)) for root, power in f.roots()))


@each_field
@seeded
@given(data=st.data())
def test_roots_and_factors_match_flint(field: GF, data: st.DataObject) -> None:
    peer, elems = Flint(field), st.integers(0, field.order - 1)
    f = peer.poly(data.draw(st.lists(elems, min_size=1, max_size=4).filter(any)))
    for root, power in data.draw(st.lists(st.tuples(elems, st.integers(1, 3)), max_size=2)):
        f *= peer.poly([root, 1]) ** power
    coeffs, roots, (unit, parts) = peer.coeffs(f), peer.roots(f), f.factor()
    factors = sorted((peer.coeffs(factor), power) for factor, power in parts)

    assert br.roots(coeffs, field) == list(roots)
    assert list(br.roots_with_multiplicities(coeffs, field).items()) == list(roots.items())
    assert br.roots_batch([coeffs, [0, 1], coeffs], field) == [list(roots), [0], list(roots)]
    our_unit, our_factors = br.factor(coeffs, field)
    assert (our_unit, sorted(our_factors)) == (peer.index(unit), factors)
    assert br.is_irreducible(coeffs, field) == ([power for _, power in factors] == [1])


@each_field
@seeded
@given(data=st.data(), n=st.integers(2, 4))
def test_radicals_match_flint(field: GF, data: st.DataObject, n: int) -> None:
    peer, a = Flint(field), data.draw(st.integers(0, field.order - 1))
    x, constant = peer.poly([0, 1]), peer.poly([a])
    assert br.sqrt(a, field) == min(peer.roots(x**2 - constant), default=None)
    assert br.nth_roots(a, n, field) == list(peer.roots(x**n - constant))


@each_field
def test_a_sum_of_two_geometric_sequences_gives_their_ratios(field: GF) -> None:
    peer = Flint(field)
    ratio = peer.elem(field.order - 1)
    terms = [peer.index(ratio**i + int(i == 0)) for i in range(4)]
    assert br.berlekamp_massey(terms, field) == [0, peer.index(-ratio), 1]


# The primes next to a power of two, on both sides of the limits of the Rust types.
@pytest.mark.parametrize(
    ("bits", "offset"),
    [(128, -159), (128, 51), (256, -189), (256, 297), (384, -317), (384, 231), (640, -305)]
    + [(640, 115), (1024, -105), (1024, 643), (2048, -1557), (2048, 981), (4096, -2549)],
)
def test_primes_of_every_width_work(bits: int, offset: int) -> None:
    p = 2**bits + offset
    assert br.roots([-9, 0, 1], p) == [3, p - 3]
    assert br.factor([p - 2, 2], p) == (2, [([p - 1, 1], 1)])


def test_long_and_short_polynomials_mix_in_a_batch() -> None:
    polys = [[-1] + [0] * (n - 1) + [1] for n in [2] * 70 + [256, 4, 512, 512, 8]]
    expected = [sorted(int(r) for r, _ in flint.nmod_poly(f, 65537).roots()) for f in polys]
    assert br.roots_batch(polys, 65537) == expected
    assert br.roots(polys[70], 65537) == expected[70]
    assert len(br.factor(polys[70], 65537)[1]) == 256


@seeded
@given(st.lists(st.integers(), max_size=4), st.tuples(*[st.integers(0, 3)] * 2))
def test_roots_modulo_match_a_search(f: list[int], exponents: tuple[int, int]) -> None:
    powers = dict(zip([2, 3], exponents, strict=True))
    n = math.prod(p**e for p, e in powers.items())
    expected = [x for x in range(n) if sum(c * x**i for i, c in enumerate(f)) % n == 0]
    assert br.roots_modulo(f, powers) == expected


@pytest.mark.parametrize("p", [2, 11, 2**64 - 59, 2**64 + 13, 2**255 - 19])
def test_any_int_is_reduced_modulo_a_prime(p: int) -> None:
    for size in [0, 1, p, p + 1, 2**63, 2**64 - 1, 2**64, 2**256 - 1, 3**5000]:
        assert br.roots([size, 1], p) == [-size % p]
        assert br.roots([-size, 1], p) == [size % p]
