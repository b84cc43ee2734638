//! Checks the costs that the docs state, mostly modulo 2^61 − 1. It needs an idle machine.
//!
//! Each call is timed at two sizes, and its time is divided by its stated cost, with M(n) as the
//! measured time of a product. That quotient must not grow with the size. Leaving a cache can double
//! it, while a lost factor of √n or more makes it four times as large or more.

mod common;

use berlekamp_rabin::num_bigint::{BigInt, BigUint};
use berlekamp_rabin::{
    BinaryField, Bridge, Element, Embedding, Error, ExtensionField, Field, Points, Poly,
    PolyModulus, RuntimePrimeField, SeededRng, berlekamp_factors, berlekamp_massey, count_roots,
    discrete_log, equal_degree_factors, factor, find_roots, is_irreducible, random_irreducible,
    root_of_unity, roots_modulo, split_step, square_free_parts,
};
use common::{BABYBEAR, Word, elements, gf, random, seconds, split};

const P: u64 = (1 << 61) - 1;

/// The larger size is this many times the smaller.
const STEP: usize = 16;

/// A quotient that grows this many times is a failure.
const MAX_GROWTH: f64 = 3.0;

/// A stated cost in seconds, up to a constant, from n and M(n).
type Cost = (&'static str, fn(f64, f64) -> f64);

const LOG: Cost = ("log n", |n, _| n.log2());
const ROOT: Cost = ("√n", |n, _| n.sqrt());
const LINEAR: Cost = ("n", |n, _| n);
const SORT: Cost = ("n log n", |n, _| n * n.log2());
const SQUARE: Cost = ("n²", |n, _| n * n);
const CUBE: Cost = ("n³", |n, _| n * n * n);
const PRODUCT: Cost = ("M(n)", |_, m| m);
const TREE: Cost = ("M(n) log n", |n, m| m * n.log2());
const POWER: Cost = ("M(n) log nq", |n, m| m * (n * P as f64).log2());
const ROOTS: Cost = ("M(n) log n log nq", |n, m| m * n.log2() * (n * P as f64).log2());
const COMPOSITION: Cost = ("√n M(n) + n²", composition);
const IRREDUCIBLE: Cost =
    ("log q M(n) + log n compositions", |n, m| 61.0 * m + n.log2() * composition(n, m));
const HALVINGS: Cost =
    ("log n (log q M(n) + a composition)", |n, m| n.log2() * (61.0 * m + composition(n, m)));
const FACTOR: Cost =
    ("(n + log q) M(n) + √n compositions", |n, m| (n + 61.0) * m + n.sqrt() * composition(n, m));

/// A field operation within a matrix product counts as a nanosecond.
fn composition(n: f64, m: f64) -> f64 {
    n.sqrt() * m + n * n * 1e-9
}

fn poly(degree: usize, seed: u64) -> Word {
    random(&gf(P), degree, seed)
}

/// Times `job` on what `setup` makes for the sizes `small` and `STEP` times that.
fn check<S, T>(
    name: &str,
    (formula, cost): Cost,
    small: usize,
    setup: impl Fn(usize) -> S,
    job: impl Fn(&S) -> T,
) -> bool {
    let [low, high] = [small, STEP * small].map(|n| {
        let ((f, g), input) = ((poly(n, 1), poly(n, 2)), setup(n));
        seconds(|| job(&input)).0 / cost(n as f64, seconds(|| &f * &g).0)
    });
    let holds = high / low < MAX_GROWTH;
    let verdict = if holds { "" } else { "  TOO STEEP" };
    println!("{name:26} {formula:36} {small:6} {:6.2}{verdict}", high / low);
    holds
}

fn arithmetic() -> Vec<bool> {
    let (field, n) = (&gf(P), 2000);
    let one = |n| poly(n, 1);
    let two = |n| (poly(n, 1), poly(n - 1, 2));
    let prepared = |n| (PolyModulus::new(&poly(n, 1)).expect("it is not zero"), poly(n - 1, 2));
    let exponent = &BigUint::from(1000u32);
    let (short, tiny) = (|n: usize| two(n.isqrt()), |n| (0..n as u64).map(|seed| poly(1, seed)));
    vec![
        check("reversed", LINEAR, n, one, |f| f.reversed()),
        check("truncated", LINEAR, n, one, |f| f.truncated(f.coeffs().len() / 2)),
        check("valuation", LINEAR, n, |n| Poly::x(field.clone()) << n, |f| f.valuation()),
        check("<< and >>", LINEAR, n, one, |f| (f << 100) >> 50),
        check("parse", LINEAR, n, |n| one(n).to_string(), |text| Poly::parse(field.clone(), text)),
        check("div_rem", PRODUCT, n, |n| (poly(2 * n, 1), poly(n, 2)), |(f, g)| f.div_rem(g)),
        check("shift", PRODUCT, n, one, |f| f.shift(&5)),
        check("shift modulo 3", TREE, n, |n| random(&gf(3), n, 1), |f| f.shift(&1)),
        check(
            "PolyModulus::new, reduce",
            PRODUCT,
            n,
            |n| (poly(n, 1), poly(3 * n, 2)),
            |(f, g)| PolyModulus::new(f).and_then(|f| f.reduce(g)),
        ),
        check("pow_mod", PRODUCT, n, two, |(f, g)| g.pow_mod(exponent, f)),
        check("PolyModulus::mul", PRODUCT, n, prepared, |(f, g)| f.mul(g, g)),
        check("PolyModulus::pow", PRODUCT, n, prepared, |(f, g)| f.pow(g, exponent)),
        check("PolyModulus::inv", TREE, n, prepared, |(f, g)| f.inv(g)),
        check("compose", TREE, n, short, |(f, g)| f.compose(g)),
        check("compose_mod", COMPOSITION, 500, two, |(f, g)| g.compose_mod(g, f)),
        check("Product", TREE, n, |n| Vec::from_iter(tiny(n).map(fixed)), |all| product(all)),
        check("gcd", TREE, n, two, |(f, g)| f.gcd(g)),
        check("lcm", TREE, n, two, |(f, g)| f.lcm(g)),
        check("partial_extended_gcd", TREE, n, two, |(f, g)| {
            f.partial_extended_gcd(g, f.coeffs().len() / 2)
        }),
        check("resultant", TREE, n, two, |(f, g)| f.resultant(g)),
        check("discriminant", TREE, n, one, |f| f.discriminant()),
        check("berlekamp_massey", TREE, n, one, |f| berlekamp_massey(field, f.coeffs())),
    ]
}

type Fixed = Poly<berlekamp_rabin::PrimeField<P>>;

fn fixed(f: Word) -> Fixed {
    Poly::new(Default::default(), f.coeffs().iter().map(|&c| c.into()).collect())
}

fn product(factors: &[Fixed]) -> Fixed {
    factors.iter().cloned().product()
}

fn points() -> Vec<bool> {
    let (field, n) = (&gf(P), 2048);
    let listed = |n| (elements(field, n), poly(n - 1, 1));
    let prepared = |n| (Points::new(field, &elements(field, n)).expect("distinct"), poly(n - 1, 1));
    let subgroup = |n| {
        let field = &gf(BABYBEAR);
        let root = root_of_unity(field, n as u64).expect("n divides p − 1");
        (Points::powers(field, &root, n).expect("distinct"), random(field, n - 1, 1))
    };
    vec![
        check("from_roots", TREE, n, listed, |(xs, _)| Poly::from_roots(field.clone(), xs)),
        check("eval_many", TREE, n, listed, |(xs, f)| f.eval_many(xs)),
        check("interpolate", TREE, n, listed, |(xs, f)| {
            Poly::interpolate(field.clone(), xs, f.coeffs())
        }),
        check("Points::new", SORT, n, |n| poly(n, 1), |f| Points::new(field, f.coeffs())),
        check("Points::position", LOG, n, prepared, |(xs, f)| {
            f.coeffs()[..100].iter().filter_map(|a| xs.position(a)).count()
        }),
        check("Points::vanishing", TREE, n, listed, |(xs, _)| {
            Points::new(field, xs).map(|points| points.vanishing().clone())
        }),
        check("Points::eval", TREE, n, prepared, |(xs, f)| xs.eval(f)),
        check("Points::interpolate", TREE, n, prepared, |(xs, f)| xs.interpolate(f.coeffs())),
        check("the same on a subgroup", PRODUCT, n, subgroup, |(xs, f)| xs.interpolate(f.coeffs())),
    ]
}

fn roots_and_factors() -> Vec<bool> {
    let (field, rng) = (&gf(P), || SeededRng::new(1));
    let (one, all_roots) = (|n| poly(n, 1), |n| split(field, n));
    let irreducible = |n| random_irreducible(field, n, &mut rng()).expect("the degree is positive");
    let quartics = |n: usize| {
        let quartic = irreducible(4);
        (0..n as u64 / 4).map(|z| fixed(quartic.shift(&z))).product::<Fixed>()
    };
    let integers = |n| Vec::from_iter(all_roots(n).coeffs().iter().map(|&c| BigInt::from(c)));
    let factored = |n| all_roots(n).factor().expect("it is not zero");
    vec![
        check("find_roots", ROOTS, 1000, all_roots, |f| find_roots(f, &mut rng())),
        check("count_roots", POWER, 1000, one, count_roots),
        check("split_step", POWER, 1000, all_roots, |f| split_step(f, &5)),
        check(
            "multiplicities",
            ROOTS,
            1000,
            |n| all_roots(n / 10).pow(10),
            |f| f.roots_with_multiplicities(),
        ),
        check("roots_modulo", ROOTS, 250, integers, |f| roots_modulo(f, &[(P.into(), 2)])),
        check("square_free_parts", TREE, 2000, |n| one(n / 2).pow(2), square_free_parts),
        check("is_irreducible", IRREDUCIBLE, 32, irreducible, is_irreducible),
        check("equal_degree_factors", HALVINGS, 128, quartics, |f| {
            equal_degree_factors(f, 4, &mut rng())
        }),
        check("factor", FACTOR, 200, one, |f| factor(f, &mut rng())),
        check("berlekamp_factors", CUBE, 40, one, |f| berlekamp_factors(f, &mut rng())),
        check("Factorization::product", TREE, 500, factored, |factors| factors.product()),
    ]
}

/// Builds the bridge to an extension whose `Element`s stand in for another library's.
fn bridge_to(field: &ExtensionField<RuntimePrimeField>) -> Result<(), Error> {
    let base = field.base();
    let to_bytes = |a: &Element<'_, RuntimePrimeField>| a.value().to_le_bytes();
    let from_bytes =
        |bytes: &[u8]| Element::new(base, base.elem_from_bytes(bytes).expect("reduced"));
    let to_coordinates = |a: &Element<'_, ExtensionField<_>>| {
        Vec::from_iter(a.value().coordinates().iter().map(|&c| Element::new(base, c)))
    };
    let from_coordinates = |all: &[Element<'_, RuntimePrimeField>]| {
        let coordinates = Vec::from_iter(all.iter().map(|c| *c.value()));
        Element::new(field, field.from_coordinates(&coordinates).expect("there are k"))
    };
    let words = Bridge::new(base.clone(), to_bytes, from_bytes)?;
    words.extension(field.extension_degree(), to_coordinates, from_coordinates).map(drop)
}

