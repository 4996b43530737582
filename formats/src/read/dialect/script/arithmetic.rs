//! The operators, with the meaning that each language gives them.

use std::rc::Rc;

use noetherian_algebra_core::{Complex, Monomial, Ring};

use super::Interpreter;
use super::Language::{Julia, Sage, Sympy, Wolfram};
use super::object::{Element, Object, SYMBOLIC, Shape};
use crate::limits;
use crate::read::error::{Outcome, past_limit, refuse};
use crate::read::eval::{Number, Numbers, Poly, check_divisor};

/// The exponents of a monomial that cost one step.
const EXPONENTS_PER_STEP: usize = 16;

fn mismatch<T>(operator: &str, left: &Object<'_>, right: &Object<'_>) -> Outcome<T> {
    match (left, right) {
        (Object::Unknown(fault), _) | (_, Object::Unknown(fault)) => Err(fault.clone()),
        _ => refuse(format!(
            "`{operator}` is not supported between {} and {}",
            left.kind(),
            right.kind()
        )),
    }
}

impl<'a> Interpreter<'_, 'a> {
    /// A copy of `f` in all the symbols that are known now.
    pub(super) fn widen(&self, f: &Poly) -> Outcome<Poly> {
        let width = self.symbols.len();
        let weight: u64 = f.terms().iter().map(|(_, c)| c.weight()).sum();
        self.machine
            .budget
            .spend(weight + (f.terms().len() * width / EXPONENTS_PER_STEP) as u64)?;
        Ok(match f.leading() {
            Some((first, _)) if first.variables() < width => f.map_monomials(&Numbers, |m| {
                Monomial::new(m.exponents().chain(std::iter::repeat(0)).take(width))
            }),
            _ => f.clone(),
        })
    }

    pub(super) fn polynomial(&self, object: &Object<'a>) -> Outcome<Poly> {
        match object {
            Object::Element(f) => self.widen(&f.polynomial),
            Object::Number(a) => {
                Ok(Poly::from_terms(&Numbers, [(Monomial::one(self.symbols.len()), a.clone())]))
            }
            _ => object.instead_of("a polynomial"),
        }
    }

    /// The ring in which an object meets the elements of `ring`.
    pub(super) fn meet(&self, ring: usize, object: &Object<'a>) -> Outcome<usize> {
        let other = match object {
            Object::Element(f) | Object::Equation(f) => f.ring,
            Object::Ideal(ideal) => ideal.ring,
            _ => ring,
        };
        match (self.lies_in(other, ring), self.lies_in(ring, other)) {
            _ if ring == SYMBOLIC => Ok(other),
            (true, _) => Ok(ring),
            _ if other == SYMBOLIC => Ok(ring),
            (_, true) => Ok(other),
            _ => refuse("these polynomials lie in different rings"),
        }
    }

    /// Gathers the terms of all summands and sorts them once.
    pub(super) fn sum(&mut self, summands: Vec<(bool, Object<'a>)>) -> Outcome<Object<'a>> {
        if !summands.iter().all(|(_, object)| object.is_scalar()) {
            let mut sum = None;
            for (minus, object) in summands {
                sum = Some(match sum {
                    Some(sum) => self.operate(if minus { "-" } else { "+" }, sum, object)?,
                    None if minus => self.operate("*", Object::integer(-1), object)?,
                    None => object,
                });
            }
            return Ok(sum.unwrap_or(Object::Nothing));
        }
        let (mut terms, mut ring) = (Vec::new(), SYMBOLIC);
        for (minus, object) in &summands {
            ring = self.meet(ring, object)?;
            let signed = |(m, c)| (m, if *minus { Numbers.neg(&c) } else { c });
            terms.extend(self.polynomial(object)?.into_terms().into_iter().map(signed));
        }
        let sum = Object::element(self.machine.budget.sum(terms)?, ring);
        if summands.iter().all(|(_, object)| matches!(object, Object::Number(_))) {
            return self.unwrapped(sum.number()?, summands.iter().map(|(_, object)| object));
        }
        Ok(sum)
    }

    /// A result, unless the machine integers of Julia would have overflowed on the way to it.
    fn unwrapped<'o>(
        &self,
        result: Number,
        operands: impl IntoIterator<Item = &'o Object<'a>>,
    ) -> Outcome<Object<'a>>
    where
        'a: 'o,
    {
        if self.language == Julia
            && matches!(&result, Number::Fraction(a) if a.is_integer())
            && operands.into_iter().all(|a| matches!(a, Object::Number(Number::Word(_))))
        {
            return refuse("this overflows the integers of Julia: write `big(10)^20` for `10^20`");
        }
        Ok(Object::Number(result))
    }

    pub(super) fn times(&self, a: &Object<'a>, b: &Object<'a>) -> Outcome<Object<'a>> {
        if let (Object::Number(x), Object::Number(y)) = (a, b) {
            return self.unwrapped(self.machine.budget.times(x, y)?, [a, b]);
        }
        let product = self.machine.budget.product(&self.polynomial(a)?, &self.polynomial(b)?)?;
        Ok(Object::element(product, self.meet(self.meet(SYMBOLIC, a)?, b)?))
    }

    pub(super) fn power(&self, base: Object<'a>, exponent: &Object<'a>) -> Outcome<Object<'a>> {
        let (number, budget) = (exponent.number()?, &self.machine.budget);
        let (negative, e) = match (number.exact(), base.number()) {
            (Some(e), _) if e.is_integer() => {
                match exponent.whole().map(|e| (e < 0, u32::try_from(e.unsigned_abs()))) {
                    Ok((negative, Ok(e))) if e <= limits::DEGREE => (negative, e),
                    _ => return past_limit("the exponent or degree", limits::DEGREE),
                }
            }
            (_, Ok(a)) => return Ok(Object::Number(fractional_power(&a, &number))),
            _ => {
                return refuse(
                    "the exponent must be an integer, for the result to be a polynomial",
                );
            }
        };
        match &base {
            Object::Number(a) if negative => {
                Ok(Object::Number(budget.number_power(&a.inverse()?, e)?))
            }
            Object::Number(a) => self.unwrapped(budget.number_power(a, e)?, [&base]),
            _ if negative && let Ok(a) = base.number() => self.power(Object::Number(a), exponent),
            _ if negative && let Some(a) = self.divisor(&base)? => {
                let power = self.polynomial(&self.power(Object::Number(a), exponent)?)?;
                Ok(Object::element(power, self.meet(SYMBOLIC, &base)?))
            }
            _ if negative => refuse("a negative exponent does not give a polynomial"),
            Object::Element(f) => Ok(Object::element(
                budget.power(&self.polynomial(&base)?, e, self.symbols.len())?,
                f.ring,
            )),
            _ => mismatch("^", &base, exponent),
        }
    }

    pub(super) fn operate(
        &mut self,
        operator: &str,
        left: Object<'a>,
        right: Object<'a>,
    ) -> Outcome<Object<'a>> {
        use Object::{Number as Num, Text};
        self.machine.budget.spend(1)?;
        match (operator, &left, &right) {
            ("=>" | "->" | "&&", ..) if operator != "&&" || left.depth() == 0 => {
                self.list(vec![left, right])
            }
            ("&&", ..) => self.list([self.copy(&left)?, vec![right]].concat()),
            ("/.", ..) => self.substitute(&left, &[right], true),
            ("==", Text(a), Text(b)) => Ok(Object::Truth(a == b)),
            ("^", Num(Number::Word(_)), _) if self.language == Sympy => {
                refuse("in Python `^` between integers is no power: write `**`")
            }
            ("^", ..) if self.language == Sympy => {
                self.machine.note("`^` is read as a power, for which Python needs `**`".into());
                self.operate("**", left, right)
            }
            (_, Object::Ideal(_) | Object::Ring(_), _)
            | (_, _, Object::Ideal(_) | Object::Ring(_)) => {
                self.operate_on_ideals(operator, &left, &right)
            }
            (_, Object::Items(..), _) | (_, _, Object::Items(..)) => {
                self.operate_on_items(operator, left, right)
            }
            _ if !left.is_scalar() || !right.is_scalar() => mismatch(operator, &left, &right),
            _ => self.operate_on_scalars(operator.trim_start_matches('.'), left, right),
        }
    }

    fn operate_on_scalars(
        &mut self,
        operator: &str,
        left: Object<'a>,
        right: Object<'a>,
    ) -> Outcome<Object<'a>> {
        let are_numbers = matches!((&left, &right), (Object::Number(_), Object::Number(_)));
        match (operator, self.language) {
            ("+" | "-", _) => self.sum(vec![(false, left), (operator == "-", right)]),
            ("*", _) => self.times(&left, &right),
            ("^" | "**", _) => self.power(left, &right),
            ("/", _) | ("//", Julia) => {
                let Some(divisor) = self.divisor(&right)? else {
                    return refuse(
                        "division by a polynomial: clear denominators, or name their symbols with `--parameters`",
                    );
                };
                check_divisor(&divisor, &self.rings[self.meet(SYMBOLIC, &left)?].field)?;
                let mut inverse = Object::Number(divisor.inverse()?);
                if matches!(divisor, Number::Element(_)) {
                    inverse =
                        Object::element(self.polynomial(&inverse)?, self.meet(SYMBOLIC, &right)?);
                }
                let quotient = self.times(&left, &inverse)?;
                let rounds =
                    operator == "/" && matches!(self.language, Sympy | Julia) && are_numbers;
                if rounds && matches!(quotient, Object::Number(Number::Fraction(_))) {
                    let name = if self.language == Julia { "Julia" } else { "Python" };
                    self.machine.note(format!(
                        "a quotient of integers is kept exact, where {name} rounds it"
                    ));
                }
                Ok(quotient)
            }
            ("//" | "%" | "÷", _) if are_numbers => {
                let (a, b) = (left.whole()?, right.whole()?);
                let (Some(mut quotient), Some(mut rest)) = (a.checked_div(b), a.checked_rem(b))
                else {
                    return refuse("division by zero");
                };
                // Python rounds down, and Julia towards zero.
                if self.language != Julia && rest != 0 && (rest < 0) != (b < 0) {
                    (quotient, rest) = (quotient - 1, rest + b);
                }
                Ok(Object::integer(if operator == "%" { rest } else { quotient }))
            }
            ("==" | "!=" | "<" | ">" | "<=" | ">=", _) if are_numbers => {
                let order = left.whole()?.cmp(&right.whole()?);
                let sign = ["<", "=", ">"][(order as i8 + 1) as usize];
                Ok(Object::Truth(if operator == "!=" {
                    order.is_ne()
                } else {
                    operator.contains(sign)
                }))
            }
            ("==", Sympy) => {
                refuse("in SymPy `==` compares, and gives no equation: write `Eq(a, b)`")
            }
            ("==", Sage | Wolfram) | ("~", _) => match self.equation(left, right)? {
                Object::Equation(f) if f.ring != SYMBOLIC => {
                    refuse("in a polynomial ring `==` compares, and gives no equation")
                }
                equation => Ok(equation),
            },
            _ => mismatch(operator, &left, &right),
        }
    }

    pub(super) fn equation(&mut self, left: Object<'a>, right: Object<'a>) -> Outcome<Object<'a>> {
        let difference = self.sum(vec![(false, left), (true, right)])?;
        let (polynomial, ring) = (self.polynomial(&difference)?, self.meet(SYMBOLIC, &difference)?);
        Ok(Object::Equation(Rc::new(Element { polynomial, ring })))
    }

    fn operate_on_items(
        &mut self,
        operator: &str,
        left: Object<'a>,
        right: Object<'a>,
    ) -> Outcome<Object<'a>> {
        use Shape::{List, Matrix, Set};
        let shape = |object: &Object<'a>| {
            if let Object::Items(shape, ..) = object { Some(*shape) } else { None }
        };
        let is_product = operator == if self.language == Wolfram { "." } else { "*" };
        let is_threaded = self.language == Wolfram || operator.starts_with('.');
        match (operator, shape(&left), shape(&right)) {
            ("+", Some(List), Some(List)) => {
                self.list([self.copy(&left)?, self.copy(&right)?].concat())
            }
            ("+", Some(List | Set), Some(List | Set)) => {
                Object::collect(Set, [self.leaves(&left)?, self.leaves(&right)?].concat())
            }
            ("*", Some(List), None) => {
                let copies = (0..right.natural()?)
                    .map(|_| self.machine.budget.spend(1).and(self.copy(&left)));
                self.list(copies.collect::<Outcome<Vec<_>>>()?.concat())
            }
            (_, Some(List | Set), _) | (_, _, Some(List | Set)) => {
                mismatch(operator, &left, &right)
            }
            (_, Some(Matrix), Some(_)) if is_product => self.compose(&left, &right),
            (_, Some(_), Some(_)) if is_product && self.language != Julia => {
                self.compose(&left, &right)
            }
            ("+" | "-", Some(a), Some(b)) if a == b => self.thread(operator, &left, &right),
            ("*", None, _) | ("*" | "/" | "//", _, None) => self.thread(operator, &left, &right),
            (_, a, b) if is_threaded && (a == b || a.is_none() || b.is_none()) && !is_product => {
                self.thread(operator, &left, &right)
            }
            _ => mismatch(operator, &left, &right),
        }
    }

    /// Applies an operator item by item.
    fn thread(
        &mut self,
        operator: &str,
        left: &Object<'a>,
        right: &Object<'a>,
    ) -> Outcome<Object<'a>> {
        let (shape, pairs): (_, Vec<_>) = match (left, right) {
            (Object::Items(shape, a, _), Object::Items(_, b, _)) if a.len() == b.len() => {
                (shape, a.iter().zip(b.iter()).collect())
            }
            (Object::Items(..), Object::Items(..)) => {
                return refuse("these lists differ in length");
            }
            (Object::Items(shape, a, _), b) => (shape, a.iter().map(|a| (a, b)).collect()),
            (a, Object::Items(shape, b, _)) => (shape, b.iter().map(|b| (a, b)).collect()),
            _ => return mismatch(operator, left, right),
        };
        let items = pairs.into_iter().map(|(a, b)| self.operate(operator, a.clone(), b.clone()));
        Object::collect(*shape, items.collect::<Outcome<_>>()?)
    }

    /// The product of matrices or vectors, without conjugation.
    fn compose(&mut self, left: &Object<'a>, right: &Object<'a>) -> Outcome<Object<'a>> {
        if let Object::Items(shape, rows, 2) = left {
            let rows = rows.iter().map(|row| self.compose(row, right)).collect::<Outcome<_>>()?;
            return Object::collect(if right.depth() == 2 { *shape } else { Shape::Vector }, rows);
        }
        let others = if let Object::Items(_, others, _) = right { others.as_slice() } else { &[] };
        if left.depth() > 2 || left.items()?.len() != others.len() {
            return refuse("the sizes of the matrices do not match");
        }
        let products = left.items()?.iter().zip(others);
        let products = products.map(|(a, b)| Ok((false, self.operate("*", a.clone(), b.clone())?)));
        let products = products.collect::<Outcome<_>>()?;
        self.sum(products)
    }
}

/// The principal value of a power. The square root of a square stays exact.
pub(super) fn fractional_power(base: &Number, exponent: &Number) -> Number {
    let (z, e) = (base.float(), exponent.float());
    // The zero imaginary part of a negative number may carry a sign.
    let z = Complex::new(z.re, if z.im == 0.0 { 0.0 } else { z.im });
    if e != Complex::from(0.5) {
        return Number::Float(z.powc(e));
    }
    let square = base.exact().filter(|a| exponent.exact().is_some() && *a >= Default::default());
    let root = square.and_then(|a| {
        let root = noetherian_algebra_core::Rational::new(a.numer().sqrt(), a.denom().sqrt());
        (&root * &root == a).then_some(root)
    });
    root.map_or(Number::Float(z.sqrt()), Number::from)
}
