//! Rows of a long product by `mulx`, with two chains of carries side by side.
//!
//! `mulx` leaves the flags alone, `adcx` carries through one flag, and `adox` through another. So
//! the low halves of a row's products are added on one chain and the high halves on the other, at
//! three instructions for each pair of limbs.

use core::arch::asm;

use super::PAST_HASWELL;

cpufeatures::new!(has_adx, "adx", "bmi2");

/// Proof of ADX and BMI2.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Adx(());

/// One row, for a window whose registers are listed in pairs of a limb and the limb above it.
///
/// `$first` moves or adds the bottom limb to `low`. Each limb then takes the high half of its own
/// product and the limb above it on one chain, and the low half of the next product on the other.
macro_rules! row {
    (
        $first:literal, $window:ident, $a:ident, $b:ident, [$($low:tt)*];
        $($limb:ident $above:ident $i:literal),*; $top:ident $last:literal
    ) => {
        // SAFETY: the token proves that the CPU has the instructions. They read as many limbs of
        // `a` as the window has, which the caller has checked, and write only the flags and the
        // registers named here.
        unsafe {
            asm!(
                "xor {half:e}, {half:e}",
                concat!($first, " {low}, {w0}"),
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
                low = $($low)*,
                half = out(reg) _,
                a = in(reg) $a.as_ptr(),
                in("rdx") $b,
                options(pure, readonly, nostack),
            )
        }
    };
}

/// The row for the length of `$a`, which is a constant once the caller is inlined.
macro_rules! row_of_any_width {
    ($first:literal, $window:ident, $a:ident, $b:ident, $low:tt) => {
        match $a.len() {
            1 => row!($first, $window, $a, $b, $low; ; w0 0),
            2 => row!($first, $window, $a, $b, $low; w0 w1 0; w1 1),
            3 => row!($first, $window, $a, $b, $low; w0 w1 0, w1 w2 1; w2 2),
            4 => row!($first, $window, $a, $b, $low; w0 w1 0, w1 w2 1, w2 w3 2; w3 3),
            5 => row!($first, $window, $a, $b, $low; w0 w1 0, w1 w2 1, w2 w3 2, w3 w4 3; w4 4),
            6 => row!($first, $window, $a, $b, $low;
                w0 w1 0, w1 w2 1, w2 w3 2, w3 w4 3, w4 w5 4; w5 5),
            7 => row!($first, $window, $a, $b, $low;
                w0 w1 0, w1 w2 1, w2 w3 2, w3 w4 3, w4 w5 4, w5 w6 5; w6 6),
            8 => row!($first, $window, $a, $b, $low;
                w0 w1 0, w1 w2 1, w2 w3 2, w3 w4 3, w4 w5 4, w5 w6 5, w6 w7 6; w7 7),
            _ => panic!("the registers hold a window of one to eight limbs"),
        }
    };
}

impl Adx {
    pub(in crate::kernel) fn detect() -> Option<Self> {
        (PAST_HASWELL && !cfg!(miri) && has_adx::get()).then_some(Self(()))
    }

    /// Runs `kernel` as a function of its own, in which the compiler too may use `mulx`.
    #[inline(always)]
    pub fn enable<T>(self, kernel: impl FnOnce() -> T) -> T {
        #[inline(never)]
        #[target_feature(enable = "adx,bmi2")]
        fn enabled<T>(kernel: impl FnOnce() -> T) -> T {
            kernel()
        }
        // SAFETY: `self` proves that the CPU has the instructions.
        unsafe { enabled(kernel) }
    }

    /// Takes `window` + a·b, where the window is as long as `a`. Gives the low limb, and leaves the
    /// others in the window.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add_row(self, window: &mut [u64], a: &[u64], b: u64) -> u64 {
        let low;
        row_of_any_width!("mov", window, a, b, [out(reg) low]);
        low
    }

    /// The same for `window` + a·b + `low`.
    #[cfg_attr(not(unoptimized), inline(always))]
    pub fn add_row_and_limb(self, window: &mut [u64], a: &[u64], b: u64, mut low: u64) -> u64 {
        row_of_any_width!("adox", window, a, b, [inout(reg) low]);
        low
    }
}
