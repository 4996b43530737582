//! The functions that scripts call, by name.

use noetherian_algebra_core::{Complex, Monomial, PolynomialRing, Ring};

use super::number::Numbers;
use super::{Machine, Matrix, Meaning, Number, Poly, Value, budget};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::builtins::gives_number;
use crate::read::syntax::{Expr, Kind, Syntax};

/// The two sides of each rule, if the expression is written as `x => f` or as a list of such.
pub(super) fn rules<'e, 'a>(expr: &'e Expr<'a>) -> Option<Vec<&'e [Expr<'a>; 2]>> {
    match &expr.kind {
        Kind::Group(_, items) if !items.is_empty() => {
            items.iter().map(|item| item.sides("=>")).collect()
        }
        _ => expr.sides("=>").map(|rule| vec![rule]),
    }
}

impl<'a> Machine<'a> {
    /// The calls that look at how their arguments are written.
    pub(super) fn special_form(
        &mut self,
        name: &str,
        argument: &Expr<'a>,
    ) -> Outcome<Option<Value<'a>>> {
        let arguments = match &argument.kind {
            Kind::Group(crate::read::syntax::Bracket::Round, items) => items.as_slice(),
            _ => std::slice::from_ref(argument),
        };
        Ok(Some(match (name, arguments) {
            ("GF" | "frac" | "toField", _) => self.field_constructor(name, arguments)?,
            ("char" | "coefficientRing" | "nextPrime", [of])
                if self.syntax == Syntax::Macaulay2 =>
            {
                self.about_field(name, of)?
            }
            ("load" | "needs" | "input" | "value" | "execute", _) => {
                return refuse(format!("`{name}` is not followed, and it could change the ideal"));
            }
            (
                "ideal" | "matrix" | "poly" | "monomialIdeal",
                [Expr { at, kind: Kind::Text(text) }],
            ) => self.classic(name, text).map_err(|fault| fault.or_at(*at))?,
            ("ring", [of])
                if let Some(Meaning::Bound(b)) = of.name().and_then(|n| self.globals.get(n)) =>
            {
                b.value.as_ref().map_err(Clone::clone)?;
                Value::Ring(b.ring)
            }
            ("map", _) => return self.ring_map(arguments),
            ("preimage", [map, ideal]) => {
                let (Value::Map(map), (ideal, ring)) =
                    (self.eval(map)?, self.eval_with_ring(ideal)?)
                else {
                    return refuse("`preimage` is supported for a map of rings and an ideal");
                };
                match ideal {
                    Value::Ideal(generators) if ring == map.target => {
                        self.preimage(&map, &generators)?
                    }
                    other => return other.instead_of("an ideal of the map's target"),
                }
            }
            ("origin", [ring]) => match self.eval_with_ring(ring)?.0 {
                Value::Ring(ring) => {
                    Value::Point(vec![Number::Word(0); self.rings[ring].variables.len()])
                }
                other => return other.instead_of("a ring"),
            },
            ("ring", [of]) if self.syntax == Syntax::Macaulay2 => match self.eval_with_ring(of)? {
                (value, ring) if value.has_variables() => Value::Ring(ring),
                (other, _) => return other.instead_of("a value with variables"),
            },
            (_, [of]) if gives_number(name) && self.syntax == Syntax::Macaulay2 => {
                let outer = std::mem::take(&mut self.has_own_generators);
                let count =
                    self.eval_with_ring(of).and_then(|(value, _)| self.builtin(name, vec![value]));
                self.has_own_generators = outer;
                count?
            }
            ("sub" | "substitute" | "promote", [value, target])
                if self.syntax == Syntax::Macaulay2 && rules(target).is_none() =>
            {
                self.substitute_into(value, target)?
            }
            _ => return Ok(None),
        }))
    }

    #[inline(never)]
    pub(super) fn builtin(
        &mut self,
        name: &str,
        mut arguments: Vec<Value<'a>>,
    ) -> Outcome<Value<'a>> {
        use Value::{Cokernel, Ideal, List, Matrix as Mat, Module, Polynomial};
        let width = self.width();
        let take = |value: &mut Value<'a>| std::mem::replace(value, Value::Nothing);
        if self.syntax == Syntax::Macaulay2 {
            self.check_function(name)?;
            if let Some(value) = self.macaulay2_function(name, &mut arguments)? {
                return Ok(value);
            }
            arguments = arguments.into_iter().map(Value::without_vector).collect();
        }
        Ok(match (name, arguments.as_mut_slice()) {
            ("ideal", [Value::Ring(ring)]) => self.defining_ideal(*ring)?,
            ("ideal" | "Ideal" | "polySystem", _) => Ideal(List(arguments).generators(width)?),
            ("monomialIdeal", _) => match List(arguments).generators(width)? {
                all if all.iter().all(|f| f.terms().len() <= 1) => Ideal(all),
                _ => return refuse("`monomialIdeal` is supported for monomials only"),
            },
            ("matrix", [Mat(m) | Module(m)]) => Mat(m.clone()),
            ("matrix" | "gens" | "generators", [Ideal(all)]) => {
                Mat(Matrix::row(std::mem::take(all)))
            }
            ("matrix" | "Matrix", [List(rows)] | [Value::Ring(_) | Value::Nothing, List(rows)]) => {
                Mat(self.matrix(std::mem::take(rows))?)
            }
            ("vector", [entries]) => Mat(Matrix::row(take(entries).generators(width)?).transpose()),
            ("point", [coordinates]) => Value::Point(self.coordinates(take(coordinates))?),
            ("image" | "module", [m @ (Mat(_) | Ideal(_) | Module(_))]) => {
                Module(take(m).span(width)?)
            }
            ("coker" | "cokernel" | "comodule", [m]) => Cokernel(take(m).span(width)?),
            ("gens" | "generators", [Mat(m) | Module(m)]) => Mat(m.clone()),
            ("gens" | "generators", [ring]) => {
                List(self.generators_of(take(ring))?.into_iter().map(Polynomial).collect())
            }
            ("vars", [ring @ Value::Ring(_)]) => Mat(Matrix::row(self.generators_of(take(ring))?)),
            ("ring", [_]) => Value::Ring(self.ring),
            ("use", [Value::Ring(ring)]) => self.enter(*ring)?,
            ("diffOpRing", [Value::Ring(_)]) | ("use", [Value::Nothing]) => Value::Nothing,
            ("diffOp" | "expand", [value]) | ("Poly", [value, ..]) => take(value),
            ("Integer", [value @ Value::Number(_)]) => take(value),
            ("Rational", [a, b]) => self.divide(take(a), take(b))?,
            ("Eq", [a, b]) => self.negate(take(b)).and_then(|b| self.add(take(a), b))?,
            ("transpose", [m]) => Mat(take(m).span(width)?.transpose()),
            ("det" | "determinant", [Mat(m)]) => Polynomial(self.determinant(m)?),
            ("minors", [size, Mat(m)]) => Ideal(self.minors(size.natural()?, m)?),
            ("pfaffians", [size, Mat(m)]) => Ideal(self.pfaffians(size.natural()?, m)?),
            ("jacobian", [of]) => Mat(self.jacobian(&take(of).generators(width)?)?),
            ("jacob", [Polynomial(f)]) => {
                Ideal(self.jacobian(std::slice::from_ref(f))?.columns.remove(0))
            }
            ("jacob", [Ideal(all)]) => Mat(self.jacobian(all)?.transpose()),
            ("diff", [a, b]) => {
                let (f, x) = if self.syntax == Syntax::Macaulay2 { (b, a) } else { (a, b) };
                let (ring, x) = (PolynomialRing::new(&Numbers, width), self.variable_of(x)?);
                let mut value =
                    if f.is_scalar() { Polynomial(take(f).polynomial(width)?) } else { take(f) };
                value.for_each(&mut |f| {
                    *f = ring.derivative(f, x);
                    Ok(())
                })?;
                value
            }
            (_, [Value::Ring(_), ..]) if name.starts_with("generic") => {
                Mat(self.generic(name, &arguments[1..])?)
            }
            ("sub" | "substitute", [value, Value::Ring(ring)]) if *ring == self.ring => take(value),
            ("sub" | "substitute", [value, Value::Field(inexact)]) => {
                self.inexact |= *inexact;
                take(value)
            }
            ("sub" | "substitute", [value, rules @ ..]) => {
                let images = self.images(rules.iter_mut().map(take).collect())?;
                self.check_map(self.ring, &images)?;
                self.substitute(take(value), &images)?
            }
            ("homogenize", [Mat(row), variable]) if row.rows == 1 && !self.has_own_generators => {
                let x = self.variable_of(variable)?;
                let all =
                    row.clone().vectors().into_iter().map(|f| self.homogenize(Polynomial(f), x));
                Mat(Matrix::row(List(all.collect::<Outcome<_>>()?).generators(width)?))
            }
            ("homogenize", [value, variable]) => {
                self.homogenize(take(value), self.variable_of(variable)?)?
            }
            ("maxideal", [power]) => {
                let variables = self.generators_of(Value::Ring(self.ring))?;
                self.power(Ideal(variables), take(power))?
            }
            ("numgens", [Value::Ring(ring)]) => Value::count(self.own_width(*ring)),
            ("numgens", [Ideal(all)]) => Value::count(all.len()),
            ("numrows" | "numRows", [Mat(m)]) => Value::count(m.rows),
            ("numcols" | "numColumns", [Mat(m)]) => Value::count(m.columns.len()),
            ("sqrt", [Value::Number(Number::Element(_))]) => {
                return refuse("`sqrt` is supported for numbers only");
            }
            ("sqrt", [value]) => Value::Number(self.square_root(&value.number()?)),
            ("binomial", [n, k]) => {
                let n = n.integer()?;
                (1..=k.natural()? as i64).try_fold(Value::count(1), |product, i| {
                    let factor = Numbers
                        .mul(&Number::Word(n.saturating_sub(i - 1)), &Number::Word(i).inverse()?);
                    self.budget.spend(1)?;
                    self.multiply(product, Value::Number(factor))
                })?
            }
            _ if super::ideals::is_operation(name) => self.ideal_operation(name, arguments)?,
            _ => self.list_function(name, arguments)?,
        })
    }

    /// The coordinates of a point, from a list or a matrix of numbers.
    pub(super) fn coordinates(&self, value: Value<'a>) -> Outcome<Vec<Number>> {
        let number = |value: &Value<'a>| match value {
            Value::Polynomial(f) if !f.is_constant() && self.is_beside => {
                self.layout.scalar(f, &self.budget)?.map_or_else(|| value.number(), Ok)
            }
            _ => value.number(),
        };
        match value {
            Value::Point(coordinates) => Ok(coordinates),
            Value::List(mut items) if items.len() == 1 => self.coordinates(items.remove(0)),
            Value::List(items) => items.iter().map(number).collect(),
            other => other
                .generators(self.width())?
                .into_iter()
                .map(|f| number(&Value::Polynomial(f)))
                .collect(),
        }
    }

    fn square_root(&mut self, a: &Number) -> Number {
        self.inexact = true;
        let z = a.float();
        // The zero imaginary part of a negative number may carry a sign.
        Number::Float(Complex::new(z.re, if z.im == 0.0 { 0.0 } else { z.im }).sqrt())
    }

    /// The index of the variable that a value is.
    pub fn variable_of(&self, value: &Value<'a>) -> Outcome<usize> {
        if let Value::Polynomial(f) = value
            && let [(monomial, Number::Word(1))] = f.terms()
            && let (1, Some((index, _))) = (monomial.degree(), monomial.factors().next())
        {
            return Ok(index);
        }
        value.instead_of("a variable")
    }

    /// The matrices of variables: by columns, and by rows of the upper triangle.
    fn generic(&self, name: &str, arguments: &[Value<'a>]) -> Outcome<Matrix> {
        let (first, sizes) = match arguments {
            [first @ Value::Polynomial(_), sizes @ ..] => (self.variable_of(first)?, sizes),
            sizes => (0, sizes),
        };
        let skew = usize::from(name == "genericSkewMatrix");
        let bounded = |size: &Value<'a>| size.natural().map(|size| size.min(self.width() + 2));
        let (rows, columns, count) = match (name, sizes) {
            ("genericMatrix", [r, c]) => (bounded(r)?, bounded(c)?, bounded(r)? * bounded(c)?),
            ("genericSymmetricMatrix" | "genericSkewMatrix", [n]) => {
                let n = bounded(n)?;
                (n, n, n * (n + 1) / 2 - skew * n)
            }
            _ => return refuse(format!("`{name}` does not take these arguments")),
        };
        if first + count > self.own_width(self.ring) {
            return refuse("the ring has too few variables for this matrix");
        }
        let ring = PolynomialRing::new(&Numbers, self.width());
        let upper = |i: usize, j: usize| {
            ring.variable(first + i * rows + j - i * (i + 1) / 2 - skew * (i + 1))
        };
        self.tabulate(rows, columns, |i, j| match (name, skew) {
            ("genericMatrix", _) => ring.variable(first + j * rows + i),
            (_, 1) if i == j => Poly::zero(),
            (_, 1) if i > j => ring.neg(&upper(j, i)),
            _ => upper(i.min(j), i.max(j)),
        })
    }

    /// The images of all variables under rules `x => f`, or under a row of images.
    fn images(&mut self, mut rules: Vec<Value<'a>>) -> Outcome<Vec<Poly>> {
        match rules.as_mut_slice() {
            [Value::List(inner)] => rules = std::mem::take(inner),
            [Value::Matrix(row)] if row.rows == 1 && row.columns.len() == self.width() => {
                return Ok(row.clone().vectors());
            }
            _ => {}
        }
        let variable = |i, _| self.monomial(Monomial::variable(self.width(), i));
        let mut images = self.tabulate(self.width(), 1, variable)?.columns.swap_remove(0);
        for rule in rules {
            let Value::Pair(rule) = rule else { return rule.instead_of("a rule such as `x => 1`") };
            let [variable, image] = *rule;
            images[self.variable_of(&variable)?] = image.polynomial(self.width())?;
        }
        Ok(images)
    }

    pub fn substitute(&self, mut value: Value<'a>, images: &[Poly]) -> Outcome<Value<'a>> {
        value.for_each(&mut |f| self.image_of(f, images, self.width()).map(|image| *f = image))?;
        Ok(value)
    }

    /// `f` at the images of its variables, which are polynomials in `width` variables.
    pub fn image_of(&self, f: &Poly, images: &[Poly], width: usize) -> Outcome<Poly> {
        let (ring, mut terms) = (PolynomialRing::new(&Numbers, width), Vec::new());
        for (monomial, coefficient) in f.terms() {
            let image =
                monomial.factors().try_fold(ring.constant(coefficient.clone()), |g, (i, e)| {
                    self.budget.product(&g, &self.budget.power(&images[i], e, width)?)
                });
            terms.extend(image?.into_terms());
        }
        self.budget.sum(terms)
    }

    /// Homogenises a polynomial. That of an ideal depends on a Gröbner basis in Macaulay2.
    fn homogenize(&self, value: Value<'a>, variable: usize) -> Outcome<Value<'a>> {
        let f = value.polynomial(self.width())?;
        let Some(weights) = self.rings[self.ring].weights.as_ref().filter(|w| w[variable] == 1)
        else {
            return refuse(
                "`homogenize` needs one positive degree for each variable, and 1 for the new one",
            );
        };
        let degree = |m: &Monomial| {
            m.factors().map(|(i, e)| u64::from(weights[i]) * u64::from(e)).sum::<u64>()
        };
        let top = budget::check_degree(f.monomials().map(degree).max().unwrap_or(0))?;
        let raise = |m: &Monomial| {
            m.clone().with_exponent(variable, m.exponent(variable) + top - degree(m) as u32)
        };
        self.budget.spend(budget::size(&f))?;
        Ok(Value::Polynomial(f.map_monomials(&Numbers, raise)))
    }
}
