//! The dual space order by order, up to a degree or to its end.
//!
//! The orders end exactly when the point is isolated. That they do not is proved in one of three
//! ways: there are too few generators (Krull's theorem, and Eagon and Northcott's for modules), the
//! dimension passes Bézout's bound, or a standard basis, which is computed alongside with a small
//! share of the work, leaves some variable without a power in the initial ideal. Where
//! the pivot that ends the orders may have passed for zero, Bézout's bound alone proves nothing.

use noetherian_algebra_core::local::Integration;
use noetherian_algebra_core::{Error, Ideal, Polynomial, Result};

use super::socle::is_cyclic;
use super::taylor::expanded_size;
use super::{Local, LocalField};
use crate::standard::Lazard;

/// Generators with at most `SMALL_EXPANSION` Taylor terms are expanded in full at once.
const SMALL_EXPANSION: u64 = 2000;

/// Larger ones are expanded to the orders `ORDER_GROWTH`, `ORDER_GROWTH²` and so on.
const ORDER_GROWTH: u32 = 4;

/// The most terms in a basis: below 1 GiB in floating point.
const MOST_TERMS: usize = 4_000_000;

/// The standard basis may multiply one term for `SHARE_OF_STANDARD_BASIS` products of the
/// integration. That makes it a small part of the time at an isolated point.
const SHARE_OF_STANDARD_BASIS: u64 = 32;

/// Below this much work a standard basis is not worth starting.
const LEAST_BUDGET: u64 = 256;

/// The further work that a standard basis gets to confirm what Bézout's bound says: under a second.
const CONFIRMING_BUDGET: u64 = 1 << 22;

/// A basis with `SUSPICIOUS_TERMS` terms, at an order above twice the generators' degrees, may well
/// be infinite. Its staircase alone is then followed first, which is far cheaper.
const SUSPICIOUS_TERMS: usize = 30_000;

/// How much of each functional is wanted.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Detail {
    /// Its leading monomial, so that a standard basis may answer in its place.
    Staircase,
    /// Its values on the staircase and on the staircase's border.
    Border,
    Full,
}

