//! What is built on Euclid's algorithm: recurrences, key equations and resultants.

use berlekamp_rabin::{
    BigPrimeField, BinaryField, Error, Field, Poly, SeededRng, berlekamp_massey,
};

use crate::common::{BABYBEAR, P64, Plain, all_polys, extension, gf, random_poly};

const BN254: &str = "21888242871839275222246405745257275088548364400416034343698204186575808495617";

fn annihilates<F: Field>(c: &Poly<F>, sequence: &[F::Elem]) -> bool {
    let field = c.field();
    sequence.windows(c.coeffs().len()).all(|window| {
        let terms = window.iter().zip(c.coeffs());
        field.is_zero(&terms.fold(field.zero(), |sum, (s, c)| field.add(&sum, &field.mul(s, c))))
    })
}

/// The linear complexity, by Massey's shift registers.
fn complexity<F: Field>(field: &F, sequence: &[F::Elem]) -> usize {
    let (mut len, mut current, mut spare) = (0, Poly::one(field.clone()), Poly::one(field.clone()));
    for n in 0..sequence.len() {
        spare *= Poly::x(field.clone());
        let terms = sequence[..=n].iter().rev().zip(current.coeffs());
        let miss = terms.fold(field.zero(), |sum, (s, c)| field.add(&sum, &field.mul(s, c)));
        let Some(inverse) = field.inv(&miss) else { continue };
        let next = &current - spare.scale(&miss);
        if 2 * len <= n {
            (len, spare) = (n + 1 - len, current.scale(&inverse));
        }
        current = next;
    }
    len
}

fn assert_shortest<F: Field>(field: &F, sequence: &[F::Elem]) {
    let c = berlekamp_massey(field, sequence);
    assert!(c.is_monic() && annihilates(&c, sequence), "{sequence:?}");
    assert_eq!(c.degree(), Some(complexity(field, sequence)), "{sequence:?}");
}

/// The determinant of Sylvester's matrix, by Gaussian elimination.
fn sylvester<F: Field>(f: &Poly<F>, g: &Poly<F>) -> F::Elem {
    let field = f.field();
    let (Some(m), Some(n)) = (f.degree(), g.degree()) else { return field.zero() };
    let shifts = |h: &Poly<F>, count| {
        let shifted = |i| h * Poly::monomial(field.clone(), field.one(), i);
        (0..count).rev().map(shifted).collect::<Vec<_>>()
    };
    let (mut rows, mut determinant) = ([shifts(f, n), shifts(g, m)].concat(), field.one());
    for column in (0..m + n).rev() {
        let Some(at) = rows.iter().position(|row| row.degree() == Some(column)) else {
            return field.zero();
        };
        let pivot = rows.remove(at);
        determinant = field.mul(&determinant, &pivot.coeff(column));
        determinant = if at % 2 == 1 { field.neg(&determinant) } else { determinant };
        rows.iter_mut().for_each(|row| *row -= pivot.monic().scale(&row.coeff(column)));
    }
    determinant
}

/// The resultant by the textbook's recursion, one remainder at a time.
fn by_remainders<F: Field>(f: &Poly<F>, g: &Poly<F>) -> F::Elem {
    let (field, mut pair, mut product) = (f.field(), (f.clone(), g.clone()), f.field().one());
    while let (Some(m), Some(n)) = (pair.0.degree(), pair.1.degree()) {
        let rest = &pair.0 % &pair.1;
        let power = field.pow(&pair.1.coeff(n), &(m - rest.degree().unwrap_or(0)).into());
        product = field.mul(&product, &if m * n % 2 == 1 { field.neg(&power) } else { power });
        if n == 0 {
            return product;
        }
        pair = (pair.1, rest);
    }
    field.zero()
}

/// Coprime polynomials whose quotients have these degrees, the last one first.
fn with_quotients<F: Field>(field: &F, degrees: &[usize], rng: &mut SeededRng) -> [Poly<F>; 2] {
    let start = [random_poly(field, 0, rng), Poly::zero(field.clone())];
    degrees.iter().fold(start, |[a, b], &degree| [random_poly(field, degree, rng) * &a + b, a])
}

#[test]
fn every_short_sequence_gets_a_shortest_recurrence() {
    for (p, longest) in [(2, 8), (3, 5)] {
        let field = gf(p);
        for len in 0..=longest {
            for terms in all_polys(&field, len) {
                let sequence: Vec<_> = (0..len as usize).map(|i| terms.coeff(i)).collect();
                let mut monic = all_polys(&field, len + 1).filter(Poly::is_monic);
                let shortest = monic.find(|c| annihilates(c, &sequence)).unwrap();
                let c = berlekamp_massey(&field, &sequence);
                assert!(c.is_monic() && annihilates(&c, &sequence), "{sequence:?}");
                assert_eq!(c.degree(), shortest.degree(), "{sequence:?}");
            }
        }
    }
}

