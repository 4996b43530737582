//! The component that the input is about: by its prime, by a point, or as the only one.

use noetherian_algebra_core::{
    Complexes, Component, Ideal, Point, PolynomialRing, Rationals, Ring,
};
use noetherian_decomposition::{ComponentOptions, check_component, find_component, minimal_primes};

use crate::{Error, Input, Options, Result};

/// An approximate point is on a component if it is this near, unless a tolerance is stated.
const POINT_ACCURACY: f64 = 1e-5;

/// The prime of the input with a dependent set: `P` checked, or the prime of a primary subject.
pub fn component(input: &Input, options: &Options) -> Result<Component> {
    let options = &*options.over(input)?;
    let choices = ComponentOptions::new().with_trust(options.trust);
    let choices = input
        .dependent_set()
        .cloned()
        .into_iter()
        .fold(choices, ComponentOptions::with_dependent_set);
    match input.prime() {
        Some(prime) => check_component(input.exact_in_field()?, prime, &choices, options.context()),
        None => find_component(input.exact_in_field()?, &choices, options.context()),
    }
}

/// The one minimal prime that vanishes at the point.
pub(crate) fn component_through(
    point: &Point,
    input: &Input,
    options: &Options,
) -> Result<Component> {
    let context = options.context();
    let candidates = match component(input, options) {
        Err(Error::NotPrimary(_)) => minimal_primes(input.exact_in_field()?, context)?,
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
        [only] => component(&input.clone().with_prime(only.prime().clone()), options),
        several => Err(Error::Invalid(format!(
            "the point lies on {} components; give a general point of one, or its prime P",
            several.len()
        ))),
    }
}
