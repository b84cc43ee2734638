//! The adapters to proptest and quickcheck. `tests/foreign` has those to other libraries' fields.

#[cfg(feature = "proptest-1")]
mod strategies {
    use std::collections::BTreeSet;

    use berlekamp_rabin::proptest_1::{elem, poly, split_poly};
    use berlekamp_rabin::{Field, Fp, Poly, PrimeField};
    use proptest::prelude::*;
    use proptest::strategy::ValueTree;
    use proptest::test_runner::{Config, RngAlgorithm, TestError, TestRng, TestRunner};

    use crate::common::{P64, gf};

    fn runner() -> TestRunner {
        let config =
            Config { failure_persistence: None, max_shrink_iters: 10_000, ..Config::default() };
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha))
    }

    fn draws<S: Strategy>(strategy: S) -> impl Iterator<Item = S::Value> {
        let mut runner = runner();
        (0..200).map(move |_| strategy.new_tree(&mut runner).unwrap().current())
    }

    fn least_failure<S: Strategy>(strategy: S, fails: fn(S::Value) -> bool) -> S::Value {
        let test = |value| if fails(value) { Err(TestCaseError::fail("")) } else { Ok(()) };
        let Err(TestError::Fail(_, value)) = runner().run(&strategy, test) else {
            panic!("passed")
        };
        value
    }

    #[test]
    fn strategies_cover_the_field_and_the_degrees() {
        for field in [gf(2), gf(11)] {
            let elems: BTreeSet<_> = draws(elem(&field)).collect();
            assert!(elems.into_iter().eq(0..field.modulus()));
            let degrees: BTreeSet<_> = draws(poly(&field, 2..=5)).map(|f| f.degree()).collect();
            assert!(degrees.into_iter().eq((2..=5).map(Some)));
            for f in draws(split_poly(&field, 3..=3)) {
                assert!(f.roots().len() == 3 && f.roots().is_sorted());
                assert!(f.roots().iter().all(|root| field.is_zero(&f.poly().eval(root))));
            }
        }
    }

    #[test]
    fn any_draws_elements_and_the_zero_polynomial() {
        assert_eq!(draws(any::<Fp<11>>()).collect::<BTreeSet<_>>().len(), 11);
        assert!(draws(any::<Poly<PrimeField<2>>>()).any(|f| f.is_zero()));
    }

    #[test]
    fn proptest_shrinks_to_the_least_failure() {
        let field = gf(P64);
        assert_eq!(least_failure(elem(&gf(65537)), |a| (1000..60_000).contains(&a)), 1000);
        assert_eq!(
            least_failure(poly(&field, 0..=9), |f| f.degree() > Some(1)).coeffs(),
            [0, 0, 1]
        );
        assert_eq!(
            least_failure(split_poly(&field, 0..=9), |f| f.roots().len() > 1).roots(),
            [0, 0]
        );
    }
}

#[cfg(feature = "quickcheck-1")]
mod generators {
    use std::collections::BTreeSet;

    use berlekamp_rabin::{Fp, Poly, RuntimePrimeField, SplitPoly};
    use quickcheck::{Arbitrary, Gen};

    fn least_failure<T: Arbitrary>(fails: fn(&T) -> bool) -> T {
        let mut source = Gen::from_size_and_seed(12, 1);
        let first = std::iter::repeat_with(|| T::arbitrary(&mut source)).take(100).find(fails);
        std::iter::successors(first, |value| value.shrink().find(fails)).last().unwrap()
    }

    #[test]
    fn generators_cover_the_field_and_primes_of_many_lengths() {
        let source = &mut Gen::from_size_and_seed(12, 1);
        let elems: BTreeSet<_> = (0..200).map(|_| Fp::<11>::arbitrary(source).value()).collect();
        assert!(elems.into_iter().eq(0..11));
        let length = |_| RuntimePrimeField::arbitrary(source).modulus().ilog2();
        assert!((0..200).map(length).collect::<BTreeSet<_>>().len() > 50);
    }

    #[test]
    fn quickcheck_shrinks_to_the_least_failure() {
        assert_eq!(least_failure(|a: &Fp<65537>| a.value() >= 1000).value(), 1000);
        let f: Poly<RuntimePrimeField> = least_failure(|f: &Poly<_>| f.degree() > Some(1));
        assert_eq!(f.coeffs(), [0, 0, 1]);
        let g: SplitPoly<RuntimePrimeField> = least_failure(|g: &SplitPoly<_>| g.roots().len() > 1);
        assert_eq!((g.roots(), g.poly().coeffs()), (&[0, 0][..], &[0, 0, 1][..]));
    }
}
