//! The points, with the values there of the functions, of monomials and of denominators.

use std::collections::BTreeMap;

use crate::precision::{BigComplex, BigComplexes};
use noetherian_algebra_core::{Complex, Monomial, Polynomial, Result, Ring};

use super::elimination::Sum;
use crate::interpolation::grading::Weight;
use crate::interpolation::limits::too_few_points;

/// A point, and the value of each function there.
pub type Row = (Vec<BigComplex>, Vec<BigComplex>);

/// Takes a count and gives about that number of further rows, or none once there are no more.
pub type Supply<'a> = dyn FnMut(usize) -> Result<Vec<Row>> + 'a;

/// A monic polynomial that is, or may be, the denominator of a function.
pub(super) struct Denominator {
    form: Form,
    pub(super) weight: Weight,
    pub(super) degree: u32,
    /// Its value in each row.
    pub(super) values: Vec<BigComplex>,
}

enum Form {
    Expanded(Polynomial<BigComplex>),
    /// The product of two earlier denominators.
    Product(usize, usize),
}

/// All values, by row.
pub(super) struct Table {
    pub(super) field: BigComplexes,
    /// By row, variable and exponent from one.
    powers: Vec<Vec<Vec<BigComplex>>>,
    degree: u32,
    /// By row and function.
    pub(super) values: Vec<Vec<BigComplex>>,
    /// No two are the same function on the variety.
    pub(super) denominators: Vec<Denominator>,
}

impl Table {
    pub(super) fn new(field: BigComplexes) -> Self {
        Self { field, powers: vec![], degree: 0, values: vec![], denominators: vec![] }
    }

    /// Makes sure that these rows are there.
    pub(super) fn require(&mut self, rows: &[usize], supply: &mut Supply<'_>) -> Result<()> {
        let count = rows.iter().max().map_or(0, |last| last + 1);
        while self.values.len() < count {
            let known = self.values.len();
            // A few more are taken, since threads share them.
            for (point, values) in supply((count - known).max(4 + known / 8))? {
                self.powers.push(point.iter().map(|x| vec![self.field.round(x)]).collect());
                self.values.push(values.iter().map(|v| self.field.round(v)).collect());
            }
            if self.values.len() == known {
                return Err(too_few_points(self.degree, count, known));
            }
            self.raise_degree(self.degree);
            (0..self.denominators.len()).for_each(|index| self.evaluate(index));
        }
        Ok(())
    }

    /// Prepares for monomials up to this degree.
    pub(super) fn raise_degree(&mut self, degree: u32) {
        self.degree = degree;
        for powers in self.powers.iter_mut().flatten() {
            while powers.len() < degree as usize {
                powers.push(self.field.mul(&powers[0], &powers[powers.len() - 1]));
            }
        }
    }

    pub(super) fn monomial(&self, monomial: &Monomial, row: usize) -> BigComplex {
        let mut factors = monomial.factors().map(|(i, e)| &self.powers[row][i][e as usize - 1]);
        let first = factors.next().map_or_else(|| self.field.one(), Clone::clone);
        factors.fold(first, |product, factor| self.field.mul(&product, factor))
    }

    /// The points and the values of one function, in double precision.
    pub(super) fn rounded(&self, function: usize) -> (Vec<Vec<Complex>>, Vec<Complex>) {
        let point =
            |powers: &Vec<Vec<BigComplex>>| powers.iter().map(|x| x[0].to_complex()).collect();
        let values = self.values.iter().map(|row| row[function].to_complex());
        (self.powers.iter().map(point).collect(), values.collect())
    }

    /// `start` less the value of a polynomial.
    pub(super) fn less(&self, start: BigComplex, f: &Polynomial<BigComplex>, row: usize) -> Sum {
        let monomials: Vec<_> = f.monomials().map(|m| self.monomial(m, row)).collect();
        Sum::from(start).less(&self.field, f.terms().iter().map(|(_, c)| c).zip(&monomials))
    }

    /// The index of a monic polynomial among the denominators.
    pub(super) fn denominator(&mut self, f: Polynomial<BigComplex>, weight: Weight) -> usize {
        let degree = f.degree();
        self.insert(Denominator { form: Form::Expanded(f), weight, degree, values: Vec::new() })
    }

    /// The index of the product of two denominators.
    pub(super) fn product(&mut self, first: usize, second: usize) -> usize {
        let [a, b] = [first, second].map(|index| &self.denominators[index]);
        let (weight, degree) = (a.weight + b.weight, a.degree + b.degree);
        let form = Form::Product(first, second);
        self.insert(Denominator { form, weight, degree, values: Vec::new() })
    }

    /// A denominator with its terms written out.
    pub(super) fn expanded(&self, index: usize) -> Result<Polynomial<BigComplex>> {
        let [a, b] = match self.denominators[index].form {
            Form::Expanded(ref f) => return Ok(f.clone()),
            Form::Product(a, b) => [self.expanded(a)?, self.expanded(b)?],
        };
        let mut products: BTreeMap<Monomial, Vec<_>> = BTreeMap::new();
        for (m, c) in a.terms() {
            b.terms().iter().for_each(|(n, d)| products.entry(m.mul(n)).or_default().push((c, d)));
        }
        let term = |(m, pairs): (Monomial, Vec<_>)| {
            let negative = Sum::from(BigComplex::ZERO).less(&self.field, pairs.into_iter());
            Ok((m, self.field.neg(&negative.cleaned(&self.field)?)))
        };
        let terms: Vec<_> = products.into_iter().map(term).collect::<Result<_>>()?;
        Ok(Polynomial::from_terms(&self.field, terms))
    }

    fn insert(&mut self, new: Denominator) -> usize {
        let (field, one, value) = (&self.field, self.field.one(), self.value(&new.form, 0));
        let is_same = |old: &Denominator| {
            let difference =
                || Sum::from(value.clone()).less(field, [(&old.values[0], &one)].into_iter());
            (old.weight, old.degree) == (new.weight, new.degree)
                && difference().is_zero(field) == Ok(true)
        };
        self.denominators.iter().position(is_same).unwrap_or_else(|| {
            self.denominators.push(new);
            self.evaluate(self.denominators.len() - 1);
            self.denominators.len() - 1
        })
    }

    /// Finds the values of a denominator in the rows that are new to it.
    fn evaluate(&mut self, index: usize) {
        let Denominator { form, values, .. } = &self.denominators[index];
        let new =
            Vec::from_iter((values.len()..self.values.len()).map(|row| self.value(form, row)));
        self.denominators[index].values.extend(new);
    }

    fn value(&self, form: &Form, row: usize) -> BigComplex {
        let of = |index: usize| &self.denominators[index].values[row];
        match form {
            Form::Expanded(f) => self.field.neg(&self.less(BigComplex::ZERO, f, row).value),
            Form::Product(a, b) => self.field.mul(of(*a), of(*b)),
        }
    }
}
