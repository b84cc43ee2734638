//! Sweeps fields, shapes and degrees for breaches of two rules, and prints each breach.
//!
//! 1. A call that gives less costs no more than one that gives more.
//! 2. The automatic choice costs no more than a forced method, on a field's first call too, and inputs
//!    of neighbouring degrees cost alike.
//!
//! A breach is a ratio of 1.5 or more. `cargo bench --bench cliffs [-- FILTER…]` runs the cases whose
//! names, such as `P61 binomial 100`, contain every filter.

mod common;

use std::hint::black_box;
use std::time::{Duration, Instant};

use berlekamp_rabin::rand_core::Rng;
use berlekamp_rabin::{
    BigPrimeField, BinaryField, ExtensionField, FactorMethod, Field, Options, Poly, RootMethod,
    SeededRng, count_roots, factor, factor_degrees, factor_with, find_any_root, find_roots,
    find_roots_with, is_irreducible, is_square, nth_root, random_irreducible, sqrt,
};
use common::{BABYBEAR, BN254_SCALARS, MERSENNE31, gf, random, split};

const BREACH: f64 = 1.5;

/// Two degrees whose costs differ by this ratio may have a breach between them.
const SUSPECT: f64 = 1.4;

/// A difference of fewer seconds than this is within the noise of the clock and the allocator.
const NOISE: f64 = 2e-7;

/// How long a call is repeated in one turn.
const TURN: Duration = Duration::from_micros(500);

/// A breach is confirmed by at least this many more turns, and this much time. The two calls
/// alternate, so that a busy spell of the machine slows both.
const MIN_TURNS: usize = 4;
const SECOND_LOOK: Duration = Duration::from_millis(200);

/// Forced methods are tried only up to this degree, since some take cubic time.
const MAX_FORCED_DEGREE: usize = 100;

/// Below this degree, one more is a large step in any case.
const MIN_NEIGHBOUR_DEGREE: usize = 8;

/// The cost of a degree is that of this many inputs.
const SAMPLES: u64 = 48;

const P61: u64 = (1 << 61) - 1;

/// A named call, as the function that gives its least time in seconds in one turn.
type Call<'a> = (String, Box<dyn Fn() -> f64 + 'a>);

/// A call of `job` on what `setup` makes, which is not on the clock.
fn call<'a, S, T>(
    name: &str,
    setup: impl Fn() -> S + 'a,
    job: impl Fn(&S, &mut SeededRng) -> T + 'a,
) -> Call<'a> {
    let time = move || {
        let (first_start, mut best) = (Instant::now(), f64::MAX);
        while best == f64::MAX || first_start.elapsed() < TURN {
            // With a new seed each time, the least time would be that of the luckiest.
            let (rng, input, start) = (&mut warm_rng(), setup(), Instant::now());
            black_box(job(&input, rng));
            best = best.min(start.elapsed().as_secs_f64());
        }
        best
    };
    (name.to_owned(), Box::new(time))
}

/// A generator that has already filled its buffer.
fn warm_rng() -> SeededRng {
    let mut rng = SeededRng::new(1);
    black_box(rng.next_u32());
    rng
}

struct Sweep {
    filters: Vec<String>,
    comparisons: usize,
    breaches: usize,
}

impl Sweep {
    fn wants(&self, case: &str) -> bool {
        self.filters.iter().all(|filter| case.contains(filter))
    }

