//! Rows of a long product by `mulx`, with two chains of carries side by side.

use core::arch::asm;

use super::PAST_HASWELL;

cpufeatures::new!(has_adx, "adx", "bmi2");

/// Proof of ADX and BMI2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Adx(());

/// Each limb of the window takes the high half of its own product and the limb above it on one
/// chain, and the low half of the next product on the other.
macro_rules! row {
    ($window:ident, $a:ident, $b:ident, $low:ident; $($limb:ident $above:ident $i:literal),*; $top:ident $last:literal) => {
        // SAFETY: the token proves that the CPU has the instructions. They read the limbs of `a`,
        // and write only the flags and the registers named here.
        unsafe {
            asm!(
                "xor {half:e}, {half:e}",
                "adox {low}, {w0}",
                "mulx {w0}, {half}, [{a}]",
                "adcx {low}, {half}",
                $(
                    concat!("adox {", stringify!($limb), "}, {", stringify!($above), "}"),
                    concat!("mulx {", stringify!($above), "}, {half}, [{a} + 8 + 8*", $i, "]"),
                    concat!("adcx {", stringify!($limb), "}, {half}"),
                )*
                "mov {half:e}, 0",
                concat!("adox {", stringify!($top), "}, {half}"),
                concat!("adcx {", stringify!($top), "}, {half}"),
                $($limb = inout(reg) $window[$i],)*
                $top = inout(reg) $window[$last],
                low = inout(reg) $low,
                half = out(reg) _,
                a = in(reg) $a.as_ptr(),
                in("rdx") $b,
                options(pure, readonly, nostack),
            )
        }
    };
}

impl Adx {
    pub(in crate::kernel) fn detect() -> Option<Self> {
        (PAST_HASWELL && !cfg!(miri) && has_adx::get()).then_some(Self(()))
    }

    /// Takes `window` + a·b + `low`. Gives its low limb, and leaves the others in the window.
    #[inline(always)]
    pub fn add_row<const W: usize>(
        self,
        window: &mut [u64; W],
        a: &[u64; W],
        b: u64,
        mut low: u64,
    ) -> u64 {
        let window = window.as_mut_slice();
        match W {
            1 => row!(window, a, b, low; ; w0 0),
            2 => row!(window, a, b, low; w0 w1 0; w1 1),
            3 => row!(window, a, b, low; w0 w1 0, w1 w2 1; w2 2),
            4 => row!(window, a, b, low; w0 w1 0, w1 w2 1, w2 w3 2; w3 3),
            5 => row!(window, a, b, low; w0 w1 0, w1 w2 1, w2 w3 2, w3 w4 3; w4 4),
            6 => row!(window, a, b, low; w0 w1 0, w1 w2 1, w2 w3 2, w3 w4 3, w4 w5 4; w5 5),
            7 => {
                row!(window, a, b, low; w0 w1 0, w1 w2 1, w2 w3 2, w3 w4 3, w4 w5 4, w5 w6 5; w6 6)
            }
            8 => {
                row!(window, a, b, low; w0 w1 0, w1 w2 1, w2 w3 2, w3 w4 3, w4 w5 4, w5 w6 5, w6 w7 6; w7 7)
            }
            _ => panic!("the registers hold a window of eight limbs"),
        }
        low
    }
}
