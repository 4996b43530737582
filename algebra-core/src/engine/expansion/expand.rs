//! Expansion: a program run on polynomials in place of numbers.
//!
//! Interpolation pays for the degree of the answer, and for a whole run for each of its terms.
//! Expansion pays for the terms of all values on the way, which may be far fewer or far more. So it
//! is tried between the rounds of interpolation, with a share of what those cost.

use std::ops::Range;

use std::sync::atomic::Ordering::Relaxed;

use super::factored::{Factored, Localization};
use super::product::TERM_PRODUCT;
use super::quotient::are_coprime;
use crate::engine::draws::SHARE;
use crate::engine::program::batch::Batch;
use crate::engine::program::tape::INVERSE;
use crate::polynomial::Powers;
use crate::ring::lanes::{Lane, Lanes};
use crate::{Error, Polynomial, PolynomialRing, Ring};

/// Values grow along a program, so an attempt ends when the part of its budget that it has spent is
/// ahead of the part of the program that it has run, by one in this many.
const HEAD_START: usize = 8;

/// For each group of outputs, its least denominator and then its numerators.
pub(crate) struct Expansion {
    pub(crate) groups: Vec<Vec<Polynomial<Lane>>>,
    /// A budget that suffices.
    pub(crate) budget: usize,
}

impl Expansion {
    /// The degrees of the numerators and of the denominator of each group.
    pub(crate) fn degrees(&self) -> Vec<[u32; 2]> {
        let top = |all: &[Polynomial<_>]| all.iter().fold(0, |top, f| f.degree().max(top));
        self.groups.iter().map(|group| [&group[1..], &group[..1]].map(top)).collect()
    }
}

/// Why interpolation ends early.
pub(crate) enum Stop {
    Failed(Error),
    Overtaken(Expansion),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Self::Failed(error)
    }
}

/// A result that [`Stop`] may come in place of.
pub(crate) type Raced<T> = Result<T, Stop>;

impl Batch<'_> {
    /// Announces a round of interpolation, and stops it if expansion does the job for less.
    pub(crate) fn race(&self, groups: &[Range<usize>], work: usize) -> Raced<()> {
        let budget = (self.share)(self.race.work.fetch_add(work, Relaxed) + work);
        if budget / 2 < self.race.budget.load(Relaxed) {
            return Ok(());
        }
        self.race.budget.store(budget, Relaxed);
        let expansion = self.expand(groups, budget);
        self.context.checkpoint()?;
        expansion.map_or(Ok(()), |expansion| Err(Stop::Overtaken(expansion)))
    }

    /// `None` if the budget does not suffice, if the context stops, or if only a part of some atom
    /// cancels.
    pub(crate) fn expand(&self, groups: &[Range<usize>], budget: usize) -> Option<Expansion> {
        let (program, ring) = (self.program, PolynomialRing::new(self.lanes, self.free.len()));
        let rate = budget / program.cost.max(1);
        if rate < TERM_PRODUCT {
            return None;
        }
        let mut field = Localization::new(ring, &self.base);
        let mut registers = vec![field.polynomial(ring.one()); program.registers];
        for (register, value) in &program.constants {
            let constant = ring.constant(self.lanes.reduce(value));
            registers[*register as usize] = field.polynomial(constant);
        }
        for (register, index) in &program.parameters {
            if let Ok(variable) = self.free.binary_search(index) {
                registers[*register as usize] = field.polynomial(ring.variable(variable));
            }
        }
        field.allowance = budget / HEAD_START;
        for (step, pairs) in program.steps() {
            self.context.checkpoint().ok()?;
            field.allowance = field.allowance.saturating_add(rate * step.cost()).min(budget);
            let mut factors = pairs.iter().map(|pair| pair.map(|k| &registers[k as usize]));
            registers[step.target as usize] = match step.count {
                INVERSE => field.inverse(factors.next()?[0])?,
                _ => field.dot(factors)?,
            };
        }
        // What is left is proportional to the answer, which interpolation would pay for too.
        field.allowance = budget.saturating_mul(SHARE);
        let clear = |group: &Range<usize>| {
            let outputs = program.outputs[group.clone()].iter().map(|&k| &registers[k as usize]);
            let [numerators, atoms] = field.clear(&outputs.collect::<Vec<&Factored>>())?;
            self.require_least(&mut field, &numerators[1..], &atoms).map(|()| numerators)
        };
        Some(Expansion { groups: groups.iter().map(clear).collect::<Option<_>>()?, budget })
    }

    /// `None` if some atom shares a factor with all numerators. Such a factor has some variable, and
    /// shows on the line along which only that varies.
    fn require_least(
        &self,
        field: &mut Localization<'_>,
        numerators: &[Polynomial<Lane>],
        atoms: &[Polynomial<Lane>],
    ) -> Option<()> {
        if atoms.is_empty() {
            return Some(());
        }
        let degree = numerators.iter().map(Polynomial::degree).max().unwrap_or(0);
        for atom in atoms {
            field.spend((degree + atom.degree()) as usize * self.free.len())?;
        }
        let (lanes, one) = (self.lanes, self.lanes.one());
        let upper = on_axes(lanes, self.weights.iter().zip(numerators), &self.base);
        for atom in atoms {
            for (f, g) in upper.iter().zip(on_axes(lanes, [(&one, atom)], &self.base)) {
                are_coprime(lanes, f.clone(), g, |work| field.spend(work))?.then_some(())?;
            }
        }
        Some(())
    }
}

/// For each variable, a combination as a dense polynomial in z, where that variable is z times its
/// value at a point and the others have their values.
fn on_axes<'a>(
    lanes: &Lanes,
    combination: impl IntoIterator<Item = (&'a Lane, &'a Polynomial<Lane>)>,
    point: &[Lane],
) -> Vec<Vec<Lane>> {
    let (mut powers, mut total) = (Powers::new(lanes, point), Lane::default());
    let mut axes = vec![vec![Lane::default()]; point.len()];
    for (weight, f) in combination {
        for (monomial, c) in f.terms() {
            let term = lanes.mul(&lanes.mul(weight, c), &powers.monomial(monomial));
            total = lanes.add(&total, &term);
            for (variable, exponent) in monomial.factors() {
                let (axis, exponent) = (&mut axes[variable], exponent as usize);
                axis.resize(axis.len().max(exponent + 1), Lane::default());
                axis[exponent] = lanes.add(&axis[exponent], &term);
            }
        }
    }
    // The constant term is the sum of the terms that lack the variable.
    for axis in &mut axes {
        axis[0] = axis[1..].iter().fold(total, |rest, c| lanes.sub(&rest, c));
    }
    axes
}
