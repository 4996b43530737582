//! Operators that differentiate in the independent variables too.
//!
//! Near a general point V(P) is a graph x = φ(t). A derivative along it keeps P, so composing an
//! operator with one on the left adds no condition. Every operator is a sum `Σ ∂^β ∘ A_β` of such
//! derivatives applied to operators `A_β` in the dependent variables alone, and the `A_β` describe
//! the same ideal. In divided powers, and with Y for the derivatives in x, a term
//! `c ∂_x^a ∂_t^b` adds to `A_β` the coefficient of `σ^(b - β)` in
//!
//! ```text
//! c(t - σ, φ(t - σ)) Π_i Y_i^a_i / (1 - ψ_i Y_i)^(a_i + 1),    ψ = φ(t - σ) - φ(t).
//! ```
//!
//! That is Leibniz's rule inverted, in any characteristic. So φ is needed as a power series.

use std::collections::BTreeMap;

use noetherian_algebra_core::engine::{Fibre, FibreElement};
use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::local::from_symbol;
use noetherian_algebra_core::{
    Component, Context, DiffOp, Error, Field, Ideal, Monomial, Polynomial, PolynomialRing,
    Rationals, Result, Ring,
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
    let symbols = PolynomialRing::new(&jets, split.dependent().len());
    let geometric = |(i, &x): (usize, &usize)| {
        let motion = Polynomial::from_terms(
            algebra,
            graph[x].terms().iter().filter(|(m, _)| m.degree() > 0).cloned(),
        );
        let ratio = symbols.term(Monomial::variable(symbols.variables(), i), motion);
        (0..jets.order)
            .fold(symbols.one(), |sum, _| symbols.add(&symbols.one(), &symbols.mul(&sum, &ratio)))
    };
    let geometric = Vec::from_iter(split.dependent().iter().enumerate().map(geometric));
    let mut functionals = Vec::new();
    for operator in operators {
        let terms =
            operator.terms().iter().map(|(m, c)| Ok((m.clone(), on_graph(&jets, c, &graph)?)));
        let divided =
            from_symbol(&jets, &Polynomial::from_terms(&jets, terms.collect::<Result<Vec<_>>>()?));
        let mut parts: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (derivative, coefficient) in divided.into_terms() {
            context.checkpoint()?;
            let (a, b) = (
                derivative.select(split.dependent()),
                derivative.select(split.independent()).in_row(0),
            );
            let mut product = symbols.term(a.clone(), coefficient);
            for (series, exponent) in geometric.iter().zip(a.exponents()).filter(|_| b.degree() > 0)
            {
                product = symbols.mul(&product, &symbols.pow(series, u64::from(exponent) + 1));
            }
            for (y, series) in product.terms() {
                for (beta, c) in series.terms().iter().filter_map(|(m, c)| Some((b.div(m)?, c))) {
                    parts.entry(beta).or_default().push((y.clone(), c.clone()));
                }
            }
        }
        functionals.extend(parts.into_values().map(|terms| Polynomial::from_terms(algebra, terms)));
    }
    Ok(functionals)
}

type Series<R> = Polynomial<<R as Ring>::Element>;

fn on_graph<R: Ring>(jets: &Jets<'_, R>, f: &Polynomial, graph: &[Series<R>]) -> Result<Series<R>> {
    Ok(PolynomialRing::new(jets, graph.len()).evaluate(&f.over(jets)?, graph))
}

/// All coordinates on V(P) at t - σ, as series in σ, by Newton's method with the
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
        graph[t] = jets.sub(&graph[t], &jets.ring.variable(k));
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
