//! Square roots as methods of [`Fp`](crate::Fp) and [`Element`](crate::Element).
