//! The values of named roots, in double precision.
//!
//! The iteration of Weierstrass finds all roots at once. Its corrections w also bound the errors:
//! if the discs of radius `degree * |w|` are disjoint, each holds one root (Smith, 1970).

use noetherian_algebra_core::Complex;

/// The most rounds of the iteration.
const ROUNDS: usize = 2_000;

/// The most significant digits that are claimed.
const DIGITS: usize = 12;

/// The correction of one approximation, and a bound on the rounding error in it.
fn correction(f: &[Complex], all: &[Complex], index: usize) -> (Complex, f64) {
    let z = all[index];
    let step = |(sum, size): (Complex, f64), c: &Complex| (sum * z + c, size * z.norm() + c.norm());
    let (value, size) = f.iter().rfold((Complex::ZERO, 0.0), step);
    let others = all.iter().enumerate().filter(|(other, _)| *other != index);
    let product: Complex = others.map(|(_, w)| z - w).product();
    (value.fdiv(product), 2.0 * f.len() as f64 * f64::EPSILON * size / product.norm())
}

/// The roots of a monic polynomial with their correct digits, unless they cannot be told apart.
///
/// For a real polynomial these are the real roots upwards, and then the upper one of each pair.
pub(super) fn roots(f: &[Complex], is_real: bool) -> Option<Vec<(Complex, usize)>> {
    let degree = f.len() - 1;
    let bound = |(k, c): (usize, &Complex)| c.norm().powf(((degree - k) as f64).recip());
    let radius = f[..degree].iter().enumerate().map(bound).fold(0.0, f64::max);
    let start =
        |k| Complex::from_polar(radius, 0.4 + std::f64::consts::TAU * k as f64 / degree as f64);
    let mut all = Vec::from_iter((0..degree).map(start));
    for _ in 0..ROUNDS {
        let mut has_settled = true;
        for index in 0..degree {
            let (step, noise) = correction(f, &all, index);
            has_settled &= step.norm() <= noise;
            all[index] -= step;
        }
        if has_settled {
            break;
        }
    }
    let error = |index| {
        let (step, noise) = correction(f, &all, index);
        degree as f64 * (step.norm() + noise)
    };
    let discs = Vec::from_iter(all.iter().copied().zip((0..degree).map(error)));
    // Thrice the radii keep the mirror image of a disc on the real axis from meeting another disc.
    let is_apart = |i: usize, j: usize| (all[i] - all[j]).norm() > 3.0 * (discs[i].1 + discs[j].1);
    if !(0..degree).all(|i| (0..i).all(|j| is_apart(i, j))) {
        return None;
    }
    let digits = |z: Complex, error: f64| ((z.norm() / error).log10() as usize).clamp(1, DIGITS);
    let settle = |(z, error): (Complex, f64)| {
        (if is_real && z.im.abs() <= error { z.re.into() } else { z }, digits(z, error))
    };
    let mut found =
        Vec::from_iter(discs.into_iter().map(settle).filter(|(z, _)| !is_real || z.im >= 0.0));
    found.sort_by(|(a, _), (b, _)| (a.im != 0.0).cmp(&(b.im != 0.0)).then(a.re.total_cmp(&b.re)));
    Some(found)
}
