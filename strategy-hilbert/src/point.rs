//! The point of the punctual Hilbert scheme as a polynomial ideal.
//!
//! J is the annihilator of its inverse system. With the functionals in echelon form by their
//! lowest terms, those terms are the standard monomials of J in graded reverse lexicographic order,
//! and the values of the functionals on a corner are its normal form.

use std::collections::BTreeSet;

use noetherian_algebra_core::engine::{self, LocalSolver, lift_local, prove_annihilation_of_point};
use noetherian_algebra_core::groebner::{GroebnerBasis, MonomialIdeal};
use noetherian_algebra_core::local::lowest_echelon_basis;
use noetherian_algebra_core::{
    Component, Context, DiffOp, Error, Evidence, Field, Flat, Ideal, Monomial, Polynomial,
    Rationals, Result, Submodule,
};

use crate::PunctualHilbert;

/// The point J = γ(Q) + ⟨y⟩^m of the punctual Hilbert (or Quot) scheme.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct HilbertPoint {
    /// The prime P, and the dependent variables.
    pub component: Component,
    /// The reduced Gröbner basis of J over Frac(R/P), with denominators cleared, in twice as many
    /// variables: the classes of the x, and then a local coordinate for each, which
    /// [`Variables::with_partners`](noetherian_algebra_core::Variables::with_partners) names `hx`.
    /// Only those of the dependent variables occur.
    pub generators: Submodule,
    /// The colength m of J.
    pub multiplicity: usize,
    /// The claims that are not proved.
    pub evidence: Evidence,
}

/// The point that stands for the component of an ideal or module at a minimal prime.
pub fn hilbert_point(
    ideal: &Submodule,
    component: &Component,
    context: &Context,
) -> Result<HilbertPoint> {
    let Some(flat) = Flat::of(context, ideal.variables())? else {
        return context.retry(|context| attempt(ideal, component, context));
    };
    let opened = flat.open(component)?;
    if flat.is_inseparable(&opened) {
        return Err(Error::Unsupported("the prime is inseparable over the field, so its variables are no local coordinates; take the parameters as variables".into()));
    }
    let point = hilbert_point(&flat.generators(ideal)?, &opened, flat.context())?;
    // The local coordinates of the algebraic numbers are members of the basis, and occur in no other.
    let constants = ideal.variables() + flat.coordinates()..2 * ideal.variables();
    let kept = point
        .generators
        .generators()
        .iter()
        .filter(|f| constants.clone().all(|h| f.degree_in(h) == 0));
    Ok(HilbertPoint {
        component: component.clone(),
        generators: point.generators.with_generators(kept.cloned()),
        ..point
    })
}

fn attempt(ideal: &Submodule, component: &Component, context: &Context) -> Result<HilbertPoint> {
    let solver = Annihilator::default();
    let basis = lift_local(&[ideal], component, &solver, context)?;
    let flatten = |generator: &DiffOp| {
        let terms = generator.terms().iter().flat_map(|(h, coefficient)| {
            let join =
                |x: &Monomial| Monomial::new(x.exponents().chain(h.exponents())).in_row(h.row());
            coefficient.terms().iter().map(move |(x, c)| (join(x), c.clone()))
        });
        Polynomial::from_terms(&Rationals, terms)
    };
    let mut point = HilbertPoint {
        component: component.clone(),
        generators: Submodule::new(2 * ideal.variables(), ideal.rank(), basis.iter().map(flatten)),
        multiplicity: solver.colength.get(),
        evidence: Evidence::checked("the generators are a basis of the point"),
    };
    if context.certify() {
        point.evidence = prove(ideal, &point, &basis, context)?;
    }
    point.evidence = point.evidence.and(component.evidence());
    Ok(point)
}

/// The m proved operators annihilate the generators, whose leading monomials leave m others. So the
/// generators are a Gröbner basis of the whole annihilator.
fn prove(
    ideal: &Submodule,
    point: &HilbertPoint,
    basis: &[DiffOp],
    context: &Context,
) -> Result<Evidence> {
    let HilbertPoint { component, generators, multiplicity, .. } = point;
    let found = engine::operators(ideal, component, &PunctualHilbert, context)?;
    let operators = found.exact_operators().unwrap_or_default();
    let (leads, units): (Vec<Monomial>, Vec<Polynomial>) =
        basis.iter().filter_map(|f| f.terms().first().cloned()).unzip();
    let prime = GroebnerBasis::trusted(&Rationals, component.prime())?;
    let initial = MonomialIdeal::new(ideal.variables(), ideal.rank(), leads)
        .select(component.dependent_set().dependent());
    let holds = operators.len() == *multiplicity
        && initial.is_cofinite()
        && initial.degree() == *multiplicity as u64
        && !prime.normal_forms(&Rationals, &units, context)?.iter().any(Polynomial::is_zero)
        && prove_annihilation_of_point(generators, component, operators, context)?.is_none();
    if holds { Ok(found.evidence().clone()) } else { Err(Error::Unlucky) }
}

#[derive(Default)]
struct Annihilator {
    colength: std::cell::Cell<usize>,
}

impl LocalSolver for Annihilator {
    fn solve<K: Field>(
        &self,
        field: &K,
        expansions: &[Submodule<K::Element>],
        context: &Context,
    ) -> Result<Vec<Polynomial<K::Element>>> {
        let functionals = PunctualHilbert.solve(field, expansions, context)?;
        self.colength.set(functionals.len());
        let basis = lowest_echelon_basis(field, &functionals)?;
        let standard: Vec<&Monomial> =
            basis.iter().filter_map(|f| f.monomials().next_back()).collect();

        let (variables, rank) = (expansions[0].variables(), expansions[0].rank());
        let is_standard = |m: &Monomial| standard.binary_search(&m).is_ok();
        let is_corner = |m: &Monomial| {
            !is_standard(m)
                && m.factors().filter_map(|(i, _)| m.over_variable(i)).all(|d| is_standard(&d))
        };
        let units = (0..rank).map(|row| Monomial::one(variables).in_row(row));
        let border = standard.iter().flat_map(|m| (0..variables).map(|i| m.times_variable(i)));
        let corners: BTreeSet<Monomial> = units.chain(border).filter(is_corner).collect();
        let generator = |corner: Monomial| {
            let term = |(&m, f): (&&Monomial, &Polynomial<K::Element>)| {
                Some((m.clone(), field.neg(f.coefficient(&corner)?)))
            };
            let tail = standard.iter().zip(&basis).filter_map(term);
            Polynomial::from_terms(field, tail.chain([(corner.clone(), field.one())]))
        };
        Ok(corners.into_iter().map(generator).collect())
    }
}
