//! The components of a system that neither factors nor defines a variable.

use noetherian_algebra_core::groebner::{GroebnerBasis, saturate};
use noetherian_algebra_core::lifting::lift_polynomials;
use noetherian_algebra_core::{
    Context, DependentSet, Ideal, Polynomial, PrimeField, Rationals, Result, Submodule,
};

use super::stratum::Stratum;
use super::system::{Factors, System, is_irreducible};
use crate::component::sample::Sample;
use crate::is_far_shorter;
use crate::primes::{contract_module, general_points, peel, points};

/// Longer members of a Gröbner basis are not looked at for factors.
const LONGEST_MEMBER: usize = 200;

/// What a Gröbner basis shows.
pub(super) enum Remainder {
    Strata(Vec<Stratum>),
    /// The system with the basis as its equations, of which one factors.
    Reducible(System),
}

pub(super) fn solve(
    system: &System,
    variables: usize,
    factors: &mut Factors,
    context: &Context,
) -> Result<Remainder> {
    let equations = || system.equations.iter().flatten();
    let mut used = Vec::from_iter(equations().flat_map(|f| f.variables()));
    used.sort_unstable();
    used.dedup();
    let widen = |f: &Polynomial| f.map_monomials(&Rationals, |m| m.embed(variables, &used));
    let narrow = |f: &Polynomial| f.map_monomials(&Rationals, |m| m.select(&used));
    let stratum = |prime: &[Polynomial], dependent: &[usize]| {
        let prime = Submodule::ideal(variables, prime.iter().map(widen));
        let split = DependentSet::new(variables, dependent.iter().map(|&i| used[i]))?;
        Stratum::new(system, prime, split, context.parameters(variables))
    };
    let ideal = Submodule::ideal(used.len(), equations().map(|f| narrow(&f.polynomial)));
    let split = DependentSet::from_predicate(used.len(), |i| {
        !context.parameters(variables).contains(&used[i])
    });
    if system.equations.len() <= 1 && equations().all(is_irreducible) {
        let lowest = equations()
            .flat_map(|f| split.dependent().iter().copied().min_by_key(|&i| f.degree_in(used[i])));
        return Ok(Remainder::Strata(vec![stratum(ideal.generators(), &Vec::from_iter(lowest))?]));
    }

    if !split.independent().is_empty() {
        let most = system.bound - system.definitions.len();
        let strata =
            over_parameters(&ideal, &split, most, context)?.into_iter().map(|(prime, split)| {
                let mut stratum = stratum(prime.generators(), split.dependent())?;
                stratum.short = Some(stratum.base.clone());
                Ok(stratum)
            });
        return strata.collect::<Result<_>>().map(Remainder::Strata);
    }
    let units = system.units.iter().filter(|f| f.variables().all(|i| used.contains(&i)));
    let mut units = Vec::from_iter(units.map(|f| narrow(&f.polynomial)));
    units.sort_by_key(|f| (f.degree(), f.terms().len()));
    // Clearing denominators brings in components that can be far larger than those that are wanted.
    let has_fractions = system.definitions.iter().any(|definition| !definition.is_polynomial());
    let most = system.bound - system.definitions.len();
    let basis = if has_fractions && !units.is_empty() {
        saturation(&ideal, &units, most, context)?
    } else {
        GroebnerBasis::rational(&ideal, context)?
    };
    let Some(dimension) = basis.initial().dimension().filter(|d| used.len() - d <= most) else {
        return Ok(Remainder::Strata(Vec::new()));
    };
    if dimension > 0 {
        let short = basis.generators().iter().filter(|f| f.terms().len() <= LONGEST_MEMBER);
        for member in short.map(|f| context.field().normalize(widen(f))) {
            let mut factored =
                system.with_equations(std::slice::from_ref(&member), factors, context)?;
            if factored.equations[0].iter().all(|f| f.polynomial != member) {
                let all = Vec::from_iter(basis.generators().iter().map(widen));
                factored = system.with_equations(&all, factors, context)?;
                return Ok(Remainder::Reducible(factored));
            }
        }
    }
    let generators = if has_fractions { basis.to_submodule() } else { ideal };
    if dimension == 0 {
        // No other route would be faster from here.
        let (all, short) = (Vec::from_iter(0..used.len()), !has_fractions);
        let found = points(&generators, &basis, short, &context.without_budget())?;
        let strata = found.into_iter().map(|(prime, is_basis)| {
            let mut stratum = stratum(prime.generators(), &all)?;
            stratum.short = (!is_basis).then(|| stratum.base.clone());
            Ok(stratum)
        });
        return strata.collect::<Result<_>>().map(Remainder::Strata);
    }
    let whole = basis.leading_monomials().to_vec();
    let primes = peel(&generators, basis, most, context)?;
    let strata = primes.iter().map(|found| {
        let mut stratum = stratum(found.prime.generators(), found.split.dependent())?;
        // The prime contains the ideal, so with the same initial ideal it is the ideal.
        if found.prime.leading_monomials() == whole && is_far_shorter(&generators, &found.prime) {
            stratum.short =
                Some(Submodule::ideal(variables, generators.generators().iter().map(widen)));
        }
        Ok(stratum)
    });
    strata.collect::<Result<_>>().map(Remainder::Strata)
}

/// The minimal primes, up to the codimension `most`, over the field of the independent variables of `split`.
fn over_parameters(
    ideal: &Submodule,
    split: &DependentSet,
    most: usize,
    context: &Context,
) -> Result<Vec<(Submodule, DependentSet)>> {
    let context = &context.for_ideal(ideal);
    let fibre = Sample::retry(context, |sample| sample.fibre(&sample.image(ideal)?, split))?;
    match fibre.initial().dimension() {
        None => return Ok(Vec::new()),
        Some(dimension) if split.dependent().len() - dimension > most => return Ok(Vec::new()),
        Some(0) => {
            if let Some(points) = general_points(ideal, split, context)? {
                return Ok(points.into_iter().map(|prime| (prime, split.clone())).collect());
            }
        }
        Some(_) => {}
    }
    let basis = contract_module(ideal, split, context)?;
    let primes = peel(&basis.to_submodule(), basis, most, context)?;
    Ok(primes.into_iter().map(|found| (found.prime.into_submodule(), found.split)).collect())
}

/// The saturation by the `units`, or the unit ideal if its codimension is above `most`.
fn saturation(
    ideal: &Submodule,
    units: &[Polynomial],
    most: usize,
    context: &Context,
) -> Result<GroebnerBasis> {
    let mut needed = vec![true; units.len()];
    let image = |field: &PrimeField| {
        let mut basis = GroebnerBasis::new(field, &ideal.over(field)?, context)?;
        for (unit, needed) in units.iter().zip(&mut needed).filter(|(_, needed)| **needed) {
            if basis.initial().dimension().is_none_or(|d| ideal.variables() - d > most) {
                break;
            }
            let next =
                saturate(field, &basis, &ideal.with_generators([unit.over(field)?]), context)?;
            (*needed, basis) = (next != basis, next);
        }
        if basis.initial().dimension().is_none_or(|d| ideal.variables() - d > most) {
            basis = GroebnerBasis::unit(field, ideal.variables(), 1);
        }
        Ok(basis.into_submodule().into_generators())
    };
    let basis = lift_polynomials(&context.for_ideal(ideal), image)?;
    GroebnerBasis::trusted(&Rationals, &ideal.with_generators(basis))
}
