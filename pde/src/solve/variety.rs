//! The general point of a variety of frequencies, as explicitly as it can be had.
//!
//! Its coordinates are scalars in some free generators and in one root θ of an irreducible
//! polynomial. Each parametrisation is verified by putting it into the equations of the variety.

use std::collections::BTreeMap;

use noetherian_algebra_core::linear::Echelon;
use noetherian_algebra_core::{Error, Monomial, Result, Ring};

use super::Names;
use crate::scalar::{Scalar, Scalars, Vector};
use crate::system::Basis;
use crate::{Equations, Formula, limits};

/// A variety with more terms in its equations, or a higher degree, is left as it is.
const SOLVED_TERMS: usize = 100;
const SOLVED_DEGREE: u64 = 24;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Shape {
    /// Finitely many points, one for each root.
    Points,
    /// A linear space for each root, whose polynomial is free of the free generators.
    Planes,
    /// Some frequencies are rational functions of the others, and perhaps of one square root.
    Graph,
    /// All frequencies are free generators, and the equations are left to hold among them.
    Implicit,
}

pub(super) struct Variety {
    pub shape: Shape,
    pub scalars: Scalars,
    pub point: Vec<Scalar>,
    /// The free generators.
    pub free: Vec<usize>,
    /// The generator θ.
    pub root: usize,
    /// Its monic polynomial, from the constant term up. Where no root is needed, that is θ itself.
    pub minimal: Vec<Scalar>,
}

/// What is known of the variety.
pub(super) struct Task<'a> {
    pub equations: &'a Equations,
    pub scalars: &'a Scalars,
    pub prime: &'a Basis,
    /// Coordinates that are a transcendence basis.
    pub independent: Vec<usize>,
    pub names: &'a Names,
}

fn adjoin_theta(scalars: &mut Scalars, minimal: &[Scalar]) -> Result<usize> {
    scalars.adjoin_root(Formula::symbol("(root)"), minimal)
}

