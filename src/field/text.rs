//! Elements as text, for any field: all that it takes is indices and generators.

use alloc::string::{String, ToString};
use alloc::vec::Vec;
use alloc::{format, vec};
use core::mem::needs_drop;

use num_bigint::{BigInt, BigUint};
use num_integer::Integer;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::{Bulk, Field, conway, remember};
use crate::Error;
use crate::integer::GroupOrder;
use crate::syntax::{
    Algebra, Checked, Costs, Fault, Generator, GeneratorNames, Number, Numerals, Outcome,
    ParseLimits, Setting, write_terms,
};

const NOT_CONWAY: &str = "GAP's Z(q) is a root of the Conway polynomial, which is not this field's \
                          modulus; build the field on `conway_polynomial`";
const WIDE_GAP_PRIME: &str = "GAP's Z(p) is read only for p below 2^64; write integers instead";

pub(crate) fn parse_elem<F: Field>(field: &F, text: &str) -> Result<F::Elem, Error> {
    if text.len() < 20
        && let Ok(n) = text.parse::<i64>()
        && (field.degree() == 1 || matches!(n, 0 | 1))
    {
        return Ok(field.integer(n));
    }
    let mut constants = Constants::new(field);
    let (setting, limits) = (constants.setting(false), ParseLimits::default());
    constants.check(text, &setting, &limits)?.evaluate(&mut constants)
}

pub(crate) fn format_elem<F: Field>(field: &F, a: &F::Elem) -> String {
    if field.degree() == 1 {
        return field
            .elem_to_u64(a)
            .map_or_else(|| field.index_of(a).to_string(), |n| n.to_string());
    }
    let radices: Vec<_> = levels(field).into_iter().map(|level| level.radix).collect();
    format_index(field.index_of(a), &radices, field.bulk().generator_names())
}

/// An element as a polynomial in the last generator, whose coefficients are the index's digits.
fn format_index(mut index: BigUint, radices: &[BigUint], names: &GeneratorNames) -> String {
    let Some((radix, lower)) = radices.split_last() else { return index.to_string() };
    let mut digits = vec![];
    while !index.is_zero() {
        let (rest, digit) = index.div_rem(radix);
        digits.push(digit);
        index = rest;
    }
    let digits = digits.into_iter().enumerate().rev().filter(|(_, digit)| !digit.is_zero());
    let mut terms = digits.map(|(power, digit)| (power, format_index(digit, lower, names)));
    let mut text = String::new();
    write_terms(&mut text, &names.of(lower.len()), &mut terms).expect("a string takes it");
    text
}

/// The memory that an element takes. One that owns more is counted a word or more a coordinate.
pub(crate) fn elem_bytes<F: Field>(field: &F) -> u64 {
    let owned = || 8 * field.characteristic().bits().div_ceil(64) * field.degree() as u64;
    (size_of::<F::Elem>() as u64 + if needs_drop::<F::Elem>() { owned() } else { 0 }).max(1)
}

/// One level of a tower of extensions.
struct TowerLevel<F: Field> {
    generator: F::Elem,
    degree: usize,
    /// The order of the field below.
    radix: BigUint,
}

fn levels<F: Field>(field: &F) -> Vec<TowerLevel<F>> {
    let mut levels: Vec<TowerLevel<F>> = Vec::new();
    for (generator, degree) in field.generators() {
        let order = |below: &TowerLevel<F>| Pow::pow(&below.radix, below.degree);
        let radix = levels.last().map_or_else(|| field.characteristic(), order);
        levels.push(TowerLevel { generator, degree, radix });
    }
    levels
}

/// Evaluates expressions without a variable.
pub(crate) struct Constants<'a, F: Field> {
    pub field: &'a F,
    levels: Vec<TowerLevel<F>>,
    /// Whether this is GF(2^k) for k > 1, where hex is a bit pattern.
    is_binary: bool,
    numerals: Numerals,
    /// Those that the text has used so far, each with its degree.
    conway_roots: Vec<(usize, F::Elem)>,
}

