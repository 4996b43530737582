//! The strategy: one numerical point gives the support, and the exact engine does the rest.

use std::collections::BTreeSet;

use noetherian_algebra_core::{
    Capabilities, Complex, Complexes, Component, Context, Error, Ideal, NoetherianOperators,
    NoetherianStrategy, PolynomialRing, Problem, Rationals, Result, Ring, SampleRequest, Submodule,
    engine, register_strategy,
};
use noetherian_dualspace::Germ;
use noetherian_dualspace::generic::GenericDual;

use crate::columns::Columns;

/// The points tried before giving up. A second is needed only if the first is special.
const POINTS: usize = 3;

/// Exact operators from a support found numerically: the strategy `hybrid`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hybrid;

register_strategy!(Hybrid);

impl NoetherianStrategy for Hybrid {
    fn name(&self) -> &'static str {
        "hybrid"
    }

    fn description(&self) -> &'static str {
        "exact operators, solved only on the support that one numerical point shows"
    }

    fn capabilities(&self) -> Capabilities {
        Capabilities::exact().with_sampler().with_modules()
    }

    fn operators(&self, problem: &Problem, context: &Context) -> Result<NoetherianOperators> {
        let (ideal, component) = problem.exact()?;
        let prime = component.prime().over(&Complexes)?;
        let dimension = component.dependent_set().independent().len();
        let prepared = problem.sampler()?.for_exact(component.prime());
        let sampler = prepared.as_deref().unwrap_or(problem.sampler()?);
        let mut cause = None;
        for drawn in 0..POINTS {
            let request = SampleRequest::new(&prime, 1).of_dimension(dimension).after(drawn);
            let Some(point) = request.draw(sampler, context)?.pop() else { break };
            // Double precision is much faster, and the exact check finds out if it was too little.
            for support in [rough_support, precise_support] {
                context.report("finding the support of the operators", 0)?;
                let result = support(&point, ideal, component, context)
                    .and_then(|columns| engine::operators(ideal, component, &columns, context));
                match result {
                    Err(
                        Error::GaveUp(why)
                        | Error::NotIsolated(why)
                        | Error::BadDependentSet(why)
                        | Error::OffVariety(why),
                    ) => cause = Some(why),
                    other => return other,
                }
            }
        }
        Err(match cause {
            None => Error::Invalid("too few points: the sampler gave none".into()),
            Some(why) => Error::GaveUp(format!(
                "no sampled point gave the support of the operators ({why}); \
                 the other exact strategies need no floating point"
            )),
        })
    }
}

/// The derivatives that occur in the operators, from a point that is refined to many digits.
fn precise_support(
    point: &[Complex],
    ideal: &Submodule,
    component: &Component,
    context: &Context,
) -> Result<Columns> {
    let split = component.dependent_set();
    let dual = GenericDual::new(&ideal.into(), Some(component.prime()), split, point, context)?;
    let support = dual.supports().iter().flatten().map(|m| m.select(split.dependent()));
    Ok(Columns::new(support.collect(), dual.supports().len()))
}

/// The derivatives that occur in the operators specialised at a point, as it stands.
fn rough_support(
    point: &[Complex],
    ideal: &Submodule,
    component: &Component,
    context: &Context,
) -> Result<Columns> {
    let (split, mut point) = (component.dependent_set(), point.to_vec());
    let centred = centred(ideal, component.prime(), &mut point);
    let space = Germ::approximate(&centred.into(), &point)?.specialize(Some(split), context)?;
    let monomials = space.basis().iter().flat_map(|functional| functional.monomials());
    let support: BTreeSet<_> = monomials.map(|m| m.select(split.dependent())).collect();
    Ok(Columns::new(support, space.dimension()))
}

/// Moves each coordinate that is a rational constant on V(P) to zero, exactly. The dual space stays
/// the same, and floating point is spared the cancellation of a Taylor shift.
fn centred(ideal: &Submodule, prime: &Submodule, point: &mut [Complex]) -> Submodule {
    let mut centre = vec![Rationals.zero(); point.len()];
    for f in prime.generators() {
        if let [(linear, a), (constant, b)] = f.terms()
            && (linear.degree(), constant.degree()) == (1, 0)
            && let Some((variable, _)) = linear.factors().next()
        {
            (centre[variable], point[variable]) = (-b / a, Complex::ZERO);
        }
    }
    let ring = PolynomialRing::new(&Rationals, point.len());
    ideal.with_generators(ideal.generators().iter().map(|f| ring.translate(f, &centre)))
}
