//! A field that computes everything twice, tells zeros by that, and records what it does.
//!
//! The coarse computation has fewer bits than the fine one, and starts from a less accurate point.
//! A number that is not zero is nearly the same in both. One that is zero on the variety is nothing
//! but error in both, and far smaller in the fine one. The test needs no unit of size, so it does
//! not change when variables or generators are scaled.

use std::cell::{Cell, RefCell};
use std::sync::Arc;

use noetherian_algebra_core::local::multiplicity_bound;
use noetherian_algebra_core::{
    DependentSet, Error, Field, Ideal, Polynomial, PolynomialRing, Rational, Result, Ring,
    Submodule,
};

use super::exact::{ExactSystem, Gaussian};
use super::program::{Program, Step};
use crate::precision::{BigComplex, BigComplexes};

/// The least precision of a computation, in bits.
pub(super) const LEAST_BITS: usize = 96;

/// The most steps and products that are recorded: about half a minute's work, and 500 MB.
const LONGEST_PROGRAM: usize = 40_000_000;

/// The step that is the constant 1.
const ONE: u32 = 0;

/// A number of the two computations, or nothing for zero.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Traced(Option<Arc<Value>>);

#[derive(Debug, PartialEq)]
struct Value {
    step: u32,
    fine: BigComplex,
    coarse: BigComplex,
}

impl Traced {
    /// The step of the program that computes it, unless it is zero.
    pub(super) fn step(&self) -> Option<u32> {
        self.0.as_ref().map(|value| value.step)
    }

    fn new(step: u32, fine: BigComplex, coarse: BigComplex) -> Self {
        Self(Some(Arc::new(Value { step, fine, coarse })))
    }
}

/// The field, with its record.
pub(super) struct Tracer {
    pub(super) fine: BigComplexes,
    pub(super) coarse: BigComplexes,
    one: Traced,
    /// Whether numbers are taken as they come, to be decided later.
    defers: Cell<bool>,
    pub(super) program: RefCell<Program>,
    /// The steps whose values were taken for zero. Each is an equation of the variety.
    pub(super) zeros: RefCell<Vec<u32>>,
    /// The fewest bits that the two values of a number other than zero had in common.
    pub(super) agreement: Cell<isize>,
    /// The fewest bits by which a zero shrank from the coarse computation to the fine one.
    pub(super) shrinkage: Cell<isize>,
}

impl Tracer {
    /// The coarse computation has `bits` bits, and the fine one twice as many.
    pub(super) fn new(bits: usize) -> Self {
        let (fine, mut program) = (BigComplexes::new(2 * bits), Program::default());
        program.push(Step::Constant(Box::new([1, 0].map(|k| Rational::from_integer(k.into())))));
        Self {
            one: Traced::new(ONE, fine.one(), fine.one()),
            fine,
            coarse: BigComplexes::new(bits),
            defers: Cell::new(false),
            program: program.into(),
            zeros: RefCell::default(),
            agreement: Cell::new(bits as isize),
            shrinkage: Cell::new(isize::MAX),
        }
    }

    /// The coordinates of a point, from the more and the less accurate version of it.
    pub(super) fn point(&self, fine: &[BigComplex], coarse: &[BigComplex]) -> Vec<Traced> {
        let coordinate = |(i, (fine, coarse)): (usize, (&BigComplex, &BigComplex))| {
            let step = self.program.borrow_mut().push(Step::Coordinate(i));
            self.decide(step, fine.clone(), coarse.clone(), || None)
        };
        fine.iter().zip(coarse).enumerate().map(coordinate).collect()
    }

    /// A number that was computed twice elsewhere. The record is of no use after this.
    pub(super) fn measured(&self, fine: BigComplex, coarse: BigComplex) -> Traced {
        self.decide(ONE, fine, coarse, || None)
    }

    /// The Taylor expansions of the generators at a point, in the dependent variables.
    pub(super) fn expand(
        &self,
        system: &ExactSystem,
        split: &DependentSet,
        point: &[Traced],
    ) -> Submodule<Traced> {
        let part = |indices: &[usize]| Vec::from_iter(indices.iter().map(|&i| point[i].clone()));
        let (centre, parameters) = (part(split.dependent()), part(split.independent()));
        let [whole, slice] = [point.len(), centre.len()].map(|n| PolynomialRing::new(self, n));
        let generators = system.generators.iter().map(|terms| {
            let f = Polynomial::from_terms(
                self,
                terms.iter().map(|(m, c)| (m.clone(), self.constant(c))),
            );
            slice.translate(&whole.specialize(&f, split.independent(), &parameters), &centre)
        });
        Submodule::new(centre.len(), system.rank, generators)
    }

    /// As [`expand`](Self::expand), at a point with few digits. A partial sum of a Taylor
    /// coefficient may be smaller than its error without being zero, so only whole ones are decided.
    pub(super) fn expand_roughly(
        &self,
        system: &ExactSystem,
        split: &DependentSet,
        [fine, coarse]: [&[BigComplex]; 2],
    ) -> Submodule<Traced> {
        self.defers.set(true);
        let rough = self.expand(system, split, &self.point(fine, coarse));
        self.defers.set(false);
        let decided = |c: &Traced| match &c.0 {
            Some(c) => self.decide(c.step, c.fine.clone(), c.coarse.clone(), || None),
            None => self.zero(),
        };
        rough.with_generators(rough.generators().iter().map(|f| f.map(self, decided)))
    }

