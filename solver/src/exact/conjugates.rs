//! The components over C of a prime over Q, as parts of its witness set.
//!
//! Let one hyperplane of the slice move in parallel. A set of witness points is a union of
//! components exactly when its sum moves linearly (the trace test), and points that a loop of the
//! hyperplane carries into each other lie on one component (Sommese, Verschelde and Wampler, 2002).
//! The test is made in high precision. Loops only serve to leave few unions to try, and conjugate
//! components have the same degree, which leaves fewer still.

use noetherian_algebra_core::groebner::GroebnerBasis;
use noetherian_algebra_core::{
    Complex, Component, Context, Error, Ideal, Polynomial, PolynomialRing, Result, Ring, Submodule,
};
use noetherian_dualspace::precision::{BigComplex, BigComplexes};
use num_integer::Integer as _;
use rand::RngExt;

use crate::distinct;
use crate::precise::{Big, Newton, log_norm};
use crate::random::phase;
use crate::tracking::{Family, Job, Leg, Square, Tracker};

/// With at most this many sets, all their unions are tried.
const FEW_SETS: usize = 16;

const MOST_LOOPS: usize = 200;

/// The ends of a loop are matched to points within this relative distance.
const SAME_POINT: f64 = 1e-8;

/// The hyperplane moves by `2^-MOVE_BITS` of the least distance between two points.
const MOVE_BITS: f64 = 64.0;

/// The bits of a bend that are computed, and half as many must cancel.
const BEND_BITS: f64 = 256.0;

/// The sets of indices of the `points` that lie on one component each. They are all the points of
/// the `prime` on the `slice`, and have enough digits to tell them apart.
pub(super) fn components(
    component: &Component,
    slice: &[Polynomial],
    points: &[Vec<BigComplex>],
    context: &Context,
) -> Result<Vec<Vec<usize>>> {
    let prime = component.prime();
    // The number of components divides the degree of every general fibre.
    if points.len() == 1 || fibre_degree(component, context)?.gcd(&points.len()) == 1 {
        return Ok(vec![(0..points.len()).collect()]);
    }
    context.report("testing traces", 0)?;
    let (field, bends, noise) = bends(prime, slice, points, context)?;
    let mut open = Vec::from_iter((0..points.len()).map(|i| vec![i]));
    let sum = |set: &[usize]| set.iter().fold(BigComplex::ZERO, |s, &i| field.add(&s, &bends[i]));
    let is_whole = |set: &[usize]| sum(set).log_size() <= noise;
    if !is_whole(&open.concat()) {
        return Err(Error::Unlucky);
    } else if open.iter().all(|set| is_whole(set)) {
        return Ok(open);
    }
    let (mut whole, mut loops) = (Vec::new(), None);
    for round in 0..MOST_LOOPS {
        if open.iter().any(|set| 2 * set.len() > points.len()) {
            return Ok(vec![(0..points.len()).collect()]);
        }
        while (1..=FEW_SETS).contains(&open.len()) {
            let sums = Vec::from_iter(open.iter().map(|set| sum(set)));
            let union =
                smallest_union(&open, &sums, points.len(), is_whole).ok_or(Error::Unlucky)?;
            open.retain(|set| !union.contains(&set[0]));
            whole.push(union);
        }
        if open.is_empty() {
            let is_even = whole.iter().all(|set| set.len() == whole[0].len());
            return if is_even { Ok(whole) } else { Err(Error::Unlucky) };
        }
        context.report("telling components apart", round as u64)?;
        let loops = match &mut loops {
            Some(loops) => loops,
            None => loops.insert(Loops::new(prime, slice, points, context)?),
        };
        for (from, to) in loops.permutation(round, context)? {
            let [a, b] = [from, to].map(|i| open.iter().position(|set| set.contains(&i)));
            if let Some((a, b)) = a.zip(b).filter(|(a, b)| a != b) {
                let joined = open.remove(a.max(b));
                open[a.min(b)].extend(joined);
            }
        }
        whole.extend(open.extract_if(.., |set| is_whole(set)));
    }
    Err(Error::Unlucky)
}

