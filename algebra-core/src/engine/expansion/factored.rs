//! Rational functions with sparse numerators and factored denominators, within an allowance of work.
//!
//! Whatever is inverted becomes an *atom*, and a function is a polynomial times powers of atoms. So
//! sums need no greatest common divisor, and cancelling is trial division. Each operation returns
//! `None` once the allowance is used up.

use std::borrow::Cow;

use super::product::{self, TERM_PRODUCT};
use super::quotient::divide;
use crate::ring::lanes::{Lane, Lanes};
use crate::{Monomial, Polynomial, PolynomialRing, Ring};

/// Higher degrees and powers are refused, so that none overflows.
const MAX_DEGREE: u32 = 1 << 20;

/// A polynomial times a [`Scale`].
#[derive(Clone)]
pub(crate) struct Factored {
    top: Polynomial<Lane>,
    scale: Scale,
}

/// A product of powers of atoms, over a monomial.
#[derive(Clone)]
struct Scale {
    /// Those that are missing at the end are zero.
    powers: Vec<i32>,
    below: Monomial,
}

impl Scale {
    fn power(&self, atom: usize) -> i32 {
        self.powers.get(atom).copied().unwrap_or(0)
    }

    fn zip(&self, other: &Self, combine: impl Fn(i32, i32) -> i32) -> Vec<i32> {
        let atoms = 0..self.powers.len().max(other.powers.len());
        atoms.map(|atom| combine(self.power(atom), other.power(atom))).collect()
    }

    fn mul(&self, other: &Self) -> Self {
        Self { powers: self.zip(other, |a, b| a + b), below: self.below.mul(&other.below) }
    }

    /// The largest scale of which both are polynomial multiples.
    fn meet(self, other: &Self) -> Self {
        Self { powers: self.zip(other, i32::min), below: self.below.lcm(&other.below) }
    }
}

/// The atoms so far, and the work spent.
pub(crate) struct Localization<'a> {
    ring: PolynomialRing<'a, Lanes>,
    /// The first few powers of each atom. An atom is monic, and no variable divides it.
    atoms: Vec<Vec<Polynomial<Lane>>>,
    /// A random point, at which quotients are tested.
    point: &'a [Lane],
    spent: usize,
    /// In products in lanes.
    pub(crate) allowance: usize,
}

impl<'a> Localization<'a> {
    pub(crate) fn new(ring: PolynomialRing<'a, Lanes>, point: &'a [Lane]) -> Self {
        Self { ring, point, atoms: Vec::new(), spent: 0, allowance: 0 }
    }

    pub(crate) fn polynomial(&self, top: Polynomial<Lane>) -> Factored {
        let below = Monomial::one(self.ring.variables());
        Factored { top, scale: Scale { powers: Vec::new(), below } }
    }

    pub(crate) fn spend(&mut self, work: usize) -> Option<()> {
        self.spent = self.spent.saturating_add(work);
        (self.spent <= self.allowance).then_some(())
    }

    fn spend_on_terms(&mut self, terms: usize) -> Option<()> {
        self.spend(terms.saturating_mul(TERM_PRODUCT))
    }

    /// Pays for a sum of products, and computes it.
    fn products(
        &mut self,
        pairs: &[(&Polynomial<Lane>, &Polynomial<Lane>)],
    ) -> Option<Polynomial<Lane>> {
        let mut sorted = Vec::with_capacity(pairs.len());
        for &(f, g) in pairs {
            (f.degree() + g.degree() <= MAX_DEGREE).then_some(())?;
            self.spend_on_terms(f.terms().len() * g.terms().len())?;
            sorted.push(if f.terms().len() <= g.terms().len() { (f, g) } else { (g, f) });
        }
        Some(product::dot(self.ring, &sorted))
    }

    pub(crate) fn dot<'f>(
        &mut self,
        pairs: impl Iterator<Item = [&'f Factored; 2]>,
    ) -> Option<Factored> {
        let mut pairs = Vec::from_iter(pairs.filter(|pair| pair.iter().all(|f| !f.top.is_zero())));
        let scales = Vec::from_iter(pairs.iter().map(|[f, g]| f.scale.mul(&g.scale)));
        let Some(scale) = scales.first().map(|s| scales.iter().fold(s.clone(), Scale::meet)) else {
            return Some(self.polynomial(Polynomial::zero()));
        };
        let mut factors = Vec::with_capacity(pairs.len());
        for (pair, own) in pairs.iter_mut().zip(&scales) {
            pair.sort_by_key(|f| f.top.terms().len());
            factors.push((self.rescale(&pair[0].top, own, &scale)?, &pair[1].top));
        }
        let top = self.products(&Vec::from_iter(factors.iter().map(|(f, g)| (&**f, *g))))?;
        self.cancel(Factored { top, scale })
    }