impl<'a, F: Field> Constants<'a, F> {
    pub fn new(field: &'a F) -> Self {
        let is_binary = field.degree() > 1 && field.characteristic().is_even();
        let (numerals, conway_roots) = (Numerals::Integers, Vec::new());
        Self { field, levels: levels(field), is_binary, numerals, conway_roots }
    }

    pub fn setting(&self, has_variable: bool) -> Setting {
        let (modulus, degree) = (self.field.characteristic(), self.field.degree());
        let (field, names) = (self.field, self.field.bulk().generator_names());
        let describe = |(i, level): (usize, &TowerLevel<F>)| Generator {
            name: names.of(i).into(),
            is_named: names.given(i).is_some(),
            degree: level.degree,
            is_imaginary: level.degree == 2 && field.square(&level.generator) == field.integer(-1),
        };
        let generators = self.levels.iter().enumerate().map(describe).collect();
        Setting { modulus, degree, generators, has_variable }
    }

    /// Checks `text` against the limits, and learns what its numbers stand for.
    pub fn check<'t>(
        &mut self,
        text: &'t str,
        setting: &'t Setting,
        limits: &'t ParseLimits,
    ) -> Result<Checked<'t>, Error> {
        let costs = Costs {
            bytes: elem_bytes(self.field),
            bits: (&setting.modulus - 1u32).bits() * setting.degree as u64,
            has_transforms: self.field.bulk().cutoffs().transform.is_some(),
        };
        let checked = Checked::new(text, setting, costs, limits)?;
        if setting.degree > 1 {
            self.numerals = checked.numerals;
        }
        Ok(checked)
    }

    /// Conway polynomials are chosen so that the root of a subfield's is a norm of the field's.
    fn find_conway_root(&self, degree: usize) -> Outcome<F::Elem> {
        let (field, p) = (self.field, self.field.characteristic());
        if degree == 1 {
            let p = p.to_u64().ok_or_else(|| Fault::new(WIDE_GAP_PRIME))?;
            return Ok(field.big_integer(&conway::least_primitive_root(p).into()));
        }
        let norm_exponent = (field.order() - 1u32) / (Pow::pow(&p, degree) - 1u32);
        let Some(modulus) = conway::coefficients(&p, field.degree()) else {
            return Err(self.unknown_conway_root(&norm_exponent));
        };
        let [TowerLevel { generator, .. }] = &self.levels[..] else {
            return Err(Fault::new(NOT_CONWAY));
        };
        let horner =
            |sum, &c: &u64| field.add(&field.mul(&sum, generator), &field.integer(c as i64));
        if !field.is_zero(&modulus.iter().rfold(field.zero(), horner)) {
            return Err(Fault::new(NOT_CONWAY));
        }
        Ok(field.pow(generator, &norm_exponent))
    }

    /// Past our table, only the user can vouch that the modulus is Conway's.
    fn unknown_conway_root(&self, exponent: &BigUint) -> Fault {
        let (p, k) = (self.field.characteristic(), self.field.degree());
        let name = self.field.bulk().generator_names().of(0).into_owned();
        let root = if exponent.is_one() { name } else { format!("({name}^{exponent})") };
        Fault::new(format!(
            "GAP's Z(q) rests on the Conway polynomial of GF({p}^{k}), which this crate does not \
             have; build the field on what GAP prints for ConwayPolynomial({p}, {k}), and write \
             `{root}` in place of this Z(q)"
        ))
    }

    /// Whether the first generator is primitive. It is false too if q − 1 cannot be factored.
    fn is_generator_primitive(&self) -> bool {
        let (field, units) = (self.field, self.field.order() - 1u32);
        let [TowerLevel { generator, degree: 2.., .. }] = &self.levels[..] else { return false };
        let is_full =
            |(prime, _): &(BigUint, u32)| field.pow(generator, &(&units / prime)) != field.one();
        // A Conway polynomial is primitive, and recognising one needs no factoring.
        self.find_conway_root(field.degree()).is_ok()
            || GroupOrder::of_units(&field.characteristic(), field.degree(), &[])
                .primes()
                .is_ok_and(|primes| primes.iter().all(is_full))
    }
}

