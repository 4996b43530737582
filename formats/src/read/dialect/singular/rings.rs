//! Rings: their declarations, their monomials, and the maps between them.

use noetherian_algebra_core::{CoefficientField, Monomial, Ring as _};
use rustc_hash::FxHashMap;

use super::Script;
use super::fields::DEFAULT_CHARACTERISTIC;
use super::functions::is_function;
use super::lexer::digits;
use super::order::Order;
use super::tree::{Expr, Kind};
use super::value::Value;
use crate::read::error::{Outcome, refuse, refuse_at};
use crate::read::eval::{self, Number, Numbers, Poly, check_degree};

#[derive(Clone)]
pub(super) struct Ring {
    /// The variables as Singular spells them, with their places.
    pub variables: FxHashMap<String, usize>,
    /// The same ring in the machine.
    pub shared: usize,
    pub field: CoefficientField,
    pub is_quotient: bool,
    pub is_inexact: bool,
    pub imaginary_unit: Option<String>,
    pub order: Order,
    /// The number of variables that are less than 1.
    pub local_variables: usize,
}

/// `x_1` for `x(1)`, and `x_(1,2)` for `x(1)(2)` and `x(1,2)`.
pub(super) fn native(name: &str) -> String {
    let Some((stem, indices)) = name.split_once('(') else { return name.into() };
    match indices.trim_end_matches(')').replace(")(", ",") {
        index if digits(&index) == index.len() => format!("{stem}_{index}"),
        indices => format!("{stem}_({indices})"),
    }
}

/// A text that is given beside a script, with its indexed variables as the native form has them.
pub(crate) fn with_native_names(mut text: &str) -> String {
    let mut respelt = String::new();
    while let Some(open) = text.find('(') {
        let stem = text[..open].trim_end_matches(char::is_alphanumeric).len();
        let mut end = open;
        while let Some(rest) = text[end..].strip_prefix('(')
            && let Some(length) = rest.find(|c: char| !c.is_ascii_digit() && c != ',')
            && length > 0
            && rest[length..].starts_with(')')
        {
            end += length + 2;
        }
        let name = &text[stem..open];
        if end > open && name.starts_with(char::is_alphabetic) && !is_function(name) {
            respelt += &(text[..stem].to_owned() + &native(&text[stem..end]));
        } else {
            end = open + 1;
            respelt += &text[..end];
        }
        text = &text[end..];
    }
    respelt + text
}

