//! Turns a list of instruction sets into the code that chooses one.

/// Declares an enum of tokens that implement `$face`, and a macro
/// `$dispatch!(set, |token| body)` that expands `body` for the type of each.
///
/// `$d` is a dollar sign, which one macro cannot otherwise write into another.
macro_rules! instruction_sets {
    (
        $(#[$doc:meta])*
        enum $name:ident: $face:ident, macro $dispatch:ident($d:tt) {
            $($(#[$cfg:meta])* $variant:ident($token:ty),)*
        }
    ) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug)]
        pub(super) enum $name {
            $($(#[$cfg])* $variant($token),)*
        }

        impl $name {
            /// Each set of this target by name, with its token if the CPU has it.
            fn listed() -> impl Iterator<Item = (&'static str, Option<Self>)> {
                [$(
                    $(#[$cfg])*
                    (stringify!($variant), <$token as $face>::detect().map(Self::$variant)),
                )*]
                .into_iter()
            }

            fn available() -> impl Iterator<Item = Self> {
                Self::listed().filter_map(|(_, set)| set)
            }
        }

        macro_rules! $dispatch {
            ($d set:expr, |$d token:ident| $d body:expr) => {
                match $d set {
                    $($(#[$cfg])* $crate::kernel::arch::$name::$variant($d token) => $d body,)*
                }
            };
        }
        #[allow(unused_imports, reason = "a macro may serve its own module alone")]
        pub(super) use $dispatch;
    };
}
pub(super) use instruction_sets;