/// The number of points over random values of the independent variables, modulo a random prime.
fn fibre_degree(component: &Component, context: &Context) -> Result<usize> {
    let (prime, free) = (component.prime(), component.dependent_set().independent());
    let mut random = context.random("fibre");
    let field = context.for_ideal(prime).prime(&mut random);
    let values = Vec::from_iter(free.iter().map(|_| field.integer(random.random())));
    let (ring, image) = (PolynomialRing::new(&field, prime.variables()), prime.over(&field)?);
    let fibre = image.generators().iter().map(|f| ring.specialize(f, free, &values));
    let basis =
        GroebnerBasis::new(&field, &Submodule::ideal(component.codimension(), fibre), context)?;
    basis.standard_monomials().map(|all| all.len()).filter(|&count| count > 0).ok_or(Error::Unlucky)
}

/// The smallest union with the first set that is whole, and whose size divides the `degree`.
fn smallest_union(
    sets: &[Vec<usize>],
    sums: &[BigComplex],
    degree: usize,
    is_whole: impl Fn(&[usize]) -> bool,
) -> Option<Vec<usize>> {
    let unit = sums.iter().filter_map(BigComplex::magnitude).max().unwrap_or(0);
    let sums = Vec::from_iter(sums.iter().map(|sum| sum.to_complex_in_units(unit)));
    let members = |mask: usize| (0..sets.len()).filter(move |k| mask >> k & 1 == 1);
    let size = |&mask: &usize| members(mask).map(|k| sets[k].len()).sum::<usize>();
    let cancels = |&mask: &usize| members(mask).map(|k| sums[k]).sum::<Complex>().l1_norm() < 1e-12;
    let masks = (1..1 << sets.len()).step_by(2).filter(|mask| degree.is_multiple_of(size(mask)));
    let mut masks =
        Vec::from_iter(masks.filter(|mask| mask + 1 == 1 << sets.len() || cancels(mask)));
    masks.sort_by_key(size);
    let union = |mask| Vec::from_iter(members(mask).flat_map(|k| sets[k].iter().copied()));
    masks.into_iter().map(union).find(|union| is_whole(union))
}

fn rounded(field: &BigComplexes, system: &[Polynomial]) -> Result<Vec<Big>> {
    system.iter().map(|f| f.over(field)).collect()
}

/// The second difference of a random linear form at each point as the hyperplane moves to both
/// sides, and the logarithm of the size below which a sum of them is zero.
fn bends(
    prime: &Submodule,
    slice: &[Polynomial],
    points: &[Vec<BigComplex>],
    context: &Context,
) -> Result<(BigComplexes, Vec<BigComplex>, f64)> {
    let (n, coarse) = (prime.variables(), BigComplexes::new(64));
    let size = points.iter().map(|point| log_norm(point)).fold(0.0, f64::max);
    let gap = |(a, b): (&Vec<BigComplex>, &Vec<BigComplex>)| {
        log_norm(&Vec::from_iter(a.iter().zip(b).map(|(a, b)| coarse.sub(a, b))))
    };
    let pairs = (0..points.len()).flat_map(|i| (0..i).map(move |j| (&points[i], &points[j])));
    let shift = pairs.map(gap).fold(0.0, f64::min) - MOVE_BITS;
    // A component may be as flat as its coefficients are long.
    let numbers = prime.generators().iter().flat_map(Polynomial::terms);
    let height = numbers.map(|(_, c)| c.numer().bits() + c.denom().bits()).max().unwrap_or(0);
    let goal = 2.0 * shift - size - BEND_BITS - 2.0 * height as f64;
    let field = BigComplexes::new((1.5 * (size - goal)) as usize);
    let ring = PolynomialRing::new(&field, n);
    let mut random = context.random("trace test");
    let form = Vec::from_iter((0..n).map(|_| BigComplex::from(phase(&mut random))));
    let mut bends = vec![BigComplex::ZERO; points.len()];
    let mut points = points.to_vec();
    for (side, weight) in [(0, -2), (1, 1), (-1, 1)] {
        let mut system = rounded(&field, slice)?;
        system[0] =
            ring.add(&system[0], &ring.constant(field.integer(side).scaled(shift as isize)));
        system.extend(rounded(&field, prime.generators())?);
        let newton = Newton::new(field, n, &system);
        for (point, bend) in points.iter_mut().zip(&mut bends) {
            let (moved, error) = newton.refine(std::mem::take(point), goal, context)?;
            if error > goal {
                return Err(Error::Unlucky);
            }
            let value = field.dot(form.iter().zip(&moved));
            *bend = field.add(bend, &field.mul(&value, &field.integer(weight)));
            *point = moved;
        }
    }
    Ok((field, bends, goal + BEND_BITS / 2.0))
}

