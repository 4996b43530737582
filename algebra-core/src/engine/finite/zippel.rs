//! Sparse polynomials from their values, one variable at a time (Zippel, 1979).
//!
//! With the later variables at a random anchor, the terms in the earlier ones are known. Their
//! coefficients are interpolated in the next variable by Newton's formula, and each leaves the linear
//! systems as soon as a further value confirms it, or the total degree allows no more.

use super::Replay;
use super::vandermonde::{add_root, horner, solve_vandermonde};
use crate::engine::expansion::expand::Raced;
use crate::polynomial::Powers;
use crate::{Field, Monomial, Polynomial, PrimeField, Random, Residue, Ring, Univariate};

/// For each point a value of each polynomial, which must be right for the wanted ones.
type Values<'a> = &'a dyn Fn(&[Vec<Residue>], &[usize]) -> Raced<Vec<Vec<Residue>>>;

/// A monomial in the earlier variables, with its coefficient as a dense polynomial in the present one.
struct Term {
    monomial: Monomial,
    /// Its value at the ratio of the points.
    node: Residue,
    coefficient: Vec<Residue>,
    is_open: bool,
}

/// The first powers of a point, from the first on.
pub(super) fn geometric(field: &PrimeField, ratio: &[Residue], count: usize) -> Vec<Vec<Residue>> {
    let next = |point: &Vec<Residue>| {
        Some(point.iter().zip(ratio).map(|(a, b)| field.mul(a, b)).collect())
    };
    std::iter::successors(Some(ratio.to_vec()), next).take(count).collect()
}

/// Polynomials in the free parameters that have at most these total degrees.
pub(super) fn interpolate(
    replay: &Replay<'_>,
    degrees: &[u32],
    random: &mut Random,
    values: Values<'_>,
) -> Raced<Vec<Polynomial<Residue>>> {
    let (field, anchor, ratio) = (&replay.field, replay.point(random), replay.point(random));
    let all = Vec::from_iter(0..degrees.len());
    let constant = |c| Polynomial::from_terms(field, [(Monomial::one(anchor.len()), c)]);
    let mut found = Vec::from_iter(
        values(std::slice::from_ref(&anchor), &all)?.concat().into_iter().map(constant),
    );
    let mut powers = Powers::new(field, &ratio);
    for variable in 0..anchor.len() {
        let mut begin = |(f, &degree): (Polynomial<Residue>, &u32)| {
            let term = |(monomial, c): (Monomial, Residue)| Term {
                node: powers.monomial(&monomial),
                coefficient: vec![c],
                is_open: monomial.degree() < degree,
                monomial,
            };
            Vec::from_iter(f.into_terms().into_iter().map(term))
        };
        let mut lists = Vec::from_iter(found.into_iter().zip(degrees).map(&mut begin));
        let (mut vanishing, mut z) = (vec![field.one()], anchor[variable]);
        loop {
            let open = Vec::from_iter(
                lists.iter().map(|terms| terms.iter().filter(|t| t.is_open).count()),
            );
            let wanted = Vec::from_iter(all.iter().copied().filter(|&k| open[k] > 0));
            let Some(count) = wanted.iter().map(|&k| open[k]).max() else { break };
            replay.context.report("finding the terms", count as u64)?;
            replay.race(wanted.iter().map(|&k| open[k] * (lists[k].len() + 3 * open[k])).sum())?;
            add_root(field, &mut vanishing, &z);
            z = field.random_unit(random);
            let mut points = geometric(field, &ratio[..variable], count);
            points
                .iter_mut()
                .for_each(|point| point.extend([z].iter().chain(&anchor[variable + 1..])));
            let rows = values(&points, &wanted)?;
            let newton = Univariate::new(field)
                .scale(&vanishing, &field.inverse(&horner(field, &vanishing, &z))?);
            for k in wanted {
                let sequence = rows[..open[k]].iter().map(|row| row[k]).collect();
                advance(replay, &mut lists[k], sequence, (&z, &newton), degrees[k])?;
            }
        }
        let spread = |Term { monomial, coefficient, .. }: Term| {
            (0..)
                .zip(coefficient)
                .map(move |(e, c)| (monomial.clone().with_exponent(variable, e), c))
        };
        found = lists
            .into_iter()
            .map(|terms| Polynomial::from_terms(field, terms.into_iter().flat_map(spread)))
            .collect();
    }
    Ok(found)
}

/// Fits the open terms to the values at one more z. `newton` is 1 there, and 0 at the earlier ones.
fn advance(
    replay: &Replay<'_>,
    terms: &mut [Term],
    mut sequence: Vec<Residue>,
    (z, newton): (&Residue, &[Residue]),
    degree: u32,
) -> Raced<()> {
    let (field, ring) = (&replay.field, Univariate::new(&replay.field));
    for term in terms.iter().filter(|term| !term.is_open) {
        let mut value = horner(field, &term.coefficient, z);
        for rest in &mut sequence {
            value = field.mul(&value, &term.node);
            *rest = field.sub(rest, &value);
        }
    }
    let nodes = Vec::from_iter(terms.iter().filter(|term| term.is_open).map(|term| term.node));
    let values = solve_vandermonde(field, &nodes, &[sequence], replay.context)?.concat();
    for (term, value) in terms.iter_mut().filter(|term| term.is_open).zip(values) {
        let error = field.sub(&value, &horner(field, &term.coefficient, z));
        term.coefficient = ring.add(&term.coefficient, &ring.scale(newton, &error));
        term.is_open =
            !field.is_zero(&error) && term.monomial.degree() + newton.len() as u32 <= degree;
    }
    Ok(())
}
