//! The search by degree in baby steps and giant steps (Kaltofen and Shoup).
//!
//! An irreducible divides x^(q^j) − x^(q^i) just when its degree divides j − i. So ℓ baby steps x^(q^i),
//! and one giant step x^(q^j) for every ℓ degrees, give such a *difference* for each degree in turn.
//! The product of the differences for a run of degrees is its *interval polynomial*. One gcd with that
//! finds all the factors whose degrees lie in the run.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::factor::Tuned;
use crate::factor::costs::ModularCosts;
use crate::factor::frobenius::Frobenius;
use crate::poly::form::{Form, Residues};
use crate::support::{Cancelled, Watch, parallel};

/// A thread multiplies at least this many differences together.
const FACTORS_PER_TASK: usize = 3;

/// Preparing a modulus costs about as much as reducing this many residues.
const PREPARATION: usize = 2;

/// Prepared baby steps pay from this many giant steps on, and each takes the room of this many rows.
const MIN_GIANT_STEPS: usize = 4;
const PREPARED_ROWS: usize = 7;

type Prepared<P> = <<P as Form>::Modulus as Residues<P>>::Prepared;

/// The differences for a run of degrees. Most are never needed by themselves, so each is kept as its
/// two steps.
pub(crate) struct Interval<P> {
    giants: Vec<P>,
    /// The place of a giant step, and that of a baby step.
    steps: Vec<[usize; 2]>,
    /// The product of the differences.
    pub polynomial: P,
}

/// Gives out the intervals in order, and takes each step when an interval needs it.
pub(crate) struct GiantSteps<P: Tuned> {
    modulus: P::Modulus,
    costs: ModularCosts,
    /// The degree of the last difference given out.
    degree: usize,
    /// The degree at which the caller will probably stop.
    expected_end: usize,
    /// ℓ, once it is known that giant steps pay.
    stride: Option<usize>,
    /// x^(q^i) for i below ℓ, or only x if there are no giant steps.
    babies: Vec<P>,
    /// The same, prepared for the modulus, or none.
    prepared: Vec<Prepared<P>>,
    /// x^(q^`exponent`), the furthest step so far.
    power: P,
    exponent: usize,
    /// x^(q^`step`), where the step is 1 and later ℓ.
    image: P,
    step: usize,
    /// The map that takes x to `image`, made on first use.
    map: Option<Frobenius<P>>,
}

impl<P: Tuned> GiantSteps<P> {
    /// Starts from `image` = x^q.
    pub fn new(modulus: P::Modulus, image: &P, expected_end: usize) -> Self {
        Self {
            costs: modulus.poly().costs(modulus.poly().deg()),
            modulus,
            degree: 0,
            expected_end,
            stride: None,
            babies: vec![image.monomial(1)],
            prepared: Vec::new(),
            power: image.clone(),
            exponent: 1,
            image: image.clone(),
            step: 1,
            map: None,
        }
    }

    pub fn modulus(&self) -> &P::Modulus {
        &self.modulus
    }

    /// The degree of the next difference.
    pub fn next_degree(&self) -> usize {
        self.degree + 1
    }

