//! Which points coincide. They are sorted along a line, and only neighbours are compared.

use noetherian_algebra_core::{Complex, Ring};
use noetherian_dualspace::precision::{BigComplex, BigComplexes};

use crate::precise::log_norm;

/// What the errors of a point are relative to: its largest coordinate, or 1.
pub(crate) fn size(point: &[Complex]) -> f64 {
    point.iter().map(|z| z.l1_norm()).fold(1.0, f64::max)
}

/// The pairs of points that differ in no coordinate by more than the sum of their `radius(point,
/// coordinate)`.
pub(crate) fn close_pairs(
    points: &[&[Complex]],
    radius: impl Fn(usize, usize) -> f64,
) -> Vec<(usize, usize)> {
    let shadow = |(i, point): (usize, &&[Complex])| {
        let height: f64 = (1..).zip(*point).map(|(k, z)| (z * Complex::cis(f64::from(k))).re).sum();
        let reach = |(j, z): (usize, &Complex)| radius(i, j) + 1e-14 * z.l1_norm();
        let reach: f64 = point.iter().enumerate().map(reach).sum();
        (height - reach, height + reach, i)
    };
    let mut shadows = Vec::from_iter(points.iter().enumerate().map(shadow));
    shadows.sort_by(|a, b| a.0.total_cmp(&b.0));
    let mut pairs = Vec::new();
    for (place, &(_, high, a)) in shadows.iter().enumerate() {
        for &(_, _, b) in shadows[place + 1..].iter().take_while(|(low, ..)| *low <= high) {
            let is_near =
                |j: usize| (points[a][j] - points[b][j]).norm() <= radius(a, j) + radius(b, j);
            if (0..points[a].len()).all(is_near) {
                pairs.push((a, b));
            }
        }
    }
    pairs
}

/// The classes into which some pairs join the indices below `count`, in order.
pub(crate) fn classes(count: usize, pairs: &[(usize, usize)]) -> Vec<Vec<usize>> {
    let mut parents = Vec::from_iter(0..count);
    let root = |parents: &[usize], mut i: usize| {
        while parents[i] != i {
            i = parents[i];
        }
        i
    };
    for &(a, b) in pairs {
        let (first, second) = (root(&parents, a), root(&parents, b));
        [first, second, a, b].into_iter().for_each(|i| parents[i] = first.min(second));
    }
    let mut classes = vec![Vec::new(); count];
    (0..count).for_each(|i| classes[root(&parents, i)].push(i));
    classes.retain(|class| !class.is_empty());
    classes
}

/// Whether any two points differ within the first `bits` bits of some coordinate.
pub(crate) fn are_resolved(points: &[&Vec<BigComplex>], bits: f64) -> bool {
    let size = points.iter().map(|point| log_norm(point)).fold(0.0, f64::max) as isize;
    let double = |z: &BigComplex| z.to_complex_in_units((size - 900).max(0));
    let doubles = Vec::from_iter(points.iter().map(|p| Vec::from_iter(p.iter().map(double))));
    let share = (-bits).exp2().max(1e-12);
    let radius = |i: usize, j: usize| share * doubles[i][j].l1_norm();
    let field = BigComplexes::new(64);
    let differ =
        |(a, b): (&BigComplex, &BigComplex)| field.sub(a, b).log_size() > a.log_size() - bits;
    close_pairs(&Vec::from_iter(doubles.iter().map(Vec::as_slice)), radius)
        .into_iter()
        .all(|(a, b)| points[a].iter().zip(points[b]).any(differ))
}
