//! Shorter operators for people to read.
//!
//! An operator may be multiplied by any unit of Frac(R/P), and its coefficients changed modulo P.
//! Clearing a denominator in t alone is rarely the shortest choice. The search here multiplies by
//! one variable, reduces modulo P and cancels the common monomial, for as long as that helps. It
//! makes no random choice, so all strategies print the same.

use crate::{
    CoefficientField, Component, DiffOp, Ideal, Monomial, Polynomial, PolynomialRing, Rationals,
    Ring,
};

/// Operators with more terms than this are not read by eye.
const MAX_TERMS: usize = 40;

/// Nor are the later ones of a list with more terms than this.
const MAX_TOTAL_TERMS: usize = 400;

/// A reduction is abandoned after this many steps for each term, as it is then no simplification.
const STEPS_PER_TERM: usize = 12;

pub(crate) fn shorten(
    operators: Vec<DiffOp>,
    component: &Component,
    field: &CoefficientField,
) -> Vec<DiffOp> {
    let prime = component.prime();
    if component.dependent_set().independent().is_empty()
        || prime.generators().iter().all(|g| g.degree() == 1)
    {
        return operators;
    }
    // A variable that is no part of a relation can only come in and cancel again.
    let is_related = |&i: &usize| {
        let uses = |g: &&Polynomial| g.degree_in(i) > 0;
        prime.generators().iter().filter(uses).any(|g| g.terms().len() > 1)
    };
    let search = Search {
        ring: PolynomialRing::new(&Rationals, prime.variables()),
        field,
        prime: prime.generators(),
        units: (0..prime.variables()).filter(is_related).collect(),
    };
    let mut total = 0;
    let shorten = |operator: DiffOp| {
        let terms = if total > MAX_TOTAL_TERMS { 0 } else { operator.size() };
        total += terms;
        if (2..=MAX_TERMS).contains(&terms) && total <= MAX_TOTAL_TERMS {
            search.descend(operator)
        } else {
            operator
        }
    };
    operators.into_iter().map(shorten).collect()
}

struct Search<'a> {
    ring: PolynomialRing<'static, Rationals>,
    field: &'a CoefficientField,
    prime: &'a [Polynomial],
    /// Variables outside the prime.
    units: Vec<usize>,
}

/// Roughly the length in print of the monomials of some coefficients, with degree to break ties.
fn length(coefficients: &[Polynomial]) -> u32 {
    let of_monomial =
        |m: &Monomial| 8 + m.factors().map(|(_, e)| e + if e > 1 { 20 } else { 14 }).sum::<u32>();
    coefficients.iter().flat_map(Polynomial::monomials).map(of_monomial).sum()
}

impl Search<'_> {
    fn descend(&self, operator: DiffOp) -> DiffOp {
        let mut best: Vec<Polynomial> = operator.terms().iter().map(|(_, c)| c.clone()).collect();
        let one = Monomial::one(self.ring.variables());
        let mut improved = false;
        loop {
            let units = self.units.iter().map(|&i| one.times_variable(i));
            let moves = std::iter::once(one.clone()).chain(units);
            let shortest =
                moves.filter_map(|unit| self.multiply(&best, &unit)).min_by_key(|c| length(c));
            match shortest {
                Some(shorter) if length(&shorter) < length(&best) => {
                    (best, improved) = (shorter, true)
                }
                _ if !improved => return operator,
                _ => break,
            }
        }
        let derivatives = operator.terms().iter().map(|(m, _)| m.clone());
        let shorter = DiffOp::from_terms(&Rationals, derivatives.zip(best));
        self.field.normalize_operator(shorter).unwrap_or(operator)
    }

    /// The normal forms of the multiples of the coefficients, without their common monomial.
    fn multiply(&self, coefficients: &[Polynomial], unit: &Monomial) -> Option<Vec<Polynomial>> {
        let reduced: Vec<Polynomial> =
            coefficients.iter().map(|c| self.reduce(c, unit)).collect::<Option<_>>()?;
        let mut monomials = reduced.iter().flat_map(Polynomial::monomials);
        let first = monomials.next()?.clone();
        let common = monomials.fold(first, |common, m| common.gcd(m));
        let cancel = |c: Polynomial| {
            let terms = c.into_terms().into_iter().filter_map(|(m, c)| Some((m.div(&common)?, c)));
            Polynomial::from_sorted(terms.collect())
        };
        Some(if common.degree() == 0 { reduced } else { reduced.into_iter().map(cancel).collect() })
    }

    /// The normal form of `unit * f`, if a few steps of division find it.
    fn reduce(&self, f: &Polynomial, unit: &Monomial) -> Option<Polynomial> {
        let mut f = Polynomial::from_sorted(
            f.terms().iter().map(|(m, c)| (m.mul(unit), c.clone())).collect(),
        );
        for _ in 0..STEPS_PER_TERM * f.terms().len() {
            let step = f.terms().iter().enumerate().find_map(|(place, (m, _))| {
                self.prime.iter().find_map(|g| Some((place, m.div(&g.leading()?.0)?, g)))
            });
            let Some((place, quotient, g)) = step else { return Some(f) };
            let mut terms = f.into_terms();
            let ((_, lead), tail) = g.terms().split_first()?;
            let factor = -Rationals.mul(&terms.remove(place).1, &lead.recip());
            terms.extend(tail.iter().map(|(m, c)| (m.mul(&quotient), Rationals.mul(c, &factor))));
            f = Polynomial::from_terms(&Rationals, terms);
            if self.field.characteristic() > 0 {
                f = self.field.reduce(&f).ok()?;
            }
        }
        None
    }
}