/// The witness points in double precision, on a slice whose last hyperplane moves with `t`.
struct Loops {
    family: Family,
    points: Vec<Vec<Complex>>,
}

impl Loops {
    fn new(
        prime: &Submodule,
        slice: &[Polynomial],
        points: &[Vec<BigComplex>],
        context: &Context,
    ) -> Result<Self> {
        let (field, n) = (BigComplexes::new(128), prime.variables());
        let (system, slice) = (rounded(&field, prime.generators())?, rounded(&field, slice)?);
        let square = Square::new(n, &system, &slice, &mut context.random("squaring up"));
        let terms = |f: &Big| Vec::from_iter(f.terms().iter().map(|(m, c)| Square::term(m, c)));
        let mut equations = Vec::from_iter(square.equations.iter().map(terms));
        for term in equations[n - 1].iter_mut().filter(|term| term.monomial.degree() == 0) {
            term.linear = Complex::ONE;
        }
        let points = points.iter().map(|point| square.import(point)).collect();
        Ok(Self { family: Family::new(equations), points })
    }

    /// The pairs of points that a random triangle carries into each other.
    fn permutation(&self, round: usize, context: &Context) -> Result<Vec<(usize, usize)>> {
        let mut random = context.random(&format!("loop {round}"));
        let widest = 2.0 + round as f64 / 8.0;
        let [a, b] = [0; 2].map(|_| phase(&mut random) * random.random_range(-1.0..widest).exp2());
        let zero = Complex::ZERO;
        let route = [Leg::Line(zero, a), Leg::Line(a, b), Leg::Line(b, zero), Leg::Rest(zero)];
        let job = |start: &Vec<Complex>| Job { start: start.clone(), route: &route, heights: None };
        let tracker = Tracker::new(&self.family, 0.1, context);
        let trails = tracker.track::<f64, 4>(&Vec::from_iter(self.points.iter().map(job)))?;
        let place = |end: &Vec<Complex>| {
            let size = distinct::size(end);
            let is_near = |&k: &usize| {
                self.points[k].iter().zip(end).all(|(a, b)| (a - b).l1_norm() <= SAME_POINT * size)
            };
            let near = Vec::from_iter((0..self.points.len()).filter(is_near));
            (near.len() == 1).then(|| near[0])
        };
        let pairs =
            trails.iter().enumerate().filter_map(|(i, trail)| Some((i, place(trail.get(3)?)?)));
        let pairs = Vec::from_iter(pairs);
        // Two paths with one end show that one has jumped, and then none is trusted.
        let mut ends = Vec::from_iter(pairs.iter().map(|&(_, to)| to));
        ends.sort_unstable();
        Ok(if ends.windows(2).any(|pair| pair[0] == pair[1]) { Vec::new() } else { pairs })
    }
}
