//! The choice of the dependent variables.
//!
//! The cost of all later work grows with the degree D of the prime over the independent
//! variables. The search starts with the sets that the initial ideal shows, leading variables
//! first, and then exchanges one variable at a time for as long as D falls.

use noetherian_algebra_core::engine::FibreAlgebra;
use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{
    Component, Context, DependentSet, Error, Ideal, PolynomialRing, Rationals, Result, Submodule,
};

use super::sample::{Basis, Sample};

/// How many of the sets that the initial ideal shows are tried.
const INITIAL_SETS: usize = 8;

/// How many exchanges are tried; each costs the Gröbner basis of a fibre.
const EXCHANGES: usize = 256;

/// A binomial prime needs one sample whatever its degree, so up to this degree it keeps, for a
/// short answer, the dependent set that its leading monomials lead a reader to expect.
const BINOMIAL_DEGREE: u64 = 4;

/// Generators of a higher degree than this promise a long answer.
const SHORT_DEGREE: u32 = 8;

fn complement(variables: usize, independent: &[usize]) -> DependentSet {
    DependentSet::from_predicate(variables, |i| !independent.contains(&i))
}

/// The first dependent set that the initial ideal shows.
pub(crate) fn first<E>(basis: &GroebnerBasis<E>) -> Result<DependentSet> {
    Ok(complement(basis.variables(), &basis.initial().independent_set().ok_or(Error::UnitIdeal)?))
}

/// The given set once it is checked, or else one chosen for the operators of `module`.
pub(crate) fn settle(
    sample: &mut Sample,
    module: &Submodule,
    prime: &Basis,
    given: Option<&DependentSet>,
) -> Result<DependentSet> {
    let is_short = module.generators().iter().all(|f| f.degree() <= SHORT_DEGREE);
    let parameters = sample.context.parameters(prime.variables());
    let Some(split) = given else {
        if parameters.is_empty() {
            return choose(sample, prime, is_short);
        }
        let (fixed, values) = (Vec::from_iter(parameters.clone()), sample.values(parameters.len()));
        let general = sample.groebner(&sample.specialize(prime, &fixed, &values))?;
        let place = |&i: &usize| if i < parameters.start { i } else { i + parameters.len() };
        return DependentSet::new(
            prime.variables(),
            choose(sample, &general, is_short)?.dependent().iter().map(place),
        );
    };
    // The algebraic numbers of the field are in the set, but the user does not count them.
    let counted = |split: &DependentSet| {
        split.dependent().len().saturating_sub(prime.variables() - parameters.end)
    };
    let (size, codimension) = (counted(split), counted(&first(prime)?));
    let reason = if split.variables() != prime.variables() {
        "it belongs to another ring".into()
    } else if size != codimension {
        format!(
            "it must have as many variables as the codimension of P, {codimension}, and has {size}"
        )
    } else if sample.length(prime, split)?.is_none() {
        "the other variables satisfy a polynomial relation modulo P".into()
    } else {
        return Ok(split.clone());
    };
    Err(Error::BadDependentSet(reason))
}

/// For a prime of the flat ring that is inseparable over its field: the same with a set that holds no
/// parameter.
pub(crate) fn without_parameters(
    component: &Component,
    context: &Context,
) -> Result<Option<Component>> {
    let (prime, split) = (component.prime(), component.dependent_set());
    if !context.parameters(prime.variables()).any(|i| split.dependent().contains(&i)) {
        return Ok(None);
    }
    let basis = GroebnerBasis::trusted(&Rationals, prime)?;
    let split =
        Sample::retry(context, |sample| settle(sample, prime, &sample.basis(&basis)?, None))?;
    Ok(Some(Component::trusted(prime.clone(), split)))
}

