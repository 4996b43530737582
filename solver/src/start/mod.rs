//! Start systems `G`, and their roots, for the homotopy `(1 - t) F + t G`.
//!
//! The polyhedral one has the monomials of `F`, a constant, and random coefficients. Its roots are
//! as many as the mixed volume, which bounds the isolated roots of `F` in all of affine space
//! (Li and Wang, 1996). They are found from one binomial system for each mixed cell (Huber and
//! Sturmfels, 1995). Where the product of the degrees is hardly larger, `x_i^d - 1` saves that half
//! of the work.
//!
//! A component of positive dimension may draw no path, as the line `x = 0` of `(x, x² y)` shows. With
//! general linear terms in `G` each draws one. A start system is called *wide* if it has them.

mod mixed_cells;

use std::collections::BTreeMap;
use std::f64::consts::TAU;

use nalgebra::{DMatrix, DVector};
use noetherian_algebra_core::{Complex, Context, Error, Monomial, Random, Result};
use noetherian_dualspace::precision::BigComplex;
use num_integer::Integer as _;

use self::mixed_cells::{Cell, Subdivision, subdivide};
use crate::precise::Big;
use crate::random::phase;
use crate::tracking::{
    BOUNDARY, Family, Job, Leg, Number, Real, Square, Term, Tracker, narrow, widen,
};

/// The product of the degrees is taken if it is at most this many times the mixed volume.
const FEW_MORE_PATHS: f64 = 1.25;

/// A polyhedral path starts where the terms outside its cell are below `exp(-DECAY)`.
const DECAY: f64 = 16.0;

/// A homotopy with its start points, which are numbered.
pub(crate) struct Start {
    pub(crate) family: Family,
    pub(crate) paths: usize,
    /// The mixed volume: the most isolated roots, with multiplicities.
    pub(crate) bound: usize,
    /// Whether the bound is the product of the degrees.
    pub(crate) is_bezout: bool,
    pub(crate) is_wide: bool,
    degrees: Vec<u32>,
    polyhedral: Option<Polyhedral>,
}

struct Polyhedral {
    subdivision: Subdivision,
    /// The number of paths before each cell.
    offsets: Vec<usize>,
    /// The monomials and the coefficients of `G`.
    system: Vec<Vec<(Monomial, Complex)>>,
}

fn refusal(count: &str, limit: u64) -> Error {
    Error::Limit(format!(
        "the system has {count} paths, more than the limit of {limit}; --path-limit lifts it"
    ))
}

fn count_text(count: f64) -> String {
    if count < 1e15 { format!("{count}") } else { format!("about {count:.1e}") }
}

impl Start {
    /// The start system with the fewest paths, or the fewest among the `wide` ones. No equation may
    /// be constant.
    pub(crate) fn new(square: &Square, wide: bool, limit: u64, context: &Context) -> Result<Self> {
        let (system, mut random) = (&square.equations, context.random("start system"));
        let (n, degrees) = (system.len(), Vec::from_iter(system.iter().map(Big::degree)));
        let bezout: f64 = degrees.iter().map(|&d| f64::from(d)).product();
        let powers = |f: &Big, least: u32| {
            f.monomials().filter(|m| m.factors().count() == 1 && m.degree() >= least).count()
        };
        let is_full = system.iter().all(|f| powers(f, f.degree()) == n);
        let has_own_powers = (system.iter().enumerate())
            .all(|(i, f)| f.monomials().any(|m| m.exponent(i) == f.degree()));
        let total_degree = |bound: usize, random: &mut Random| Self {
            family: total_degree_family(system, is_full, random),
            paths: bezout as usize,
            bound,
            is_bezout: bound as f64 == bezout,
            is_wide: is_full,
            degrees: degrees.clone(),
            polyhedral: None,
        };
        if has_own_powers && bezout > limit as f64 {
            return Err(refusal(&count_text(bezout), limit));
        } else if is_full || (has_own_powers && !wide) {
            return Ok(total_degree(bezout as usize, &mut random));
        }

        let has_variable = |f: &Big, j: usize| {
            f.monomials().any(|m| m.degree() > 0 && m.exponent(j) == m.degree())
        };
        let is_wide = wide || system.iter().all(|f| (0..n).all(|j| has_variable(f, j)));
        let terms = Vec::from_iter(system.iter().map(|f| target_terms(f, n, wide)));
        let supports = Vec::from_iter(terms.iter().map(|all| all.keys().cloned().collect()));
        let subdivision = subdivide(&supports, limit, context)?;
        let bound = subdivision.volume as usize;
        if subdivision.is_partial {
            return Err(refusal(&format!("between {bound} and {}", count_text(bezout)), limit));
        } else if subdivision.volume > limit {
            return Err(refusal(&bound.to_string(), limit));
        } else if !wide && bezout <= (FEW_MORE_PATHS * bound as f64).min(limit as f64) {
            return Ok(total_degree(bound, &mut random));
        }
        let mut deformed = |mut term: Term| {
            term.linear = phase(&mut random) - term.constant[0];
            term
        };
        let equations = terms.into_iter().map(|all| all.into_values().map(&mut deformed).collect());
        let equations: Vec<Vec<Term>> = equations.collect();
        let at_one = |term: &Term| (term.monomial.clone(), term.constant[0] + term.linear);
        let system = equations.iter().map(|terms| terms.iter().map(at_one).collect()).collect();
        let offsets = subdivision
            .cells
            .iter()
            .scan(0, |sum, cell| Some(std::mem::replace(sum, *sum + cell.volume as usize)));
        let polyhedral = Some(Polyhedral { offsets: offsets.collect(), subdivision, system });
        let (family, is_bezout) = (Family::new(equations), bound as f64 == bezout);
        Ok(Self { family, paths: bound, bound, is_bezout, is_wide, degrees, polyhedral })
    }