    /// The next interval: as many degrees as should share a gcd, and none above `limit`.
    pub fn next_interval(
        &mut self,
        limit: usize,
        watch: Watch<'_>,
    ) -> Result<Interval<P>, Cancelled> {
        // Most polynomials have a root, and looking for it needs no table.
        let len = if self.degree == 0 { 1 } else { self.costs.interval_len(self.next_degree()) };
        let (left, mut giants, mut steps) = (limit - self.degree, Vec::new(), Vec::new());
        // A short last interval would not repay its own gcd, so it joins this one.
        for _ in 0..if left <= len + len / 2 { left } else { len } {
            // A step is due when the differences with the last one have all been given out.
            let stepped = self.degree == self.exponent;
            if stepped {
                self.take_step(watch)?;
            }
            if stepped || giants.is_empty() {
                giants.push(self.power.clone());
            }
            self.degree += 1;
            steps.push([giants.len() - 1, self.exponent - self.degree]);
        }
        // Preparing is linear, so a difference is prepared by one subtraction once its two steps are.
        let (prepared, mut pairs) = (self.prepare(&giants, watch)?, Vec::new());
        for &[giant, baby] in steps.iter().take_while(|_| !prepared.is_empty()) {
            pairs.push([&prepared[giant], &self.prepared[baby]]);
        }
        let difference = |i: usize| self.difference(&giants, steps[i]);
        let threads = threads_for(&self.costs, steps.len());
        let polynomial =
            product_of(&self.modulus, &difference, 0..steps.len(), &pairs, threads, watch)?;
        Ok(Interval { giants, steps, polynomial })
    }

    /// The differences of the last interval.
    pub fn differences(&self, interval: &Interval<P>) -> Vec<P> {
        interval.steps.iter().map(|&steps| self.difference(&interval.giants, steps)).collect()
    }

    #[inline(never)]
    fn difference(&self, giants: &[P], [giant, baby]: [usize; 2]) -> P {
        giants[giant].clone().minus(&self.babies[baby])
    }

    /// Prepares the `giants`, and the baby steps if they are not yet; or nothing, if that does not pay.
    fn prepare(&mut self, giants: &[P], watch: Watch<'_>) -> Result<Vec<Prepared<P>>, Cancelled> {
        let prepare_all = |steps: &[P]| {
            let prepare = |step: &P| watch.poll().map(|()| self.modulus.prepare(step));
            let mut all = Vec::new();
            for step in parallel::map(self.costs.worth_a_thread(1), steps, prepare) {
                all.extend(step?);
            }
            Ok(all)
        };
        let fit = self.babies.len() * PREPARED_ROWS <= 2 * self.costs.max_rows;
        let pays = fit
            && self.step > 1
            && giants.len() < self.step
            && self.steps_left() >= MIN_GIANT_STEPS;
        if self.prepared.is_empty() && pays {
            self.prepared = prepare_all(&self.babies)?;
        }
        prepare_all(if self.prepared.is_empty() { &[] } else { giants })
    }

    fn take_step(&mut self, watch: Watch<'_>) -> Result<(), Cancelled> {
        if self.exponent == 1 {
            self.stride = self.costs.stride(self.expected_end);
        }
        // The first ℓ powers are kept as baby steps. The next is the image under a giant step.
        match self.stride {
            Some(stride) if self.exponent < stride => self.babies.push(self.power.clone()),
            Some(stride) if self.exponent == stride => {
                (self.image, self.step, self.map) = (self.power.clone(), stride, None);
            }
            _ => {}
        }
        if self.map.is_none() {
            let (image, uses) = (&self.image, self.steps_left());
            self.map = Some(Frobenius::new(&self.modulus, image, self.step, uses, watch)?);
        }
        let map = self.map.as_ref().expect("it was just made");
        self.power = map.apply(&self.modulus, &self.power, watch)?;
        self.exponent += self.step;
        Ok(())
    }

    /// How many more steps of the present length are likely.
    fn steps_left(&self) -> usize {
        let end = self.stride.filter(|_| self.step == 1).unwrap_or(self.expected_end);
        end.saturating_sub(self.exponent).div_ceil(self.step).max(1)
    }

