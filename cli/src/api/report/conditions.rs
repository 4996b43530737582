//! The polynomials in the parameters that an answer assumes not to vanish.
//!
//! A Gröbner basis in an order that puts the parameters last stays one wherever its leading coefficients
//! are not zero (Kalkbrener, 1997). So those are listed for the input and for the ideals of the answer,
//! and for the loci where components meet or are not reduced, and where an operator loses its lead.
//! These bases do see the special values, so each has a budget, and the list says if one ran out.

use noetherian_algebra_core::groebner::{GroebnerBasis, denominators};
use noetherian_algebra_core::{
    DependentSet, DiffOp, Ideal, Monomial, Point, Polynomial, PolynomialRing, Rationals, Ring,
    Submodule,
};
use noetherian_decomposition::factor;
use noetherian_formats::Report;

use crate::{Context, Error, Input, Options, Result};

/// The [work](Context::spend) that one basis may take: some milliseconds.
const BUDGET: u64 = 2_000_000;
/// No further basis is tried once this many have run out, nor after this many in all.
const MOST_FAILURES: usize = 3;
const MOST_BASES: usize = 400;
/// The most generators of a power of the ideal of a point.
const MOST_PRODUCTS: usize = 500;

/// The conditions found so far.
pub(super) struct Conditions<'a> {
    input: &'a Input,
    /// Over the prime field, in which the constants are variables.
    context: Context,
    found: Vec<Polynomial>,
    primes: Vec<Submodule>,
    bases: usize,
    failures: usize,
}

