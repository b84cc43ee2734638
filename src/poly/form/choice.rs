//! Runs a job on the fastest form of its operands.

use core::array::from_fn;

use super::ring::Form;
use super::short::{FEW_BLOCKS, MAX_BLOCKS, Short, TinyField};
use crate::field::{Bulk, Field, Kind};
use crate::poly::Poly;
use crate::poly::bits::Bits;
use crate::poly::engine::on_engine;

/// Work on `N` polynomials over one field, written once for every [`Form`].
pub(crate) trait Job<const N: usize> {
    type Output<P>;

    /// Whether the job is long, and makes no polynomial longer than its first operand. Then it may
    /// get the short form.
    const SUITS_SHORT: bool = false;

    /// Whether operands of these lengths repay a change of form.
    fn repays_conversion(_lens: [usize; N]) -> bool {
        true
    }

    fn run<P: Form>(self, operands: [&P; N]) -> Self::Output<P>;

    /// The same output, with each polynomial converted.
    fn convert<P, Q>(output: Self::Output<P>, to: impl Fn(P) -> Q) -> Self::Output<Q>;
}

/// Runs `job` over the engine of the operands' field, in the best form there.
pub(crate) fn run<F: Field, J: Job<N>, const N: usize>(
    job: J,
    operands: [&Poly<F>; N],
) -> J::Output<Poly<F>> {
    on_engine!(operands[0].field(), J::repays_conversion(lens(operands)), |engine| {
        let mut imported = [const { None }; N];
        for (place, f) in imported.iter_mut().zip(operands) {
            *place = Some(engine.import_poly(f));
        }
        let output = in_best_form(job, references(&imported, |f| &**f));
        J::convert(output, |f| engine.export_poly(f))
    })
}

/// Runs `job` over the operands' own field. Chooses the form.
#[inline(never)]
pub(crate) fn in_best_form<F: Field, J: Job<N>, const N: usize>(
    job: J,
    operands: [&Poly<F>; N],
) -> J::Output<Poly<F>> {
    if const { Kind::of::<F>().is_word_prime() }
        && J::repays_conversion(lens(operands))
        && let Some(words) = operands[0].field().bulk().word_field()
    {
        let (field, len) = (operands[0].field(), operands[0].coeffs().len());
        if packs(field) {
            return converted(job, operands, Bits::pack, |f| f.unpack(field));
        }
        if const { J::SUITS_SHORT } {
            if let Some(tiny) = TinyField::of(words, len, FEW_BLOCKS) {
                let pack = |f: &_| Short::<FEW_BLOCKS>::pack(&tiny, f);
                return converted(job, operands, pack, |f| f.unpack(field));
            }
            if let Some(tiny) = TinyField::of(words, len, MAX_BLOCKS) {
                let pack = |f: &_| Short::<MAX_BLOCKS>::pack(&tiny, f);
                return converted(job, operands, pack, |f| f.unpack(field));
            }
        }
    }
    job.run(operands)
}

/// Whether polynomials over this field have the packed form. For callers that keep a form between
/// calls; others run a [`Job`].
pub(crate) fn packs<F: Field>(field: &F) -> bool {
    (const { Kind::of::<F>().is_word_prime() }) && field.elem_from_u64(2).is_none()
}

fn converted<F: Field, P: Form, J: Job<N>, const N: usize>(
    job: J,
    operands: [&Poly<F>; N],
    pack: impl Fn(&Poly<F>) -> P,
    unpack: impl Fn(P) -> Poly<F>,
) -> J::Output<Poly<F>> {
    let mut packed = [const { None }; N];
    for (place, f) in packed.iter_mut().zip(operands) {
        *place = Some(pack(f));
    }
    J::convert(job.run(references(&packed, |f| f)), unpack)
}

/// Into each of `items`, which are all there.
#[inline(always)]
fn references<T, U, const N: usize>(items: &[Option<T>; N], into: impl Fn(&T) -> &U) -> [&U; N] {
    let get = |i: usize| into(items[i].as_ref().expect("it was filled"));
    let mut all = [get(0); N];
    (1..N).for_each(|i| all[i] = get(i));
    all
}

fn lens<F: Field, const N: usize>(operands: [&Poly<F>; N]) -> [usize; N] {
    from_fn(|i| operands[i].coeffs().len())
}
