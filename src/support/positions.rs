//! A scan for scattered matches.

/// Calls `visit` with the position of each item that passes `test`, in order.
///
/// A branch for each item would be mispredicted for each match. This one tests 64 at a time, in a
/// form that the compiler vectorises.
#[inline]
pub(crate) fn for_each_position<T>(
    items: &[T],
    test: impl Fn(&T) -> bool,
    mut visit: impl FnMut(usize),
) {
    for (first, items) in (0..).step_by(64).zip(items.chunks(64)) {
        let mut flags = [0; 64];
        flags.iter_mut().zip(items).for_each(|(flag, item)| *flag = test(item).into());
        // The product moves the low bit of each byte into the top byte.
        let gather = |flags| u64::from_le_bytes(flags).wrapping_mul(0x0102_0408_1020_4080) >> 56;
        let mut bits =
            flags.as_chunks().0.iter().rfold(0, |bits, &flags| bits << 8 | gather(flags));
        while bits != 0 {
            visit(first + bits.trailing_zeros() as usize);
            bits &= bits - 1;
        }
    }
}

#[test]
fn the_positions_match_a_filter_at_every_length() {
    for len in 0..200 {
        let (items, mut found) = (alloc::vec::Vec::from_iter(0..len), alloc::vec::Vec::new());
        let test = |i: &usize| i * i % 7 < 2;
        for_each_position(&items, test, |i| found.push(i));
        assert!(found.into_iter().eq((0..len).filter(test)));
    }
}