    /// For each pair of places in `calls`, the first must cost no more than the second.
    fn compare(&mut self, case: &str, calls: &[Call<'_>], pairs: &[(usize, usize)]) {
        let is_breach = |less: f64, more: f64| less >= BREACH * more && less - more > NOISE;
        let glances: Vec<_> = calls.iter().map(|(_, time)| time()).collect();
        self.comparisons += pairs.len();
        for &(i, j) in pairs.iter().filter(|&&(i, j)| is_breach(glances[i], glances[j])) {
            let (mut less, mut more, mut turns, start) =
                (glances[i], glances[j], 0, Instant::now());
            while is_breach(less, more) && (turns < MIN_TURNS || start.elapsed() < SECOND_LOOK) {
                (less, more, turns) = (less.min(calls[i].1()), more.min(calls[j].1()), turns + 1);
            }
            if is_breach(less, more) {
                self.breaches += 1;
                let [a, b] = [(i, less), (j, more)]
                    .map(|(k, seconds)| format!("{} {:.1} µs", calls[k].0, seconds * 1e6));
                println!("{case}: {a}, {b}: {:.1}×", less / more);
            }
        }
    }

    /// Sweeps the field that `make` builds: its general polynomials up to `max_degree`, and those with a
    /// structure further.
    fn field<F: Field>(&mut self, name: &str, make: &dyn Fn() -> F, max_degree: usize) {
        let field = make();
        self.radicals(name, &field);
        for n in
            [2, 3, 4, 6, 12, 25, 50, 100, 400, 2000].into_iter().filter(|&n| n <= 5 * max_degree)
        {
            for shape in SHAPES.into_iter().filter(|shape| n <= max_degree || shape.is_easy()) {
                let case = format!("{name} {} {n}", format!("{shape:?}").to_lowercase());
                if self.wants(&case) {
                    let f = shape.poly(&field, n);
                    self.less_and_more(&case, &f);
                    if n <= MAX_FORCED_DEGREE {
                        self.forced(&case, &|| f.clone());
                        let on_new_field = || Poly::new(make(), f.coeffs().to_vec());
                        self.forced(&format!("{case}, first call"), &on_new_field);
                    }
                }
            }
        }
        self.neighbours(name, &field, max_degree / 2);
    }

    fn less_and_more<F: Field>(&mut self, case: &str, f: &Poly<F>) {
        let calls = [
            call("factor", || f, |f, rng| factor(f, rng)),
            call("factor_degrees", || f, |f, _| factor_degrees(f)),
            call("is_irreducible", || f, |f, _| is_irreducible(f)),
            call("roots", || f, |f, rng| find_roots(f, rng)),
            call("count_roots", || f, |f, _| count_roots(f)),
            call("find_any_root", || f, |f, rng| find_any_root(f, rng)),
        ];
        self.compare(case, &calls, &[(1, 0), (2, 0), (2, 1), (3, 0), (4, 3), (5, 3)]);
    }

    fn forced<F: Field>(&mut self, case: &str, input: &dyn Fn() -> Poly<F>) {
        use {FactorMethod as Factor, RootMethod as Root};
        let against_first = |len: usize| Vec::from_iter((1..len).map(|i| (0, i)));
        let (f, rng) = (input(), &mut SeededRng::new(1));
        let is_small = f.field().order().bits() <= 16;
        let calls: Vec<_> = [Root::Auto, Root::BerlekampRabin, Root::ManyWay, Root::TangentGraeffe]
            .into_iter()
            .chain(is_small.then_some(Root::Exhaustive))
            .map(|method| (format!("roots by {method:?}"), Options::new().root_method(method)))
            .filter(|(_, options)| find_roots_with(&f, rng, options).is_ok())
            .map(|(name, options)| {
                call(&name, input, move |f, rng| find_roots_with(f, rng, &options))
            })
            .collect();
        self.compare(case, &calls, &against_first(calls.len()));

        let calls = [Factor::Auto, Factor::CantorZassenhaus, Factor::Berlekamp].map(|method| {
            let options = Options::new().factor_method(method);
            call(&format!("factor by {method:?}"), input, move |f, rng| {
                factor_with(f, rng, &options)
            })
        });
        self.compare(case, &calls, &against_first(calls.len()));
    }

    fn radicals<F: Field>(&mut self, name: &str, field: &F) {
        let case = format!("{name} radicals");
        if self.wants(&case) {
            let a = &field.square(&field.random(&mut SeededRng::new(1)));
            let quadratic =
                &(Poly::x(field.clone()).pow(2) - Poly::new(field.clone(), vec![a.clone()]));
            let calls = [
                call("roots of x² − a", || quadratic, |f, rng| find_roots(f, rng)),
                call("sqrt", || a, |a, rng| sqrt(field, a, rng)),
                call("is_square", || a, |a, _| is_square(field, a)),
                call("nth_root", || a, |a, _| nth_root(field, a, 2)),
            ];
            self.compare(&case, &calls, &[(1, 0), (2, 1), (3, 1), (1, 3)]);
        }
    }

    /// Compares degrees about a twelfth apart, which is wide enough to pass every cut-off in few steps.
    /// The cost also grows over such a step, so where it jumps, each degree is compared with the next.
    fn neighbours<F: Field>(&mut self, name: &str, field: &F, max_degree: usize) {
        let case = format!("{name} neighbours");
        if !self.wants(&case) {
            return;
        }
        let inputs = |n: usize| Vec::from_iter((0..SAMPLES).map(|seed| random(field, n, seed)));
        let roots = |n: usize| {
            call(
                &format!("roots at {n}"),
                move || inputs(n),
                |all, rng| Vec::from_iter(all.iter().map(|f| find_roots(f, rng))),
            )
        };
        let factors = |n: usize| {
            call(
                &format!("factor at {n}"),
                move || inputs(n),
                |all, rng| Vec::from_iter(all.iter().map(|f| factor(f, rng))),
            )
        };
        let degrees =
            std::iter::successors(Some(MIN_NEIGHBOUR_DEGREE), |n| Some(n + n.div_ceil(12)));
        let degrees = Vec::from_iter(degrees.take_while(|&n| n <= max_degree));
        for job in [&roots as &dyn Fn(usize) -> _, &factors] {
            let times = Vec::from_iter(degrees.iter().map(|&n| job(n).1().min(job(n).1())));
            self.comparisons += 2 * (degrees.len() - 1);
            for (ends, times) in degrees.windows(2).zip(times.windows(2)) {
                if times[0].max(times[1]) >= SUSPECT * times[0].min(times[1]) {
                    let calls = Vec::from_iter((ends[0]..=ends[1]).map(job));
                    let both_ways = (1..calls.len()).flat_map(|i| [(i - 1, i), (i, i - 1)]);
                    self.compare(&case, &calls, &Vec::from_iter(both_ways));
                }
            }
        }
    }
}

#[derive(Clone, Copy, Debug)]
enum Shape {
    Random,
    Irreducible,
    /// Distinct linear factors, as far as the field has them.
    Split,
    /// Every coefficient is in the prime field.
    Subfield,
    /// A polynomial in x².
    Even,
    /// A power of a short polynomial.
    Power,
    /// xⁿ − 1.
    Unity,
    /// xⁿ − a.
    Binomial,
    /// 1 + x + … + xⁿ.
    Geometric,
}

const SHAPES: [Shape; 9] = {
    use Shape::*;
    [Random, Irreducible, Split, Subfield, Even, Power, Unity, Binomial, Geometric]
};

impl Shape {
    fn is_easy(self) -> bool {
        matches!(self, Self::Power | Self::Unity | Self::Binomial | Self::Geometric)
    }

