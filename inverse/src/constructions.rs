//! Ways to make examples: joins, symbolic powers, changes of coordinates and intersections.

use noetherian_algebra_core::engine::{self, ByIntegration};
use noetherian_algebra_core::groebner::{GroebnerBasis, eliminate};
use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{
    Component, Context, DiffOp, Error, Flat, Ideal, Monomial, NoetherianOperators, Polynomial,
    PolynomialRing, Rational, Rationals, Result, Ring, Submodule,
};

use crate::ideal_from_operators;

/// A symbolic power with more operators than this would not fit in memory as an ideal.
const MAX_OPERATORS: u128 = 100_000;

/// The join of two ideals: all f with f(y + z) in I(y) + J(z). Its variety is the closure of the
/// sums of points of the two varieties.
///
/// The join of a prime with an ideal that is primary to the origin is primary to that prime, and
/// has Noetherian operators with constant coefficients.
pub fn join(
    first: &Submodule,
    second: &Submodule,
    context: &Context,
) -> Result<GroebnerBasis<Rational>> {
    let count = first.variables();
    if first.rank() != 1 || second.rank() != 1 || second.variables() != count {
        return Err(Error::Invalid("a join takes two ideals in one ring".into()));
    }
    let flat = Flat::of(context, count)?;
    let moving = flat.as_ref().map_or(count, Flat::coordinates);
    let ring = PolynomialRing::new(&Rationals, count + moving);
    let (x, z): (Vec<usize>, Vec<usize>) =
        ((0..count).collect(), (count..count + moving).collect());
    let difference = |&i: &usize| {
        z.get(i)
            .map_or_else(|| ring.variable(i), |&j| ring.sub(&ring.variable(i), &ring.variable(j)))
    };
    let (differences, places) =
        (Vec::from_iter(x.iter().map(difference)), [&z, &x[moving..]].concat());
    let first = &context.field().with_relations(first);
    let moved = first.generators().iter().map(|f| ring.substitute(f, &differences));
    let fixed = second
        .generators()
        .iter()
        .map(|f| f.map_monomials(&Rationals, |m| m.embed(ring.variables(), &places)));
    let kept = eliminate(
        &Rationals,
        &Submodule::ideal(ring.variables(), moved.chain(fixed)),
        &z,
        context,
    )?;
    let narrow = kept.generators().iter().map(|f| f.map_monomials(&Rationals, |m| m.select(&x)));
    let basis = GroebnerBasis::trusted(&Rationals, &first.with_generators(narrow))?;
    let basis = basis.with_evidence(kept.evidence().clone());
    match flat {
        Some(flat) => flat.basis(basis),
        None => Ok(basis),
    }
}

/// The symbolic power of a prime: all f whose derivatives of order below `exponent` lie in it, by
/// the theorem of Zariski and Nagata.
pub fn symbolic_power(
    component: &Component,
    exponent: u32,
    context: &Context,
) -> Result<GroebnerBasis<Rational>> {
    let split = component.dependent_set();
    if let Some(flat) = Flat::of(context, split.variables())? {
        return flat.basis(symbolic_power(&flat.open(component)?, exponent, flat.context())?);
    }
    let order = (exponent.checked_sub(1))
        .ok_or_else(|| Error::Invalid("a symbolic power needs a positive exponent".into()))?;
    let grow = |count: u128, k: u128| (count * (u128::from(order) + k) / k).min(MAX_OPERATORS + 1);
    if (1..=component.codimension() as u128).fold(1, grow) > MAX_OPERATORS {
        return Err(Error::Limit(format!(
            "the multiplicity of the power passes the limit of {MAX_OPERATORS}"
        )));
    }
    let ring = PolynomialRing::new(&Rationals, split.variables());
    let operator = |m: Monomial| {
        DiffOp::from_terms(
            &Rationals,
            [(m.embed(split.variables(), split.dependent()), ring.one())],
        )
    };
    let order = if component.codimension() == 0 { 0 } else { order };
    let top: Vec<DiffOp> =
        Monomial::all_of_degree(component.codimension(), order).into_iter().map(operator).collect();
    ideal_from_operators(component, &top, 1, context)
}

/// A prime and operators over Q, carried through the substitution of `images` for the variables.
///
/// The images are polynomials of degree one that can be solved for the variables. If the operators
/// describe Q at the prime, the new ones describe the image of Q at the image of the prime.
pub fn change_coordinates(
    prime: &Submodule,
    operators: &[DiffOp],
    images: &[Polynomial],
) -> Result<(Submodule, Vec<DiffOp>)> {
    let count = prime.variables();
    let ring = PolynomialRing::new(&Rationals, count);
    let singular = || {
        Error::Invalid(format!(
            "a change of coordinates needs {count} independent polynomials of degree one"
        ))
    };
    if images.len() != count || images.iter().any(|f| f.degree() != 1) {
        return Err(singular());
    }
    // The rows of the inverse transpose: each old derivative in terms of the new ones.
    let mut matrix = Echelon::new(&Rationals, 2 * count);
    for j in 0..count {
        let variable = Monomial::variable(count, j);
        let column = images
            .iter()
            .enumerate()
            .filter_map(|(i, f)| Some((i, f.coefficient(&variable)?.clone())));
        if matrix
            .insert(column.chain([(count + j, Rationals.one())]).collect())?
            .is_none_or(|pivot| pivot >= count)
        {
            return Err(singular());
        }
    }
    let linear_form = |row: Vec<(usize, Rational)>| {
        let terms = row
            .into_iter()
            .skip(1)
            .map(|(j, c)| (Monomial::variable(count, j - count), ring.constant(c)));
        Polynomial::from_terms(&ring, terms)
    };
    let derivatives: Vec<Polynomial<Polynomial>> =
        matrix.reduced_rows().into_iter().map(linear_form).collect();
    let carry = |operator: &DiffOp| {
        let terms = operator.terms().iter().map(|(m, c)| (m.clone(), ring.substitute(c, images)));
        let symbol = PolynomialRing::new(&ring, count)
            .substitute(&Polynomial::from_terms(&ring, terms), &derivatives);
        DiffOp::from_terms(&Rationals, symbol.into_terms())
    };
    let prime =
        prime.with_generators(prime.generators().iter().map(|f| ring.substitute(f, images)));
    Ok((prime, operators.iter().map(carry).collect()))
}

/// Operators for the intersection of the primary ideals or modules of some components: for each
/// distinct prime, in order, a minimal set of Noetherian operators of the intersection of those
/// that belong to it.
pub fn intersection_operators(
    components: &[(Component, Vec<DiffOp>)],
    rank: usize,
    context: &Context,
) -> Result<Vec<NoetherianOperators>> {
    let mut merged: Vec<(&Component, Vec<DiffOp>)> = Vec::new();
    let scaled = |c: &Component| -> Vec<Polynomial> {
        c.prime().generators().iter().map(|f| f.clone().primitive()).collect()
    };
    for (component, operators) in components {
        match merged.iter_mut().find(|(known, _)| scaled(known) == scaled(component)) {
            Some((_, all)) => all.extend_from_slice(operators),
            None => merged.push((component, operators.clone())),
        }
    }
    let minimal = |(component, operators): (&Component, Vec<DiffOp>)| {
        let ideal = ideal_from_operators(component, &operators, rank, context)?.into_submodule();
        engine::operators(&ideal, component, &ByIntegration, context)
    };
    merged.into_iter().map(minimal).collect()
}
