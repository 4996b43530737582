//! The associated primes of F/M, one dimension at a time.
//!
//! Let N/M be the largest submodule of F/M of dimension at most d. Its primes of dimension d are
//! exactly the associated primes of F/M of that dimension, and its length at each is the
//! multiplicity. Cutting N down by the contractions of M from the fields of those primes gives
//! the next N. No embedded primary component is ever chosen, and no prime is found that has to be
//! thrown away.

use std::sync::Arc;

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Context, DependentSet, Error, Evidence, Ideal, Polynomial, PolynomialRing, Rationals, Result,
    Submodule,
};

use super::layer::Layer;
use super::{AssociatedPrime, Found, compare, contracted};
use crate::subquotient::{StandardPairs, Subquotient};
use crate::{ComponentOptions, check_prime, factor, terms};

/// A submodule M, prepared for the search for the associated primes of its quotient.
pub(crate) struct Filtration {
    pub(crate) basis: GroebnerBasis,
    /// The shorter of two lists that span M: the given one and the basis.
    pub(crate) generators: Submodule,
    pairs: StandardPairs,
    is_monomial: bool,
    /// Whether the shape of the input shows that all primes have one dimension.
    is_unmixed: bool,
}

/// The associated primes in the order of output, in groups that are found when they are asked for.
pub(crate) struct Descent<'a> {
    filtration: &'a Filtration,
    context: &'a Context,
    position: Position,
    outer: Arc<GroebnerBasis>,
    /// The minimal primes so far, each with its codimension.
    isolated: Vec<(usize, GroebnerBasis)>,
}

enum Position {
    Start,
    /// Below the layer of this codimension, which is still to be removed.
    Below(Layer, usize),
    End,
}

pub(crate) struct Step {
    pub(crate) prime: AssociatedPrime,
    pub(crate) basis: GroebnerBasis,
    /// A module that agrees at the prime with the saturation of M by it, unless M is monomial.
    pub(crate) outer: Arc<GroebnerBasis>,
}

impl Filtration {
    pub(crate) fn new(module: &Submodule, context: &Context) -> Result<Self> {
        let (generators, basis) = contracted(module, context)?;
        let mut filtration = Self::from_basis(&generators, basis, context)?;
        filtration.is_unmixed |=
            filtration.pairs.codimension().is_some_and(|c| has_generic_codimension(module, c));
        Ok(filtration)
    }

    pub(crate) fn from_basis(
        module: &Submodule,
        basis: GroebnerBasis,
        context: &Context,
    ) -> Result<Self> {
        let outer = GroebnerBasis::unit(&Rationals, module.variables(), module.rank());
        let pairs = StandardPairs::new(&Subquotient { inner: &basis, outer: &outer }, context)?;
        Ok(Self {
            generators: shorter_generators(module, &basis),
            is_monomial: basis.generators().iter().all(|f| f.terms().len() == 1),
            is_unmixed: pairs.codimension().is_some_and(|c| has_generic_codimension(module, c)),
            basis,
            pairs,
        })
    }

    /// The standard pairs, if M is spanned by monomials.
    pub(crate) fn monomial_pairs(&self) -> Option<&StandardPairs> {
        self.is_monomial.then_some(&self.pairs)
    }

    /// All associated primes.
    pub(crate) fn steps(&self, context: &Context) -> Result<Vec<Step>> {
        let groups: Vec<Vec<Step>> = self.descend(context).collect::<Result<_>>()?;
        Ok(groups.into_iter().flatten().collect())
    }

    pub(crate) fn descend<'a>(&'a self, context: &'a Context) -> Descent<'a> {
        let outer = GroebnerBasis::unit(&Rationals, self.basis.variables(), self.basis.rank());
        Descent {
            filtration: self,
            context,
            position: Position::Start,
            outer: Arc::new(outer),
            isolated: Vec::new(),
        }
    }
}

/// Proves the prime if that is asked for, and gives it the dependent set that makes for the
/// shortest operators.
pub(super) fn confirm(mut found: Found, rank: usize, context: &Context) -> Result<Found> {
    // Over another field, a set must also leave the parameters independent, and be separating.
    let (p, parameters) =
        (context.field().characteristic(), context.parameters(found.split.variables()));
    let is_doubtful = found.split.dependent().iter().any(|i| parameters.contains(i))
        || (p > 0 && p <= found.prime.initial().degree());
    let needs_operators = rank > 1 || found.multiplicity > 1 || is_doubtful;
    if !needs_operators && !context.certify() {
        return Ok(found);
    }
    let mut options = ComponentOptions::new().with_trust(!context.certify());
    if !needs_operators {
        options = options.with_dependent_set(found.split);
    }
    let checked = match check_prime(&found.prime.to_submodule(), &options, context) {
        Err(Error::NotPrime(_) | Error::BadDependentSet(_)) => return Err(Error::Unlucky),
        checked => checked?,
    };
    if checked.prime().generators() != found.prime.generators() {
        return Err(Error::Unlucky);
    } else if context.certify() {
        found.evidence = checked.evidence().clone();
    }
    found.split = checked.dependent_set().clone();
    Ok(found)
}

impl Iterator for Descent<'_> {
    type Item = Result<Vec<Step>>;

    fn next(&mut self) -> Option<Self::Item> {
        let primes = match std::mem::replace(&mut self.position, Position::End) {
            Position::Start => self.first_primes(),
            Position::Below(layer, codimension) => self.primes_below(layer, codimension),
            Position::End => return None,
        };
        Some(primes.and_then(|primes| self.steps(primes)))
    }
}