    fn poly<F: Field>(self, field: &F, n: usize) -> Poly<F> {
        let (rng, x) = (&mut SeededRng::new(n as u64), Poly::x(field.clone()));
        match self {
            Self::Random => random(field, n, 1),
            Self::Irreducible => random_irreducible(field, n, rng).expect("the degree is small"),
            Self::Split => split(field, n),
            Self::Subfield => {
                let digits = random(&gf(BABYBEAR), n, 1).into_coeffs();
                Poly::from_integers(
                    field.clone(),
                    &Vec::from_iter(digits.iter().map(|&c| c as i64)),
                )
            }
            Self::Even => {
                let coeffs = random(field, n / 2, 1).into_coeffs().into_iter();
                Poly::new(field.clone(), coeffs.flat_map(|c| [c, field.zero()]).collect())
            }
            Self::Power => random(field, n.isqrt(), 1).pow(n / n.isqrt()),
            Self::Unity => x.pow(n) - Poly::one(field.clone()),
            Self::Binomial => x.pow(n) - Poly::new(field.clone(), vec![field.random(rng)]),
            Self::Geometric => Poly::new(field.clone(), vec![field.one(); n + 1]),
        }
    }
}

fn main() {
    let filters = std::env::args().skip(1).filter(|arg| !arg.starts_with('-')).collect();
    let sweep = &mut Sweep { filters, comparisons: 0, breaches: 0 };
    for p in [2, 3, 7, 61, 257, 929, 65_537] {
        sweep.field(&format!("GF({p})"), &|| gf(p), 400);
    }
    for (name, p) in [("BabyBear", BABYBEAR), ("Mersenne31", MERSENNE31), ("P61", P61)] {
        sweep.field(name, &|| gf(p), 400);
    }
    let bn254 =
        || BigPrimeField::<4>::new(&BN254_SCALARS.parse().expect("a number")).expect("a prime");
    sweep.field("BN254", &bn254, 40);
    for k in [8, 32] {
        let make = || BinaryField::<u32>::with_degree(k).expect("it fits the word");
        sweep.field(&format!("GF(2^{k})"), &make, 100);
    }
    for (name, p, k, max_degree) in [
        ("GF(3^7)", 3, 7, 100),
        ("GF(5^6)", 5, 6, 200),
        ("GF(251^2)", 251, 2, 200),
        ("GF(P61^2)", P61, 2, 40),
    ] {
        let make = || ExtensionField::with_degree(gf(p), k).expect("the degree is positive");
        sweep.field(name, &make, max_degree);
    }
    println!("{} breaches in {} comparisons", sweep.breaches, sweep.comparisons);
}
