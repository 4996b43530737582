//! The accuracy of a point, as its digits state it. Sizes are logarithms to the base 2.
//!
//! A rounded coordinate is off by less than a unit in its last place. A short one such as 20.0 is
//! exact, unless it has nearly as many digits or decimal places as a rounded one: then it has only
//! lost trailing zeros.

use std::f64::consts::LOG2_10;

use noetherian_algebra_core::{Accuracy, Decimal};

use super::limits::{COMPUTED_DIGITS, DROPPED_ZEROS, POOREST_ACCURACY};
use super::scaled::largest;

/// The error that the digits allow each coordinate.
pub(super) struct Digits {
    pub(super) errors: Vec<f64>,
    /// Whether the point looks computed in doubles, so that its last digits are doubtful.
    pub(super) are_computed: bool,
}

/// The size of a unit in the last place, for a number that is written with digits and is not 0.
fn last_place(a: &Decimal) -> Option<f64> {
    match a.accuracy() {
        Accuracy::Short(unit) | Accuracy::Rounded(unit) => Some(unit),
        _ => a.parts().iter().all(|part| part.is_integer()).then_some(0.0),
    }
}

impl Digits {
    /// For a point that is `off_variety` as it is written, the longest coordinate is rounded.
    pub(super) fn new(point: &[Decimal], off_variety: bool) -> Self {
        let written = |a: &Decimal| last_place(a).map(|place| (a.log_size() - place, place));
        let mut rounded =
            Vec::from_iter(point.iter().filter(|a| a.is_rounded()).filter_map(written));
        if rounded.is_empty() && off_variety {
            rounded.extend(point.iter().filter_map(written).max_by(|a, b| a.0.total_cmp(&b.0)));
        }
        let bits = -largest(rounded.iter().map(|(bits, _)| -bits));
        let place = largest(rounded.iter().map(|(_, place)| *place));
        let slack = (DROPPED_ZEROS + 0.5) * LOG2_10;
        let error = |a: &Decimal| {
            let Some((own_bits, own_place)) = written(a) else { return f64::NEG_INFINITY };
            let error = if a.is_rounded()
                && own_bits >= COMPUTED_DIGITS.start * LOG2_10
                && a.log_size() < place
            {
                // It is what a computation has left of a zero.
                place
            } else if a.is_rounded() {
                own_place
            } else {
                let by_digits = (own_bits >= bits - slack).then(|| a.log_size() - bits + LOG2_10);
                let by_place = (own_place <= place + slack).then_some(place);
                largest(by_digits.into_iter().chain(by_place)).min(own_place)
            };
            error.min(a.log_size().max(0.0) + POOREST_ACCURACY.log2())
        };
        let are_computed = !rounded.is_empty() && COMPUTED_DIGITS.contains(&(bits / LOG2_10));
        Self { errors: point.iter().map(error).collect(), are_computed }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn short_coordinates_are_exact_unless_they_have_lost_zeros() {
        let cases = [
            ("100.0 20.0", false, [0.0, 0.0]),
            ("1.41421 20.0", true, [1e-5, 0.0]),
            ("1.41421 1.732", true, [1e-5, 1.2e-4]),
            ("1.414214 0.000123", true, [1e-6, 1e-6]),
            ("1.4142 0.5", true, [1e-4, 0.0]),
        ];
        for (text, off_variety, expected) in cases {
            let point = Vec::from_iter(text.split(' ').map(|a| Decimal::parse(a).unwrap()));
            for (error, expected) in Digits::new(&point, off_variety).errors.iter().zip(expected) {
                assert!((error.exp2() - expected).abs() <= 0.1 * expected, "{text}");
            }
        }
    }
}
