//! Corrects errors and erasures in a Reed–Solomon word over GF(2^8), by Sugiyama's decoder.
//!
//! A codeword is a polynomial that vanishes at 1, a, …, a^(r − 1). The values of a damaged word
//! there determine a locator polynomial, whose roots say where the errors are. An erasure is an
//! error whose place is known, and costs half as much: the code corrects 2·errors + erasures ≤ r.
//!
//! With more damage than that, the decoder reports failure. The one exception, which no decoder can
//! avoid, is a word that has come within that distance of another codeword.

use berlekamp_rabin::{BinaryField, Error, Field, Points, Poly};

type Gf = BinaryField<u8>;

/// The number r of check bytes, and the length of a word.
const CHECKS: usize = 16;
const LEN: usize = 66;

type Word = [u8; LEN];

struct Code {
    field: Gf,
    /// 1, a, …, a^(r − 1).
    checks: Points<Gf>,
    /// Damage at place i gives the locator the root a^(−i). These are those roots, as a list and
    /// prepared for the search.
    roots: Vec<u8>,
    places: Points<Gf>,
}

impl Code {
    fn new() -> Result<Self, Error> {
        // Under this modulus the powers of the generator a are all 255 units.
        let field = Gf::new(&Poly::from_mask(0x11d))?;
        let a = field.generator();
        let roots: Vec<_> = (0..LEN).map(|i| field.pow(&a, &(255 - i).into())).collect();
        let (checks, places) = (Points::powers(&field, &a, CHECKS)?, Points::new(&field, &roots)?);
        Ok(Self { field, checks, roots, places })
    }

    /// The check bytes, and then the message.
    fn encode(&self, message: &[u8; LEN - CHECKS]) -> Word {
        let data = Poly::new(self.field.clone(), message.to_vec()) << CHECKS;
        let codeword = &data - &data % self.checks.vanishing();
        std::array::from_fn(|i| codeword.coeff(i))
    }

    /// The corrected word, or `None` if there is too much damage. `erasures` are distinct places.
    fn decode(&self, mut word: Word, erasures: &[usize]) -> Result<Option<Word>, Error> {
        if erasures.len() > CHECKS {
            return Ok(None);
        }
        let field = &self.field;
        let received = Poly::new(field.clone(), word.to_vec());
        let syndromes = Poly::new(field.clone(), self.checks.eval(&received)?);
        let erased: Vec<_> = erasures.iter().map(|&place| self.roots[place]).collect();
        let erased = Poly::from_roots(field.clone(), &erased);

        // The key equation is locator·syndromes = evaluator modulo x^r. The erasures give one factor
        // of the locator, and Euclid's algorithm finds the other.
        let modulus = Poly::one(field.clone()) << CHECKS;
        let known = (syndromes * &erased).truncated(CHECKS);
        let bound = (CHECKS + erasures.len()).div_ceil(2);
        let (evaluator, _, unknown) = modulus.partial_extended_gcd(&known, bound)?;
        let locator = unknown * erased;

        // Some pattern of errors has these syndromes only if the evaluator has the lower degree, and
        // all the locator's roots are distinct and name places in the word.
        let places = self.places.roots(&locator)?;
        if evaluator.degree() >= locator.degree() || locator.degree() != Some(places.len()) {
            return Ok(None);
        }

        // Forney's formula gives the size of each error.
        let slope = locator.derivative();
        for place in places {
            let root = &self.roots[place];
            let size = field.div(&evaluator.eval(root), &field.mul(root, &slope.eval(root)));
            word[place] ^= size.expect("the slope at a simple root is not zero");
        }
        Ok(Some(word))
    }
}

fn main() -> Result<(), Error> {
    let code = Code::new()?;
    let sent = code.encode(b"The roots of the locator say where the errors are.");
    let text = |word: &Word| String::from_utf8_lossy(&word[CHECKS..]).into_owned();

    // Six erasures leave room for five errors.
    let (erasures, errors) = ([20, 21, 22, 23, 24, 30], [3, 17, 38, 47, 64, 55]);
    for count in [5, 6] {
        let mut word = sent;
        erasures.iter().for_each(|&place| word[place] = b'_');
        errors[..count].iter().for_each(|&place| word[place] = b'#');
        println!("{count} errors:  {}", text(&word));

        let decoded = code.decode(word, &erasures)?;
        match &decoded {
            Some(word) => println!("corrected: {}", text(word)),
            None => println!("failed:    there are too many errors"),
        }
        assert_eq!(decoded, (count == 5).then_some(sent));
    }
    Ok(())
}

#[test]
fn a_word_decodes_to_a_near_codeword_or_fails() -> Result<(), Error> {
    use berlekamp_rabin::{SeededRng, rand_core::Rng};

    let (code, mut rng, mut failures) = (Code::new()?, SeededRng::new(1), 0);
    for (erased, errors) in (0..=CHECKS + 1).flat_map(|e| (0..12).map(move |errors| (e, errors))) {
        let sent = code.encode(&std::array::from_fn(|_| rng.next_u32() as u8));
        let mut places = Vec::from_iter(0..LEN);
        places.sort_by_cached_key(|_| rng.next_u64());
        let (mut word, (erasures, others)) = (sent, places.split_at(erased));
        erasures.iter().for_each(|&place| word[place] = 0);
        others[..errors].iter().for_each(|&place| word[place] ^= (rng.next_u32() as u8).max(1));

        let decoded = code.decode(word, erasures)?;
        if 2 * errors + erased <= CHECKS {
            assert_eq!(decoded, Some(sent));
        } else if let Some(found) = decoded {
            assert_eq!(found, code.encode(found.last_chunk().unwrap()));
            let changed = others.iter().filter(|&&place| found[place] != word[place]).count();
            assert!(2 * changed + erased <= CHECKS);
        } else {
            failures += 1;
        }
    }
    assert!(failures > 100, "only {failures} words were refused");
    Ok(())
}