    pub(crate) fn inverse(&mut self, f: &Factored) -> Option<Factored> {
        let (lanes, (lead, unit)) = (self.ring.base(), f.top.leading()?);
        self.spend_on_terms(2 + f.top.terms().len())?;
        let (unit, below) = (lanes.invert(unit), content(lead, &f.top));
        let mut rest = self.ring.scale(&over_monomial(f.top.clone(), &below), &unit);
        let mut powers = Vec::from_iter((0..self.atoms.len()).map(|atom| -f.scale.power(atom)));
        for (atom, power) in powers.iter_mut().enumerate() {
            *power -= self.divide_out(&mut rest, atom, i32::MAX)?;
        }
        if !rest.is_constant() {
            self.atoms.push(vec![rest]);
            powers.push(-1);
        }
        let top = self.ring.term(f.scale.below.clone(), unit);
        self.cancel(Factored { top, scale: Scale { powers, below } })
    }

    /// The numerators of some functions over one denominator, which comes first, and the atoms of
    /// that. It is the least denominator if they are irreducible.
    pub(crate) fn clear(&mut self, functions: &[&Factored]) -> Option<[Vec<Polynomial<Lane>>; 2]> {
        let one = self.polynomial(self.ring.one());
        let scale = functions.iter().map(|f| &f.scale).fold(one.scale.clone(), Scale::meet);
        let numerator = |f: &&Factored| {
            self.spend_on_terms(f.top.terms().len())?;
            Some(self.rescale(&f.top, &f.scale, &scale)?.into_owned())
        };
        let numerators = [&one].iter().chain(functions).map(numerator).collect::<Option<_>>()?;
        let atoms = self.atoms.iter().zip(&scale.powers).filter(|(_, power)| **power < 0);
        Some([numerators, atoms.map(|(powers, _)| powers[0].clone()).collect()])
    }

    /// `f * from / to`, which must be a polynomial.
    fn rescale<'f>(
        &mut self,
        f: &'f Polynomial<Lane>,
        from: &Scale,
        to: &Scale,
    ) -> Option<Cow<'f, Polynomial<Lane>>> {
        let mut f = Cow::Borrowed(f);
        if from.below != to.below {
            let shift = self.ring.term(to.below.div(&from.below)?, self.ring.base().one());
            f = Cow::Owned(self.products(&[(&f, &shift)])?);
        }
        for (atom, power) in from.zip(to, |a, b| a - b).into_iter().enumerate() {
            if power > 0 {
                // Out of its place, since paying borrows all of `self`.
                let mut powers = std::mem::take(&mut self.atoms[atom]);
                while powers.len() < power as usize {
                    powers.push(self.products(&[(&powers[0], powers.last()?)])?);
                }
                f = Cow::Owned(self.products(&[(&f, &powers[power as usize - 1])])?);
                self.atoms[atom] = powers;
            }
        }
        Some(f)
    }

    fn cancel(&mut self, Factored { mut top, mut scale }: Factored) -> Option<Factored> {
        if top.is_zero() {
            return Some(self.polynomial(top));
        }
        if scale.below.degree() > 0 {
            let common = content(&scale.below, &top);
            (scale.below, top) = (scale.below.div(&common)?, over_monomial(top, &common));
        }
        for (atom, power) in scale.powers.iter_mut().enumerate() {
            *power += self.divide_out(&mut top, atom, -*power)?;
        }
        self.spend(scale.powers.len())?;
        let degrees = scale.powers.iter().map(|power| power.unsigned_abs());
        (degrees.fold(scale.below.degree(), u32::max) <= MAX_DEGREE)
            .then_some(Factored { top, scale })
    }

    /// Divides by an atom as often as it can, up to a limit, and tells how often.
    fn divide_out(&mut self, f: &mut Polynomial<Lane>, atom: usize, most: i32) -> Option<i32> {
        let mut count = 0;
        while count < most {
            let divisor = &self.atoms[atom][0];
            let step = divisor.terms().len() * TERM_PRODUCT;
            let affordable = self.allowance.saturating_sub(self.spent) / step;
            let (terms, is_exact) = divide(self.ring.base(), f, divisor, affordable, self.point);
            self.spend(terms.len() * step)?;
            if !is_exact {
                break;
            }
            (*f, count) = (Polynomial::from_sorted(terms), count + 1);
        }
        Some(count)
    }
}

/// The largest monomial that divides `bound` and `f`.
fn content(bound: &Monomial, f: &Polynomial<Lane>) -> Monomial {
    let mut common = bound.clone();
    for monomial in f.monomials().rev() {
        if common.degree() == 0 {
            break;
        }
        common = common.gcd(monomial);
    }
    common
}

fn over_monomial(f: Polynomial<Lane>, divisor: &Monomial) -> Polynomial<Lane> {
    if divisor.degree() == 0 {
        return f;
    }
    let terms = f.into_terms().into_iter().filter_map(|(m, c)| Some((m.div(divisor)?, c)));
    Polynomial::from_sorted(terms.collect())
}
