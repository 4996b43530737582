//! The points of a univariate representation, to any precision.
//!
//! All roots of `f` are found at once by the iteration of Aberth and Ehrlich, from circles that
//! its Newton polygon gives (Bini, 1996). The disc of radius `deg f |f(z) / f'(z)|` about any `z`
//! holds a root. So if these discs are disjoint each holds exactly one, and a disc that meets the
//! real axis and whose mirror image meets no other holds a real one. The precision doubles until
//! the discs are disjoint and small enough for every coordinate.

use std::f64::consts::TAU;

use noetherian_algebra_core::{Complex, Context, Error, Field, Rational, Result, Ring, parallel};
use noetherian_dualspace::precision::{BigComplex, BigComplexes};

use super::representation::Representation;
use crate::precise::cleaned;

/// The precision at which the search is given up.
const MOST_BITS: usize = 1 << 20;

/// A polynomial at one precision.
struct Rounded {
    field: BigComplexes,
    coefficients: Vec<BigComplex>,
    /// The logarithms to the base 2 of their sizes.
    sizes: Vec<f64>,
}

impl Rounded {
    fn new(field: BigComplexes, exact: &[Rational]) -> Result<Self> {
        let coefficients = exact.iter().map(|c| field.rational(c)).collect::<Result<Vec<_>>>()?;
        Ok(Self {
            field,
            sizes: coefficients.iter().map(BigComplex::log_size).collect(),
            coefficients,
        })
    }

    fn derivative(&self) -> Self {
        let term = |(c, k)| self.field.mul(c, &self.field.integer(k));
        let coefficients = Vec::from_iter(self.coefficients.iter().zip(0..).skip(1).map(term));
        let sizes = coefficients.iter().map(BigComplex::log_size).collect();
        Self { field: self.field, coefficients, sizes }
    }

    fn value(&self, powers: &[BigComplex]) -> BigComplex {
        self.field.dot(self.coefficients.iter().zip(powers))
    }

    /// The logarithm of a bound on the change of the value at `z`, when each term changes by the
    /// relative amount `2^change` for each of its factors.
    fn log_error(&self, z: &BigComplex, change: f64) -> f64 {
        let size = z.log_size().max(f64::MIN / 1e9);
        let terms = self.sizes.iter().zip(0..).map(|(c, k)| c + f64::from(k) * size);
        let largest = terms.fold(f64::NEG_INFINITY, f64::max);
        largest + change + 2.0 * (self.sizes.len() as f64).log2() + 3.0
    }
}

fn powers(field: &BigComplexes, z: &BigComplex, count: usize) -> Vec<BigComplex> {
    std::iter::successors(Some(field.one()), |power| Some(field.mul(power, z)))
        .take(count)
        .collect()
}

/// The points, each coordinate with `bits` correct bits. Real ones are exactly real.
pub(super) fn points(
    representation: &Representation,
    bits: usize,
    context: &Context,
) -> Result<Vec<Vec<BigComplex>>> {
    let (mut working, mut roots) = (128, Vec::new());
    while working <= MOST_BITS {
        let field = BigComplexes::new(working);
        let f = Rounded::new(field, &representation.polynomial)?;
        if roots.is_empty() {
            roots = starts(&f.sizes);
        }
        let radii = iterate(&f, &mut roots, context)?;
        if working > bits
            && are_isolated(&field, &roots, &radii)
            && let Some(points) = coordinates(representation, &f, &roots, &radii, bits)?
        {
            return Ok(points);
        }
        working *= 2;
    }
    Err(Error::GaveUp(format!("{MOST_BITS} bits do not tell the roots apart")))
}

/// For each edge of the upper hull of the sizes of the coefficients, points on one circle.
fn starts(sizes: &[f64]) -> Vec<BigComplex> {
    let mut from = sizes.iter().take_while(|size| size.is_infinite()).count();
    let mut roots = vec![BigComplex::ZERO; from];
    while from + 1 < sizes.len() {
        let slope = |to: usize| (sizes[to] - sizes[from]) / (to - from) as f64;
        let steepest = (from + 1..sizes.len()).max_by(|&a, &b| slope(a).total_cmp(&slope(b)));
        let to = steepest.unwrap_or(from + 1);
        let (exponent, count) = (-slope(to), (to - from) as f64);
        roots.extend((from..to).map(|k| {
            let angle = TAU * k as f64 / count + 0.7 + from as f64;
            BigComplex::from(Complex::from_polar(exponent.fract().exp2(), angle))
                .scaled(exponent.trunc() as isize)
        }));
        from = to;
    }
    roots
}

