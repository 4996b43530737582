//! A system prepared for path tracking: balanced, and with as many equations as unknowns.
//!
//! Surplus equations are added to the others with random factors. By Bertini's theorem the new
//! roots that this brings are regular, so that they are easily told from the old ones.

use nalgebra::{DMatrix, DVector};
use noetherian_algebra_core::{Complex, Monomial, Polynomial, PolynomialRing, Random, Ring};
use noetherian_dualspace::precision::{BigComplex, BigComplexes};

use super::family::Term;
use crate::random::phase;

/// More than double-double holds.
const BITS: usize = 128;

/// The weight that draws a unit towards 1 where the coefficients leave it open.
const PULL_TO_ONE: f64 = 1e-6;

type Big = Polynomial<BigComplex>;

pub(crate) struct Square {
    /// The equations in the new units, each with a largest coefficient near 1.
    pub(crate) equations: Vec<Big>,
    /// If there were too many equations, all of them in the new units.
    pub(crate) originals: Vec<Polynomial<Complex>>,
    /// Variable `j` is measured in units of `2^units[j]`.
    pub(crate) units: Vec<isize>,
}

impl Square {
    /// Squares up `system` to as many equations as the `slice` leaves room for. The equations of
    /// the slice come last, and are not mixed with others.
    pub(crate) fn new(n: usize, system: &[Big], slice: &[Big], random: &mut Random) -> Self {
        let field = BigComplexes::new(BITS);
        let (ring, units) = (PolynomialRing::new(&field, n), balancing_units(n, system));
        let mut scaled = Vec::from_iter(system.iter().map(|f| rescaled(&field, f, &units)));
        let (wanted, mut originals) = (n - slice.len(), Vec::new());
        if scaled.len() > wanted {
            originals.extend(scaled.iter().map(crate::precise::to_doubles));
            // With the lowest degrees as the surplus, no degree rises.
            scaled.sort_by_key(|f| std::cmp::Reverse(f.degree()));
            let surplus = scaled.split_off(wanted);
            for f in &mut scaled {
                for g in &surplus {
                    *f = ring.add(f, &ring.scale(g, &phase(random).into()));
                }
            }
        }
        scaled.extend(slice.iter().map(|f| rescaled(&field, f, &units)));
        Self { equations: scaled, originals, units }
    }

    /// The term of a homotopy that has this coefficient for every `t`.
    pub(crate) fn term(monomial: &Monomial, c: &BigComplex) -> Term {
        let high = c.to_complex();
        let low = BigComplexes::new(BITS).sub(c, &high.into()).to_complex();
        let (linear, quadratic) = Default::default();
        Term { monomial: monomial.clone(), constant: [high, low], linear, quadratic }
    }

    /// A point of the caller in the new units.
    pub(crate) fn import(&self, point: &[BigComplex]) -> Vec<Complex> {
        point.iter().zip(&self.units).map(|(z, &unit)| z.to_complex_in_units(unit)).collect()
    }

    /// A point in the caller's units.
    pub(crate) fn export(&self, point: &[Complex]) -> Vec<BigComplex> {
        point.iter().zip(&self.units).map(|(&z, &unit)| BigComplex::from(z).scaled(unit)).collect()
    }

    /// The logarithm to the base 10 of the smallest coefficient.
    pub(crate) fn smallest_coefficient(&self) -> f64 {
        let sizes = self.equations.iter().flat_map(Polynomial::terms).map(|(_, c)| c.log_size());
        sizes.fold(0.0, f64::min) * std::f64::consts::LOG10_2
    }
}

/// The exponents of the units that make the coefficients of each equation most alike in size, by
/// least squares.
pub(crate) fn balancing_units(n: usize, system: &[Big]) -> Vec<isize> {
    let mut normal = DMatrix::from_diagonal_element(n, n, PULL_TO_ONE);
    let mut right = DVector::zeros(n);
    for f in system {
        let rows =
            || f.monomials().map(|m| DVector::from_iterator(n, m.exponents().map(f64::from)));
        let mean = rows().fold(DVector::zeros(n), |sum, row| sum + row) / f.terms().len() as f64;
        for (row, (_, c)) in rows().map(|row| row - &mean).zip(f.terms()) {
            normal += &row * row.transpose();
            right -= row * c.log_size();
        }
    }
    let logs = normal.cholesky().map_or(DVector::zeros(n), |factor| factor.solve(&right));
    logs.iter().map(|log| log.round() as isize).collect()
}

/// `f` in the given units, with a largest coefficient near 1.
pub(crate) fn rescaled(field: &BigComplexes, f: &Big, units: &[isize]) -> Big {
    let shift = |m: &Monomial| m.factors().map(|(j, e)| units[j] * e as isize).sum::<isize>();
    let sizes = f.terms().iter().filter_map(|(m, c)| Some(c.magnitude()? + shift(m)));
    let top = sizes.max().unwrap_or(0) - 1;
    let terms = f.terms().iter().map(|(m, c)| (m.clone(), c.scaled(shift(m) - top)));
    Polynomial::from_terms(field, terms)
}
