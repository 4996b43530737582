//! The operators' coefficients at further points, once their support is known.
//!
//! A functional `sum c_a D_a` lies in the dual space when it kills `y^b f` for each generator `f`
//! and each `b` that divides one of its terms: `sum c_a T_f[a - b] = 0`, where `T_f` are the Taylor
//! coefficients. With the leading coefficient one, that is a small linear system of full rank, and
//! no rank has to be decided. Its residual checks that the functional kills the ideal.
//!
//! For the operator of highest order the system stays regular when the dependent coordinates of the
//! point are unknowns too, so the Gauss-Newton method refines a point that has few digits.

use std::collections::BTreeMap;

use noetherian_algebra_core::{Complex, Ideal, Monomial, Polynomial, Submodule};
use noetherian_dualspace::interpolation::steps::{Span, norm, typical_sizes};

use super::support::{Shape, Support};

/// The relative rounding error of a Taylor coefficient.
const ROUNDING: f64 = 1e-15;

/// Gauss-Newton steps for one point. Each doubles the digits.
const REFINEMENTS: usize = 3;

/// A residual this small needs no refinement.
const EXACT_ENOUGH: f64 = 1e-15;

/// The share of the interpolation's tolerance that rounding may take up at a point.
const NOISE_SHARE: f64 = 0.3;

/// One equation: `(term of the operator, Taylor coefficient)`, where term 0 is the leading one.
type Equation = Vec<(usize, usize)>;

/// The compiled linear systems of all operators.
pub(crate) struct Specializer {
    dependent: Vec<usize>,
    /// The Taylor coefficients, as polynomials in the point.
    taylor: Vec<Polynomial<Complex>>,
    /// For each of them and each dependent variable, its derivative as `(multiple, index)`.
    slopes: Vec<Vec<Option<(f64, usize)>>>,
    /// For each operator, its equations and the typical sizes of its coefficients.
    systems: Vec<(Vec<Equation>, Vec<f64>)>,
    /// The least size that each coordinate is taken to have in estimates of rounding errors.
    floors: Vec<f64>,
    tolerance: f64,
}

/// Why a point is of no use.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Rejection {
    /// No operators with this support exist there.
    Inconsistent,
    /// Rounding leaves too few digits of the coefficients.
    IllConditioned,
}

/// The Taylor coefficients at one point, with the sums of the sizes of their terms.
struct Expansion(Vec<(Complex, f64)>);

/// The least-squares solution for one operator.
struct Solution {
    coefficients: Vec<Complex>,
    residual: f64,
    /// The estimated relative error of the worst coefficient.
    noise: f64,
}

impl Specializer {
    pub(crate) fn new(module: &Submodule<Complex>, support: &Support, tolerance: f64) -> Self {
        let dependent = support.dependent.dependent().to_vec();
        let mut table = TaylorTable { module, places: BTreeMap::new(), polynomials: Vec::new() };
        let system = |shape: &Shape| {
            let sizes = shape.tail.iter().map(|(_, c)| c.norm());
            (table.equations(shape), [1.0].into_iter().chain(sizes).collect())
        };
        let systems = support.shapes.iter().map(system).collect();
        let mut slopes = vec![Vec::new(); table.polynomials.len()];
        for ((generator, order), place) in table.places.clone() {
            let Some(place) = place else { continue };
            let slope = |&i: &usize| {
                let next = table.place(generator, order.times_variable(i))?;
                Some((f64::from(order.exponent(i) + 1), next))
            };
            slopes[place] = dependent.iter().map(slope).collect();
        }
        let sizes = typical_sizes(&support.points, tolerance);
        let floors = sizes.into_iter().map(|size| if size > 0.0 { size } else { 1.0 }).collect();
        Self { dependent, taylor: table.polynomials, slopes, systems, floors, tolerance }
    }

    /// The refined point, and the coefficients of all tails in order, in divided powers.
    pub(crate) fn at(&self, point: &[Complex]) -> Result<(Vec<Complex>, Vec<Complex>), Rejection> {
        let mut point = point.to_vec();
        let mut expansion = self.expand(&point);
        for _ in 0..REFINEMENTS {
            let Some(step) = self.refinement(&expansion) else { break };
            self.dependent.iter().zip(step).for_each(|(&i, change)| point[i] += change);
            expansion = self.expand(&point);
        }
        let mut values = Vec::new();
        for (equations, sizes) in &self.systems {
            let solution = solve(matrix(equations, sizes, &expansion, |_, _| Vec::new()), sizes)
                .ok_or(Rejection::IllConditioned)?;
            if solution.residual.is_nan() || solution.residual > self.tolerance {
                return Err(Rejection::Inconsistent);
            }
            if solution.noise.is_nan() || solution.noise > NOISE_SHARE * self.tolerance {
                return Err(Rejection::IllConditioned);
            }
            values.extend(solution.coefficients);
        }
        Ok((point, values))
    }

    fn expand(&self, point: &[Complex]) -> Expansion {
        let degree = self.taylor.iter().map(Polynomial::degree).max().unwrap_or(0);
        let powers_of = |(x, floor): (&Complex, &f64)| {
            let size = x.norm().max(*floor);
            (0..=degree).map(|e| (x.powu(e), size.powi(e as i32))).collect()
        };
        let powers: Vec<Vec<(Complex, f64)>> =
            point.iter().zip(&self.floors).map(powers_of).collect();
        let term = |(m, c): &(Monomial, Complex)| {
            let factors = m.factors().map(|(i, e)| powers[i][e as usize]);
            factors.fold((*c, c.l1_norm()), |a, b| (a.0 * b.0, a.1 * b.1))
        };
        let value = |f: &Polynomial<Complex>| {
            f.terms().iter().map(term).fold((Complex::ZERO, 0.0), |a, b| (a.0 + b.0, a.1 + b.1))
        };
        Expansion(self.taylor.iter().map(value).collect())
    }

