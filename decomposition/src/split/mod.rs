//! Minimal primes of an ideal, by splitting its equations before any Gröbner basis.
//!
//! The variety is cut into disjoint irreducible strata. The general point of each minimal prime lies
//! in one of them, which is then dense in its variety. So the minimal primes are the closures of the
//! strata that lie in no closure of a larger dimension, and only those closures are computed.

mod closure;
mod definition;
mod pivot;
mod remainder;
mod stratum;
mod substitution;
mod system;

use noetherian_algebra_core::{Context, DependentSet, Error, Ideal, Result, Submodule};
pub(crate) use pivot::Elimination;
use remainder::Remainder;
use stratum::Stratum;
pub(crate) use substitution::Substitution;
use system::{Factors, Step, System};

/// A minimal prime.
pub(crate) struct Isolated {
    pub(crate) generators: Submodule,
    /// Whether the generators are, up to scalars, a reduced Gröbner basis.
    pub(crate) is_basis: bool,
    stratum: Stratum,
}

impl Isolated {
    pub(crate) fn split(&self) -> &DependentSet {
        &self.stratum.split
    }

    /// The length of the quotient by `ideal` at this prime.
    pub(crate) fn multiplicity(&self, ideal: &Submodule, context: &Context) -> Result<usize> {
        multiplicity(&self.stratum, ideal, usize::MAX, context)?.ok_or(Error::Unlucky)
    }
}

fn multiplicity(
    stratum: &Stratum,
    ideal: &Submodule,
    most: usize,
    context: &Context,
) -> Result<Option<usize>> {
    let field = context.prime(&mut context.random("a multiplicity"));
    let point = stratum.point(&field, context)?.ok_or(Error::Unlucky)?;
    let unit = stratum.inseparability(&point, context)?;
    let dimension =
        point.multiplicity(ideal, &stratum.split, most.saturating_mul(unit), context)?;
    Ok(dimension.map(|dimension| dimension / unit))
}

/// A search that can be taken up again where its budget ended.
pub(crate) struct Search<'a> {
    ideal: &'a Submodule,
    elimination: Elimination,
    factors: Factors,
    /// The systems that are still to be solved, once the search has begun.
    open: Option<Vec<System>>,
    /// The strata that are not empty and not yet compared with the primes, by falling codimension.
    strata: Vec<Stratum>,
    pub(crate) primes: Vec<Isolated>,
}

impl<'a> Search<'a> {
    pub(crate) fn new(ideal: &'a Submodule, elimination: Elimination) -> Self {
        let (factors, strata, primes) = Default::default();
        Self { ideal, elimination, factors, open: None, strata, primes }
    }

    /// The least codimension of the strata found so far.
    pub(crate) fn codimension(&self) -> Option<usize> {
        self.primes
            .first()
            .map(|prime| &prime.stratum)
            .or(self.strata.last())
            .map(Stratum::codimension)
    }

    /// Takes one step, and tells whether there was one to take. After the last, `primes` is complete.
    pub(crate) fn advance(&mut self, context: &Context) -> Result<bool> {
        let Some(open) = &mut self.open else {
            self.open =
                Some(vec![System::new(self.ideal.generators(), &mut self.factors, context)?]);
            return Ok(true);
        };
        let Some(system) = open.last() else { return self.close(context) };
        context.report("splitting the equations", self.strata.len() as u64)?;
        let (parts, strata) =
            match system.clone().step(self.elimination, &mut self.factors, context)? {
                Step::Parts(parts) => (parts, Vec::new()),
                Step::Stuck(system) => {
                    match remainder::solve(
                        &system,
                        self.ideal.variables(),
                        &mut self.factors,
                        context,
                    )? {
                        Remainder::Reducible(system) => (vec![system], Vec::new()),
                        Remainder::Strata(strata) => (Vec::new(), strata),
                    }
                }
            };
        let (field, mut kept) = (context.prime(&mut context.random("testing strata")), Vec::new());
        for stratum in strata {
            if stratum.is_closed() || stratum.point(&field, &context.without_budget())?.is_some() {
                kept.push(stratum);
            }
        }
        open.pop();
        open.extend(parts);
        for stratum in kept {
            let place =
                self.strata.partition_point(|other| other.codimension() > stratum.codimension());
            self.strata.insert(place, stratum);
        }
        Ok(true)
    }

    /// Takes the largest stratum that is left, and makes it a prime unless it lies in one.
    fn close(&mut self, context: &Context) -> Result<bool> {
        let Some(stratum) = self.strata.last() else { return Ok(false) };
        context.report("finding generators of the primes", self.primes.len() as u64)?;
        let larger = self
            .primes
            .partition_point(|prime| prime.stratum.codimension() < stratum.codimension());
        if larger > 0 {
            let field = context.prime(&mut context.random("comparing strata"));
            let point = stratum.point(&field, context)?.ok_or(Error::Unlucky)?;
            for prime in &self.primes[..larger] {
                if point.lies_on(prime.generators.generators())? {
                    self.strata.pop();
                    return Ok(true);
                }
            }
        }
        // A complete intersection has no embedded prime, so it is prime if it has one reduced component.
        let is_alone = self.primes.is_empty() && self.strata.len() == 1;
        let is_input = is_alone
            && !stratum.is_plain()
            && stratum.codimension() == self.ideal.generators().len()
            && multiplicity(stratum, self.ideal, 1, context)?.is_some();
        let (generators, is_basis) = if is_input {
            (self.ideal.clone(), false)
        } else {
            stratum.closure(self.ideal, context)?
        };
        self.primes.extend(self.strata.pop().map(|stratum| Isolated {
            generators,
            is_basis,
            stratum,
        }));
        Ok(true)
    }

    /// The minimal primes, by increasing codimension.
    pub(crate) fn finish(&mut self, context: &Context) -> Result<Vec<Isolated>> {
        while self.advance(context)? {}
        Ok(std::mem::take(&mut self.primes))
    }
}
