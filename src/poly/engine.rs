//! Moves a job to an *engine*: an isomorphic field that many field types share.
//!
//! Each `PrimeField<P>` is a type of its own, for which Rust would compile every algorithm again. So
//! a public call converts its elements to those of [`RuntimePrimeField`], runs there, and converts the
//! answer back. An extension of a word prime moves to [`WordExtension`] in the same way, and any other
//! field is its own engine. `precompiled.rs` lists what this crate compiles for each.

use alloc::borrow::Cow;
use alloc::vec::Vec;

use num_traits::ToPrimitive;

use super::Poly;
use crate::field::word_extension::{OverWords, WordExtension, Words};
use crate::field::{Bulk, Field, Kind, RuntimePrimeField};

/// Evaluates `$body` with `$engine` as the [`Engine`] for `$field`, whose type must be called `F`.
///
/// `$pays` says whether the job repays converting the elements of a user's own field. The body should
/// be little more than a call of an `#[inline(never)]` function, which other crates link to.
macro_rules! on_engine {
    ($field:expr, $pays:expr, |$engine:ident| $body:expr) => {{
        #[allow(unused_imports, reason = "the caller may have imported them")]
        use $crate::{field::Kind, poly::engine::*};
        let field: &F = $field;
        if const { matches!(Kind::of::<F>(), Kind::ConstPrime) } {
            let $engine = &ByIndex::of_word_prime(field);
            $body
        } else if const { matches!(Kind::of::<F>(), Kind::OverWords) } {
            let $engine = &ByCoordinates::new(field);
            $body
        } else if const { matches!(Kind::of::<F>(), Kind::Foreign) }
            && $pays
            && let Some($engine) = &ByIndex::new(field)
        {
            $body
        } else {
            let $engine = &Itself(field);
            $body
        }
    }};
}
pub(crate) use on_engine;

type Elem<F> = <F as Field>::Elem;

/// An isomorphism from `F` that keeps the order of elements.
pub(crate) trait Engine<F: Field> {
    type Field: Field;

    fn source(&self) -> &F;

    fn field(&self) -> &Self::Field;

    fn import(&self, a: &F::Elem) -> Elem<Self::Field>;

    fn export(&self, a: Elem<Self::Field>) -> F::Elem;

    fn import_all<'a>(&self, elems: &'a [F::Elem]) -> Cow<'a, [Elem<Self::Field>]> {
        Cow::Owned(elems.iter().map(|a| self.import(a)).collect())
    }

    fn export_all(&self, elems: Vec<Elem<Self::Field>>) -> Vec<F::Elem> {
        elems.into_iter().map(|a| self.export(a)).collect()
    }

    fn import_poly<'a>(&self, f: &'a Poly<F>) -> Cow<'a, Poly<Self::Field>> {
        let coeffs = self.import_all(&f.coeffs).into_owned();
        Cow::Owned(Poly { field: self.field().clone(), coeffs })
    }

    fn export_poly(&self, f: Poly<Self::Field>) -> Poly<F> {
        Poly { field: self.source().clone(), coeffs: self.export_all(f.coeffs) }
    }
}

/// For a field that is an engine, or has none.
pub(crate) struct Itself<'a, F>(pub &'a F);

impl<F: Field> Engine<F> for Itself<'_, F> {
    type Field = F;

    fn source(&self) -> &F {
        self.0
    }

    fn field(&self) -> &F {
        self.0
    }

    fn import(&self, a: &F::Elem) -> F::Elem {
        a.clone()
    }

    fn export(&self, a: F::Elem) -> F::Elem {
        a
    }

    fn import_all<'a>(&self, elems: &'a [F::Elem]) -> Cow<'a, [F::Elem]> {
        Cow::Borrowed(elems)
    }

    fn export_all(&self, elems: Vec<F::Elem>) -> Vec<F::Elem> {
        elems
    }

    fn import_poly<'a>(&self, f: &'a Poly<F>) -> Cow<'a, Poly<F>> {
        Cow::Borrowed(f)
    }

    fn export_poly(&self, f: Poly<F>) -> Poly<F> {
        f
    }
}

/// For a prime field below 2^64.
pub(crate) struct ByIndex<'a, F> {
    source: &'a F,
    words: Cow<'a, RuntimePrimeField>,
}

impl<'a, F: Field> ByIndex<'a, F> {
    pub fn of_word_prime(source: &'a F) -> Self {
        Self { source, words: Cow::Borrowed(source.bulk().word_field().expect("a word prime")) }
    }

    /// `None` for any other field.
    pub fn new(source: &'a F) -> Option<Self> {
        if const { Kind::of::<F>().is_word_prime() } {
            return Some(Self::of_word_prime(source));
        }
        let p = (source.degree() == 1).then(|| source.characteristic().to_u64())??;
        Some(Self { source, words: Cow::Owned(RuntimePrimeField::kept(p)) })
    }
}

impl<F: Field> Engine<F> for ByIndex<'_, F> {
    type Field = RuntimePrimeField;

    fn source(&self) -> &F {
        self.source
    }

    fn field(&self) -> &RuntimePrimeField {
        &self.words
    }

    fn import(&self, a: &F::Elem) -> u64 {
        self.source.elem_to_u64(a).expect("an index is below the order")
    }

    fn export(&self, a: u64) -> F::Elem {
        self.source.elem_from_u64(a).expect("every index below the order has an element")
    }
}

/// For an extension of a word prime.
pub(crate) struct ByCoordinates<'a, F: Field> {
    source: &'a F,
    map: &'a dyn OverWords<F::Elem>,
}

impl<'a, F: Field> ByCoordinates<'a, F> {
    pub fn new(source: &'a F) -> Self {
        Self { source, map: source.bulk().over_words().expect("the base is a word prime") }
    }
}

impl<F: Field> Engine<F> for ByCoordinates<'_, F> {
    type Field = WordExtension;

    fn source(&self) -> &F {
        self.source
    }

    fn field(&self) -> &WordExtension {
        self.map.engine()
    }

    fn import(&self, a: &F::Elem) -> Words {
        self.map.import(a)
    }

    fn export(&self, a: Words) -> F::Elem {
        self.map.export(&a)
    }
}
