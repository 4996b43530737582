//! The roots of an irreducible polynomial, written as shortly as they can be.
//!
//! Radicals serve where they are short: for a quadratic, for roots that are a radical times roots
//! of unity, and for a polynomial in the square of its variable, each perhaps after a shift. Other
//! roots get names. A real polynomial has its roots split into real and imaginary parts.

mod numerical;

use noetherian_algebra_core::{Complex, Result, Ring, Univariate};

use crate::Formula;
use crate::scalar::{Generator, Scalar, Scalars, Sign};
use crate::solve::Names;

/// Roots of unity are looked for up to this multiple of the degree. It covers all of degree 48 or less.
const ORDERS_PER_DEGREE: usize = 5;

/// A radical is taken for a root if it leaves this part of the sum of the sizes of the terms.
const RESIDUAL: f64 = 1e-9;

/// A radical with more characters is written once, and otherwise by a name.
const SHORT_RADICAL: usize = 30;

/// A root that has no short form in radicals, and so goes by a name.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NamedRoot {
    /// Its name in the formulas.
    pub name: String,
    /// The polynomial that vanishes, in that name. Roots with the same one are distinct.
    pub polynomial: Formula,
    /// The value, unless it depends on parameters or double precision cannot tell it from another.
    pub value: Option<Complex>,
    /// The significant digits of the value that are right.
    pub digits: usize,
}

/// A root, which stands for its complex conjugate too if it is paired.
#[derive(Clone, Debug)]
pub(crate) struct Root {
    pub value: Scalar,
    pub is_paired: bool,
}

fn single(value: Scalar) -> Root {
    Root { value, is_paired: false }
}

/// The search for the roots of one polynomial.
pub(crate) struct Roots<'a> {
    pub scalars: &'a mut Scalars,
    pub names: &'a mut Names,
    /// Whether a square root whose sign depends on the parameters is written as imaginary.
    pub oscillates: bool,
    /// Whether a long radical gets a name.
    pub abbreviates: bool,
}