fn fields() -> Vec<bool> {
    let rng = || SeededRng::new(1);
    let extension = |k| {
        let modulus = random_irreducible(&gf(P), k, &mut rng()).expect("the degree is positive");
        let extension = ExtensionField::new(&modulus).expect("it is irreducible");
        (extension.random(&mut rng()), extension)
    };
    let binary = |k| BinaryField::<u128>::with_degree(k).expect("it fits");
    // A field with a subgroup of prime order ℓ ≥ n, a generator of that, and its inverse.
    let subgroup = |n: usize| {
        let is_prime = |p: &u64| RuntimePrimeField::new(*p).is_ok();
        let order = (n as u64..).find(is_prime).expect("primes never end");
        let field = gf((1 << 30..).map(|k| k * order + 1).find(is_prime).expect("nor do those"));
        let base = root_of_unity(&field, order).expect("ℓ divides p − 1");
        (base, field.inv(&base).expect("it is a unit"), field)
    };
    vec![
        check("norm", SQUARE, 16, extension, |(a, extension)| extension.norm(a)),
        check("minimal_polynomial", SQUARE, 8, binary, |field| {
            field.minimal_polynomial(&field.generator())
        }),
        check("Bridge::binary", CUBE, 8, binary, |field| {
            let to_bits = |a: &Element<'_, BinaryField<u128>>| *a.value();
            Bridge::binary(field.degree(), to_bits, |bits| Element::new(field, bits)).map(drop)
        }),
        check("Bridge::extension", CUBE, 4, extension, |(_, field)| bridge_to(field)),
        check("Embedding::with_image", SQUARE, 8, binary, |field| {
            Embedding::with_image(field, field, &field.generator())
        }),
        check("discrete_log", ROOT, 1 << 15, subgroup, |(base, a, field)| {
            discrete_log(field, base, a)
        }),
    ]
}

fn main() {
    println!("{:26} {:36} {:>6} {:>6}", "call", "stated cost", "from n", "growth");
    let verdicts = [arithmetic(), points(), roots_and_factors(), fields()].concat();
    assert!(verdicts.iter().all(|&holds| holds), "a call is dearer than its docs say");
}