/// The report with the conditions of the input, and those that `more` adds.
pub(super) fn with_conditions(
    report: Report,
    input: &Input,
    options: &Options,
    more: &dyn Fn(&mut Conditions<'_>) -> Result<()>,
) -> Result<Report> {
    if input.field().parameters().is_empty() {
        return Ok(report);
    }
    let context =
        options.context().clone().with_certify(false).with_field(input.field().prime_field());
    let mut conditions =
        Conditions { input, context, found: Vec::new(), primes: Vec::new(), bases: 0, failures: 0 };
    conditions.add(input.assumed_nonzero())?;
    input.exact_in_field().into_iter().try_for_each(|subject| conditions.of_ideal(subject))?;
    more(&mut conditions)?;
    conditions.found.sort_by(|f, g| f.degree().cmp(&g.degree()).then(g.terms().cmp(f.terms())));
    Ok(report.with_nonzero(conditions.found, conditions.failures == 0))
}

impl Conditions<'_> {
    /// Adds the factors of some polynomials in the constants.
    fn add(&mut self, polynomials: &[Polynomial]) -> Result<()> {
        for f in polynomials {
            let factors = self.context.within(BUDGET, |context| factor(f, context))?;
            for (g, _) in factors.unwrap_or_else(|| vec![(f.clone(), 1)]) {
                if !self.found.contains(&g) {
                    self.found.push(g);
                }
            }
        }
        Ok(())
    }

    /// The variables other than the parameters are dependent.
    fn split(&self) -> DependentSet {
        let (names, first) = (self.input.variables(), self.input.variables().coordinates().len());
        DependentSet::from_predicate(names.len(), |i| {
            !(first..first + names.field().parameters().len()).contains(&i)
        })
    }

    /// The result of a step, unless it or too many before it ran out of budget.
    fn cheaply<T>(&mut self, step: impl FnOnce(&Context) -> Result<T>) -> Result<Option<T>> {
        self.bases += 1;
        let is_tried = self.failures < MOST_FAILURES && self.bases <= MOST_BASES;
        let found = match is_tried.then(|| self.context.within(BUDGET, step)) {
            None | Some(Err(Error::Unlucky | Error::Limit(_))) => None,
            Some(found) => found?,
        };
        self.failures += usize::from(found.is_none());
        Ok(found)
    }

    /// Where the Gröbner basis of an ideal or a submodule changes.
    pub(super) fn of_ideal(&mut self, module: &Submodule) -> Result<()> {
        let (module, split) = (self.input.field().with_relations(module), self.split());
        let found = self.cheaply(|context| denominators(&Rationals, &module, &split, context))?;
        // Failing that, the generators show where their own leading terms are lost.
        let lead = |f: &Polynomial| {
            let corner = f.monomials().map(|m| m.select(split.dependent())).max();
            let terms =
                f.terms().iter().filter(|(m, _)| Some(m.select(split.dependent())) == corner);
            let constant = |m: &Monomial| {
                m.select(split.independent())
                    .in_row(0)
                    .embed(split.variables(), split.independent())
            };
            Polynomial::from_terms(&Rationals, terms.map(|(m, c)| (constant(m), c.clone())))
        };
        self.add(&found.unwrap_or_else(|| module.generators().iter().map(lead).collect()))
    }

    /// The same for a prime, and where it stops being reduced, meets an earlier one otherwise, or
    /// holds the leading coefficient of one of its operators.
    pub(super) fn of_prime(&mut self, prime: &Submodule, operators: &[DiffOp]) -> Result<()> {
        let sum = |more: &[Polynomial]| {
            prime.with_generators(prime.generators().iter().chain(more).cloned())
        };
        self.of_ideal(prime)?;
        let field = self.input.field();
        let basis = self.cheaply(|context| {
            GroebnerBasis::rational(prime, &context.clone().with_field(field.clone()))
        })?;
        if let Some(free) = basis.and_then(|basis| basis.initial().independent_set()) {
            let (ring, coordinates) = (
                PolynomialRing::new(&Rationals, prime.variables()),
                self.input.variables().coordinates().len(),
            );
            let dependent = Vec::from_iter(
                self.split()
                    .dependent()
                    .iter()
                    .copied()
                    .filter(|i| *i >= coordinates || !free.contains(i)),
            );
            let generators = field.with_relations(prime).into_generators();
            let gradients = generators.iter().map(|f| {
                Polynomial::from_entries(dependent.iter().map(|&i| ring.derivative(f, i)))
            });
            let in_row = |row| {
                generators
                    .iter()
                    .map(move |f| f.map_monomials(&Rationals, |m| m.clone().in_row(row)))
            };
            self.of_ideal(&Submodule::new(
                prime.variables(),
                dependent.len(),
                gradients.chain((0..dependent.len()).flat_map(in_row)),
            ))?;
        }
        let mut leads = Vec::new();
        for (_, lead) in
            operators.iter().filter_map(|a| a.terms().first()).filter(|(_, c)| !c.is_constant())
        {
            let lead = field.normalize(lead.clone());
            if !leads.contains(&lead) {
                self.of_ideal(&sum(std::slice::from_ref(&lead)))?;
                leads.push(lead);
            }
        }
        for earlier in self.primes.clone() {
            self.of_ideal(&sum(earlier.generators()))?;
        }
        self.primes.push(prime.clone());
        Ok(())
    }

    /// Where the subject changes near its point, up to an order.
    pub(super) fn at_point(&mut self, order: u32) -> Result<()> {
        let (Ok(Some(Point::InField(point))), Ok(subject)) =
            (self.input.point(), self.input.exact_in_field())
        else {
            return Ok(());
        };
        let ring = PolynomialRing::new(&Rationals, subject.variables());
        let line = |(i, (above, below)): (usize, &(Polynomial, Polynomial))| {
            ring.sub(&ring.mul(below, &ring.variable(i)), above)
        };
        let lines = Vec::from_iter(point.iter().enumerate().map(line));
        let units = GroebnerBasis::unit(&Rationals, subject.variables(), subject.rank());
        // Each product comes with the first factor that it may still take.
        let mut products = Vec::from_iter(units.generators().iter().map(|unit| (0, unit.clone())));
        for _ in 0..=order {
            if products.len() * lines.len() > MOST_PRODUCTS
                || order as usize > MOST_PRODUCTS.isqrt()
            {
                self.failures += 1;
                return Ok(());
            }
            let times = |(first, f): &(usize, Polynomial)| {
                Vec::from_iter((*first..lines.len()).map(|i| (i, ring.mul(f, &lines[i]))))
            };
            products = products.iter().flat_map(times).collect();
        }
        let all = subject.generators().iter().cloned().chain(products.into_iter().map(|(_, f)| f));
        self.of_ideal(&subject.with_generators(all))
    }
}