/// Whether the point is isolated.
pub(super) enum Isolation<'a, K: LocalField> {
    /// The whole dual space.
    Isolated(Integration<'a, K>),
    /// The point is not isolated. There is a finished standard basis, if that was the proof. For
    /// [`Detail::Staircase`] this is also the answer whenever the standard basis ends first.
    PositiveDimensional(Option<Box<Lazard<'a, K>>>),
}

/// An integration that expands the generators only as far as it needs them.
pub(super) struct LazyIntegration<'l, 'a, K: LocalField> {
    local: &'l Local<'a, K>,
    pub(super) integration: Integration<'a, K>,
    detail: Detail,
    order: u32,
    expanded_to: u32,
}

impl<'l, 'a, K: LocalField> LazyIntegration<'l, 'a, K> {
    /// The start of an integration that will not pass the order `last`.
    pub(super) fn new(local: &'l Local<'a, K>, last: u32, detail: Detail) -> Result<Self> {
        let small = local.expanded_size() <= SMALL_EXPANSION;
        let expanded_to = if small { last } else { last.min(ORDER_GROWTH) };
        let integration = local.integration(expanded_to, detail)?;
        Ok(Self { local, integration, detail, order: 0, expanded_to })
    }

    /// Goes up one order, and tells whether that brought anything.
    pub(super) fn next_order(&mut self) -> Result<bool> {
        let Local { field, context, .. } = self.local;
        context.report("finding the dual space", self.order.into())?;
        if self.order > self.expanded_to {
            self.expanded_to = self.expanded_to.saturating_mul(ORDER_GROWTH);
            self.integration = self.local.integration(self.expanded_to, self.detail)?;
            for _ in 0..self.order {
                self.integration.next_order()?;
            }
        }
        if self.integration.terms() > MOST_TERMS {
            return Err(Error::GaveUp(format!(
                "the dual space has more than {MOST_TERMS} terms below order {}; the point may \
                 not be isolated, so try a lower --degree",
                self.order
            )));
        }
        let found = self.integration.next_order()?;
        if found == 0 && self.is_cut_short()? {
            field.refute();
        }
        field.checkpoint()?;
        self.order += 1;
        Ok(found > 0)
    }

    /// Whether a dual space that has ended is shown not to be whole.
    fn is_cut_short(&self) -> Result<bool> {
        let Local { field, ideal, .. } = self.local;
        let is_complete_intersection =
            ideal.rank() == 1 && ideal.generators().len() == ideal.variables();
        Ok(is_complete_intersection
            && field.is_doubtful()
            && field.tentatively(|| is_cyclic(*field, &self.integration.basis()))? == Some(false))
    }
}

impl<'a, K: LocalField> Local<'a, K> {
    /// The functionals of order at most `degree`.
    pub(super) fn truncated(&self, degree: u32, detail: Detail) -> Result<Integration<'a, K>> {
        let mut orders = LazyIntegration::new(self, degree, detail)?;
        while orders.order <= degree && orders.next_order()? {}
        Ok(orders.integration)
    }

    /// The whole dual space, or a proof that it is infinite.
    pub(super) fn whole_dual(&self, detail: Detail) -> Result<Isolation<'a, K>> {
        let mut orders = LazyIntegration::new(self, u32::MAX, detail)?;
        let bound = self.multiplicity_bound();
        let degree = self.ideal.generators().iter().map(Polynomial::degree).max().unwrap_or(0);
        let (mut standard, mut undecided, mut may_test_border) =
            (None, true, detail == Detail::Full);
        while orders.next_order()? {
            let dimension = orders.integration.dimension() as u64;
            let is_past_bound = dimension > bound;
            if is_past_bound && (bound == 0 || !self.field.may_lose_pivots()) {
                return Ok(Isolation::PositiveDimensional(None));
            }
            let terms = orders.integration.terms();
            if may_test_border && terms > SUSPICIOUS_TERMS && orders.order / 2 > degree {
                if let infinite @ Isolation::PositiveDimensional(_) =
                    self.whole_dual(Detail::Border)?
                {
                    return Ok(infinite);
                }
                (undecided, may_test_border) = (false, false);
            }
            let share = if detail == Detail::Staircase { 1 } else { SHARE_OF_STANDARD_BASIS };
            let budget = dimension * terms as u64 / share
                + if is_past_bound { CONFIRMING_BUDGET } else { 0 };
            if undecided && budget >= LEAST_BUDGET.max(self.expanded_size()) {
                match self.field.tentatively(|| self.is_isolated(&mut standard, budget, detail))? {
                    Some(Some(true)) if detail == Detail::Staircase => {
                        return Ok(Isolation::PositiveDimensional(standard.map(Box::new)));
                    }
                    Some(Some(false)) => {
                        return Ok(Isolation::PositiveDimensional(standard.map(Box::new)));
                    }
                    Some(None) => {}
                    Some(Some(true)) | None => undecided = false,
                }
            }
            if is_past_bound {
                self.field.refute();
                self.field.checkpoint()?;
            }
            if let Some(limit) = self.context.degree_limit().filter(|&d| orders.order > d + 1) {
                return Err(Error::GaveUp(format!(
                    "the dual space goes on past order {limit}; raise --degree-limit, or \
                     truncate it with --degree"
                )));
            }
        }
        Ok(Isolation::Isolated(orders.integration))
    }

    /// Carries a standard basis on until it has done `budget` work, and reads it if it is finished.
    fn is_isolated(
        &self,
        standard: &mut Option<Lazard<'a, K>>,
        budget: u64,
        detail: Detail,
    ) -> Result<Option<bool>> {
        let standard = match standard {
            Some(standard) => standard,
            None => standard.insert(self.lazard()?.truncating(detail == Detail::Staircase)),
        };
        Ok(standard.advance(budget)?.then(|| standard.staircase().is_finite()))
    }

    fn integration(&self, expanded_to: u32, detail: Detail) -> Result<Integration<'a, K>> {
        let expansion = self.expansion(expanded_to)?;
        Ok(match detail {
            Detail::Staircase | Detail::Border => Integration::on_border(self.field, &expansion),
            Detail::Full => Integration::new(self.field, &expansion),
        })
    }

    /// The start of a standard basis.
    pub(super) fn lazard(&self) -> Result<Lazard<'a, K>> {
        Ok(Lazard::new(self.field, &self.expansion(u32::MAX)?, self.ideal.rank(), self.context))
    }

    /// A bound on the multiplicity of an isolated point: 0 if there can be none.
    fn multiplicity_bound(&self) -> u64 {
        let mut degrees: Vec<u64> =
            self.ideal.generators().iter().map(Polynomial::degree).map(u64::from).collect();
        degrees.sort_unstable_by(|a, b| b.cmp(a));
        let n = self.variables();
        if n > 0 && degrees.len() + 1 < n + self.ideal.rank() {
            0
        } else if self.ideal.rank() == 1 {
            degrees[..n].iter().fold(1, |product, &d| product.saturating_mul(d))
        } else {
            u64::MAX
        }
    }

    fn expanded_size(&self) -> u64 {
        let sizes =
            self.ideal.generators().iter().map(|f| expanded_size(self.field, f, &self.point));
        sizes.fold(0, u64::saturating_add)
    }
}