    /// Notes that only the factors of `rest` still matter, and works modulo it if that now pays.
    pub fn narrow(
        &mut self,
        rest: &P,
        expected_end: usize,
        watch: Watch<'_>,
    ) -> Result<(), Cancelled> {
        self.expected_end = expected_end;
        if rest.deg() == self.modulus.poly().deg() {
            return Ok(());
        }
        let costs = rest.costs(rest.deg());
        if self.map.is_some() || self.costs.by_terms {
            // A shorter modulus makes each later step cheaper, but all that is kept must be reduced.
            let reductions = (self.babies.len() + 2 * self.prepared.len() + PREPARATION) as f64
                * self.costs.mul
                / 2.0;
            let new_map = costs.route(self.step, self.steps_left()).setup;
            if self.remaining_cost(&self.costs) - self.remaining_cost(&costs)
                <= reductions + new_map
            {
                return Ok(());
            }
        }
        self.modulus = Residues::new_watched(rest.clone(), watch)?;
        (self.costs, self.map) = (costs, None);
        self.prepared.clear();
        self.babies = remainders(&self.modulus, &self.babies, watch)?;
        (self.power, self.image) =
            (self.modulus.reduce(&self.power), self.modulus.reduce(&self.image));
        Ok(())
    }

    /// The cost of going on to the expected end, apart from preparing the present map.
    fn remaining_cost(&self, costs: &ModularCosts) -> f64 {
        let route = costs.route(self.step, self.steps_left());
        let stride_ahead = self.stride.filter(|_| self.step == 1);
        let giants =
            stride_ahead.map_or(0.0, |len| costs.route(len, self.expected_end / len).total);
        let products = self.expected_end.saturating_sub(self.degree) as f64 * costs.mul;
        route.total - route.setup + giants + products
    }
}

pub(crate) fn remainders<P: Tuned>(
    modulus: &P::Modulus,
    polys: &[P],
    watch: Watch<'_>,
) -> Result<Vec<P>, Cancelled> {
    let is_long =
        parallel::IS_ON && polys.last().is_some_and(|f| f.costs(f.deg()).worth_a_thread(1));
    parallel::map(is_long, polys, |f| watch.poll().map(|()| modulus.reduce(f)))
        .into_iter()
        .collect::<Result<Vec<_>, _>>()
}

/// The product of `differences`, of which there is at least one.
pub(crate) fn product<P: Tuned>(
    modulus: &P::Modulus,
    differences: &[P],
    watch: Watch<'_>,
) -> Result<P, Cancelled> {
    let f = modulus.poly();
    let threads =
        if parallel::IS_ON { threads_for(&f.costs(f.deg()), differences.len()) } else { 1 };
    product_of(modulus, &|i| differences[i].clone(), 0..differences.len(), &[], threads, watch)
}

/// How many threads may share this many products. Asking starts the pool, which a small job must not do.
fn threads_for(costs: &ModularCosts, products: usize) -> usize {
    let half = products / 2;
    if half >= FACTORS_PER_TASK && costs.worth_a_thread(half) { parallel::threads() } else { 1 }
}

/// The product of the differences at these `places`, where `pairs` is empty or has the two prepared steps of
/// every difference.
fn product_of<P: Tuned>(
    modulus: &P::Modulus,
    difference: &(dyn Fn(usize) -> P + Sync),
    places: Range<usize>,
    pairs: &[[&Prepared<P>; 2]],
    threads: usize,
    watch: Watch<'_>,
) -> Result<P, Cancelled> {
    let (f, half, Range { start, end }) = (modulus.poly(), places.len() / 2, places);
    if const { parallel::IS_ON }
        && threads > 1
        && half >= FACTORS_PER_TASK
        && f.costs(f.deg()).worth_a_thread(half)
    {
        let part = |places| product_of(modulus, difference, places, pairs, threads / 2, watch);
        let (left, right) =
            parallel::join(true, || part(start..start + half), || part(start + half..end));
        return Ok(modulus.mul(&left?, &right?));
    }
    let mut product = difference(start);
    if let Some(pairs) = pairs.get(start + 1..end).filter(|pairs| !pairs.is_empty()) {
        return modulus.times_differences(product, pairs, watch);
    }
    for i in start + 1..end {
        watch.poll()?;
        product = modulus.mul(&product, &difference(i));
    }
    Ok(product)
}
