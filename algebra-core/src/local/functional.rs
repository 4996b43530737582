//! Operations on functionals.

use std::cmp::Ordering;

use rustc_hash::FxHashSet;

use super::{Divisors, MonomialTable};
use crate::linear::{Echelon, PendingSums};
use crate::{Field, Monomial, Polynomial, Result, Ring};

/// The value of a functional on a polynomial or vector.
pub fn pair<R: Ring>(
    ring: &R,
    functional: &Polynomial<R::Element>,
    f: &Polynomial<R::Element>,
) -> R::Element {
    ring.dot(f.terms().iter().filter_map(|(m, c)| Some((c, functional.coefficient(m)?))))
}

/// The functional `g ↦ functional(g f)`. It is zero exactly when the functional kills every
/// multiple of `f`.
#[inline(never)]
pub fn contract<R: Ring>(
    ring: &R,
    functional: &Polynomial<R::Element>,
    f: &Polynomial<R::Element>,
) -> Polynomial<R::Element> {
    let (mut table, mut sums) = (MonomialTable::default(), PendingSums::default());
    let divisors = Divisors::new(f.monomials());
    for (left, monomial) in functional.monomials().enumerate() {
        for (right, quotient) in divisors.of(monomial) {
            sums.push(table.insert(quotient), left, right);
        }
    }
    let factors =
        |(left, right): (usize, usize)| (&functional.terms()[left].1, &f.terms()[right].1);
    let values = (table.monomials().iter().enumerate())
        .map(|(number, m)| (m.clone(), ring.dot(sums.take(number).map(factors))));
    Polynomial::from_terms(ring, values)
}

/// The factorials up to `top`.
fn factorials<R: Ring>(ring: &R, top: u32) -> Vec<R::Element> {
    let mut table = vec![ring.one()];
    for k in 1..=top {
        table.push(ring.mul(&table[k as usize - 1], &ring.integer(k.into())));
    }
    table
}

/// Multiplies the coefficient of each `y^a` by `scale` and the product of `weights[a_i]`.
fn weigh<R: Ring>(
    ring: &R,
    f: Polynomial<R::Element>,
    weights: &[R::Element],
    scale: &R::Element,
) -> Polynomial<R::Element> {
    let mut terms = f.into_terms();
    for (m, c) in &mut terms {
        let factors = m.factors().map(|(_, e)| e).filter(|&e| e > 1);
        *c = factors.fold(ring.mul(c, scale), |c, e| ring.mul(&c, &weights[e as usize]));
    }
    terms.retain(|(_, c)| !ring.is_zero(c));
    Polynomial::from_sorted(terms)
}

/// The functional of an operator with constant coefficients, given by its
/// [symbol](crate::DiffOp::symbol_at). In characteristic p that is in divided powers already.
#[inline(never)]
pub fn from_symbol<R: Ring>(ring: &R, symbol: &Polynomial<R::Element>) -> Polynomial<R::Element> {
    if ring.finite_field().is_some() {
        return symbol.clone();
    }
    weigh(ring, symbol.clone(), &factorials(ring, symbol.degree()), &ring.one())
}

/// The symbols, in plain derivatives, of some functionals, each scaled to keep its leading
/// coefficient. In characteristic p they stay in divided powers.
#[inline(never)]
pub fn to_symbol<K: Field>(
    field: &K,
    functionals: Vec<Polynomial<K::Element>>,
) -> Result<Vec<Polynomial<K::Element>>> {
    if field.finite_field().is_some() {
        return Ok(functionals);
    }
    let top = functionals.iter().map(Polynomial::degree).max().unwrap_or(0);
    let table = factorials(field, top);
    let mut inverses = vec![field.inverse(&table[top as usize])?];
    for k in (1..=top).rev() {
        inverses.push(field.mul(&inverses[(top - k) as usize], &field.integer(k.into())));
    }
    inverses.reverse();
    let symbol = |functional: Polynomial<K::Element>| {
        let lead = functional.leading().into_iter().flat_map(|(m, _)| m.factors());
        let scale = lead.fold(field.one(), |s, (_, e)| field.mul(&s, &table[e as usize]));
        weigh(field, functional, &inverses, &scale)
    };
    Ok(functionals.into_iter().map(symbol).collect())
}

/// The reduced echelon basis of the span of some functionals or polynomials: monic, by increasing
/// leading monomial, and each without the leading monomials of the others.
pub fn echelon_basis<K: Field>(
    field: &K,
    span: &[Polynomial<K::Element>],
) -> Result<Vec<Polynomial<K::Element>>> {
    let mut basis = reduce_span(field, span, |a, b| b.cmp(a))?;
    basis.reverse();
    Ok(basis)
}

/// As [`echelon_basis`], with the lowest term of each in the place of the leading one.
pub fn lowest_echelon_basis<K: Field>(
    field: &K,
    span: &[Polynomial<K::Element>],
) -> Result<Vec<Polynomial<K::Element>>> {
    reduce_span(field, span, Monomial::cmp)
}

/// The reduced echelon form, with the monomials as columns in the given order.
#[inline(never)]
fn reduce_span<K: Field>(
    field: &K,
    span: &[Polynomial<K::Element>],
    order: fn(&Monomial, &Monomial) -> Ordering,
) -> Result<Vec<Polynomial<K::Element>>> {
    let columns = columns(span.iter().flat_map(Polynomial::monomials).collect(), order);
    let mut echelon = Echelon::new(field, columns.len());
    for f in span {
        let column = |m: &Monomial| columns.partition_point(|other| order(other, m).is_lt());
        echelon.insert(f.terms().iter().map(|(m, c)| (column(m), c.clone())).collect())?;
    }
    let term = |(column, c): (usize, K::Element)| (columns[column].clone(), c);
    Ok(echelon
        .reduced_rows()
        .into_iter()
        .map(|row| Polynomial::from_terms(field, row.into_iter().map(term)))
        .collect())
}

#[inline(never)]
fn columns(
    monomials: FxHashSet<&Monomial>,
    order: fn(&Monomial, &Monomial) -> Ordering,
) -> Vec<&Monomial> {
    let mut columns = Vec::from_iter(monomials);
    columns.sort_unstable_by(|a, b| order(a, b));
    columns
}
