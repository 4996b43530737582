//! The routes to the primes of an ideal, and which of them are raced.

use noetherian_algebra_core::{Context, Error, Ideal, Result, Submodule};

use super::Prime;
use super::embedded::EmbeddedSearch;
use crate::primes::{AssociatedPrime, Filtration, Step, compare, isolated_components};
use crate::race::{Route, race};
use crate::split::{Elimination, Isolated, Search, Substitution};

fn prime(found: Isolated, multiplicity: Option<usize>) -> Prime {
    let split = found.split().clone();
    Prime {
        generators: found.generators,
        is_basis: found.is_basis,
        split,
        multiplicity,
        embedded: false,
        constants: 0,
    }
}

fn is_monomial(module: &Submodule) -> bool {
    module.generators().iter().all(|f| f.terms().len() == 1)
}

/// The minimal primes of an ideal.
///
/// Solving for variables wins where there are fewer equations than variables, and a Gröbner basis
/// where there are finitely many solutions.
pub(crate) fn minimal(ideal: &Submodule, context: &Context) -> Result<Vec<Prime>> {
    if is_monomial(ideal) {
        return Ok(isolated_components(ideal, context)?.iter().map(Prime::isolated).collect());
    }
    let (mut bold, mut careful) =
        (Search::new(ideal, Elimination::Rational), Search::new(ideal, Elimination::Harmless));
    let mut bold = |context: &Context| bold.finish(context).map(Some);
    let mut careful = |context: &Context| careful.finish(context).map(Some);
    let routes: Vec<(u64, Route<_>)> = if ideal.generators().len() < ideal.variables() {
        vec![(4, &mut bold), (1, &mut careful)]
    } else {
        vec![(8, &mut careful), (1, &mut bold)]
    };
    let found = race(routes, context)?.ok_or(Error::Unlucky)?;
    Ok(found.into_iter().map(|found| prime(found, None)).collect())
}

/// The answer of one of the routes to the associated primes.
pub(crate) enum Outcome {
    /// From the Gröbner basis of the input.
    Direct(Box<Filtration>, Vec<Step>),
    /// Without it.
    Split(Vec<Prime>),
}

impl Outcome {
    /// The primes by their Gröbner bases, in the order of output.
    pub(crate) fn with_bases(self, context: &Context) -> Result<Vec<AssociatedPrime>> {
        match self {
            Self::Direct(_, steps) => Ok(steps.into_iter().map(|step| step.prime).collect()),
            Self::Split(primes) => {
                let primes = primes.iter().map(|prime| AssociatedPrime::with_basis(prime, context));
                let mut primes: Vec<_> = primes.collect::<Result<_>>()?;
                primes.sort_by(|a, b| compare(a.component(), b.component()));
                Ok(primes)
            }
        }
    }
}

/// The associated primes with their multiplicities. The routes without the basis of the input
/// prove nothing, and give embedded primes only if
/// `with_embedded` allows it.
pub(crate) fn associated(
    module: &Submodule,
    with_embedded: bool,
    context: &Context,
) -> Result<Outcome> {
    let mut whole = |context: &Context| {
        let filtration = Filtration::new(module, context)?;
        let is_finite = filtration.basis.initial().is_cofinite();
        let context = if is_finite { context.without_budget() } else { context.clone() };
        let steps = filtration.steps(&context)?;
        Ok(Some(Outcome::Direct(Box::new(filtration), steps)))
    };
    let mut substituted = |context: &Context| {
        let primes = by_substitution(module, context)?;
        Ok(primes
            .filter(|all| with_embedded || all.iter().all(|p| !p.embedded))
            .map(Outcome::Split))
    };
    let mut search = FromMinimal::new(module, with_embedded);
    let mut split = |context: &Context| Ok(search.finish(context)?.map(Outcome::Split));
    let mut routes: Vec<(u64, Route<_>)> = vec![(4, &mut whole)];
    if module.rank() == 1
        && module.generators().len() > 1
        && !context.certify()
        && !is_monomial(module)
    {
        routes.push((
            if module.generators().len() < module.variables() { 16 } else { 1 },
            &mut split,
        ));
        routes.push((2, &mut substituted));
    }
    race(routes, context)?.ok_or(Error::Unlucky)
}

/// The associated primes of an ideal, if none is embedded and a route without its basis applies.
pub(crate) fn isolated_primes(ideal: &Submodule, context: &Context) -> Result<Option<Outcome>> {
    let mut primes = by_substitution(ideal, context)?;
    if primes.is_none() && ideal.generators().len() < ideal.variables() {
        primes = FromMinimal::new(ideal, false).finish(context)?;
    }
    Ok(primes.filter(|all| all.iter().all(|prime| !prime.embedded)).map(Outcome::Split))
}

/// The primes, from those of the ideal with its defined variables substituted, if it has any.
fn by_substitution(ideal: &Submodule, context: &Context) -> Result<Option<Vec<Prime>>> {
    if !context.parameters(ideal.variables()).is_empty() {
        return Ok(None);
    }
    let substitution = Substitution::new(ideal, context)?;
    if !substitution.is_worthwhile() {
        return Ok(None);
    }
    let steps = Filtration::new(&substitution.ideal, context)?.steps(context)?;
    let preimage = |prime: Prime| {
        let (generators, split) =
            (substitution.preimage(&prime.generators), substitution.dependent_set(&prime.split)?);
        Ok(Prime { generators, is_basis: false, split, ..prime })
    };
    steps.iter().map(|step| preimage(Prime::from(&step.prime))).collect::<Result<_>>().map(Some)
}

/// The route from the minimal primes, which keeps what it has found when its budget ends.
struct FromMinimal<'a> {
    ideal: &'a Submodule,
    with_embedded: bool,
    minimal: Search<'a>,
    multiplicities: Vec<usize>,
    embedded: EmbeddedSearch,
}

impl<'a> FromMinimal<'a> {
    fn new(ideal: &'a Submodule, with_embedded: bool) -> Self {
        let (minimal, embedded) =
            (Search::new(ideal, Elimination::Rational), EmbeddedSearch::default());
        Self { ideal, with_embedded, minimal, multiplicities: Vec::new(), embedded }
    }

    /// The associated primes, unless some may be embedded and those are not wanted.
    fn finish(&mut self, context: &Context) -> Result<Option<Vec<Prime>>> {
        let Self { ideal, minimal, multiplicities, .. } = self;
        // Neither a complete intersection (Macaulay) nor a finite scheme has an embedded prime.
        let parameters = context.parameters(ideal.variables()).len();
        let unmixed = ideal.generators().len().min(ideal.variables() - parameters);
        let may_be_mixed = |search: &Search| search.codimension().is_some_and(|c| c < unmixed);
        while minimal.advance(context)? {
            if (!self.with_embedded || parameters > 0) && may_be_mixed(minimal) {
                return Ok(None);
            }
        }
        while let Some(found) = minimal.primes.get(multiplicities.len()) {
            multiplicities.push(found.multiplicity(ideal, context)?);
        }
        let mut embedded = Vec::new();
        if may_be_mixed(minimal) {
            let generators = Vec::from_iter(minimal.primes.iter().map(|found| &found.generators));
            embedded = self.embedded.finish(ideal, &generators, context)?;
        }
        let isolated =
            minimal.primes.drain(..).zip(multiplicities).map(|(found, m)| prime(found, Some(*m)));
        Ok(Some(isolated.chain(embedded).collect()))
    }
}

#[cfg(test)]
mod tests;
