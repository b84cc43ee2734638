//! The schoolbook loops of [`Bulk`](crate::field::Bulk), on a [`Packing`] of the coordinates.

use smallvec::SmallVec;

use crate::field::word_extension::Words;
use crate::kernel::tiny::Packing;

type Buffer<K> = SmallVec<[<K as Packing>::Word; 64]>;

#[inline(always)]
fn zeros<K: Packing>(kernel: &K, len: usize) -> Buffer<K> {
    Buffer::<K>::from_elem(K::Word::default(), len * kernel.stride())
}

#[inline(always)]
fn as_rows<K: Packing>(kernel: &K, elems: &[Words]) -> Buffer<K> {
    let mut buffer = zeros(kernel, elems.len());
    buffer.chunks_mut(kernel.stride()).zip(elems).for_each(|(out, a)| kernel.pack(&a.0, out));
    buffer
}

#[inline(always)]
fn as_weights<'a, K: Packing>(
    kernel: &K,
    elems: impl ExactSizeIterator<Item = &'a Words>,
) -> Buffer<K> {
    let mut buffer = zeros(kernel, elems.len());
    buffer
        .chunks_mut(kernel.stride())
        .zip(elems)
        .for_each(|(out, a)| kernel.pack_weight(&a.0, out));
    buffer
}

pub(super) fn mul<K: Packing>(kernel: &K, out: &mut Words, a: &Words, b: &Words) {
    let mut factors = zeros(kernel, 2);
    let (weight, row) = factors.split_at_mut(kernel.stride());
    kernel.pack_weight(&a.0, weight);
    kernel.pack(&b.0, row);
    kernel.dot(&mut out.0, weight, row, 0);
}

pub(super) fn product<K: Packing>(
    kernel: &K,
    out: &mut [Words],
    a: &[Words],
    b: &[Words],
    start: usize,
) {
    let (rows, weights) = (as_rows(kernel, a), as_weights(kernel, b.iter().rev()));
    let (rows, weights, stride) = (&rows[..], &weights[..], kernel.stride());
    for (k, c) in (start..).zip(out) {
        // Coefficient k is a run of `a` from `first` on, times a run of `b` in reverse.
        let first = (k + 1).saturating_sub(b.len()).min(a.len());
        let (skipped, count) = (b.len().saturating_sub(k + 1), a.len().min(k + 1) - first);
        kernel.dot(
            &mut c.0,
            &weights[skipped * stride..][..count * stride],
            &rows[first * stride..],
            1,
        );
    }
}

pub(super) fn mat_mul<K: Packing>(
    kernel: &K,
    out: &mut [Words],
    weights: &[Words],
    rows: &[Words],
    width: usize,
) {
    let (count, stride) = (rows.len() / width, kernel.stride());
    let rows = &as_rows(kernel, rows)[..];
    for (out, weights) in out.chunks_mut(width).zip(weights.chunks(count)) {
        let weights = &as_weights(kernel, weights.iter())[..];
        for (column, c) in out.iter_mut().enumerate() {
            kernel.dot(&mut c.0, weights, &rows[column * stride..], width);
        }
    }
}

pub(super) fn euclid_step<K: Packing>(
    kernel: &K,
    a: &mut [Words],
    b: &[Words],
    [s, u, v]: &[Words; 3],
) {
    // The rows are b moved up, a and b, interleaved so that each sum's three are in a run.
    let (weights, stride) = (&as_weights(kernel, [v, s, u].into_iter())[..], kernel.stride());
    let rows = &mut zeros(kernel, 2 * a.len() + 1)[..];
    for (i, (pair, a)) in rows[stride..].chunks_exact_mut(2 * stride).zip(&*a).enumerate() {
        kernel.pack(&a.0, pair);
        b.get(i).inspect(|b| kernel.pack(&b.0, &mut pair[stride..]));
    }
    for (i, a) in a.iter_mut().enumerate() {
        kernel.dot(&mut a.0, weights, &rows[2 * i * stride..], 1);
    }
}
