//! Corrects errors and erasures in a Reed–Solomon word over GF(2^8), by Sugiyama's decoder.
//!
//! A codeword is a polynomial that vanishes at 1, a, …, a^(r − 1). The values of a damaged word
//! there determine a locator polynomial, whose roots say where the errors are. An erasure is an
//! error whose place is known, and costs half as much: the code corrects 2·errors + erasures ≤ r.

use berlekamp_rabin::{BinaryField, Error, Field, Poly, discrete_log};
use berlekamp_rabin::{SeededRng, find_roots};

type Gf = BinaryField<u8>;

/// The number r of check bytes.
const CHECKS: usize = 16;

/// The locator Λ and the evaluator Ω, with Λ·`syndromes` = Ω modulo x^r.
///
/// `erased` is the factor of Λ that is already known.
fn solve_key_equation(syndromes: &Poly<Gf>, erased: &Poly<Gf>) -> Result<[Poly<Gf>; 2], Error> {
    let modulus = Poly::monomial(syndromes.field().clone(), 1, CHECKS);
    let bound = (CHECKS + erased.degree().unwrap_or(0)) / 2;
    let (evaluator, _, unknown) =
        modulus.partial_extended_gcd(&(syndromes * erased % &modulus), bound)?;
    Ok([unknown * erased, evaluator])
}

fn main() -> Result<(), Error> {
    // Under this modulus the powers of the generator a are all 255 units. Damage at place i gives
    // the locator the root a^(−i).
    let field = Gf::new(&Poly::from_mask(0x11d))?;
    let inverse = field.inv(&field.generator()).expect("a unit");
    let checks: Vec<u8> = (0..CHECKS).map(|i| field.pow(&field.generator(), &i.into())).collect();

    let message = b"The roots of the locator say where the errors are.";
    let data = Poly::new(field.clone(), [&[0; CHECKS], &message[..]].concat());
    let sent = (&data - &data % &Poly::from_roots(field.clone(), &checks)).into_coeffs();

    let (mut word, erasures) = (sent.clone(), [20, 21, 22, 23, 24, 30]);
    for place in [3, 17, 38, 47, 64] {
        word[place] = b'#';
    }
    for place in erasures {
        word[place] = b'_';
    }
    println!("received:  {}", String::from_utf8_lossy(&word[CHECKS..]));

    let received = Poly::new(field.clone(), word.clone());
    let syndromes = Poly::new(field.clone(), checks.iter().map(|x| received.eval(x)).collect());
    let erased = Poly::from_roots(field.clone(), &erasures.map(|i| field.pow(&inverse, &i.into())));
    let [locator, evaluator] = solve_key_equation(&syndromes, &erased)?;
    let slope = locator.derivative();
    for root in find_roots(&locator, &mut SeededRng::new(1))? {
        let place = discrete_log(&field, &inverse, &root)?.and_then(|i| usize::try_from(i).ok());
        // Forney's formula.
        let size = field.div(&evaluator.eval(&root), &field.mul(&root, &slope.eval(&root)));
        word[place.expect("a root is a unit")] ^= size.expect("the locator has simple roots");
    }

    assert_eq!(word, sent);
    println!("corrected: {}", String::from_utf8_lossy(&word[CHECKS..]));
    Ok(())
}