impl<'a> Script<'_, 'a> {
    /// The current ring, or why nothing is read in it.
    pub(super) fn ring(&self) -> Outcome<&Ring> {
        self.rings[self.current].as_ref().map_err(Clone::clone)
    }

    pub(super) fn width(&self) -> Outcome<usize> {
        Ok(self.ring()?.variables.len())
    }

    pub(super) fn enter(&mut self, ring: usize) -> Outcome<()> {
        if ring != std::mem::replace(&mut self.current, ring)
            && let Ok(ring) = &self.rings[ring]
        {
            self.machine.enter(ring.shared)?;
        }
        Ok(())
    }

    /// Makes a new ring current, even one that is not understood.
    pub(super) fn add_ring(&mut self, ring: Outcome<Ring>) -> Outcome<Value<'a>> {
        let ring = self.unless_fatal(ring)?;
        self.rings.push(ring);
        self.current = self.rings.len() - 1;
        Ok(Value::Ring(self.current))
    }

    /// The value of `ring r = parts` or `qring q = parts`, which becomes the current ring.
    pub(super) fn declare_ring(
        &mut self,
        kind: &str,
        parts: &[Expr<'a>],
        at: usize,
    ) -> Outcome<Value<'a>> {
        let ring = match parts {
            _ if kind == "qring" => self.quotient_ring(parts),
            [] => self.machine.prime_field(DEFAULT_CHARACTERISTIC.into()).and_then(|field| {
                let mut order = Order::default();
                order.push("dp", &[], 3)?;
                self.ring_over(&field, ["x", "y", "z"].map(String::from).into(), None, order)
            }),
            [field, variables, order] => self.new_ring(field, variables.items(), order.items()),
            [Expr { kind: Kind::Postfix("[", field, variables), .. }]
                if field.any(&|part| matches!(part.name(), Some("QQ" | "ZZ"))) =>
            {
                self.new_ring(field, variables, &[])
            }
            [other] => match self.eval(other) {
                Ok(Value::Ring(ring)) => return self.enter(ring).map(|()| Value::Ring(ring)),
                other => other.and_then(|value| value.instead_of("ring")),
            },
            _ => refuse("expected a ring such as `ring r = 0,(x,y),dp;`"),
        };
        self.add_ring(ring.map_err(|fault| fault.or_at(at)))
    }

    fn new_ring(
        &mut self,
        field: &Expr<'a>,
        variables: &[Expr<'a>],
        blocks: &[Expr<'a>],
    ) -> Outcome<Ring> {
        let [first, rest @ ..] = field.items() else { return refuse("the field is missing") };
        let parameter = rest.iter().find_map(Expr::name);
        let mut exact = CoefficientField::rationals();
        let unit = match first.name() {
            Some("real") if parameter.is_none() => Some(None),
            Some("real" | "complex") => Some(Some(parameter.unwrap_or("i").to_owned())),
            Some("integer" | "ZZ") => {
                return refuse_at(field.at, "the coefficients must be a field");
            }
            _ => {
                exact = self.exact_field(first, rest).map_err(|fault| fault.or_at(field.at))?;
                None
            }
        };
        let mut names = Vec::new();
        for variable in variables {
            names.extend(self.spellings(variable)?);
        }
        let mut order = Order::default();
        for block in blocks {
            let (name, sizes) = block.call().unwrap_or((block.name().unwrap_or_default(), &[]));
            let numbers = self.integers(sizes)?;
            let pushed = order.push(name, &numbers, names.len() - order.covered);
            pushed.map_err(|fault| fault.or_at(block.at))?;
        }
        if blocks.is_empty() {
            order.push("dp", &[], names.len())?;
        } else if order.covered < names.len() {
            return refuse("the order does not fit the number of variables");
        }
        if let Some(name) = names.iter().find(|name| exact.constants().contains(&native(name))) {
            return refuse(format!("`{name}` is both a parameter and a variable"));
        }
        self.ring_over(&exact, names, unit, order)
    }

    /// The ring over a field or, if `floating` tells the name of any imaginary unit, in floating point.
    pub(super) fn ring_over(
        &mut self,
        field: &CoefficientField,
        names: Vec<String>,
        floating: Option<Option<String>>,
        order: Order,
    ) -> Outcome<Ring> {
        let (is_inexact, imaginary_unit) = (floating.is_some(), floating.flatten());
        let spelt = names.iter().map(|name| native(name)).collect();
        let eval::Value::Ring(shared) = self.machine.declare_over(spelt, is_inexact, field)? else {
            return refuse("this ring is not supported");
        };
        let local_variables = order.local_variables();
        if local_variables == names.len() {
            self.machine.set_local();
        }
        let variables = names.into_iter().zip(0..).collect();
        let field = self.machine.field().clone();
        Ok(Ring {
            variables,
            shared,
            field,
            is_quotient: false,
            is_inexact,
            imaginary_unit,
            order,
            local_variables,
        })
    }

    pub(super) fn term(&self, monomial: Monomial, coefficient: Number) -> Poly {
        Poly::from_terms(&Numbers, [(monomial, coefficient)])
    }

    pub(super) fn variable(&self, index: usize) -> Outcome<Poly> {
        let width = self.width()?;
        self.machine.budget.spend(eval::term_steps(width))?;
        Ok(self.term(Monomial::variable(width, index), Number::Word(1)))
    }

    pub(super) fn variables(&self) -> Outcome<Vec<Poly>> {
        (0..self.width()?).map(|index| self.variable(index)).collect()
    }

    /// The value of a word such as `7`, `1/2`, `0.5` or `2x3y`, if it has one. Only names of one
    /// letter can be run together.
    pub(super) fn monomial(&self, word: &str) -> Outcome<Option<Value<'a>>> {
        if digits(word) == word.len() {
            return Ok(Some(match word.parse::<i32>() {
                Ok(small) => Value::Int(small.into()),
                Err(_) => Value::Big(Number::parse(word)?),
            }));
        }
        let ring = self.ring()?;
        let (coefficient, mut rest) =
            word.split_at(word.find(char::is_alphabetic).unwrap_or(word.len()));
        if word.contains('.') || ring.is_inexact && !coefficient.is_empty() && rest.starts_with('e')
        {
            if !ring.is_inexact {
                return refuse("Singular has no decimals over this field: write a fraction");
            }
            return Ok(Some(Value::Number(Number::parse(word)?)));
        } else if ring.imaginary_unit.as_deref() == Some(word) {
            return Ok(Some(Value::Number(Number::imaginary_unit())));
        }
        let budget = &self.machine.budget;
        let mut coefficient = match coefficient.split_once('/') {
            Some((a, b)) => budget.times(&Number::parse(a)?, &Number::parse(b)?.inverse()?)?,
            None if coefficient.is_empty() => Numbers.one(),
            None if digits(coefficient) < coefficient.len() => return Ok(None),
            None => Number::parse(coefficient)?,
        };
        budget.spend(eval::term_steps(ring.variables.len()))?;
        let (mut exponents, mut degree, mut is_number) = (vec![0; ring.variables.len()], 0, true);
        while let Some(letter) = rest.chars().next() {
            let (letter, after) = rest.split_at(letter.len_utf8());
            let (power, after) = after.split_at(digits(after));
            let power = if power.is_empty() { 1 } else { power.parse().unwrap_or(u32::MAX) };
            if let Some(&index) = ring.variables.get(letter) {
                degree = check_degree(u64::from(degree) + u64::from(power))?;
                (exponents[index], is_number) = (exponents[index] + power, false);
            } else if let Some(constant) = self.constant(letter) {
                coefficient = budget.times(
                    &coefficient,
                    &budget.number_power(&constant, check_degree(power.into())?)?,
                )?;
            } else {
                return Ok(None);
            }
            rest = after;
        }
        Ok(Some(if is_number {
            Value::Number(coefficient)
        } else {
            Value::Poly(self.term(Monomial::new(exponents), coefficient))
        }))
    }

    /// The image in the current ring of what `name` stands for in the ring `source`. The images of
    /// the variables of `source` come from `images`, and are zero past its end. Parameters are
    /// matched by name or else by place.
    pub(super) fn transport(
        &mut self,
        source: usize,
        name: &Expr<'a>,
        by_name: bool,
        images: impl FnOnce(&Self, &Ring) -> Outcome<Vec<Poly>>,
    ) -> Outcome<Value<'a>> {
        let [name] = &self.spellings(name)?[..] else { return refuse("a map takes one name") };
        let from = self.rings[source].as_ref().map_err(Clone::clone)?;
        let Some(entry) = self.names.find(name, source) else {
            return refuse(format!("`{name}` is not defined in the ring that it is taken from"));
        };
        let value = self.copy(entry)?;
        if from.is_inexact && !self.ring()?.is_inexact {
            return refuse("a map from floating point to the rationals is not supported");
        }
        let field = &self.ring()?.field;
        if !by_name && field.constants().iter().zip(from.field.constants()).any(|(a, b)| a != b) {
            return refuse(
                "a map between fields whose parameters differ in their names is not supported",
            );
        } else if field.characteristic() != from.field.characteristic() && !value.is_listed() {
            return refuse(
                "in another characteristic this depends on which generators Singular computes",
            );
        }
        let mut images = images(self, from)?;
        images.resize(from.variables.len(), Poly::zero());
        self.substitute(value, from, &images)
    }

    /// Puts the `images` for the variables in a value of the ring `from`.
    pub(super) fn substitute(
        &self,
        value: Value<'a>,
        from: &Ring,
        images: &[Poly],
    ) -> Outcome<Value<'a>> {
        // Singular's generators and ours may differ by units, which must stay units.
        let keeps_units = self.ring()?.local_variables == self.width()?
            && from.local_variables == images.len()
            && images.iter().flat_map(Poly::monomials).all(|monomial| monomial.degree() > 0);
        if from.local_variables > 0 && !value.is_listed() && !keeps_units {
            return refuse("this depends on which generators Singular computes in a local ring");
        }
        if from.is_quotient && !value.is_listed() {
            return refuse("this depends on which generators Singular computes in a quotient ring");
        }
        let width = self.width()?;
        value.map(&|f| {
            self.machine.substitute(eval::Value::Polynomial(f), images)?.polynomial(width)
        })
    }

    /// `imap`, which matches variables by name, or `fetch`, which matches them by place.
    pub(super) fn fetch(
        &mut self,
        by_name: bool,
        ring: &Expr<'a>,
        name: &Expr<'a>,
    ) -> Outcome<Value<'a>> {
        let source = match self.eval(ring)? {
            Value::Ring(source) => source,
            other => return other.instead_of("ring"),
        };
        self.transport(source, name, by_name, |script, from| {
            if !by_name {
                return script.variables();
            }
            let (ring, mut images) = (script.ring()?, vec![Poly::zero(); from.variables.len()]);
            for (name, &place) in &from.variables {
                if let Some(&index) = ring.variables.get(name) {
                    images[place] = script.variable(index)?;
                } else if let Some(constant) = script.constant(name) {
                    images[place] = script.poly(Value::Number(constant))?;
                } else if ring.imaginary_unit.as_ref() == Some(name) {
                    return refuse("a variable has the name of the imaginary unit");
                }
            }
            Ok(images)
        })
    }
}
