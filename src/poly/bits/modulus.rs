//! Packed arithmetic modulo a fixed polynomial.

use alloc::vec;
use alloc::vec::Vec;

use num_bigint::BigUint;

use super::div::Reciprocal;
use super::terms::BitTerms;
use super::{Bits, add_window};
use crate::kernel::Cpu;
use crate::kernel::bits::{
    Buffer, DoubleWordProduct, ModularProduct, Square, SumOfRows, WordProduct, WordResidues,
    add_into,
};
use crate::support::{Cancelled, Watch, try_power};

/// A polynomial f of degree n ≥ 1 over GF(2), prepared for many reductions.
///
/// Operands must be of degree below n, unless a method says otherwise.
pub(crate) struct BitModulus {
    f: Bits,
    reducer: BitReducer,
}

enum BitReducer {
    /// ⌊x^(2n)/f⌋, for n < 64.
    Word(u64),
    /// The same for n < 128. It makes the test for irreducibility 1.3 times as fast at degree 127.
    DoubleWord(u128),
    WordResidues(WordResidues),
    Words(Reciprocal),
    Terms(BitTerms),
}

impl BitModulus {
    pub fn new(f: Bits) -> Self {
        let n = f.deg();
        let reducer = if n < 64 {
            BitReducer::Word(f.reciprocal(n).0[0])
        } else if n < 128 {
            BitReducer::DoubleWord(f.reciprocal(n).low_double_word())
        } else if let Some(terms) = BitTerms::of(&f) {
            BitReducer::Terms(terms)
        } else if WordResidues::suits(f.0.len(), Cpu::best()) {
            BitReducer::WordResidues(WordResidues::new(&f.0, f.reciprocal(63).0[0], Cpu::best()))
        } else {
            BitReducer::Words(Reciprocal::new(&f, (n.div_ceil(32) - n / 64).max(2)))
        };
        Self { f, reducer }
    }

    pub fn poly(&self) -> &Bits {
        &self.f
    }

    /// The remainder of a polynomial of any degree.
    pub fn reduce(&self, a: &Bits) -> Bits {
        match self.reducer {
            BitReducer::Words(_) | BitReducer::Terms(_) => {
                self.remainder(a.0.len(), |out| out.copy_from_slice(&a.0))
            }
            _ => a.div_rem(&self.f).1,
        }
    }

    pub fn mul(&self, a: &Bits, b: &Bits) -> Bits {
        match self.reducer {
            BitReducer::Word(reciprocal) => {
                let factors = [a.word_at(0), b.word_at(0)];
                let product = WordProduct { factors, f: self.f.0[0], reciprocal };
                Bits::from_word(Cpu::best().run(product))
            }
            BitReducer::DoubleWord(reciprocal) => {
                let (factors, f) = ([a, b].map(Bits::low_double_word), self.f.low_double_word());
                Bits::from_double_word(Cpu::best().run(DoubleWordProduct {
                    factors,
                    f,
                    reciprocal,
                }))
            }
            BitReducer::WordResidues(ref places) => self.product(places, a, Some(b)),
            _ => self.remainder(a.0.len() + b.0.len(), |out| add_window(out, &a.0, &b.0, 0)),
        }
    }

    pub fn square(&self, a: &Bits) -> Bits {
        match self.reducer {
            BitReducer::Word(_) | BitReducer::DoubleWord(_) => self.mul(a, a),
            BitReducer::WordResidues(ref places) => self.product(places, a, None),
            _ => self.remainder(2 * a.0.len(), |out| Cpu::best().run(Square { out, a: &a.0 })),
        }
    }

    pub fn pow(&self, a: &Bits, exponent: &BigUint, watch: Watch<'_>) -> Result<Bits, Cancelled> {
        let square = |a: &Bits| watch.poll().map(|()| self.square(a));
        let mul = |a: &Bits, b: &Bits| watch.poll().map(|()| self.mul(a, b));
        Ok(try_power(a, exponent, square, mul)?.unwrap_or(Bits::from_word(1)))
    }

    fn product(&self, places: &WordResidues, a: &Bits, b: Option<&Bits>) -> Bits {
        let (a, b) = (&a.0[..], b.map(|b| &b.0[..]));
        Bits::build(self.f.0.len(), |out| Cpu::best().run(ModularProduct { out, a, b, places }))
    }

    /// The remainder of what `write` leaves in `len` words that start as zeros.
    #[inline]
    fn remainder(&self, len: usize, write: impl FnOnce(&mut [u64])) -> Bits {
        let mut wide = Buffer::from_elem(0, len);
        write(&mut wide);
        match &self.reducer {
            BitReducer::Words(reciprocal) => reciprocal.divide(&self.f, &mut wide, &mut []),
            BitReducer::Terms(terms) => terms.reduce(&mut wide),
            _ => unreachable!("the other kernels need no buffer"),
        }
        Bits::from_words(&wide[..len.min(self.f.0.len())])
    }
}

/// The packed form of [`Composer`](crate::poly::compose::Composer).
pub(crate) struct BitComposer {
    /// h⁰ to h^(m − 1), where m = 64·`block`, each as wide as the modulus.
    rows: Vec<u64>,
    block: usize,
    /// h^m.
    stride: Bits,
}

impl BitComposer {
    /// Tabulates at least `count` ≥ 1 powers of `h`.
    pub fn new(
        modulus: &BitModulus,
        h: &Bits,
        count: usize,
        watch: Watch<'_>,
    ) -> Result<Self, Cancelled> {
        let (width, block) = (modulus.f.0.len(), count.div_ceil(64));
        let (mut rows, mut power) = (vec![0; 64 * block * width], Bits::from_word(1));
        for row in rows.chunks_mut(width) {
            add_into(row, &power.0);
            power = modulus.mul(&power, h);
            watch.poll()?;
        }
        Ok(Self { rows, block, stride: power })
    }

    /// g(h) modulo the table's `modulus`, for a `g` of any degree.
    pub fn compose(
        &self,
        modulus: &BitModulus,
        g: &Bits,
        watch: Watch<'_>,
    ) -> Result<Bits, Cancelled> {
        g.0.chunks(self.block).try_rfold(Bits::default(), |sum, weights| {
            let combine = |out: &mut [u64]| {
                Cpu::best().run(SumOfRows { out, weights, rows: &self.rows });
            };
            watch.poll()?;
            Ok(Bits::build(modulus.f.0.len(), combine) ^ &modulus.mul(&sum, &self.stride))
        })
    }
}
