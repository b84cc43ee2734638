//! Runs generic code on the fastest form of a polynomial.

use crate::field::{Field, Kind};

/// Evaluates `$body` with `$f` as the fastest form of `$poly`, made monic, and with `$unpack` as the way
/// back to the dense form. The type of the field must be called `F`.
///
/// The body must make no polynomial longer than `$f`, since a single block has no room for one. This is
/// a macro because a closure cannot be generic over the form.
macro_rules! in_best_form {
    ($poly:expr, |$f:ident, $unpack:pat_param| $body:expr) => {{
        use $crate::poly::form::short::{ManyBlocks, OneBlock, Short, Storage, TinyField};
        use $crate::poly::{bits::Bits, form::Form};
        let dense: &$crate::Poly<F> = $poly;
        let field = dense.field();
        if const { $crate::field::Kind::of::<F>().is_word_prime() }
            && $crate::poly::form::packs(field)
        {
            let ($f, $unpack) = (Bits::pack(dense), |f: Bits| f.unpack(field));
            $body
        } else if const { $crate::field::Kind::of::<F>().is_word_prime() }
            && let Some(tiny) = TinyField::of(dense, OneBlock::MAX_LEN)
        {
            let $f = Form::monic(&Short::<OneBlock>::pack(&tiny, dense));
            let $unpack = |f: Short<'_, OneBlock>| f.unpack(field);
            $body
        } else if const { $crate::field::Kind::of::<F>().is_word_prime() }
            && let Some(tiny) = TinyField::of(dense, ManyBlocks::MAX_LEN)
        {
            let $f = Form::monic(&Short::<ManyBlocks>::pack(&tiny, dense));
            let $unpack = |f: Short<'_, ManyBlocks>| f.unpack(field);
            $body
        } else {
            let ($f, $unpack) = (dense.monic(), |f: $crate::Poly<F>| f);
            $body
        }
    }};
}
pub(crate) use in_best_form;

/// Whether polynomials over this field have the packed form: whether it is GF(2), as a word prime.
pub(crate) fn packs<F: Field>(field: &F) -> bool {
    (const { Kind::of::<F>().is_word_prime() }) && field.elem_from_u64(2).is_none()
}