    /// Gives up if the record has passed its limit.
    pub(super) fn check_size(&self) -> Result<()> {
        if self.program.borrow().size() <= LONGEST_PROGRAM {
            return Ok(());
        }
        Err(Error::GaveUp(format!(
            "the dual space at a point needs more than {LONGEST_PROGRAM} operations in multiple \
             precision; use an exact strategy"
        )))
    }

    fn constant(&self, c: &Gaussian) -> Traced {
        let [fine, coarse] = [self.fine, self.coarse].map(|field| field.complex(&c[0], &c[1]));
        if fine.is_zero() {
            return self.zero();
        }
        Traced::new(
            self.program.borrow_mut().push(Step::Constant(Box::new(c.clone()))),
            fine,
            coarse,
        )
    }

    /// The number, or zero if its two values have no bit in common. `terms` gives the magnitude of
    /// the largest term that it is a sum of.
    fn decide(
        &self,
        step: u32,
        fine: BigComplex,
        coarse: BigComplex,
        terms: impl FnOnce() -> Option<isize>,
    ) -> Traced {
        if self.defers.get() && !(fine.is_zero() && coarse.is_zero()) {
            return Traced::new(step, fine, coarse);
        }
        if let Some(size) = fine.magnitude() {
            let error = BigComplexes::new(64).sub(&fine, &coarse).magnitude();
            let common = error.map_or(isize::MAX, |error| size - error);
            if common > 1 {
                self.agreement.set(self.agreement.get().min(common));
                return Traced::new(step, fine, coarse);
            }
            // The coarse value may be exactly zero by chance.
            let rounding = terms().map(|terms| terms - self.coarse.bits() as isize);
            let shrinkage = coarse.magnitude().max(rounding).map_or(0, |before| before - size);
            self.shrinkage.set(self.shrinkage.get().min(shrinkage));
        }
        self.zeros.borrow_mut().extend((!coarse.is_zero()).then_some(step));
        self.zero()
    }
}

impl Ring for Tracer {
    type Element = Traced;

    fn integer(&self, value: i64) -> Traced {
        self.constant(&[value, 0].map(|k| Rational::from_integer(k.into())))
    }

    fn rational(&self, value: &Rational) -> Result<Traced> {
        Ok(self.constant(&[value.clone(), Rational::default()]))
    }

    fn zero(&self) -> Traced {
        Traced(None)
    }

    fn one(&self) -> Traced {
        self.one.clone()
    }

    fn is_zero(&self, a: &Traced) -> bool {
        a.0.is_none()
    }

    fn add(&self, a: &Traced, b: &Traced) -> Traced {
        self.dot([(a, &self.one), (b, &self.one)])
    }

    fn neg(&self, a: &Traced) -> Traced {
        let Some(a) = &a.0 else { return self.zero() };
        let step = self.program.borrow_mut().push(Step::Negative(a.step));
        Traced::new(step, self.fine.neg(&a.fine), self.coarse.neg(&a.coarse))
    }

    fn mul(&self, a: &Traced, b: &Traced) -> Traced {
        self.dot([(a, b)])
    }

    fn dot<'a>(&self, pairs: impl IntoIterator<Item = (&'a Traced, &'a Traced)>) -> Traced {
        let terms = pairs.into_iter().filter_map(|(a, b)| Some([a.0.as_ref()?, b.0.as_ref()?]));
        self.sum_of_products(&Vec::from_iter(terms))
    }
}

impl Tracer {
    fn sum_of_products(&self, terms: &[[&Arc<Value>; 2]]) -> Traced {
        match terms {
            [] => return self.zero(),
            [[one, other] | [other, one]] if Some(*one) == self.one.0.as_ref() => {
                return Traced(Some(Arc::clone(other)));
            }
            _ => {}
        }
        let step = self.program.borrow_mut().push_dot(terms.iter().map(|[a, b]| [a.step, b.step]));
        let fine = self.fine.dot(terms.iter().map(|[a, b]| (&a.fine, &b.fine)));
        let coarse = self.coarse.dot(terms.iter().map(|[a, b]| (&a.coarse, &b.coarse)));
        let size = |[a, b]: &[&Arc<Value>; 2]| Some(a.fine.magnitude()? + b.fine.magnitude()?);
        if terms.len() == 1 {
            return Traced::new(step, fine, coarse);
        }
        self.decide(step, fine, coarse, || terms.iter().filter_map(size).max())
    }
}

impl Field for Tracer {
    fn inverse(&self, a: &Traced) -> Result<Traced> {
        let a = a.0.as_ref().ok_or(Error::Unlucky)?;
        let step = self.program.borrow_mut().push(Step::Inverse(a.step));
        Ok(Traced::new(step, self.fine.inverse(&a.fine)?, self.coarse.inverse(&a.coarse)?))
    }

    fn is_exact(&self) -> bool {
        false
    }
}

/// A number that a finite dual space at the origin cannot pass in dimension.
pub(super) fn bezout_bound(expansion: &Submodule<Traced>) -> usize {
    if expansion.rank() > 1 {
        return multiplicity_bound(expansion);
    }
    let mut degrees: Vec<_> = expansion.generators().iter().map(Polynomial::degree).collect();
    degrees.sort_unstable_by(|a, b| b.cmp(a));
    degrees.resize(expansion.variables(), 0);
    degrees.into_iter().fold(1, |product, degree| product.saturating_mul(degree as usize))
}
