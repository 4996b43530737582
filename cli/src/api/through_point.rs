//! The component that a point picks, for an exact strategy that works from points.

use noetherian_algebra_core::{
    Complexes, Component, Ideal, Point, PolynomialRing, Rationals, Ring,
};
use noetherian_decomposition::{check_prime, minimal_primes};

use super::operators::{component, component_options};
use crate::{Error, Input, Options, Result};

/// An approximate point is on a component if it is this near, unless a tolerance is stated.
const POINT_ACCURACY: f64 = 1e-5;

/// The one minimal prime that vanishes at the point.
pub(crate) fn component_through(
    point: &Point,
    input: &Input,
    options: &Options,
) -> Result<Component> {
    let context = options.context();
    let candidates = match component(input, options) {
        Err(Error::NotPrimary(_)) => minimal_primes(input.exact()?, context)?,
        found => vec![found?],
    };
    let mut through = Vec::new();
    for candidate in candidates {
        let prime = candidate.prime();
        let vanishes = match point.exact() {
            Some(exact) => {
                let ring = PolynomialRing::new(&Rationals, exact.len());
                prime.generators().iter().all(|f| Rationals.is_zero(&ring.evaluate(f, exact)))
            }
            None => {
                let accuracy = context.tolerance().unwrap_or(POINT_ACCURACY);
                prime.over(&Complexes)?.first_nonvanishing(&point.to_complex()?, accuracy).is_none()
            }
        };
        through.extend(vanishes.then_some(candidate));
    }
    match &through[..] {
        [] if input.prime().is_some() => Err(Error::OffVariety("P does not vanish there".into())),
        [] => Err(Error::OffVariety("it is on none of the components".into())),
        [only] if input.dependent_set().is_none() => Ok(only.clone()),
        [only] => {
            check_prime(only.prime(), &component_options(input, options).with_trust(true), context)
        }
        several => Err(Error::Invalid(format!(
            "the point lies on {} components; give a general point of one, or its prime P",
            several.len()
        ))),
    }
}