impl Task<'_> {
    pub fn parametrize(&self) -> Result<Variety> {
        let degree = self.prime.initial(self.count(), 1).degree();
        let terms: usize = self.prime.elements().iter().map(|f| f.terms().len()).sum();
        let found = if degree == 1 {
            let graph = if self.independent.is_empty() || terms > SOLVED_TERMS {
                None
            } else {
                self.graph()?
            };
            Some(graph.map_or_else(
                || self.linear_space(),
                |graph| Ok(Variety { shape: Shape::Planes, ..graph }),
            )?)
        } else if self.independent.is_empty() {
            if degree <= limits::CONJUGATES as u64 {
                self.fibre(self.prime, degree as usize)?
            } else {
                None
            }
        } else if terms > SOLVED_TERMS || degree > SOLVED_DEGREE {
            None
        } else {
            match self.graph()? {
                Some(graph) if graph.minimal.len() == 2 => Some(graph),
                graph => self.planes(degree as usize)?.or(graph),
            }
        };
        match found {
            Some(variety) => Ok(variety),
            None => {
                let (scalars, free, point) = self.general_point()?;
                Self::rational(Shape::Implicit, scalars, point, free)
            }
        }
    }

    fn count(&self) -> usize {
        self.equations.coordinates().len()
    }

    /// A generator for each frequency.
    fn general_point(&self) -> Result<(Scalars, Vec<usize>, Vec<Scalar>)> {
        let mut scalars = self.scalars.clone();
        let adjoin = |name: &String| scalars.adjoin_parameter(&self.names.frequency(name));
        let all: Vec<usize> =
            self.equations.coordinates().iter().map(adjoin).collect::<Result<_>>()?;
        let point = all.iter().map(|&k| scalars.generator(k)).collect();
        Ok((scalars, all, point))
    }

    fn rational(
        shape: Shape,
        mut scalars: Scalars,
        point: Vec<Scalar>,
        free: Vec<usize>,
    ) -> Result<Variety> {
        let minimal = vec![scalars.zero(), scalars.one()];
        let root = adjoin_theta(&mut scalars, &minimal)?;
        Ok(Variety { shape, scalars, point, free, root, minimal })
    }

    fn values(&self, scalars: &Scalars, point: &[Scalar]) -> Vec<Scalar> {
        let ring = scalars.polynomials(point.len());
        self.prime.elements().iter().map(|f| ring.evaluate(f, point)).collect()
    }

    fn linear_space(&self) -> Result<Variety> {
        let (scalars, all, general) = self.general_point()?;
        let ring = scalars.polynomials(self.count());
        let solved =
            |i| Ok(ring.evaluate(&self.prime.normal_form(&scalars, &ring.variable(i))?, &general));
        let point: Vec<Scalar> = (0..self.count()).map(solved).collect::<Result<_>>()?;
        let free =
            Vec::from_iter((0..all.len()).filter(|&i| point[i] == general[i]).map(|i| all[i]));
        Self::rational(
            if free.is_empty() { Shape::Points } else { Shape::Planes },
            scalars,
            point,
            free,
        )
    }

    /// The points of an ideal of this degree, as polynomials in a linear form θ that separates them.
    fn fibre(&self, ideal: &Basis, degree: usize) -> Result<Option<Variety>> {
        let (count, aside) = (self.count(), &self.scalars.aside());
        let initial = ideal.initial(count, 1);
        if !initial.is_cofinite() || initial.degree() != degree as u64 {
            return Ok(None);
        }
        let standard = initial.standard_monomials().unwrap_or_default();
        let column: BTreeMap<Monomial, usize> = standard.into_iter().zip(0..).collect();
        let row =
            |f: &Vector| Vec::from_iter(f.terms().iter().map(|(m, c)| (column[m], c.clone())));
        let ring = aside.polynomials(count);
        let mixed = |base: i64| {
            let term =
                |i| ring.scale(&ring.variable(i), &aside.pow(&aside.integer(base), i as u64));
            (0..count).map(term).fold(Vector::zero(), |sum, term| ring.add(&sum, &term))
        };
        let forms = (0..count).rev().map(|i| ring.variable(i)).chain([1, 2, 3, 7, 101].map(mixed));
        'forms: for form in forms {
            // Each row ends with a mark of its power, so that a remainder tells its combination.
            let (mut powers, mut power) = (Echelon::new(aside, 2 * degree), ring.one());
            for exponent in 0..degree {
                let marked =
                    row(&power).into_iter().chain([(degree + exponent, aside.integer(-1))]);
                if powers.insert(marked.collect())?.is_none_or(|pivot| pivot >= degree) {
                    continue 'forms;
                }
                power = ideal.normal_form(aside, &ring.mul(&power, &form))?;
            }
            let mut in_powers = |f: &Vector| {
                let mut dense = vec![aside.zero(); degree];
                powers.reduce(row(f)).into_iter().for_each(|(k, c)| dense[k - degree] = c);
                dense
            };
            let lower = in_powers(&power).into_iter().map(|c| aside.neg(&c));
            let (minimal, mut scalars) =
                (Vec::from_iter(lower.chain([aside.one()])), self.scalars.clone());
            let root = adjoin_theta(&mut scalars, &minimal)?;
            let coordinate = |i| {
                let dense = in_powers(&ideal.normal_form(aside, &ring.variable(i))?);
                Ok(scalars.horner(&dense, &scalars.generator(root)))
            };
            let point = (0..count).map(coordinate).collect::<Result<_>>()?;
            return Ok(Some(Variety {
                shape: Shape::Points,
                scalars,
                point,
                free: Vec::new(),
                root,
                minimal,
            }));
        }
        Ok(None)
    }

    /// Conjugate linear spaces are the tangent spaces at the points of one fibre.
    fn planes(&self, degree: usize) -> Result<Option<Variety>> {
        let (count, aside) = (self.count(), &self.scalars.aside());
        let mut choices = vec![Vec::from_iter(0..self.independent.len()), self.independent.clone()];
        choices.dedup();
        for (step, independent) in
            [0, 7].into_iter().flat_map(|step| choices.iter().map(move |c| (step, c)))
        {
            let ring = aside.polynomials(count);
            let fixed = |(&i, k): (&usize, i64)| {
                ring.sub(&ring.variable(i), &ring.integer(1 + step * k * k))
            };
            let slice =
                self.prime.elements().iter().cloned().chain(independent.iter().zip(1..).map(fixed));
            let slice = self.equations.basis(aside, &Vec::from_iter(slice), 1)?;
            let Some(fibre) = self.fibre(&slice, degree)? else { continue };
            match self.tangent_spaces(fibre, independent) {
                Err(Error::Unlucky) => {}
                outcome => return outcome,
            }
        }
        Ok(None)
    }

    /// The tangent spaces, if they lie in the variety. A fibre that is not smooth is unlucky.
    fn tangent_spaces(&self, mut fibre: Variety, independent: &[usize]) -> Result<Option<Variety>> {
        let count = self.count();
        let dependent = Vec::from_iter((0..count).filter(|i| !independent.contains(i)));
        let mut steps = Vec::new();
        for &i in independent {
            let name = self.names.frequency(&self.equations.coordinates()[i]);
            fibre.free.push(fibre.scalars.adjoin_parameter(&name)?);
            let frequency = fibre.scalars.generator(fibre.free[steps.len()]);
            steps.push(fibre.scalars.sub(&frequency, &fibre.point[i]));
        }
        let scalars = &fibre.scalars.aside();
        let (ring, mut jacobian) = (scalars.polynomials(count), Echelon::new(scalars, count));
        for f in self.prime.elements() {
            let slope = |&i: &usize| ring.evaluate(&ring.derivative(f, i), &fibre.point);
            jacobian.insert((0..).zip(dependent.iter().chain(independent).map(slope)).collect())?;
        }
        if jacobian.rank() != dependent.len() || !(0..dependent.len()).all(|k| jacobian.is_pivot(k))
        {
            return Err(Error::Unlucky);
        }
        for (&i, row) in dependent.iter().zip(jacobian.reduced_rows()) {
            let change =
                scalars.dot(row[1..].iter().map(|(k, c)| (c, &steps[k - dependent.len()])));
            fibre.point[i] = scalars.sub(&fibre.point[i], &change);
        }
        for (&i, &k) in independent.iter().zip(&fibre.free) {
            fibre.point[i] = scalars.generator(k);
        }
        let is_inside = self.values(scalars, &fibre.point).iter().all(Scalar::is_zero);
        Ok(is_inside.then_some(Variety { shape: Shape::Planes, ..fibre }))
    }

    /// Solves the equations one by one, each for a frequency in which it has degree one. The last may
    /// have degree two. Later coordinates go first, so that time is a function of space.
    fn graph(&self) -> Result<Option<Variety>> {
        let (mut scalars, mut free, mut point) = self.general_point()?;
        let mut quadratic = None;
        while free.len() > self.independent.len() {
            let is_last = free.len() == self.independent.len() + 1;
            let values = self.values(&scalars, &point);
            let mut choices = Vec::new();
            for f in values.iter().map(|value| scalars.polynomial(value.numerator())) {
                choices.extend(free.iter().rev().map(|&k| (k, scalars.coefficients(&f, k))));
            }
            choices.retain(|(_, f)| f.len() == 2 || f.len() == 3 && is_last);
            let cost = |(_, f): &(usize, Vec<Scalar>)| {
                (f.len(), free.iter().any(|&k| f[f.len() - 1].involves(k)))
            };
            let Some((k, f)) = choices.into_iter().min_by_key(cost) else { return Ok(None) };
            let inverse = scalars.reciprocal(&f[f.len() - 1])?;
            let monic = Vec::from_iter(f.iter().map(|c| scalars.mul(c, &inverse)));
            let mut value = scalars.neg(&monic[0]);
            if monic.len() == 3 {
                let root = adjoin_theta(&mut scalars, &monic)?;
                (value, quadratic) = (scalars.generator(root), Some((root, monic)));
            }
            match point.iter().map(|a| scalars.substitute(a, k, &value)).collect() {
                Err(Error::Unlucky) => return Ok(None),
                outcome => point = outcome?,
            }
            free.retain(|&other| other != k);
            if point.iter().map(Scalar::size).sum::<usize>() > 2 * SOLVED_TERMS {
                return Ok(None);
            }
        }
        if !self.values(&scalars, &point).iter().all(Scalar::is_zero) {
            return Ok(None);
        }
        Ok(Some(match quadratic {
            Some((root, minimal)) => {
                Variety { shape: Shape::Graph, scalars, point, free, root, minimal }
            }
            None => Self::rational(Shape::Graph, scalars, point, free)?,
        }))
    }
}