impl<F: Field> Algebra for Constants<'_, F> {
    type Value = F::Elem;

    fn number(&mut self, number: Number<'_>) -> Outcome<F::Elem> {
        let field = self.field;
        if self.numerals == Numerals::Indices || (self.is_binary && number.is_hex()) {
            return field.elem_at(&number.value()).ok_or_else(|| {
                let (p, k) = (field.characteristic(), field.degree());
                Fault::new(format!("this number is too wide for an element of GF({p}^{k})"))
            });
        }
        match number.small() {
            Some(0) => Ok(field.zero()),
            Some(1) => Ok(field.one()),
            _ if self.is_binary => Err(ambiguous_decimal(&number.value())),
            Some(n) => Ok(field.integer(n)),
            None => Ok(field.big_integer(&number.value().into())),
        }
    }

    fn variable(&mut self, _: usize) -> Outcome<F::Elem> {
        unreachable!("the setting of a constant has no variable")
    }

    fn generator(&mut self, level: usize, power: usize) -> Outcome<F::Elem> {
        let TowerLevel { generator, degree, radix } = &self.levels[level];
        // A power below the degree is a basis vector, so its index is known.
        let basis =
            (power < *degree).then(|| self.field.elem_at(&Pow::pow(radix, power))).flatten();
        Ok(basis.unwrap_or_else(|| self.field.pow(generator, &power.into())))
    }

    fn conway_root(&mut self, degree: usize) -> Outcome<F::Elem> {
        if let Some((_, root)) = self.conway_roots.iter().find(|(known, _)| *known == degree) {
            return Ok(root.clone());
        }
        let root = self.find_conway_root(degree)?;
        self.conway_roots.push((degree, root.clone()));
        Ok(root)
    }

    fn check_modulus(&mut self, _: usize, at_generator: F::Elem, at_zero: F::Elem) -> Outcome {
        let is_ours = self.field.is_zero(&at_generator) && !self.field.is_zero(&at_zero);
        if is_ours { Ok(()) } else { Err(Fault::other_modulus()) }
    }

    fn check_primitive(&mut self) -> Outcome {
        struct IsPrimitive(bool);
        let is_primitive = remember(self.field, || IsPrimitive(self.is_generator_primitive())).0;
        let name = self.field.bulk().generator_names().of(0);
        if is_primitive { Ok(()) } else { Err(Fault::galois_alpha(Some(&name))) }
    }

    fn neg(&mut self, a: F::Elem) -> F::Elem {
        self.field.neg(&a)
    }

    fn add(&mut self, a: F::Elem, b: F::Elem) -> Outcome<F::Elem> {
        Ok(self.field.add(&a, &b))
    }

    fn mul(&mut self, a: F::Elem, b: F::Elem) -> Outcome<F::Elem> {
        Ok(self.field.mul(&a, &b))
    }

    fn pow(&mut self, mut a: F::Elem, exponent: &BigInt) -> Outcome<F::Elem> {
        if exponent.is_negative() {
            let zero = || Fault::new("this denominator is zero in the field");
            a = self.field.inv(&a).ok_or_else(zero)?;
        }
        let n = exponent.magnitude();
        Ok(match n.bits() {
            _ if n.is_one() => a,
            0..=64 => self.field.pow(&a, n),
            // The reduced exponent stays positive, so that it is right for zero too.
            _ => self.field.pow(&a, &((n - 1u32) % (self.field.order() - 1u32) + 1u32)),
        })
    }
}

fn ambiguous_decimal(n: &BigUint) -> Fault {
    let (hex, parity) = (format!("{n:#x}"), u8::from(n.is_odd()));
    let hex = if hex.len() <= 34 { &hex } else { "hex" };
    Fault::new(format!(
        "in a binary field a decimal above 1 could be a bit pattern or an integer modulo 2; \
         write {hex} for the bit pattern, or {parity} for the integer"
    ))
}
