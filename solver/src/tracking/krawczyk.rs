//! Krawczyk's test in the precision of the tracker, with intervals as midpoints and radii.
//!
//! Let `Y` be nearly the inverse of the Jacobian at `c`, and measure vectors by `max |x_j| / s_j`.
//! If `|Y F(c)| ≤ ρ/2`, and `|1 - Y J(x)| ≤ 1/2` within `3ρ` of `c`, then `x - Y F(x)` contracts
//! the ball of radius `ρ` into itself. So it holds a simple root, and the ball of radius `3ρ` holds
//! no other (Krawczyk, 1969). Rounding, and an error in the coefficients, are bounded by a multiple
//! of the sums of the absolute values of the terms.
//!
//! If the ball meets real space, its mirror image lies in the wider ball. For real equations the
//! root is then its own conjugate.

use noetherian_algebra_core::Complex;

use super::Number;
use super::elimination::solve;
use super::family::{Family, NEARLY_ZERO};
use super::newton::scales;
use super::pack::{Pack, Real, narrow, widen};

/// The factor on every bound that covers the rounding of the bounds themselves.
const SAFETY: f64 = 1.01;

/// A polydisc that holds exactly one root, which is simple.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    pub(crate) centre: Vec<Complex>,
    pub(crate) radii: Vec<f64>,
}

impl Ball {
    pub(crate) fn is_real(&self) -> bool {
        self.centre.iter().zip(&self.radii).all(|(z, radius)| z.im.abs() <= *radius)
    }
}

/// Absolute values at the centre, as matrices by rows.
struct Sizes {
    point: Vec<f64>,
    /// `|Y F(c)|`.
    step: Vec<f64>,
    /// `|Y|`.
    inverse: Vec<f64>,
    /// `|1 - Y J(c)|`.
    defect: Vec<f64>,
}

/// The ball about `point` for the system at `t = 0`, whose coefficients have the relative `error`.
/// The root must stay simple if they have the larger error `doubt`.
pub(super) fn simple_root<R: Real>(
    family: &Family,
    point: &[Number<R>],
    error: f64,
    doubt: f64,
) -> Option<Ball> {
    let is_tiny = |z: Number<R>| narrow(z).l1_norm() < NEARLY_ZERO;
    let point = point.iter().map(|&z| if is_tiny(z) { widen(NEARLY_ZERO.into()) } else { z });
    let point = Vec::from_iter(point);
    let centre = Vec::from_iter(point.iter().map(|&z| narrow(z)));
    let (n, scales) = (point.len(), scales(&centre));
    let sizes = measure(family, &point, &scales);

    let terms = family.equations.iter().map(|terms| terms.len()).max().unwrap_or(0);
    let rounding = R::ROUNDOFF * (2 * terms + 3 * family.degree() as usize + 3 * n + 12) as f64;
    let (majorants, _) = bounds(family, &sizes.point, &vec![0.0; n], &scales, 0.0);
    let spread = |i: usize| dot(&sizes.inverse[i * n..], &majorants);
    [&scales, &sizes.point].into_iter().find_map(|scales| {
        let radius = |error: f64| {
            let steps =
                (0..n).map(|i| (sizes.step[i] + (error + rounding) * spread(i)) / scales[i]);
            2.0 * SAFETY * steps.fold(0.0, f64::max)
        };
        let wide = Vec::from_iter(scales.iter().map(|scale| 3.0 * radius(doubt) * scale));
        let (_, changes) = bounds(family, &sizes.point, &wide, scales, doubt + rounding);
        let contracts = |i: usize| {
            let row = dot(&sizes.defect[i * n..], scales) + dot(&sizes.inverse[i * n..], &changes);
            SAFETY * row <= scales[i] / 2.0 && (sizes.step[i] + spread(i)).is_finite()
        };
        // The centre is rounded to a double.
        let radii = scales.iter().map(|scale| (radius(error) + f64::EPSILON) * scale);
        (0..n).all(contracts).then(|| Ball { centre: centre.clone(), radii: radii.collect() })
    })
}

fn dot(row: &[f64], vector: &[f64]) -> f64 {
    row.iter().zip(vector).map(|(a, b)| a * b).sum()
}

fn measure<R: Real>(family: &Family, point: &[Number<R>], scales: &[f64]) -> Sizes {
    let (n, zero) = (point.len(), Pack::<R, 1>::zero());
    let size = |z: &Pack<R, 1>| z.sizes()[0];
    let one = Pack::splat(widen(Complex::ONE));
    let x = Vec::from_iter(point.iter().map(|&z| Pack::splat(z)));
    let coefficients =
        Vec::from_iter(family.terms.iter().map(|t| [Pack::splat(t.at_zero()), zero]));
    let mut rows = vec![zero; n * (n + 2)];
    family.linearize(&coefficients, &x, &mut vec![zero; family.table_size()], &mut rows);
    let (reciprocals, mut both) = (Vec::from_iter(x.iter().map(|z| z.recip())), Vec::new());
    for (i, row) in rows.chunks_exact_mut(n + 2).enumerate() {
        row.iter_mut().zip(&reciprocals).for_each(|(entry, r)| *entry = *entry * *r);
        both.extend(
            row[..n].iter().copied().chain((0..n).map(|j| if i == j { one } else { zero })),
        );
    }
    solve(&mut both, &Vec::from_iter(scales.iter().map(|&s| [s])), &mut vec![[0.0]; n]);
    let inverse = |i: usize| &both[(2 * i + 1) * n..][..n];
    let product = |i: usize, j: usize| {
        (inverse(i).iter().enumerate()).fold(zero, |sum, (k, y)| sum + *y * rows[k * (n + 2) + j])
    };
    let defect = |(i, j)| size(&(product(i, j) - if i == j { one } else { zero }));
    Sizes {
        point: point.iter().map(|&z| narrow(z).norm()).collect(),
        step: (0..n).map(|i| size(&product(i, n))).collect(),
        inverse: (0..n).flat_map(inverse).map(size).collect(),
        defect: (0..n * n).map(|k| defect((k / n, k % n))).collect(),
    }
}

/// For each equation, on the polydisc with these `radii`: the sum of the sizes of its terms, and
/// how far its gradient is from that at the centre, on a vector of the size of the `scales`.
fn bounds(
    family: &Family,
    point: &[f64],
    radii: &[f64],
    scales: &[f64],
    error: f64,
) -> (Vec<f64>, Vec<f64>) {
    let outer = Vec::from_iter(point.iter().zip(radii).map(|(x, r)| x + r));
    let share = |j: usize| radii[j] / outer[j];
    let of_term = |index: usize| {
        let factors = family.factors(index);
        let powers = factors.iter().map(|&(j, e)| outer[j].powi(e as i32));
        let size = powers.product::<f64>() * family.terms[index].constant[0].l1_norm();
        // A monomial changes at most by its size times the shares of its factors.
        let change = |&(j, e): &(usize, f64)| {
            let lower = |&(k, f): &(usize, f64)| (f - f64::from(k == j)) * share(k);
            e * scales[j] / outer[j] * (factors.iter().map(lower).sum::<f64>() + error)
        };
        (size, size * factors.iter().map(change).sum::<f64>())
    };
    let add = |a: (f64, f64), b: (f64, f64)| (a.0 + b.0, a.1 + b.1);
    // What underflow may have lost.
    let least = (f64::MIN_POSITIVE, f64::MIN_POSITIVE / NEARLY_ZERO);
    family.equations.iter().map(|terms| terms.clone().map(of_term).fold(least, add)).unzip()
}
