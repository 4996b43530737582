//! The dual space along a component of an exact system, to any precision.
//!
//! A sampler gives points in double precision, which is too little to tell a small number from
//! zero. Here a point is refined by Newton's method on regular equations of the component. The dual
//! space is then computed at two precisions side by side, and a rank counts only if both give it
//! clearly; if not, the precision is doubled. That computation is kept as a straight-line program,
//! so no rank has to be decided at further points.

mod equations;
mod exact;
mod program;
mod tracer;

use noetherian_algebra_core::local::{Integration, to_symbol};
use noetherian_algebra_core::{
    Complex, Context, DependentSet, Error, Ideal, Monomial, Point, Polynomial, Random, Result,
    Ring, Submodule,
};

use self::equations::{Equations, coarsened};
pub use self::exact::ExactSystem;
use self::program::Program;
use self::tracer::{LEAST_BITS, Traced, Tracer, bezout_bound};
use crate::precision::{BigComplex, BigComplexes};

/// The precision that is not passed, in bits.
const MOST_BITS: usize = 1 << 16;

/// A number counts as not zero only if it has this many bits in common at the two precisions.
const LEAST_AGREEMENT: isize = 32;

/// Other points may lose this many bits more than the first did.
const MARGIN: usize = 32;

/// The Noetherian operators of one component, as a function of its general points.
///
/// They are monic, in reduced echelon form, and in plain derivatives.
///
/// ```
/// use noetherian_algebra_core::*;
/// use noetherian_dualspace::generic::{ExactSystem, GenericDual};
///
/// let ideal = Variables::new(["x", "y", "t"])?.parse_ideal("(x-100)^2, y-t*(x-100)")?;
/// let (split, context) = (DependentSet::new(3, [0, 1])?, Context::new());
/// let point = |t: f64| [100.0, 0.0, t].map(Complex::from);
/// let dual = GenericDual::new(&ExactSystem::from(&ideal), None, &split, &point(0.7), &context)?;
/// assert_eq!(dual.supports().len(), 2);
/// // The operators are 1 and dx + t*dy.
/// let at_three = dual.at(&point(3.0), 200, &mut context.random("example")).unwrap();
/// assert_eq!(at_three.coefficients[0].to_complex(), at_three.point[2].to_complex());
/// # Ok::<(), Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct GenericDual {
    equations: Equations,
    program: Program,
    supports: Vec<Vec<Monomial>>,
    /// The coordinates that are zero on the component.
    vanishing: Vec<usize>,
    /// The bits that the program loses.
    loss: usize,
    depth: usize,
}

/// The operators at one point.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Specialization {
    /// The point, refined.
    pub point: Vec<BigComplex>,
    /// The coefficients of all [supports](GenericDual::supports) in order, without the leading ones.
    pub coefficients: Vec<BigComplex>,
}

impl GenericDual {
    /// The operators of the component that `point` is a general point of, to six digits or more.
    /// If its prime is known, points are refined on that.
    ///
    /// Fails with [`Error::OffVariety`] if the system does not vanish on the prime, and with
    /// [`Error::NotIsolated`] if the dual space of the slice is infinite.
    pub fn new(
        system: &ExactSystem,
        prime: Option<&Submodule>,
        split: &DependentSet,
        point: &[Complex],
        context: &Context,
    ) -> Result<Self> {
        Point::from(point.to_vec()).validate(system.variables)?;
        if split.variables() != point.len() || prime.is_some_and(|p| p.variables() != point.len()) {
            return Err(Error::Invalid("the prime or the dependent set is of another ring".into()));
        }
        let prime = prime.map(ExactSystem::from);
        let sampled = prime.as_ref().unwrap_or(system);
        let unrefined = || {
            Error::GaveUp(
                "a sampled point could not be refined: no isolated point of its slice is near it"
                    .into(),
            )
        };
        let equations = Equations::find(sampled, split, point, context)?.ok_or_else(unrefined)?;
        let height = system.height().max(sampled.height());
        let mut random = context.random("generic dual space");
        let mut bits = LEAST_BITS + system.cancellation(point) + height;
        while bits <= MOST_BITS {
            let fine = equations.refine(point, 2 * bits, &mut random).ok_or_else(unrefined)?;
            let tracer = Tracer::new(bits);
            let centre = tracer.point(&fine, &coarsened(&fine, split, bits, &mut random));
            let outcome = operators(&tracer, &tracer.expand(system, split, &centre), context);
            if let Err(error @ (Error::Stopped { .. } | Error::GaveUp(_))) = outcome {
                return Err(error);
            }
            // A coefficient of order k is made of about k coefficients of the input, and may be as
            // small as their product. Below 3/2 of the coarse precision it would pass for zero.
            let order = outcome.iter().flatten().map(Polynomial::degree).max().unwrap_or(0);
            let depth = height * (order as usize + 1);
            let is_clear = tracer.agreement.get() >= LEAST_AGREEMENT
                && 2 * tracer.shrinkage.get().min(bits as isize) >= bits as isize;
            if !is_clear || 3 * bits < 2 * (depth + MARGIN) {
                bits = if is_clear { depth + MARGIN } else { 2 * bits };
                continue;
            }
            let (operators, n) = (outcome?, point.len());
            let support = |f: &Polynomial<Traced>| {
                f.monomials().map(|m| m.embed(n, split.dependent())).collect()
            };
            let tails = operators.iter().flat_map(|f| &f.terms()[1..]);
            let outputs: Vec<u32> = tails.filter_map(|(_, c)| c.step()).collect();
            return Ok(Self {
                equations,
                program: tracer.program.borrow().with_outputs(&outputs),
                supports: operators.iter().map(support).collect(),
                vanishing: (0..n).filter(|&i| tracer.is_zero(&centre[i])).collect(),
                loss: bits - tracer.agreement.get() as usize + MARGIN,
                depth,
            });
        }
        Err(Error::GaveUp(format!("a rank in the dual space is unclear at {MOST_BITS} bits")))
    }

    /// For each operator its derivatives, of which the first has the coefficient 1.
    pub fn supports(&self) -> &[Vec<Monomial>] {
        &self.supports
    }

    /// The number of bits that the terms of a coefficient are expected to differ by in size, at
    /// most. A computation with the coefficients needs more than that.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// The operators to `bits` bits, at a random point of the component right beside `point`.
    /// There are none if `point` is special, or not on the component.
    pub fn at(
        &self,
        point: &[Complex],
        bits: usize,
        random: &mut Random,
    ) -> Option<Specialization> {
        let mut point = self.equations.refine(point, bits + self.loss, random)?;
        self.vanishing.iter().for_each(|&i| point[i] = BigComplex::ZERO);
        let run = self.program.run(BigComplexes::new(bits + self.loss), &point).ok()?;
        Some(Specialization { coefficients: run.outputs(), point })
    }
}

/// The dual space at the origin, as monic symbols in reduced echelon form.
fn operators(
    tracer: &Tracer,
    expansion: &Submodule<Traced>,
    context: &Context,
) -> Result<Vec<Polynomial<Traced>>> {
    let (mut dual, bound) = (Integration::new(tracer, expansion), bezout_bound(expansion));
    while dual.next_order()? > 0 {
        context.report("finding the dual space", dual.dimension() as u64)?;
        tracer.check_size()?;
        if dual.dimension() > bound {
            return Err(Error::NotIsolated("its dual space passes Bézout's bound".into()));
        }
    }
    if dual.dimension() == 0 {
        return Err(Error::OffVariety("some generator does not vanish there".into()));
    }
    to_symbol(tracer, dual.basis())
}