#[test]
fn long_sequences_match_masseys_method_on_both_sides_of_the_half_gcd() {
    fn check<F: Field>(field: &F, lens: &[usize]) {
        let mut rng = SeededRng::new(1);
        for &len in lens {
            let mut sequence: Vec<_> = (0..len).map(|_| field.random(&mut rng)).collect();
            assert_shortest(field, &sequence);
            (7..len).for_each(|i| sequence[i] = sequence[i - 7].clone());
            assert_shortest(field, &sequence);
            sequence[len - 2] = field.add(&sequence[len - 2], &field.one());
            assert_shortest(field, &sequence);
            sequence[..len / 2].fill(field.zero());
            assert_shortest(field, &sequence);
            assert_shortest(field, &vec![field.zero(); len]);
        }
    }
    check(&gf(2), &[600, 601]);
    check(&gf(BABYBEAR), &[31, 511, 512, 801]);
    check(&Plain(extension(gf(3), "x^2 + 1")), &[255, 256, 257]);
    check(&extension(gf(7), "x^2 + 1"), &[40]);
}

#[test]
fn small_resultants_are_sylvesters_determinant() {
    for (p, len) in [(2, 4), (3, 3)] {
        for f in all_polys(&gf(p), len) {
            for g in all_polys(&gf(p), len + 1) {
                assert_eq!(f.resultant(&g), Ok(sylvester(&f, &g)), "{f}, {g}");
            }
        }
    }
    let (field, mut rng) = (extension(gf(7), "x^2 + 1"), SeededRng::new(1));
    for (m, n) in [(0, 0), (0, 5), (3, 5), (5, 3), (6, 6), (11, 2)] {
        let (f, g) = (random_poly(&field, m, &mut rng), random_poly(&field, n, &mut rng));
        assert_eq!(f.resultant(&g), Ok(sylvester(&f, &g)), "{f}, {g}");
    }
}

#[test]
fn resultants_survive_long_quotients_inside_the_half_gcd() {
    let mut rng = SeededRng::new(1);
    let mixed = [1, 1, 2, 1, 7, 1, 3, 40, 1, 1, 4, 5].repeat(12);
    for field in [3, BABYBEAR, P64].map(gf) {
        for degrees in [&mixed[..], &[1; 700], &[300, 1, 1, 290, 1, 2, 301, 0]] {
            let [f, g] = with_quotients(&field, degrees, &mut rng);
            assert_eq!(f.resultant(&g), Ok(by_remainders(&f, &g)));
            assert_ne!(f.resultant(&g), Ok(0));
            let shared = random_poly(&field, 1, &mut rng);
            assert_eq!((f * &shared).resultant(&(g * &shared)), Ok(0));
        }
    }
}

#[test]
fn a_discriminant_is_the_product_of_squared_differences() {
    let mut rng = SeededRng::new(1);
    for field in [extension(gf(2), "x^8 + x^4 + x^3 + x + 1"), extension(gf(3), "x^5 + 2x + 1")] {
        for n in 1..=9 {
            let roots: Vec<_> = (0..n).map(|_| field.random(&mut rng)).collect();
            let lead = random_poly(&field, 0, &mut rng).coeff(0);
            let mut product = field.pow(&lead, &(n - 1).into());
            for i in 0..n {
                (0..i)
                    .for_each(|j| product = field.mul(&product, &field.sub(&roots[i], &roots[j])));
            }
            let f = Poly::from_roots(field.clone(), &roots).scale(&lead);
            assert_eq!(f.discriminant(), Ok(field.square(&product)), "{f}");
        }
    }
    assert_eq!(Poly::from_integers(gf(3), &[1, 0, 0, 2]).discriminant(), Ok(0));
    for constant in [0, 2] {
        let error = Poly::from_integers(gf(3), &[constant]).discriminant().unwrap_err();
        assert!(matches!(error, Error::InvalidArgument { .. }));
    }
}