    /// The Gauss-Newton step in the dependent coordinates, unless none is needed.
    fn refinement(&self, expansion: &Expansion) -> Option<Vec<Complex>> {
        let (equations, sizes) = self.systems.last()?;
        let first = solve(matrix(equations, sizes, expansion, |_, _| Vec::new()), sizes)?;
        if first.residual <= EXACT_ENOUGH {
            return None;
        }
        let slopes = |term: usize, place: usize| {
            let c = term.checked_sub(1).map_or(Complex::ONE, |k| first.coefficients[k]);
            let value = |(multiple, next): (f64, usize)| c * multiple * expansion.0[next].0;
            self.slopes[place].iter().map(|slope| slope.map_or(Complex::ZERO, value)).collect()
        };
        let joint = solve(matrix(equations, sizes, expansion, slopes), sizes)?;
        Some(joint.coefficients[sizes.len() - 1..].to_vec())
    }
}

/// The columns of one operator's system, each row divided by the size of its terms. `extra` gives
/// what an entry `(term, Taylor coefficient)` adds to further columns.
fn matrix(
    equations: &[Equation],
    sizes: &[f64],
    expansion: &Expansion,
    extra: impl Fn(usize, usize) -> Vec<Complex>,
) -> Vec<Vec<Complex>> {
    let zeros = || vec![Complex::ZERO; equations.len()];
    let mut columns = vec![zeros(); sizes.len()];
    for (row, equation) in equations.iter().enumerate() {
        let size: f64 = equation.iter().map(|&(k, place)| sizes[k] * expansion.0[place].1).sum();
        for &(term, place) in equation {
            columns[term][row] = expansion.0[place].0 / size;
            let more = extra(term, place);
            columns.resize_with(columns.len().max(sizes.len() + more.len()), zeros);
            columns[sizes.len()..].iter_mut().zip(more).for_each(|(c, x)| c[row] += x / size);
        }
    }
    columns
}

/// The combination of the later columns that cancels the first.
fn solve(mut columns: Vec<Vec<Complex>>, sizes: &[f64]) -> Option<Solution> {
    let lead = columns.remove(0);
    let jitter = (0..lead.len()).map(|k| Complex::cis((k * k) as f64) * ROUNDING).collect();
    let span = Span::of(columns)?;
    let projection = span.project(lead);
    let coefficients: Vec<Complex> = span.combination(&projection).iter().map(|c| -c).collect();
    let relative: Vec<Complex> = coefficients.iter().zip(&sizes[1..]).map(|(c, s)| c / s).collect();
    // The rows were scaled for coefficients of typical size, and these may be larger.
    let growth = (norm(&relative) / (relative.len().max(1) as f64).sqrt()).max(1.0);
    let errors = span.combination(&span.project(jitter));
    let shares = errors.iter().zip(&coefficients).zip(&sizes[1..]);
    let noise =
        shares.map(|((error, c), size)| error.norm() / (c.norm() + size)).fold(0.0, f64::max);
    Some(Solution { coefficients, residual: projection.distance / growth, noise })
}

/// The Taylor coefficients that the systems need, each made once.
struct TaylorTable<'a> {
    module: &'a Submodule<Complex>,
    /// By generator and order: the place among the polynomials, unless it is zero.
    places: BTreeMap<(usize, Monomial), Option<usize>>,
    polynomials: Vec<Polynomial<Complex>>,
}

impl TaylorTable<'_> {
    fn place(&mut self, generator: usize, order: Monomial) -> Option<usize> {
        *self.places.entry((generator, order)).or_insert_with_key(|(_, order)| {
            let terms = self.module.generators()[generator].terms().iter().filter_map(|(m, c)| {
                let rest = m.div(order)?;
                let binomials = order.factors().map(|(i, k)| binomial(m.exponent(i), k));
                Some((rest, c * binomials.product::<f64>()))
            });
            let f = Polynomial::from_terms(&noetherian_algebra_core::Complexes, terms);
            (!f.is_zero()).then(|| {
                self.polynomials.push(f);
                self.polynomials.len() - 1
            })
        })
    }

    fn equations(&mut self, shape: &Shape) -> Vec<Equation> {
        let mut equations: BTreeMap<(Monomial, usize), Equation> = BTreeMap::new();
        let terms = [&shape.lead].into_iter().chain(shape.tail.iter().map(|(m, _)| m));
        for (term, monomial) in terms.enumerate() {
            for order in divisors(monomial) {
                let Some(multiplier) = monomial.div(&order) else { continue };
                for generator in 0..self.module.generators().len() {
                    if let Some(place) = self.place(generator, order.clone()) {
                        let key = (multiplier.clone(), generator);
                        equations.entry(key).or_default().push((term, place));
                    }
                }
            }
        }
        equations.into_values().collect()
    }
}

/// All divisors of a monomial, in its row.
fn divisors(monomial: &Monomial) -> Vec<Monomial> {
    monomial.factors().fold(vec![monomial.clone()], |found, (i, exponent)| {
        let lowered = |m: Monomial| (0..=exponent).map(move |e| m.clone().with_exponent(i, e));
        found.into_iter().flat_map(lowered).collect()
    })
}

fn binomial(n: u32, k: u32) -> f64 {
    (0..k).fold(1.0, |product, i| product * f64::from(n - i) / f64::from(i + 1))
}
