//! Points on a variety by a random walk, with a projection back onto it after every step.
//!
//! The projection is the Levenberg-Marquardt method. On a multiple component it stalls, so the
//! partial derivatives that vanish there join the equations, until none is left. That suits the
//! components whose prime those derivatives generate; on others the points have fewer digits.

use noetherian::algebra::{
    Complex, Complexes, Ideal, Polynomial, PolynomialRing, Random, SampleRequest, Sampler,
    Submodule,
};
use noetherian::nalgebra::{DMatrix, DVector};
use noetherian::rand::RngExt as _;
use noetherian::{Context, Error, Result};

/// A step this short rarely crosses over to another component.
const STEP: f64 = 0.1;

/// The steps between two samples, which spread them enough for interpolation.
const STEPS: usize = 20;

/// Enough iterations for the linear convergence on a multiple component to stall.
const ITERATIONS: usize = 200;

/// How far from a multiple component the projection may stall.
const STALL: f64 = 1e-3;

/// The least relative damping, which keeps dependent equations solvable.
const DAMPING: f64 = 1e-13;

/// The relative error up to which a point counts as on the variety.
const ACCURACY: f64 = 1e-8;

/// The sampler `newton`.
pub struct Newton;

impl Sampler for Newton {
    fn name(&self) -> &'static str {
        "newton"
    }

    fn description(&self) -> &'static str {
        "a random walk on the variety, kept there by Newton's method"
    }

    fn sample(&self, request: &SampleRequest<'_>, context: &Context) -> Result<Vec<Vec<Complex>>> {
        let (mut random, variables) = (context.random("newton"), request.ideal.variables());
        let mut point = match request.start {
            Some(start) => DVector::from_column_slice(start),
            None => direction(variables, &mut random),
        };
        let equations = deflate(request.ideal, &mut point);
        // The walk depends on the seed alone, so it passes over the points already drawn.
        let mut points = Vec::new();
        for index in 0..request.drawn + request.count {
            context.report("walking on the variety", index as u64)?;
            let heading = direction(variables, &mut random).scale(STEP);
            for _ in 0..STEPS {
                point += &heading;
                project(&equations, &mut point);
            }
            if request.ideal.first_nonvanishing(point.as_slice(), ACCURACY).is_some() {
                return Err(Error::GaveUp("Newton's method did not reach the variety".into()));
            }
            points.extend((index >= request.drawn).then(|| point.as_slice().to_vec()));
            // A pull towards the origin keeps the coordinates of one size.
            for _ in 0..STEPS / 2 {
                point.scale_mut(1.0 - STEP / point.norm().max(1.0));
                project(&equations, &mut point);
            }
        }
        Ok(points)
    }
}

/// A polynomial with its partial derivatives.
struct Equation {
    f: Polynomial<Complex>,
    gradient: Vec<Polynomial<Complex>>,
}

fn direction(variables: usize, random: &mut Random) -> DVector<Complex> {
    let mut part = || random.random_range(-1.0..1.0);
    DVector::from_fn(variables, |_, _| Complex::new(part(), part()))
}

/// The generators and their derivatives that vanish on the component. Moves the point onto it.
fn deflate(ideal: &Submodule<Complex>, point: &mut DVector<Complex>) -> Vec<Equation> {
    let ring = PolynomialRing::new(&Complexes, point.len());
    let (mut equations, mut candidates) = (Vec::<Equation>::new(), Vec::new());
    let mut new = ideal.generators().to_vec();
    while !new.is_empty() {
        for f in new {
            if equations.iter().all(|known| known.f != f) {
                let gradient: Vec<_> = (0..point.len()).map(|i| ring.derivative(&f, i)).collect();
                candidates.extend(gradient.iter().filter(|g| !g.is_zero()).cloned());
                equations.push(Equation { f, gradient });
            }
        }
        project(&equations, point);
        (new, candidates) = candidates.into_iter().partition(|g: &Polynomial<Complex>| {
            ideal.with_generators([g.clone()]).first_nonvanishing(point.as_slice(), STALL).is_none()
        });
    }
    equations
}

fn project(equations: &[Equation], point: &mut DVector<Complex>) {
    let (ring, n) = (PolynomialRing::new(&Complexes, point.len()), point.len());
    for _ in 0..ITERATIONS {
        let at = |f| ring.evaluate(f, point.as_slice());
        let values = DVector::from_fn(equations.len(), |i, _| at(&equations[i].f));
        let jacobian = DMatrix::from_fn(equations.len(), n, |i, j| at(&equations[i].gradient[j]));
        let least = DAMPING * (1.0 + jacobian.norm_squared());
        let damping = DMatrix::identity(n, n).scale(values.norm_squared() + least);
        let normal = jacobian.adjoint() * &jacobian + damping;
        let Some(step) = normal.lu().solve(&(jacobian.adjoint() * values)) else { return };
        *point -= &step;
        if step.norm() <= DAMPING * point.norm() {
            return;
        }
    }
}