impl Roots<'_> {
    /// The roots of the monic polynomial with these coefficients, from the constant one up.
    pub fn of(&mut self, f: &[Scalar]) -> Result<Vec<Root>> {
        let (degree, scalars) = (f.len() - 1, &*self.scalars);
        let centre = scalars.mul(&f[degree - 1], &scalars.ratio(-1, degree as i64));
        if degree == 1 {
            return Ok(vec![single(centre)]);
        }
        let (dense, ring) = (Univariate::new(scalars), scalars.polynomials(1));
        let centred =
            dense.dense(&ring.translate(&dense.sparse(f.to_vec()), std::slice::from_ref(&centre)));
        let is_real = f.iter().all(|c| scalars.sign(c) != Sign::NotReal);
        let mut found = None;
        if degree > 2 {
            found = self.cyclic(f, is_real)?;
        }
        if found.is_none() {
            found = self.centred(&centred, is_real)?;
            for root in found.iter_mut().flatten() {
                root.value = self.scalars.add(&root.value, &centre);
            }
        }
        let count =
            |roots: &Vec<Root>| roots.iter().map(|r| 1 + usize::from(r.is_paired)).sum::<usize>();
        match found.filter(|roots| count(roots) == degree) {
            Some(roots) if roots.iter().all(|root| self.is_root(f, &root.value)) => Ok(roots),
            _ => self.named(f, is_real),
        }
    }

    /// The test is numerical where the radicals have relations that are not recorded.
    fn is_root(&self, f: &[Scalar], x: &Scalar) -> bool {
        let scalars = &*self.scalars;
        if f.len() <= 5 && scalars.horner(f, x).is_zero() {
            return true;
        }
        let residual = || {
            let (x, mut sum, mut size) = (scalars.value(x, 0)?, Complex::ZERO, 0.0);
            for c in f.iter().rev() {
                let c = scalars.value(c, 0)?;
                (sum, size) = (sum * x + c, size * x.norm() + c.norm());
            }
            Some(sum.norm() / size)
        };
        residual().is_some_and(|residual| residual < RESIDUAL)
    }

    /// The roots in radicals of a polynomial whose roots have the sum 0.
    fn centred(&mut self, f: &[Scalar], is_real: bool) -> Result<Option<Vec<Root>>> {
        if f.len() == 3 {
            return self.square_roots(&single(self.scalars.neg(&f[0])), is_real).map(Some);
        } else if let Some(roots) = self.cyclic(f, is_real)? {
            return Ok(Some(roots));
        } else if f.iter().skip(1).step_by(2).any(|c| !c.is_zero()) {
            return Ok(None);
        }
        let half = Vec::from_iter(f.iter().step_by(2).cloned());
        let has_parameters = f.iter().any(|c| self.scalars.has_parameters(c));
        if has_parameters && half.len() > 3 {
            return Ok(None);
        }
        let mut inner =
            Roots { scalars: self.scalars, names: self.names, oscillates: false, ..*self };
        let (squares, mut roots) = (inner.of(&half)?, Vec::new());
        for square in squares {
            roots.extend(self.square_roots(&square, is_real)?);
        }
        Ok(Some(roots))
    }

    /// A square root, under a name if it is long.
    fn square_root(&mut self, a: &Scalar) -> Result<Scalar> {
        if let Some(root) = self.scalars.denested_root(a)? {
            return Ok(root);
        }
        let (count, root) = (self.scalars.generators().len(), self.scalars.radical(a, 2)?);
        let is_long = |new: &Generator| new.formula.to_string().len() > SHORT_RADICAL;
        if self.abbreviates && self.scalars.generators().get(count).is_some_and(is_long) {
            let name = self.names.fresh("s");
            self.names.abbreviations.push((name.clone(), self.scalars.abbreviate_last(name)));
        }
        Ok(root)
    }

    fn square_roots(&mut self, square: &Root, is_real: bool) -> Result<Vec<Root>> {
        let a = &square.value;
        if square.is_paired {
            // (u + iv)² = a ± ib, where u² and v² are (|a + ib| ± a)/2.
            let ([re, im], half) = (self.scalars.parts(a), self.scalars.ratio(1, 2));
            let size = self.square_root(&self.scalars.dot([(&re, &re), (&im, &im)]))?;
            let u = self.square_root(&self.scalars.mul(&self.scalars.add(&size, &re), &half))?;
            let v = self.square_root(&self.scalars.mul(&self.scalars.sub(&size, &re), &half))?;
            let root = |u: &Scalar| Root { value: self.scalars.complex(u, &v), is_paired: true };
            return Ok(vec![root(&u), root(&self.scalars.neg(&u))]);
        }
        let sign = self.scalars.sign(a);
        let root = if sign == Sign::Negative || sign == Sign::Mixed && self.oscillates {
            let size = self.square_root(&self.scalars.neg(a))?;
            let value = self.scalars.complex(&self.scalars.zero(), &size);
            if is_real {
                return Ok(vec![Root { value, is_paired: true }]);
            }
            value
        } else {
            self.square_root(a)?
        };
        Ok(vec![single(root.clone()), single(self.scalars.neg(&root))])
    }

    /// The roots, if some power of them is a constant c: they are |c|^(1/n) times roots of unity.
    fn cyclic(&mut self, f: &[Scalar], is_real: bool) -> Result<Option<Vec<Root>>> {
        let (degree, scalars) = (f.len() - 1, &mut *self.scalars);
        let is_binomial = f[1..degree].iter().all(Scalar::is_zero);
        let is_rational = f.iter().all(|c| c.as_number().is_some());
        let orders = if is_rational {
            ORDERS_PER_DEGREE * degree
        } else {
            usize::from(is_binomial) * degree
        };
        let (dense, mut power) = (Univariate::new(&*scalars), vec![scalars.one()]);
        let order = (1..=orders).find(|_| {
            power.insert(0, scalars.zero());
            power = dense.rem(&power, f);
            power.len() == 1
        });
        let Some(order) = order else { return Ok(None) };
        let is_negative = is_real && scalars.sign(&power[0]) == Sign::Negative;
        let size = if is_negative { scalars.neg(&power[0]) } else { power[0].clone() };
        let (radius, pi) = (scalars.radical(&size, order as u32)?, scalars.pi()?);
        let last = if is_real { order } else { 2 * order - 1 };
        let mut roots = Vec::new();
        for step in (usize::from(is_negative)..=last).step_by(2) {
            let scalars = &mut *self.scalars;
            let angle = scalars.mul(&pi, &scalars.ratio(step as i64, order as i64));
            let rotation = scalars.rotation(&angle)?;
            let value = scalars.mul(&radius, &rotation);
            if is_binomial || self.is_root(f, &value) {
                roots.push(Root { value, is_paired: is_real && step % order != 0 });
            }
        }
        Ok(Some(roots))
    }

    fn named(&mut self, f: &[Scalar], is_real: bool) -> Result<Vec<Root>> {
        let scalars = &mut *self.scalars;
        let numbers = f.iter().map(|c| scalars.value(c, 0).filter(|_| !scalars.has_parameters(c)));
        let found = numbers.collect::<Option<Vec<_>>>().and_then(|f| numerical::roots(&f, is_real));
        let is_split = is_real && found.is_some();
        let values: Vec<_> = match found {
            Some(found) => found.into_iter().map(|(z, digits)| (Some(z), digits)).collect(),
            None => vec![(None, 0); f.len() - 1],
        };
        let polynomial = scalars.integral(&Univariate::new(&*scalars).sparse(f.to_vec()));
        let is_rational = f.iter().all(|c| c.as_number().is_some());
        let (mut roots, mut count) = (Vec::new(), 0);
        for (value, digits) in values {
            let name = self.names.fresh("r");
            let polynomial = scalars.entry_formula(&polynomial, 0, &[Formula::symbol(&name)]);
            let is_paired = is_split && value.is_some_and(|z| z.im != 0.0);
            // SymPy counts the real roots upwards, and then the pairs, each from its lower root.
            count += 1 + usize::from(is_paired);
            let sympy =
                is_rational.then(|| format!("CRootOf({}, {})", polynomial.to_sympy(), count - 1));
            let root = Formula::named(name.clone(), value, sympy);
            self.names.roots.push(NamedRoot { name, polynomial, value, digits });
            let value = if is_paired {
                let re = scalars.opaque(Formula::call("re", root.clone()))?;
                let im = scalars.opaque(Formula::call("im", root))?;
                scalars.complex(&re, &im)
            } else {
                scalars.opaque(root)?
            };
            roots.push(Root { value, is_paired });
        }
        Ok(roots)
    }
}
