//! Exact coefficients: the associated primes over Q, and then the points of each.
//!
//! Multiplicities and embedded components come from the exact decomposition, so roots are never
//! merged, however near. A prime of positive dimension is cut by random hyperplanes. Where the
//! coefficients hold `ii`, it becomes a last variable with the equation `i² + 1`, and the points
//! with `i = -ii` are dropped.

mod aberth;
mod conjugates;
mod hilbert;
mod representation;

use noetherian_algebra_core::groebner::MonomialIdeal;
use noetherian_algebra_core::{
    Complex, Complexes, Context, Decimal, DependentSet, DiffOp, Error, Evidence, Field, Ideal,
    Monomial, Polynomial, PolynomialRing, Rationals, Result, Ring, Submodule,
};
use noetherian_decomposition::{AssociatedPrime, associated_primes, decompose};
use noetherian_dualspace::precision::{BigComplex, BigComplexes};
use num_traits::Zero;

use self::representation::Representation;
use crate::precise::{bits_for, cleaned};
use crate::solution::DOUBLE_DIGITS;
use crate::{Method, Operators, Solution, Solutions, SolveOptions, distinct, random};

/// The size of the coefficients of a slice: small ones keep the representation short, and large
/// ones are seldom special.
const SLICE_SIZE: i64 = 1 << 14;

/// A prime with its points, or with those on a slice.
struct Part {
    prime: AssociatedPrime,
    operators: Option<Vec<DiffOp>>,
    slice: Vec<Polynomial>,
    representation: Representation,
    hilbert_function: Option<Vec<usize>>,
}

/// The system over Q, with one more variable if it needs `ii`.
pub(crate) fn rational_system(system: &Submodule<Decimal>) -> Submodule {
    let (n, terms) = (system.variables(), system.generators().iter().flat_map(Polynomial::terms));
    if terms.clone().all(|(_, c)| c.parts()[1].is_zero()) {
        let real = |f: &Polynomial<Decimal>| f.map(&Rationals, |c| c.parts()[0].clone());
        return system.with_generators(system.generators().iter().map(real));
    }
    let split = |(m, c): &(Monomial, Decimal)| {
        [0, 1].map(|k| (Monomial::new(m.exponents().chain([k])), c.parts()[k as usize].clone()))
    };
    let extended = |f: &Polynomial<Decimal>| {
        Polynomial::from_terms(&Rationals, f.terms().iter().flat_map(split))
    };
    let ring = PolynomialRing::new(&Rationals, n + 1);
    let relation = ring.add(&ring.pow(&ring.variable(n), 2), &ring.one());
    Submodule::ideal(n + 1, system.generators().iter().map(extended).chain([relation]))
}

pub(crate) fn solve(
    system: &Submodule<Decimal>,
    options: &SolveOptions,
    context: &Context,
) -> Result<Solutions> {
    let ideal = rational_system(system);
    let (primes, evidence) = primes(&ideal, options, context)?;
    let count: u64 = primes.iter().map(|(prime, _)| degree(prime)).fold(0, u64::saturating_add);
    if count > options.path_limit {
        return Err(Error::Limit(format!(
            "the system has {count} points, more than the limit of {}; --path-limit lifts it",
            options.path_limit
        )));
    }
    let mut solutions = context.retry(|context| {
        let parts = primes.iter().map(|(prime, operators)| part(&ideal, prime, operators, context));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let mut solutions = Solutions::new(Method::Exact, evidence.clone());
        solutions.components = components(&parts, system.variables(), options, context)?;
        Ok(solutions)
    })?;
    if primes.iter().any(|(p, _)| p.component().codimension() < ideal.variables() && degree(p) > 1)
    {
        let traces = Evidence::checked(crate::TRACES);
        solutions.evidence = solutions.evidence.and(&traces);
    }
    Ok(solutions)
}

type Primes = Vec<(AssociatedPrime, Option<Vec<DiffOp>>)>;

fn primes(
    ideal: &Submodule,
    options: &SolveOptions,
    context: &Context,
) -> Result<(Primes, Evidence)> {
    if options.operators || context.certify() {
        let decomposition = decompose(ideal, context)?;
        let primes = decomposition.components().iter().map(|part| {
            (part.associated_prime().clone(), options.operators.then(|| part.operators().to_vec()))
        });
        return Ok((primes.collect(), decomposition.evidence().clone()));
    }
    let primes = associated_primes(ideal, context)?.into_iter().map(|prime| (prime, None));
    Ok((primes.collect(), Evidence::checked("the primes and their multiplicities are right")))
}

fn degree(prime: &AssociatedPrime) -> u64 {
    let basis = prime.component().prime();
    let leading = basis.generators().iter().filter_map(|f| Some(f.leading()?.0.clone()));
    MonomialIdeal::new(basis.variables(), 1, leading).degree()
}

fn part(
    ideal: &Submodule,
    prime: &AssociatedPrime,
    operators: &Option<Vec<DiffOp>>,
    context: &Context,
) -> Result<Part> {
    let (n, basis) = (ideal.variables(), prime.component().prime());
    let mut random = context.for_input(basis).random("slice");
    let mut hyperplane = |_| {
        let monomials = (0..n).map(|j| Monomial::variable(n, j)).chain([Monomial::one(n)]);
        let mut coefficient = || Rationals.integer(random::integer(SLICE_SIZE, &mut random));
        Polynomial::from_terms(&Rationals, monomials.map(|m| (m, coefficient())))
    };
    let slice = Vec::from_iter((prime.component().codimension()..n).map(&mut hyperplane));
    let cut = basis.with_generators(basis.generators().iter().chain(&slice).cloned());
    let representation = Representation::new(&cut, degree(prime) as usize, context)?;
    let hilbert_function = (slice.is_empty() && !prime.is_embedded())
        .then(|| hilbert::hilbert_function(ideal, &representation, prime.multiplicity(), context))
        .transpose()?;
    let (prime, operators) = (prime.clone(), operators.clone());
    Ok(Part { prime, operators, slice, representation, hilbert_function })
}

