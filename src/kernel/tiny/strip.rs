//! A stretch of a row over a tiny prime, and the two ways in which it holds its residues.

/// The residues in a [`Tile`].
pub(super) const TILE_LEN: usize = 32;

/// Some residues of a row, as bytes.
pub(super) type Tile = [u8; TILE_LEN];

pub(super) const STRIP_BYTES: usize = 128;

/// The bytes that hold one bit of each of a strip's trits.
const PLANE: usize = STRIP_BYTES / 2;

/// As much of a row as stays in registers, in whole cache lines.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub(super) struct Strip(pub [u8; STRIP_BYTES]);

impl Strip {
    pub const ZERO: Self = Self([0; _]);
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Layout {
    /// A byte for each residue modulo this prime.
    Bytes(u8),
    /// For p = 3: a plane with a bit for each residue that is 1, and one for those that are 2.
    /// Neighbours have the same bit of neighbouring bytes, so that masks alone unpack them.
    Trits,
}

impl Layout {
    /// The most compact one, unless rows of `len` residues fit one strip anyway.
    pub fn of(p: u8, len: usize) -> Self {
        if p == 3 && len > STRIP_BYTES { Self::Trits } else { Self::Bytes(p) }
    }

    #[inline(always)]
    pub fn p(self) -> u8 {
        if let Self::Bytes(p) = self { p } else { 3 }
    }

    /// The residues in a strip.
    #[inline(always)]
    pub fn len(self) -> usize {
        if let Self::Trits = self { 8 * PLANE } else { STRIP_BYTES }
    }

    /// The first [`len`](Self::len) of `residues`.
    #[inline(always)]
    pub fn pack(self, residues: &[u8]) -> Strip {
        let (mut strip, residues) = (Strip::ZERO, &residues[..self.len()]);
        if let Self::Bytes(_) = self {
            strip.0.copy_from_slice(residues);
            return strip;
        }
        // Residue i goes to bit i / PLANE of byte i % PLANE, in the plane for its value.
        for run in residues.as_chunks::<PLANE>().0.iter().rev() {
            for (i, residue) in run.iter().enumerate() {
                strip.0[i] = strip.0[i] << 1 | residue & 1;
                strip.0[PLANE + i] = strip.0[PLANE + i] << 1 | residue >> 1;
            }
        }
        strip
    }

    /// The residues from `first` on, which is a multiple of their number.
    #[inline(always)]
    pub fn read<const N: usize>(self, strip: &Strip, first: usize) -> [u8; N] {
        debug_assert!(first.is_multiple_of(N));
        let mut residues = [0; N];
        if let Self::Bytes(_) = self {
            residues.copy_from_slice(&strip.0[first..][..N]);
            return residues;
        }
        let (bytes, bit) = (&strip.0[first % PLANE..][..PLANE + N], 1 << (first / PLANE));
        for (i, residue) in residues.iter_mut().enumerate() {
            *residue = u8::from(bytes[i] & bit != 0) | u8::from(bytes[PLANE + i] & bit != 0) << 1;
        }
        residues
    }

    /// Writes a residue over a zero.
    #[inline(always)]
    pub fn write(self, strip: &mut Strip, i: usize, residue: u8) {
        debug_assert!(residue < self.p() && self.read(strip, i) == [0]);
        let Self::Trits = self else { return strip.0[i] = residue };
        strip.0[i % PLANE] |= (residue & 1) << (i / PLANE);
        strip.0[PLANE + i % PLANE] |= (residue >> 1) << (i / PLANE);
    }

    /// The dot product, not reduced.
    #[inline(always)]
    pub fn dot(self, Strip(a): &Strip, Strip(b): &Strip) -> u32 {
        let Self::Trits = self else { return dot(a, b) };
        let (mut sum, a, b) = (0, a.as_chunks().0, b.as_chunks().0);
        for i in 0..PLANE / 8 {
            let (a1, a2) = (u64::from_ne_bytes(a[i]), u64::from_ne_bytes(a[PLANE / 8 + i]));
            let (b1, b2) = (u64::from_ne_bytes(b[i]), u64::from_ne_bytes(b[PLANE / 8 + i]));
            // Modulo 3, equal trits multiply to 1, and unequal ones to 2.
            sum += (a1 & b1 | a2 & b2).count_ones() + 2 * (a1 & b2 | a2 & b1).count_ones();
        }
        sum
    }

    #[inline(always)]
    pub fn add(self, a: &Strip, b: &Strip) -> Strip {
        match self {
            Self::Bytes(p) => Strip(add(p, a.0, &b.0)),
            Self::Trits => Strip(add_trits(a.0, &b.0)),
        }
    }
}

/// a + b, for residues modulo p < 128.
#[inline(always)]
pub(super) fn add<const N: usize>(p: u8, mut a: [u8; N], b: &[u8; N]) -> [u8; N] {
    debug_assert!(p < 128);
    for (a, b) in a.iter_mut().zip(b) {
        let sum = a.wrapping_add(*b);
        // Below p the difference wraps around, so the lesser of the two is the residue.
        *a = sum.min(sum.wrapping_sub(p));
    }
    a
}

/// a + b for trits in two planes, by the seven bitwise operations of Harrison, Page and Smart.
#[inline(always)]
pub(super) fn add_trits(mut a: [u8; STRIP_BYTES], b: &[u8; STRIP_BYTES]) -> [u8; STRIP_BYTES] {
    for i in 0..PLANE {
        let ([a1, a2], [b1, b2]) = ([a[i], a[PLANE + i]], [b[i], b[PLANE + i]]);
        let differs = (a1 | b2) ^ (a2 | b1);
        (a[i], a[PLANE + i]) = (differs ^ (a2 | b2), differs ^ (a1 | b1));
    }
    a
}

/// Over the whole tiles that both have.
#[inline(always)]
pub(super) fn dot(a: &[u8], b: &[u8]) -> u32 {
    let mut sum = 0u32;
    for (a, b) in a.as_chunks::<TILE_LEN>().0.iter().zip(b.as_chunks::<TILE_LEN>().0) {
        for (&a, &b) in a.iter().zip(b) {
            sum = sum.wrapping_add(u32::from(a) * u32::from(b));
        }
    }
    sum
}