impl Descent<'_> {
    /// All primes of a monomial or principal input; else those of the highest dimension.
    fn first_primes(&mut self) -> Result<Vec<Found>> {
        let Filtration { basis, pairs, is_monomial, .. } = self.filtration;
        if *is_monomial {
            return coordinate_primes(pairs, basis.variables());
        }
        principal_primes(basis, self.context)?.map_or_else(|| self.top_primes(pairs), Ok)
    }

    fn primes_below(&mut self, layer: Layer, codimension: usize) -> Result<Vec<Found>> {
        self.outer = Arc::new(layer.remove_from(&self.outer, self.context)?);
        let quotient = Subquotient { inner: &self.filtration.basis, outer: &self.outer };
        let pairs = StandardPairs::new(&quotient, self.context)?;
        if pairs.codimension().is_some_and(|next| next <= codimension) {
            return Err(Error::Unlucky);
        }
        self.top_primes(&pairs)
    }

    /// The primes of the highest dimension in what is left, which has these pairs.
    fn top_primes(&mut self, pairs: &StandardPairs) -> Result<Vec<Found>> {
        let Self { filtration, context, .. } = *self;
        let Some(codimension) = pairs.codimension() else { return Ok(Vec::new()) };
        let variables = filtration.basis.variables();
        if codimension == variables
            && filtration.basis.generators().iter().all(Polynomial::is_homogeneous)
        {
            // The associated primes of a graded module are graded, and only one is a point.
            return coordinate_primes(pairs, variables);
        }
        let is_last = filtration.is_unmixed || pairs.is_unmixed();
        let quotient = Subquotient { inner: &filtration.basis, outer: &self.outer };
        let mut layer = Layer::new(quotient, &filtration.generators, pairs, !is_last, context)?;
        let primes = std::mem::take(&mut layer.primes);
        if !is_last {
            self.position = Position::Below(layer, codimension);
        }
        primes.into_iter().map(|found| confirm(found, filtration.basis.rank(), context)).collect()
    }

    /// Sorts primes that contain none of those still to come, and tells which are embedded.
    fn steps(&mut self, primes: Vec<Found>) -> Result<Vec<Step>> {
        let mut primes: Vec<_> = primes.into_iter().map(|f| (f.component(), f)).collect();
        primes.sort_by(|(a, _), (b, _)| compare(a, b));
        let mut steps = Vec::new();
        for (component, Found { prime: basis, multiplicity, .. }) in primes {
            let (initial, mut embedded) = (basis.initial(), false);
            for (codimension, earlier) in &self.isolated {
                embedded = embedded
                    || *codimension < component.codimension()
                        && earlier.leading_monomials().iter().all(|m| initial.contains(m))
                        && basis.contains(&Rationals, earlier.generators(), self.context)?;
            }
            if !embedded {
                self.isolated.push((component.codimension(), basis.clone()));
            }
            let prime = AssociatedPrime { component, multiplicity, embedded }
                .resting_on(self.filtration.basis.evidence())
                .resting_on(self.outer.evidence());
            steps.push(Step { prime, basis, outer: self.outer.clone() });
        }
        Ok(steps)
    }
}

pub(super) fn shorter_generators(module: &Submodule, basis: &GroebnerBasis) -> Submodule {
    if terms(module) < terms(basis) { module.clone() } else { basis.to_submodule() }
}

/// Whether the codimension is as large as the shape of the matrix allows. The quotient is then
/// Cohen-Macaulay (Buchsbaum and Rim), so all its associated primes have that codimension. No
/// minimal prime can have a larger one (Eagon and Northcott).
pub(super) fn has_generic_codimension(module: &Submodule, codimension: usize) -> bool {
    codimension > 0 && module.generators().len() + 1 == module.rank() + codimension
}

/// The prime of each set of variables that has pairs: the associated primes of a monomial module.
fn coordinate_primes(pairs: &StandardPairs, variables: usize) -> Result<Vec<Found>> {
    let ring = PolynomialRing::new(&Rationals, variables);
    let found = |set: &[usize]| {
        let prime = Submodule::ideal(variables, set.iter().map(|&i| ring.variable(i)));
        Ok(Found {
            prime: GroebnerBasis::trusted(&Rationals, &prime)?,
            split: DependentSet::new(variables, set.iter().copied())?,
            multiplicity: pairs.count(set),
            evidence: Evidence::proved(),
        })
    };
    pairs.sets().map(found).collect()
}

/// The factors of the generator, if the module is a principal ideal other than zero.
pub(super) fn principal_primes(
    basis: &GroebnerBasis,
    context: &Context,
) -> Result<Option<Vec<Found>>> {
    let ([f], 1) = (basis.generators(), basis.rank()) else { return Ok(None) };
    let variables = basis.variables();
    let found = |(g, multiplicity): (Polynomial, u32)| {
        // The derivative by it must not vanish, and a parameter is the last resort.
        let (p, parameters) = (context.field().characteristic(), context.parameters(variables));
        let varies =
            |&i: &usize| g.monomials().any(|m| !u64::from(m.exponent(i)).is_multiple_of(p));
        let lowest = (0..variables)
            .filter(varies)
            .min_by_key(|&i| (parameters.contains(&i), g.degree_in(i)));
        Ok(Found {
            prime: GroebnerBasis::trusted(&Rationals, &Submodule::ideal(variables, [g]))?,
            split: DependentSet::new(variables, lowest)?,
            multiplicity: multiplicity as usize,
            evidence: Evidence::proved(),
        })
    };
    factor(f, context)?.into_iter().map(found).collect::<Result<_>>().map(Some)
}