/// The components in the first `n` variables, with digits enough to tell all points apart.
fn components(
    parts: &[Part],
    n: usize,
    options: &SolveOptions,
    context: &Context,
) -> Result<Vec<Solution>> {
    // The coefficients of operators may cancel at a point by as many bits as they have.
    let operators_of = parts.iter().flat_map(|part| part.operators.iter().flatten());
    let numbers = operators_of.flat_map(DiffOp::terms).flat_map(|(_, c)| c.terms());
    let spare = numbers.map(|(_, c)| 64 + 2 * c.numer().bits() as usize).max().unwrap_or(0);
    let mut digits = options.digits;
    let (points, bits) = loop {
        let bits = bits_for(digits.unwrap_or(DOUBLE_DIGITS).max(DOUBLE_DIGITS)) + spare;
        let points = parts.iter().map(|part| aberth::points(&part.representation, bits, context));
        let points = points.collect::<Result<Vec<_>>>()?;
        // Two digits must differ, and doubles hold two fewer than are written.
        let resolved = bits_for(digits.unwrap_or(DOUBLE_DIGITS - 2)) as f64 - 19.0;
        // Digits that are added for near roots are doubled, so that `dual` can tell which is meant.
        let resolved = if digits == options.digits { resolved } else { resolved / 2.0 };
        let all = points.iter().zip(parts).filter(|(_, part)| part.slice.is_empty());
        let roots = Vec::from_iter(all.flat_map(|(points, _)| points));
        let sets = points.iter().zip(parts).filter(|(_, part)| !part.slice.is_empty());
        let sets = Vec::from_iter(sets.map(|(points, _)| Vec::from_iter(points)).chain([roots]));
        if sets.iter().all(|set| distinct::are_resolved(set, resolved.max(1.0))) {
            break (points, bits);
        }
        digits = Some(2 * digits.unwrap_or(DOUBLE_DIGITS));
    };
    let mut found = Vec::new();
    for (part, points) in parts.iter().zip(points) {
        let sets = if part.slice.is_empty() {
            (0..points.len()).map(|i| vec![i]).collect()
        } else {
            conjugates::components(part.prime.component(), &part.slice, &points, context)?
        };
        let is_meant =
            |set: &Vec<usize>| points[set[0]].get(n).is_none_or(|i| i.to_complex().im > 0.0);
        for set in sets.into_iter().filter(is_meant) {
            found.push(Solution {
                dimension: part.slice.len(),
                multiplicity: part.prime.multiplicity(),
                embedded: part.prime.is_embedded(),
                points: set.iter().map(|&i| points[i][..n].to_vec()).collect(),
                digits,
                log_error: -(bits as f64),
                is_certified: context.certify() && part.hilbert_function.as_deref() == Some(&[1]),
                hilbert_function: part.hilbert_function.clone(),
                operators: operators(part, &points[set[0]], n, bits)?,
            });
        }
    }
    Ok(found)
}

/// The operators of the prime, in the first `n` variables. At a point they are evaluated.
fn operators(
    part: &Part,
    point: &[BigComplex],
    n: usize,
    bits: usize,
) -> Result<Option<(DependentSet, Operators)>> {
    let Some(exact) = &part.operators else { return Ok(None) };
    let all = part.prime.component().dependent_set().dependent();
    let dependent = DependentSet::from_predicate(n, |j| all.contains(&j));
    let first = Vec::from_iter(0..n);
    let list = if part.slice.is_empty() && part.representation.polynomial.len() > 2 {
        let evaluated = exact.iter().map(|operator| evaluated(operator, point, &first, bits));
        Operators::Approximate(evaluated.collect::<Result<_>>()?)
    } else if point.len() == n {
        Operators::Exact(exact.clone())
    } else {
        let ring = PolynomialRing::new(&Complexes, n + 1);
        let with_ii = |operator: &DiffOp| {
            let operator = operator.over(&Complexes)?;
            let terms = operator.terms().iter();
            let term = |(m, c): &(Monomial, _)| {
                (m.select(&first), ring.specialize(c, &[n], &[Complex::I]))
            };
            Ok(DiffOp::from_terms(&Complexes, terms.map(term)))
        };
        Operators::Approximate(exact.iter().map(with_ii).collect::<Result<_>>()?)
    };
    Ok(Some((dependent, list)))
}

/// An operator at a point, in the `first` variables, with the leading coefficient 1.
fn evaluated(
    operator: &DiffOp,
    point: &[BigComplex],
    first: &[usize],
    bits: usize,
) -> Result<DiffOp<Complex>> {
    let field = BigComplexes::new(bits);
    let symbol = operator.over(&field)?.symbol_at(&field, point);
    let factor = field.inverse(&symbol.leading().ok_or(Error::Unlucky)?.1)?;
    let term = |(m, c): &(Monomial, BigComplex)| {
        let c = field.mul(c, &factor);
        (m.select(first), cleaned(&field, &c, c.log_size() - 56.0).to_complex())
    };
    let symbol = Polynomial::from_terms(&Complexes, symbol.terms().iter().map(term));
    Ok(DiffOp::from_symbol(&Complexes, &symbol))
}
