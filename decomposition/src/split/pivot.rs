//! The choice of the next variable to eliminate.
//!
//! As in sparse Gaussian elimination, it is the one that promises the least fill in the other
//! equations (Markowitz, 1957).

use std::collections::BTreeMap;
use std::ops::Range;

use noetherian_algebra_core::Polynomial;

/// The most new terms that a substitution may promise.
const MOST_FILL: f64 = 1e6;

/// The same where only substitutions are made that cannot do harm.
const HARMLESS_FILL: f64 = 2000.0;

/// What each term of a coefficient that may vanish counts for, since that case is a further system.
const BRANCH: f64 = 8.0;

/// Which equations g·x + h may be solved for x.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Elimination {
    /// Those with a constant g that raise no degree and bring few terms.
    Harmless,
    /// Those with a constant g.
    Polynomial,
    /// All.
    Rational,
}

/// How a variable occurs in a polynomial.
#[derive(Clone, Copy, Default)]
struct Occurrence {
    degree: u32,
    /// The number of terms with the variable.
    terms: usize,
    /// The largest total degree of those terms.
    height: u32,
}

/// A polynomial, with what the choice needs to know of it.
pub(super) struct Profile {
    pub(super) polynomial: Polynomial,
    occurrences: Vec<(usize, Occurrence)>,
}

impl Profile {
    pub(super) fn new(polynomial: Polynomial) -> Self {
        let mut occurrences = BTreeMap::<usize, Occurrence>::new();
        for m in polynomial.monomials() {
            for (variable, exponent) in m.factors() {
                let Occurrence { degree, terms, height } = occurrences.entry(variable).or_default();
                (*degree, *terms, *height) =
                    (exponent.max(*degree), *terms + 1, m.degree().max(*height));
            }
        }
        Self { polynomial, occurrences: occurrences.into_iter().collect() }
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = usize> {
        self.occurrences.iter().map(|(variable, _)| *variable)
    }

    pub(super) fn degree_in(&self, variable: usize) -> u32 {
        let place = self.occurrences.binary_search_by_key(&variable, |(i, _)| *i);
        place.map_or(0, |place| self.occurrences[place].1.degree)
    }

    pub(super) fn len(&self) -> usize {
        self.polynomial.terms().len()
    }

    /// The terms that the variable is in, and that it is not in.
    fn weight(&self, occurrence: &Occurrence) -> (f64, f64) {
        (occurrence.terms as f64, (self.len() - occurrence.terms) as f64)
    }
}

/// The place among `equations` and the variable of the best pivot. `all` has every polynomial that it
/// would be put into, and the equations themselves. No parameter is chosen.
pub(super) fn choose<'a>(
    equations: impl Iterator<Item = (usize, &'a Profile)>,
    all: impl Iterator<Item = &'a Profile>,
    elimination: Elimination,
    parameters: &Range<usize>,
) -> Option<(usize, usize)> {
    // For each variable and each degree in it, the terms with it and without it.
    let mut uses = BTreeMap::<(usize, u32), (f64, f64)>::new();
    for profile in all {
        for (variable, occurrence) in &profile.occurrences {
            let (with, without) = profile.weight(occurrence);
            let sum = uses.entry((*variable, occurrence.degree)).or_default();
            *sum = (sum.0 + with, sum.1 + without);
        }
    }
    let mut best: Option<(f64, (usize, usize))> = None;
    for (place, equation) in equations {
        for &(variable, occurrence) in
            equation.occurrences.iter().filter(|(i, o)| o.degree == 1 && !parameters.contains(i))
        {
            let (g, h) = equation.weight(&occurrence);
            let fill = |(&(_, degree), &(with, without)): (&(usize, u32), &(f64, f64))| {
                let (with, without) =
                    if degree == 1 { (with - g, without - h) } else { (with, without) };
                with * products(g.max(h), degree) + without * (products(g, degree) - 1.0)
            };
            let fill: f64 = uses.range((variable, 0)..(variable + 1, 0)).map(fill).sum();
            let is_constant = occurrence.height == 1;
            let is_linear = equation.polynomial.degree() == 1;
            let is_allowed = match elimination {
                // Any variable but the leading one would change the Gröbner basis, often for the worse.
                Elimination::Harmless if is_linear && h > 1.0 => {
                    let is_leading = equation.variables().next() == Some(variable);
                    fill == 0.0 || is_leading && fill <= HARMLESS_FILL
                }
                Elimination::Harmless => is_constant && (is_linear || fill == 0.0),
                Elimination::Polynomial => is_constant && fill <= MOST_FILL,
                Elimination::Rational => fill <= MOST_FILL,
            };
            let branch = if is_constant { 0.0 } else { BRANCH * g * f64::from(occurrence.height) };
            let cost = fill * f64::from(equation.polynomial.degree()) + branch;
            if is_allowed && best.is_none_or(|(least, _)| cost < least) {
                best = Some((cost, (place, variable)));
            }
        }
    }
    best.map(|(_, pivot)| pivot)
}

/// The most terms in a power of a polynomial with this many.
fn products(terms: f64, exponent: u32) -> f64 {
    if terms <= 1.0 {
        return 1.0;
    }
    let mut count = 1.0;
    for k in (1..=exponent).map(f64::from) {
        count *= (terms + k - 1.0) / k;
        if count > MOST_FILL {
            break;
        }
    }
    count
}
