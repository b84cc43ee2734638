//! Loops that are written out in full.

/// `for $i in 0..$count { $body }`, written out, for a constant count of at most 3, 8 or 24.
///
/// The compiler leaves long bodies rolled up. Written out, each has a constant `$i`, so its inner
/// loops have constant lengths and its arrays stay in registers.
macro_rules! unroll {
    ($i:ident < $count:expr; 3, $body:expr) => {
        unroll!($i < $count, $body, 0 1 2)
    };
    ($i:ident < $count:expr; 8, $body:expr) => {
        unroll!($i < $count, $body, 0 1 2 3 4 5 6 7)
    };
    ($i:ident < $count:expr; 24, $body:expr) => {
        unroll!($i < $count, $body, 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15 16 17 18 19 20 21 22 23)
    };
    ($i:ident < $count:expr, $body:expr, $($round:literal)*) => {$(
        if const { $round < $count } {
            // With a bare literal, the lint for indices out of bounds would flag the unused rounds.
            let $i = core::convert::identity::<usize>($round);
            $body;
        }
    )*};
}
pub(super) use unroll;