    /// The points of some paths at the boundary of the endgame. Nothing for one that is lost.
    pub(crate) fn track<R: Real, const L: usize>(
        &self,
        paths: &[usize],
        tracker: Tracker<'_>,
    ) -> Result<Vec<Option<Vec<Number<R>>>>> {
        let roots = match &self.polyhedral {
            Some(polyhedral) => polyhedral.roots(paths, tracker)?,
            None => {
                let root = |&path: &usize| {
                    let digits = digits(path, self.degrees.iter().map(|&d| d as usize));
                    let angles = digits.zip(&self.degrees).map(|(k, &d)| TAU * k / f64::from(d));
                    Some(angles.map(Complex::cis).collect())
                };
                paths.iter().map(root).collect()
            }
        };
        let route = [Leg::Line(Complex::ONE, BOUNDARY.into()), Leg::Rest(BOUNDARY.into())];
        let job = |root: &Vec<Complex>| Job {
            start: root.iter().map(|&z| widen(z)).collect(),
            route: &route,
            heights: None,
        };
        let jobs = Vec::from_iter(roots.iter().flatten().map(job));
        let mut trails = tracker.track::<R, L>(&jobs)?.into_iter();
        Ok(roots
            .iter()
            .map(|root| root.as_ref().and_then(|_| trails.next()?.into_iter().nth(1)))
            .collect())
    }
}

/// The digits of a number in a mixed radix.
fn digits(mut number: usize, bases: impl Iterator<Item = usize>) -> impl Iterator<Item = f64> {
    bases.map(move |base| {
        let digit = number % base;
        number /= base;
        digit as f64
    })
}

/// The terms of `f`, with a constant and, if `wide`, with every variable.
fn target_terms(f: &Big, n: usize, wide: bool) -> BTreeMap<Monomial, Term> {
    let added = (0..n).filter(|_| wide).map(|j| Monomial::variable(n, j)).chain([Monomial::one(n)]);
    let zeros = Vec::from_iter(added.map(|m| (m, BigComplex::ZERO)));
    let mut terms = BTreeMap::new();
    for (m, c) in zeros.iter().chain(f.terms()) {
        terms.insert(m.clone(), Square::term(m, c));
    }
    terms
}

/// `(1 - t) f_i + t γ_i (x_i^d - 1)`, and if `wide`, plus `t (1 - t)` times a linear polynomial.
fn total_degree_family(system: &[Big], wide: bool, random: &mut Random) -> Family {
    let n = system.len();
    let equation = |(i, f): (usize, &Big)| {
        let (mut terms, gamma) = (target_terms(f, n, wide), phase(random));
        let power = Monomial::one(n).with_exponent(i, f.degree());
        terms.entry(power.clone()).or_insert_with(|| Square::term(&power, &BigComplex::ZERO));
        for (m, term) in &mut terms {
            let start = gamma * (f64::from(*m == power) - f64::from(m.degree() == 0));
            let bump = if wide && m.degree() <= 1 { phase(random) / 2.0 } else { Complex::ZERO };
            (term.linear, term.quadratic) = (start - term.constant[0] + bump, -bump);
        }
        terms.into_values().collect()
    };
    Family::new(system.iter().enumerate().map(equation).collect())
}

