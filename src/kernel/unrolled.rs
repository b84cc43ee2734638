//! Powers of x modulo a polynomial whose degree N is known at compile time.
//!
//! The loops unroll and all the sums of a step overlap. Each lane has its own polynomial. All
//! values are weights, and a sum must have capacity for 2N products.

use num_bigint::BigUint;

use super::lazy::Lazy;

/// For each of the low `bits` of `exponent`, squares `power` and multiplies it by x^bit. Row i of
/// `table` is x^(N + i), reduced.
#[inline(always)]
pub(super) fn climb<L: Lazy, const N: usize>(
    lazy: L,
    table: &[[L::Packed; N]; N],
    mut power: [L::Packed; N],
    exponent: &BigUint,
    bits: u64,
) -> [L::Packed; N] {
    lazy.enable(
        #[inline(always)]
        move || {
            for bit in (0..bits).rev() {
                power = match exponent.bit(bit) {
                    false => step::<L, N, 0>(lazy, table, &power),
                    true => step::<L, N, 1>(lazy, table, &power),
                };
            }
            power
        },
    )
}

/// a²·x^`SHIFT`.
#[inline(always)]
fn step<L: Lazy, const N: usize, const SHIFT: usize>(
    lazy: L,
    table: &[[L::Packed; N]; N],
    a: &[L::Packed; N],
) -> [L::Packed; N] {
    let (mut twice, mut high, mut next) = (*a, *a, *a);
    for i in 0..N - 1 {
        twice[i] = lazy.double(a[i]);
    }
    each!(i < N - 1 + SHIFT; 8, high[i] = lazy.reduce(square_coeff(lazy, a, &twice, N + i - SHIFT)));
    each!(j < N; 8, {
        let mut sum =
            if j < SHIFT { lazy.empty_sum() } else { square_coeff(lazy, a, &twice, j - SHIFT) };
        for i in (0..N - 1 + SHIFT).rev() {
            sum = lazy.mul_add(sum, high[i], table[i][j]);
        }
        next[j] = lazy.reduce(sum);
    });
    next
}

#[inline(always)]
fn square_coeff<L: Lazy, const N: usize>(
    lazy: L,
    a: &[L::Packed; N],
    twice: &[L::Packed; N],
    k: usize,
) -> L::Sum {
    let mut sum = lazy.empty_sum();
    for i in (k + 1).saturating_sub(N)..k / 2 + 1 {
        sum = lazy.mul_add(sum, if 2 * i == k { a[i] } else { twice[i] }, a[k - i]);
    }
    sum
}

/// A loop of up to 3, 8 or 24 rounds, written out: the compiler leaves bodies this long rolled up.
macro_rules! each {
    ($i:ident < $count:expr; 3, $body:expr) => {
        each!($i < $count, $body, 0 1 2)
    };
    ($i:ident < $count:expr; 8, $body:expr) => {
        each!($i < $count, $body, 0 1 2 3 4 5 6 7)
    };
    ($i:ident < $count:expr; 24, $body:expr) => {
        each!($i < $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23)
    };
    ($i:ident < $count:expr, $body:expr, $($round:literal)*) => {$(
        if const { $round < $count } {
            let $i = core::convert::identity::<usize>($round);
            $body;
        }
    )*};
}
pub(super) use each;