/// Improves the roots until rounding hides the values of `f`. Gives the logarithms of their radii.
fn iterate(f: &Rounded, roots: &mut [BigComplex], context: &Context) -> Result<Vec<f64>> {
    let (field, derivative, degree) = (&f.field, f.derivative(), roots.len());
    let roundoff = -(field.bits() as f64);
    let (mut radii, mut open) = (vec![f64::INFINITY; degree], Vec::from_iter(0..degree));
    // A cluster is approached by a fixed factor in each sweep.
    for _ in 0..100 + 2 * field.bits() {
        context.report("finding the roots", (degree - open.len()) as u64)?;
        let work = open.len() * degree * field.bits();
        let values = parallel::map(open.iter(), work, |&i| {
            let powers = powers(field, &roots[i], degree + 1);
            (f.value(&powers), derivative.value(&powers))
        });
        let mut moved = Vec::new();
        for (i, (value, slope)) in open.into_iter().zip(values) {
            let noise = f.log_error(&roots[i], roundoff);
            if value.log_size() <= noise {
                let is_clear = slope.log_size() > derivative.log_error(&roots[i], roundoff) + 1.0;
                if is_clear {
                    radii[i] = noise + 2.0 + (degree as f64).log2() - slope.log_size();
                }
                continue;
            }
            let Ok(step) = field.div(&value, &slope) else { continue };
            // The pull of the other roots needs few digits, since it vanishes with the step.
            let unit = step.magnitude().unwrap_or(0);
            let pull = (0..degree).filter(|&j| j != i).map(|j| {
                let gap = field.sub(&roots[i], &roots[j]).to_complex_in_units(unit);
                Some(step.to_complex_in_units(unit) / gap).filter(|z| z.is_finite())
            });
            let pull: Complex = pull.flatten().sum();
            let factor = field.sub(&field.one(), &pull.into());
            roots[i] = field.sub(&roots[i], &field.div(&step, &factor).unwrap_or(step));
            moved.push(i);
        }
        open = moved;
        if open.is_empty() {
            break;
        }
    }
    Ok(radii)
}

/// Whether the discs are disjoint when their radii are tripled, which holds their mirror images.
fn are_isolated(field: &BigComplexes, roots: &[BigComplex], radii: &[f64]) -> bool {
    let apart = |i: usize, j: usize| {
        field.sub(&roots[i], &roots[j]).log_size() > radii[i].max(radii[j]) + 3.0
    };
    (0..roots.len()).all(|i| radii[i] < f64::INFINITY && (0..i).all(|j| apart(i, j)))
}

/// The points, if the radii leave `bits` correct bits in each coordinate. One that cannot be told
/// from zero is zero: in an irreducible set of points, only `g_j = 0` gives that.
fn coordinates(
    representation: &Representation,
    f: &Rounded,
    roots: &[BigComplex],
    radii: &[f64],
    bits: usize,
) -> Result<Option<Vec<Vec<BigComplex>>>> {
    let (field, derivative) = (&f.field, f.derivative());
    let numerators = representation.numerators.iter().map(|g| Rounded::new(*field, g));
    let numerators = numerators.collect::<Result<Vec<_>>>()?;
    let point = |(root, &radius): (&BigComplex, &f64)| {
        let is_real = field.sub(root, &root.real_part()).log_size() <= radius;
        let root = &if is_real { root.real_part() } else { root.clone() };
        // The only root that is exactly zero is that of a factor `T`.
        let change = if root.is_zero() { f64::MIN } else { radius + 1.0 - root.log_size() };
        let change = change.max(-(field.bits() as f64));
        let powers = powers(field, root, roots.len());
        let value = |g: &Rounded| {
            let (value, error) = (g.value(&powers), g.log_error(root, change));
            let lost = error - value.log_size();
            // Where a slice made the points, a coordinate may vanish at some of them alone.
            let is_zero = lost >= 0.0 && change < -8.0 * bits as f64;
            if g.coefficients.is_empty() || is_zero {
                Some((BigComplex::ZERO, f64::NEG_INFINITY))
            } else {
                (lost < -(bits as f64) - 2.0).then_some((value, lost))
            }
        };
        let (slope, lost) = value(&derivative)?;
        let coordinate = |g| {
            let (above, more) = value(g)?;
            let x = field.div(&above, &slope).ok()?;
            Some(cleaned(field, &x, x.log_size() + lost.max(more) + 1.0))
        };
        let point: Vec<_> = numerators.iter().map(coordinate).collect::<Option<_>>()?;
        // An imaginary part that was lost in the error needs more precision.
        (is_real == point.iter().all(BigComplex::is_real)).then_some(point)
    };
    Ok(roots.iter().zip(radii).map(point).collect())
}