#[test]
fn large_cases_match_pari() {
    /// On the orbit of 1 under x³ + c: a resultant, a discriminant, and the recurrence's value at c.
    fn check<F: Field>(field: F, n: usize, expected: [&str; 3]) {
        let c = field.elem_from_u64(2).unwrap();
        let next = |x: &F::Elem| Some(field.add(&field.mul(x, &field.square(x)), &c));
        let orbit = std::iter::successors(next(&field.one()), next);
        let orbit: Vec<_> = orbit.take(2 * n + 1).collect();
        let [f, g] = [&orbit[..=n], &orbit[n + 1..]].map(|c| Poly::new(field.clone(), c.to_vec()));
        let recurrence = berlekamp_massey(&field, &orbit[..2 * n]);
        let found = [f.resultant(&g).unwrap(), f.discriminant().unwrap(), recurrence.eval(&c)];
        assert_eq!(found.map(|a| field.index_of(&a).to_string()), expected);
    }
    check(gf((1 << 31) - 1), 1500, ["333072965", "63238844", "1387482257"]);
    check(gf(P64), 700, ["11854863084301391292", "7156725033751907045", "16407672533395206846"]);
    let binary = BinaryField::<u32>::with_degree(32).unwrap();
    check(binary, 100, ["2548116626", "3675643619", "4290630838"]);
    let expected = [
        "15272920749063176817402148107211075549095917567088931841616024903456462810615",
        "3187978810473528536681328286983703340971637793875827528731225674418414073534",
        "4098942551080905026056268144922581760909188911005960806069811175175969608190",
    ];
    check(BN254.parse::<BigPrimeField<4>>().unwrap(), 40, expected);
}

#[test]
fn a_partial_gcd_stops_at_the_first_short_remainder() {
    fn check<F: Field>(a: &Poly<F>, b: &Poly<F>, bound: usize) {
        let (zero, one) = (Poly::zero(a.field().clone()), Poly::one(a.field().clone()));
        let mut rows = [[a.clone(), one.clone(), zero.clone()], [b.clone(), zero, one]];
        while rows[1][0].degree() >= Some(bound) {
            let quotient = &rows[0][0] / &rows[1][0];
            rows = [rows[1].clone(), [0, 1, 2].map(|i| &rows[0][i] - &quotient * &rows[1][i])];
        }
        let unit = rows[1][2].leading_coeff().map_or(a.field().one(), Clone::clone);
        let [r, s, t] = rows[1].each_ref().map(|f| f.scale(&a.field().inv(&unit).unwrap()));
        assert_eq!(a.partial_extended_gcd(b, bound), Ok((r, s, t)), "{a}, {b}, {bound}");
    }
    for a in all_polys(&gf(3), 3) {
        for b in all_polys(&gf(3), 3) {
            (0..4).for_each(|bound| check(&a, &b, bound));
        }
    }
    let (field, mut rng) = (gf(BABYBEAR), SeededRng::new(1));
    let [a, b] = with_quotients(&field, &[1, 1, 2, 1, 7, 1, 3, 20].repeat(15), &mut rng);
    for bound in [0, 1, 270, 500, 540, usize::MAX] {
        check(&a, &b, bound);
        check(&b, &a, bound);
    }
}

#[test]
fn a_long_partial_gcd_matches_plain_remainders_whatever_the_quotients() {
    fn check<F: Field>(field: &F, steps: usize) {
        let rng = &mut SeededRng::new(5);
        for (period, long) in [(1, 1), (3, 2), (61, 40), (200, 150)] {
            let degree = |i| if i % period == period - 1 { long } else { 1 };
            let [a, b] = with_quotients(field, &Vec::from_iter((0..steps).map(degree)), rng);
            let (n, mut pair) = (a.degree().unwrap(), (a.clone(), b.clone()));
            for bound in [n * 3 / 4, n / 2, n / 2 - 1, n / 3, 1] {
                while pair.1.degree() >= Some(bound) {
                    pair = (pair.1.clone(), pair.0 % pair.1);
                }
                let (r, s, t) = a.partial_extended_gcd(&b, bound).unwrap();
                assert_eq!((r.monic(), &s * &a + &t * &b), (pair.1.monic(), r));
            }
            assert_eq!(a.gcd(&b).unwrap().degree(), Some(0));
        }
    }
    [3, BABYBEAR, P64].into_iter().for_each(|p| check(&gf(p), 800));
    // Its transforms are not cyclic.
    check(&BinaryField::<u32>::with_degree(32).unwrap(), 1100);
}

#[test]
fn lcm_times_gcd_is_the_monic_product() {
    for a in all_polys(&gf(3), 3) {
        for b in all_polys(&gf(3), 3) {
            let lcm = a.lcm(&b).unwrap();
            assert_eq!(&lcm * a.gcd(&b).unwrap(), (&a * &b).monic());
            assert_eq!(lcm.is_zero(), a.is_zero() || b.is_zero());
        }
    }
}

#[test]
fn different_fields_are_refused() {
    let (f, g) = (Poly::x(gf(3)), Poly::x(gf(5)));
    assert_eq!(f.resultant(&g), Err(Error::FieldMismatch));
    assert_eq!(f.lcm(&g), Err(Error::FieldMismatch));
    assert_eq!(f.partial_extended_gcd(&g, 1), Err(Error::FieldMismatch));
}