/// The binomial system of one cell, and the way from there to `G`.
struct Binomials {
    /// The inverse of the matrix of the differences of the exponents.
    inverse: DMatrix<f64>,
    angles: Vec<f64>,
    /// The diagonal of a triangular basis of the lattice of the columns of that matrix.
    orders: Vec<usize>,
    heights: Vec<f64>,
    route: [Leg; 1],
}

impl Polyhedral {
    /// The roots of `G` with these numbers.
    fn roots(&self, paths: &[usize], tracker: Tracker<'_>) -> Result<Vec<Option<Vec<Complex>>>> {
        let cell_of = |&path: &usize| self.offsets.partition_point(|&offset| offset <= path) - 1;
        let groups = Vec::from_iter(paths.chunk_by(|a, b| cell_of(a) == cell_of(b)));
        let systems =
            groups.iter().map(|group| self.binomials(&self.subdivision.cells[cell_of(&group[0])]));
        let systems = systems.collect::<Option<Vec<_>>>().ok_or(Error::Unlucky)?;
        let mut jobs = Vec::new();
        for (group, system) in groups.iter().zip(&systems) {
            for path in *group {
                let turns =
                    digits(path - self.offsets[cell_of(path)], system.orders.iter().copied());
                let right = turns.zip(&system.angles).map(|(k, angle)| angle + TAU * k);
                let angles = &system.inverse * DVector::from_iterator(system.angles.len(), right);
                let start = angles.iter().map(|&angle| Complex::cis(angle)).collect();
                jobs.push(Job { start, route: &system.route, heights: Some(&system.heights) });
            }
        }
        let end =
            |mut trail: Vec<Vec<Complex>>| Some(trail.pop()?.into_iter().map(narrow).collect());
        Ok(tracker.track::<f64, 4>(&jobs)?.into_iter().map(end).collect())
    }

    fn binomials(&self, cell: &Cell) -> Option<Binomials> {
        let n = self.system.len();
        let pair = |i: usize| cell.pairs[i].map(|k| &self.system[i][k]);
        let difference = |i: usize, j: usize| {
            let [a, b] = pair(i).map(|(m, _)| i64::from(m.exponent(j)));
            a - b
        };
        let mut heights = Vec::new();
        for ((terms, own), pair) in
            self.system.iter().zip(&self.subdivision.heights).zip(&cell.pairs)
        {
            let value = |k: usize| {
                own[k]
                    + terms[k].0.factors().map(|(j, e)| f64::from(e) * cell.normal[j]).sum::<f64>()
            };
            let height =
                |k| if pair.contains(&k) { 0.0 } else { (value(k) - value(pair[0])).max(1e-12) };
            heights.extend((0..terms.len()).map(height));
        }
        let highest = heights.iter().copied().fold(1e-12, f64::max);
        heights.iter_mut().for_each(|height| *height /= highest);
        let lowest = heights.iter().copied().filter(|&height| height > 0.0).fold(1.0, f64::min);
        let columns = (0..n).map(|j| (0..n).map(|i| i128::from(difference(i, j))).collect());
        Some(Binomials {
            inverse: DMatrix::from_fn(n, n, |i, j| difference(i, j) as f64).try_inverse()?,
            angles: (0..n).map(pair).map(|[(_, a), (_, b)]| (-b / a).arg()).collect(),
            orders: hermite_diagonal(columns.collect(), cell.volume.into()),
            heights,
            route: [Leg::Spiral((1.0 + DECAY / lowest).ln().into(), Complex::ZERO)],
        })
    }
}

/// The diagonal of the Hermite form of a lattice of known `index`, modulo which it is computed.
fn hermite_diagonal(mut columns: Vec<Vec<i128>>, mut index: i128) -> Vec<usize> {
    let mut diagonal = Vec::new();
    for i in 0..columns.len() {
        let (done, rest) = columns.split_at_mut(i + 1);
        let pivot = &mut done[i];
        for other in rest.iter_mut().filter(|_| index > 1) {
            while other[i] != 0 {
                let quotient = pivot[i] / other[i];
                pivot.iter_mut().zip(&*other).for_each(|(a, b)| *a = (*a - quotient * b) % index);
                std::mem::swap(pivot, other);
            }
        }
        diagonal.push(pivot[i].gcd(&index) as usize);
        index /= diagonal[i] as i128;
    }
    diagonal
}
