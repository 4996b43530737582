//! Operators that differentiate in the independent variables too.
//!
//! Near a general point V(P) is a graph x = φ(t). A derivative along it keeps P, so composing an
//! operator with one on the left adds no condition. Every operator is a sum `Σ ∂^β ∘ A_β` of such
//! derivatives applied to operators `A_β` in the dependent variables alone, and the `A_β` describe
//! the same ideal. Writing `A = Σ A^(γ) ∂_t^γ`, inversion of Leibniz's rule gives
//!
//! ```text
//! A_β = Σ_γ binomial(β + γ, β) (-∇)^γ A^(β + γ),    ∇_k = ∂/∂t_k + Σ_i (∂φ_i/∂t_k) ∂_i,
//! ```
//!
//! where ∇ acts on the coefficients along the graph. So φ is needed as a power series.

use std::collections::BTreeMap;

use noetherian_algebra_core::engine::{Fibre, FibreElement};
use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::local::from_symbol;
use noetherian_algebra_core::{
    Component, Context, DependentSet, DiffOp, Error, Field, Ideal, Monomial, Polynomial,
    PolynomialRing, Rationals, Result, Ring,
};

use crate::jets::Jets;

/// Functionals at the point of a fibre over `K`.
pub(crate) type Functionals<K> = Vec<Polynomial<FibreElement<<K as Ring>::Element>>>;

/// The functionals of the `A_β` of all operators at the point of the fibre.
pub(crate) fn transversal_parts<K: Field>(
    fibre: &Fibre<'_, K>,
    component: &Component,
    operators: &[DiffOp],
    context: &Context,
) -> Result<Functionals<K>> {
    let (algebra, split) = (fibre.algebra(), component.dependent_set());
    let along = operators
        .iter()
        .flat_map(DiffOp::terms)
        .map(|(m, _)| m.select(split.independent()).degree());
    let jets = Jets {
        ring: PolynomialRing::new(algebra, split.independent().len()),
        order: along.max().unwrap_or(0),
    };
    let graph = graph(fibre, component, &jets)?;
    let mut functionals = Vec::new();
    for operator in operators {
        // The symbols A^(γ), with series as coefficients.
        let mut parts: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (derivative, coefficient) in operator.terms() {
            let term =
                (derivative.select(split.dependent()), on_graph(&jets, coefficient, &graph)?);
            parts.entry(derivative.select(split.independent()).in_row(0)).or_default().push(term);
        }
        let parts =
            parts.into_iter().map(|(gamma, terms)| (gamma, Polynomial::from_terms(&jets, terms)));
        for symbol in straighten(&jets, split, &graph, parts.collect(), context)?.values() {
            let constant = Monomial::one(split.independent().len());
            let at_point = symbol.map(algebra, |c| {
                c.coefficient(&constant).cloned().unwrap_or_else(|| algebra.zero())
            });
            functionals.push(from_symbol(algebra, &at_point));
        }
    }
    Ok(functionals)
}

type Series<R> = Polynomial<<R as Ring>::Element>;
type Parts<R> = BTreeMap<Monomial, Polynomial<Series<R>>>;

fn on_graph<R: Ring>(jets: &Jets<'_, R>, f: &Polynomial, graph: &[Series<R>]) -> Result<Series<R>> {
    Ok(PolynomialRing::new(jets, graph.len()).evaluate(&f.over(jets)?, graph))
}

/// From the `A^(γ)` to the `A_β`, one independent variable at a time.
fn straighten<R: Ring>(
    jets: &Jets<'_, R>,
    split: &DependentSet,
    graph: &[Series<R>],
    mut parts: Parts<R>,
    context: &Context,
) -> Result<Parts<R>> {
    let symbols = PolynomialRing::new(jets, split.dependent().len());
    for k in 0..split.independent().len() {
        let slopes = split.dependent().iter().enumerate().map(|(i, &x)| {
            (Monomial::variable(symbols.variables(), i), jets.ring.derivative(&graph[x], k))
        });
        let slope = Polynomial::from_terms(jets, slopes);
        let connection = |symbol: &Polynomial<Series<R>>| {
            symbols.add(
                &symbol.map(jets, |c| jets.ring.derivative(c, k)),
                &symbols.mul(&slope, symbol),
            )
        };
        // Horner's rule for the shift of the polynomial in ∂_k by -∇_k.
        let top = parts.keys().map(|gamma| gamma.exponent(k)).max().unwrap_or(0);
        for exponent in (1..=top).flat_map(|low| (low..=top).rev()) {
            context.checkpoint()?;
            let level = parts.iter().filter(|(gamma, _)| gamma.exponent(k) == exponent);
            let moved: Vec<_> = level
                .map(|(gamma, part)| {
                    (gamma.clone().with_exponent(k, exponent - 1), connection(part))
                })
                .collect();
            for (gamma, part) in moved {
                let lower = parts.entry(gamma).or_default();
                *lower = symbols.sub(lower, &part);
            }
        }
    }
    Ok(parts)
}

/// All coordinates on V(P) as series in the displacement of t, by Newton's method with the
/// Jacobian matrix of the point, which gains one order a step.
fn graph<'a, K: Field>(
    fibre: &Fibre<'a, K>,
    component: &Component,
    jets: &Jets<'_, noetherian_algebra_core::engine::FibreAlgebra<'a, K>>,
) -> Result<Functionals<K>> {
    let (algebra, split, prime) =
        (fibre.algebra(), component.dependent_set(), component.prime().generators());
    let (ring, width) =
        (PolynomialRing::new(&Rationals, split.variables()), component.codimension());
    let mut jacobian = Echelon::new(algebra, width + prime.len());
    for (index, f) in prime.iter().enumerate() {
        let gradient = split
            .dependent()
            .iter()
            .enumerate()
            .map(|(i, &x)| Ok((i, fibre.value(&ring.derivative(f, x))?)));
        let row = jacobian
            .reduce(gradient.chain([Ok((width + index, algebra.one()))]).collect::<Result<_>>()?);
        if row.first().is_some_and(|(column, _)| *column < width) {
            jacobian.insert(row)?;
        }
    }
    let inverse = jacobian.reduced_rows();
    if inverse.len() < width {
        return Err(Error::Unlucky);
    }

    let mut graph: Functionals<K> =
        fibre.point().into_iter().map(|a| jets.ring.constant(a)).collect();
    for (k, &t) in split.independent().iter().enumerate() {
        graph[t] = jets.add(&graph[t], &jets.ring.variable(k));
    }
    for _ in 0..jets.order {
        let residuals: Functionals<K> =
            prime.iter().map(|f| on_graph(jets, f, &graph)).collect::<Result<_>>()?;
        for (&x, row) in split.dependent().iter().zip(&inverse) {
            let step = jets
                .ring
                .combination(row[1..].iter().map(|(column, c)| (c, &residuals[column - width])));
            graph[x] = jets.sub(&graph[x], &step);
        }
    }
    Ok(graph)
}
