//! One rational function of one degree.
//!
//! The columns are the values of the numerator's monomials, and then those of the denominator's
//! times the function. The first column that depends on the ones before gives the solution with
//! the smallest denominator. It counts only if it also matches at the points held out, and the
//! points fix it firmly.

use noetherian_algebra_core::{
    Complex, Complexes, Context, Monomial, Polynomial, RationalFunction, Result,
};

use super::grading::Weight;
use super::limits::{HELD_OUT, tolerance, too_few_points};
use super::monomials::StandardMonomials;
use super::orthogonal::{Span, norm};
use super::rounding::simplest;
use super::values::{Powers, balance_rows, median};

/// A column within this many tolerances of the span is tried as a solution.
const SUSPECT: f64 = 1e2;

/// The points must fix a solution's coefficients to within this many tolerances. A function that
/// only approximates the values where the points happen to lie has no well-defined coefficients.
const UNCERTAIN: f64 = 30.0;

/// The terms of highest degree must be this many times the error. Those of a truncated series are
/// barely above it.
const SHARP: f64 = 1e3;

/// Terms that are smaller than the largest by these multiples of the tolerance are dropped: by the
/// first for which the function still fits.
const PRUNING: [f64; 5] = [1e4, 1e2, 1.0, 1e-2, 1e-4];

/// Pruning may raise the error by this factor.
const PRUNING_COST: f64 = 10.0;

/// Coefficients are rounded by these multiples of their uncertainty: by the first that still fits.
const ROUNDING: [f64; 4] = [1e2, 1e1, 1.0, 0.1];

/// No error is trusted to be below this share of the tolerance, since all values may share it.
const FLOOR: f64 = 1e-3;

/// Near a pole the terms of the denominator cancel, and its value has few digits. So an error is
/// measured against the value and this share of the sizes of all terms.
const CANCELLATION: f64 = 1e-3;

/// The function of this degree and weight that takes the values, if there is one. Lower degrees
/// are not searched.
pub fn fit(
    basis: &StandardMonomials,
    degree: u32,
    weight: Weight,
    points: &[Vec<Complex>],
    values: &[Complex],
    context: &Context,
) -> Result<Option<RationalFunction>> {
    let tolerance = tolerance(context);
    let typical = median(values.iter().map(|v| v.norm()));
    if values.iter().all(|v| *v == Complex::ZERO) {
        let one = [(Monomial::one(points.first().map_or(0, Vec::len)), Complex::ONE)];
        let one = Polynomial::from_terms(&Complexes, one);
        return Ok(Some(RationalFunction::new(Polynomial::zero(), one)));
    }
    let powers = Powers::new(points, degree, tolerance);
    for below in &basis.pieces {
        let Some(above) = basis.place(below.weight + weight) else { continue };
        let (above, below) = (basis.pieces[above].up_to(degree), below.up_to(degree));
        let (Some(last_above), Some(last_below)) = (above.last(), below.last()) else { continue };
        if last_above.degree().max(last_below.degree()) < degree {
            continue;
        }
        let monomials = [above, below].concat();
        let mut columns: Vec<_> = monomials.iter().map(|m| powers.column(m)).collect();
        for column in &mut columns[above.len()..] {
            column.iter_mut().zip(values).for_each(|(x, v)| *x *= -v / typical);
        }
        balance_rows(&mut columns);
        let system = System { columns, split: above.len(), values, typical };
        if let Some(terms) = system.solve(degree, tolerance, context)? {
            let terms = system.pruned(terms, tolerance);
            let uncertainty = system.uncertainty(&terms);
            if uncertainty <= UNCERTAIN * tolerance && system.ends_sharply(&terms, &monomials) {
                let form = Form { monomials: &monomials, units: &powers.units };
                return Ok(Some(system.function(&terms, &form, uncertainty, tolerance)));
            }
        }
    }
    Ok(None)
}