/// A set over which the prime is separable: this one, or else the first columns of the Jacobian matrix
/// that are a basis. Only if there is no other does it hold a parameter.
pub(crate) fn separate(
    sample: &mut Sample,
    prime: &Basis,
    split: DependentSet,
    is_given: bool,
) -> Result<DependentSet> {
    let (field, context, p) =
        (sample.field, sample.context, sample.context.field().characteristic());
    if p == 0 || sample.length(prime, &split)?.is_some_and(|degree| degree % p != 0) {
        return Ok(split);
    }
    let (ring, t) =
        (PolynomialRing::new(&field, prime.variables()), sample.values(split.independent().len()));
    let fibre = sample.groebner(&sample.specialize(prime, split.independent(), &t))?;
    let algebra = FibreAlgebra::new(&field, &fibre, context)?;
    let order = [split.dependent(), split.independent()].concat();
    let mut jacobian = Echelon::new(&algebra, order.len());
    for f in prime.generators() {
        let entry = |&i: &usize| {
            let derivative = ring.specialize(&ring.derivative(f, i), split.independent(), &t);
            let derivative = derivative.map(&algebra, |c| algebra.scalar(*c));
            PolynomialRing::new(&algebra, fibre.variables())
                .evaluate(&derivative, algebra.variables())
        };
        jacobian.insert(order.iter().map(entry).enumerate().collect())?;
    }
    let pivots = (0..order.len()).filter(|&k| jacobian.is_pivot(k)).map(|k| order[k]);
    let separating = DependentSet::new(prime.variables(), pivots)?;
    let has_parameter =
        context.parameters(prime.variables()).any(|i| separating.dependent().contains(&i));
    if jacobian.rank() != split.dependent().len() {
        Err(Error::Unlucky)
    } else if is_given && separating != split && !has_parameter {
        Err(Error::BadDependentSet(format!(
            "P is inseparable over the other variables in characteristic {p}"
        )))
    } else {
        Ok(separating)
    }
}

fn choose(sample: &mut Sample, prime: &Basis, is_short: bool) -> Result<DependentSet> {
    let initial = prime.initial();
    let sets = initial.independent_sets(INITIAL_SETS);
    let mut tried: Vec<DependentSet> =
        sets.iter().map(|t| complement(prime.variables(), t)).collect();
    let mut best = tried.first().ok_or(Error::UnitIdeal)?.clone();
    if best.independent().is_empty() {
        return Ok(best);
    }
    let mut degree = sample.length(prime, &best)?.ok_or(Error::Unlucky)?;
    for split in &tried[1..] {
        // The degree of the initial ideal over the same variables is a lower bound.
        if degree > 1
            && initial.select(split.dependent()).degree() < degree
            && let Some(lower) = sample.length(prime, split)?.filter(|&length| length < degree)
        {
            (best, degree) = (split.clone(), lower);
        }
    }
    let binomial = prime.generators().iter().all(|f| f.terms().len() <= 2);
    if is_short && binomial && degree <= BINOMIAL_DEGREE {
        return Ok(best);
    }
    let mut waiting = exchanges(prime, &best);
    while let Some(split) = waiting.pop().filter(|_| degree > 1 && tried.len() < EXCHANGES) {
        if !tried.contains(&split) {
            if let Some(lower) = sample.length(prime, &split)?.filter(|&length| length < degree) {
                (waiting, best, degree) = (exchanges(prime, &split), split.clone(), lower);
            }
            tried.push(split);
        }
    }
    Ok(best)
}

/// The sets that differ in one variable, the most preferred last.
fn exchanges(prime: &Basis, split: &DependentSet) -> Vec<DependentSet> {
    let occurs = |&&i: &&usize| prime.generators().iter().any(|f| f.degree_in(i) > 0);
    let entering: Vec<usize> = split.independent().iter().rev().filter(occurs).copied().collect();
    let pairs =
        split.dependent().iter().flat_map(|&old| entering.iter().map(move |&new| (old, new)));
    let exchange = |(old, new)| {
        let is_dependent = |i| i == new || (i != old && split.dependent().contains(&i));
        DependentSet::from_predicate(split.variables(), is_dependent)
    };
    pairs.map(exchange).collect()
}
