//! The simplest number within an error: 0.5 for 0.49999999998 + 1e-17 i.

use noetherian_algebra_core::Complex;

/// A fraction is believed only if the chance that one so simple comes so near is below this.
const COINCIDENCE: f64 = 1e-3;

/// The simplest number within this distance of `z`, part by part.
pub(super) fn simplest(z: Complex, error: f64) -> Complex {
    let part = |x: f64| {
        if x.abs() <= error { 0.0 } else { fraction(x, error).unwrap_or_else(|| decimal(x, error)) }
    };
    Complex::new(part(z.re), part(z.im))
}

/// The first convergent of the continued fraction that is near enough, if it is simple.
fn fraction(x: f64, error: f64) -> Option<f64> {
    let (mut rest, mut previous, mut current) = (x, (1.0, 0.0), (x.floor(), 1.0));
    while current.1 * current.1 * error < COINCIDENCE {
        if (current.0 / current.1 - x).abs() <= error {
            return Some(current.0 / current.1);
        }
        rest = (rest - rest.floor()).recip();
        let digit = rest.floor();
        (previous, current) =
            (current, (digit * current.0 + previous.0, digit * current.1 + previous.1));
    }
    None
}

/// The decimal with the fewest digits that is near enough.
fn decimal(x: f64, error: f64) -> f64 {
    let mut roundings = (0..16).filter_map(|digits| format!("{x:.digits$e}").parse::<f64>().ok());
    roundings.find(|y| (y - x).abs() <= error).unwrap_or(x)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn noise_goes_and_digits_stay() {
        let clean = |re: f64, im| simplest(Complex::new(re, im), 1e-10 * re.hypot(im));
        assert_eq!(clean(0.49999999998, 1e-17), Complex::new(0.5, 0.0));
        assert_eq!(clean(-1e-13, -2.00000000001 / 3.0), Complex::new(0.0, -2.0 / 3.0));
        assert_eq!(clean(1.2345670000001e-20, 0.0).re, 1.234567e-20);
        assert_eq!(clean(std::f64::consts::E, 0.0).re.to_string(), "2.7182818285");
        assert_eq!(clean(-6.0000000000003e22, 0.0).re, -6e22);
    }
}