/// A dependence among columns, as `(index, coefficient)`. The last coefficient is one.
type Terms = Vec<(usize, Complex)>;

/// What the columns stand for: monomials in variables with these units.
struct Form<'a> {
    monomials: &'a [Monomial],
    units: &'a [f64],
}

/// The linear system of one pair of graded pieces.
struct System<'a> {
    columns: Vec<Vec<Complex>>,
    /// The number of the numerator's columns.
    split: usize,
    values: &'a [Complex],
    typical: f64,
}

impl System<'_> {
    fn fitted(&self, index: usize) -> Vec<Complex> {
        self.columns[index][HELD_OUT.min(self.values.len())..].to_vec()
    }

    fn solve(&self, degree: u32, tolerance: f64, context: &Context) -> Result<Option<Terms>> {
        let (mut span, mut used) = (Span::default(), Vec::new());
        for index in 0..self.columns.len() {
            context.checkpoint()?;
            if span.dimension() + HELD_OUT >= self.values.len() {
                let needed = self.columns.len() + HELD_OUT;
                return Err(too_few_points(degree, needed, self.values.len()));
            }
            let column = self.fitted(index);
            let length = norm(&column);
            let projection = span.project(column);
            if index >= self.split && projection.distance <= SUSPECT * tolerance * length {
                let terms = dependence(&used, &span.combination(&projection), index);
                if self.error(&terms) <= tolerance {
                    return Ok(Some(terms));
                }
            }
            if projection.distance > f64::EPSILON * length {
                span.push(projection);
                used.push(index);
            }
        }
        Ok(None)
    }

    /// The largest relative error of the function at any point, those held out included.
    fn error(&self, terms: &Terms) -> f64 {
        let at_point = |(row, value): (usize, &Complex)| {
            let (mut difference, mut below, mut sizes) = (Complex::ZERO, Complex::ZERO, 0.0);
            for &(index, c) in terms {
                let term = c * self.columns[index][row];
                (difference, sizes) = (difference + term, sizes + term.l1_norm());
                below += if index < self.split { Complex::ZERO } else { term };
            }
            let expected = below.norm() * (1.0 + self.typical / value.norm());
            difference.norm() / (expected + CANCELLATION * sizes)
        };
        worst(self.values.iter().enumerate().filter(|(_, v)| **v != Complex::ZERO).map(at_point))
    }

    /// Whether the terms of highest degree stand well above the error.
    fn ends_sharply(&self, terms: &Terms, monomials: &[Monomial]) -> bool {
        let degree = |term: &(usize, Complex)| monomials[term.0].degree();
        let size = |&(index, c): &(usize, Complex)| c.norm() * norm(&self.columns[index]);
        let highest = terms.iter().map(degree).max();
        let top = worst(terms.iter().filter(|term| Some(degree(term)) == highest).map(size));
        top >= SHARP * self.error(terms) * worst(terms.iter().map(size))
    }

    /// The relative change in a solution that an error as large as its residual would cause.
    fn uncertainty(&self, terms: &Terms) -> f64 {
        let Some((&(last, _), earlier)) = terms.split_last() else { return f64::INFINITY };
        let Some(span) = Span::of(earlier.iter().map(|&(index, _)| self.fitted(index))) else {
            return f64::INFINITY;
        };
        let lengths: Vec<f64> = terms.iter().map(|&(index, _)| norm(&self.fitted(index))).collect();
        let size = |c: Vec<Complex>| worst(c.iter().zip(&lengths).map(|(c, l)| c.norm() * l));
        let whole = size(terms.iter().map(|term| term.1).collect());
        let rows = self.values.len() - HELD_OUT;
        let spare = (rows - earlier.len()) as f64;
        let noise = (span.project(self.fitted(last)).distance / spare.sqrt())
            .max(f64::EPSILON * whole / (rows as f64).sqrt());
        let jitter = (0..rows).map(|k| Complex::cis((k * k) as f64) * noise).collect();
        size(span.combination(&span.project(jitter))) / whole
    }

    /// The solution without the terms that are only noise, fitted again.
    fn pruned(&self, terms: Terms, tolerance: f64) -> Terms {
        let size = |&(index, c): &(usize, Complex)| c.norm() * norm(&self.columns[index]);
        let largest = terms.iter().map(size).fold(0.0, f64::max);
        let allowed = (PRUNING_COST * self.error(&terms)).clamp(FLOOR * tolerance, tolerance);
        let without_small = |level: f64| {
            let kept = terms.iter().filter(|term| size(term) > level * tolerance * largest);
            let mut kept: Vec<usize> = kept.map(|term| term.0).collect();
            let last = kept.pop().filter(|&last| last >= self.split)?;
            let span = Span::of(kept.iter().map(|&index| self.fitted(index)))?;
            let terms =
                dependence(&kept, &span.combination(&span.project(self.fitted(last))), last);
            (self.error(&terms) <= allowed).then_some(terms)
        };
        PRUNING.into_iter().find_map(without_small).unwrap_or(terms)
    }

    /// The function in the caller's units, with a monic denominator and the simplest coefficients
    /// that fit.
    fn function(
        &self,
        terms: &Terms,
        form: &Form<'_>,
        uncertainty: f64,
        tolerance: f64,
    ) -> RationalFunction {
        let to_callers = |index: usize| {
            let powers = form.monomials[index].factors().map(|(i, e)| form.units[i].powi(e as i32));
            (if index < self.split { self.typical } else { 1.0 }) / powers.product::<f64>()
        };
        let length = |index: usize| norm(&self.columns[index]);
        let (lead, lead_value) = (terms.iter().copied())
            .max_by_key(|&(index, _)| (index >= self.split, &form.monomials[index]))
            .unwrap_or((0, Complex::ONE));
        let scale = |index: usize| to_callers(index) / (lead_value * to_callers(lead));
        let whole = worst(terms.iter().map(|&(index, c)| c.norm() * length(index)));
        let rounded = |level: f64| -> Terms {
            let round = |&(index, c): &(usize, Complex)| {
                let spread = whole / length(index) + (c / lead_value).norm() * whole / length(lead);
                let error = (level * uncertainty * spread).max(FLOOR * tolerance * c.norm());
                let value = simplest(c * scale(index), error * scale(index).norm());
                (index, if index == lead { Complex::ONE } else { value })
            };
            terms.iter().map(round).collect()
        };
        let fits = |terms: &Terms| {
            self.error(&terms.iter().map(|&(index, c)| (index, c / scale(index))).collect())
                <= tolerance
        };
        let best = ROUNDING.into_iter().map(rounded).find(fits).unwrap_or_else(|| rounded(0.0));
        let part = |above: bool| {
            let terms = best.iter().filter(|(index, _)| (*index < self.split) == above);
            Polynomial::from_terms(&Complexes, terms.map(|&(k, c)| (form.monomials[k].clone(), c)))
        };
        RationalFunction::new(part(true), part(false))
    }
}

fn dependence(used: &[usize], combination: &[Complex], last: usize) -> Terms {
    let earlier = used.iter().zip(combination).map(|(&index, c)| (index, -c));
    earlier.chain([(last, Complex::ONE)]).collect()
}

/// The largest error, where one that is not a number is infinite.
fn worst(errors: impl Iterator<Item = f64>) -> f64 {
    errors.map(|e| if e.is_nan() { f64::INFINITY } else { e }).fold(0.0, f64::max)
}

/// A constant, with the digits that mean nothing left out.
pub fn constant(value: Complex, variables: usize, tolerance: f64) -> RationalFunction {
    let polynomial = |c| Polynomial::from_terms(&Complexes, [(Monomial::one(variables), c)]);
    let value = simplest(value, FLOOR * tolerance * value.norm());
    RationalFunction::new(polynomial(value), polynomial(Complex::ONE))
}
