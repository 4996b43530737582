//! Polynomial rings: their declarations, the names of their variables, and moves between them.

use noetherian_algebra_core::{CoefficientField, Error, Monomial, Variables};

use super::indices::{LETTERS, indexed, name_range};
use super::{Machine, Meaning, Number, Poly, RingRecord, Value};
use crate::limits;
use crate::read::error::{Fault, Outcome, past_limit, refuse};
use crate::read::syntax::{Bracket, Expr, Kind, Syntax};

/// The options of a ring that leave its ideals as they are.
const HARMLESS_OPTIONS: [&str; 9] = [
    "Global",
    "MonomialOrder",
    "MonomialSize",
    "Degrees",
    "DegreeRank",
    "Weights",
    "Heft",
    "Join",
    "Local",
];

fn unsupported(message: &str) -> Fault {
    Error::Unsupported(message.into()).into()
}

pub(super) fn check_count(count: u64) -> Outcome<()> {
    if count > limits::VARIABLES as u64 {
        past_limit("the number of variables", limits::VARIABLES)
    } else {
        Ok(())
    }
}

impl<'a> Machine<'a> {
    /// Makes the ring with these variables over Q, R or C the current one.
    pub fn declare(&mut self, names: Vec<String>, inexact: bool) -> Outcome<Value<'a>> {
        self.declare_over(names, inexact, &CoefficientField::rationals())
    }

    /// Makes the ring with these variables over a field the current one.
    pub fn declare_over(
        &mut self,
        names: Vec<String>,
        inexact: bool,
        field: &CoefficientField,
    ) -> Outcome<Value<'a>> {
        let ring = self.new_ring(names, inexact, field)?;
        self.enter(ring)
    }

    pub(super) fn new_ring(
        &mut self,
        names: Vec<String>,
        inexact: bool,
        field: &CoefficientField,
    ) -> Outcome<usize> {
        check_count(names.len() as u64)?;
        if names.is_empty() {
            return refuse("the ring has no variables");
        }
        self.budget.spend((names.len() * (8 + names.len() / 16)) as u64)?;
        let field = self.with_given(field, &names)?;
        self.rings
            .push(RingRecord { field, ..RingRecord::new(Variables::new(names)?, inexact, None) });
        Ok(self.rings.len() - 1)
    }

    /// The number of variables of a ring, without those of the rings below it in a tower.
    pub(super) fn own_width(&self, ring: usize) -> usize {
        let below =
            self.rings[ring].coefficients.map_or(0, |ring| self.rings[ring].variables.len());
        self.rings[ring].variables.len() - below
    }

    /// Makes a ring current, so that the names of its variables stand for them.
    pub fn enter(&mut self, ring: usize) -> Outcome<Value<'a>> {
        (self.ring, self.used) = (ring, ring);
        self.budget.spend(self.width() as u64)?;
        if self.rings[ring].coefficients.is_none() {
            self.use_constants(&self.field().clone(), false)?;
        }
        for (index, name) in
            self.rings[ring].variables.names()[..self.own_width(ring)].iter().enumerate()
        {
            if let Some((stem, _)) = name.split_once('_') {
                self.stems.insert(stem.into(), ring);
                // In Macaulay2 the stem now stands for its indexed variables.
                if self.syntax == Syntax::Macaulay2
                    && self.globals.get(stem).is_some_and(
                        |old| matches!(old, Meaning::Bound(b) if b.value.is_err() && !b.candidate),
                    )
                {
                    self.globals.remove(stem);
                }
            }
            self.globals.insert(name.clone(), Meaning::Variable { ring, index });
        }
        Ok(Value::Ring(ring))
    }

    /// `field[variables]`. A polynomial ring as the field adds its variables at the end.
    pub(super) fn polynomial_ring(
        &mut self,
        field: &Expr<'a>,
        list: &Expr<'a>,
    ) -> Outcome<Value<'a>> {
        if field.name() == Some("ZZ") {
            let message = "rings over the integers ZZ are not supported, and over a field the \
                           ideal may have other components";
            return Err(unsupported(message).or_at(field.at));
        }
        let is_rationals = field.name() == Some("Q") && !self.is_defined("Q");
        let (inexact, below, field) =
            match if is_rationals { Value::Field(false) } else { self.eval(field)? } {
                Value::Field(inexact) => (inexact, None, CoefficientField::rationals()),
                Value::ExactField(field) => (false, None, field),
                Value::Ring(ring) if self.rings[ring].is_local => {
                    return refuse("a ring over a local ring is not supported");
                }
                Value::Ring(ring) => {
                    (self.rings[ring].inexact, Some(ring), self.rings[ring].field.clone())
                }
                other => return other.instead_of("a field or a ring before `[`"),
            };
        let mut names = self.symbols(list)?;
        names.extend(below.iter().flat_map(|&ring| self.rings[ring].variables.names().to_vec()));
        let ring = self.new_ring(names, inexact, &field)?;
        self.rings[ring].coefficients = below;
        if let Some(below) = below.filter(|&below| !self.rings[below].relations.is_empty()) {
            self.ring = ring;
            let relations =
                self.transfer(Value::Ideal(self.rings[below].relations.clone()), below)?;
            self.rings[ring].relations = relations.generators(self.width())?;
        }
        let Kind::Group(_, items) = &list.kind else { return self.enter(ring) };
        for [option, value] in items.iter().filter_map(|item| item.sides("=>")) {
            match option.name().unwrap_or_default() {
                "Degrees" => self.rings[ring].weights = self.weights(value, ring),
                "Global" if value.name() != Some("true") => {
                    if !items.iter().any(|item| self.is_local_order(item, ring)) || below.is_some()
                    {
                        return refuse(
                            "`Global => false` is supported where the first weights of the order are all negative",
                        );
                    }
                    self.rings[ring].is_local = true;
                }
                "MonomialOrder" | "Weights" => {
                    self.rings[ring].has_own_order =
                        value.name() != Some("GRevLex") || self.rings[ring].has_own_order
                }
                "DegreeRank" => self.rings[ring].weights = None,
                "Local" => {
                    self.rings[ring].is_local = matches!(self.eval(value)?, Value::Truth(true))
                }
                _ => {}
            }
        }
        if below.is_some() {
            self.rings[ring].weights = None;
        }
        self.enter(ring)
    }

    /// Whether an option of a ring puts each of its variables below 1.
    fn is_local_order(&mut self, option: &Expr<'a>, ring: usize) -> bool {
        match &option.kind {
            Kind::Group(_, blocks) => {
                blocks.first().is_some_and(|first| self.is_local_order(first, ring))
            }
            Kind::Binary("=>", sides) if sides[0].name() == Some("MonomialOrder") => {
                self.is_local_order(&sides[1], ring)
            }
            Kind::Binary("=>", sides) if sides[0].name() == Some("Weights") => {
                self.eval(&sides[1]).and_then(Value::list).is_ok_and(|weights| {
                    weights.len() == self.own_width(ring)
                        && weights.iter().all(|weight| weight.integer().is_ok_and(|w| w < 0))
                })
            }
            _ => option.name() == Some("RevLex"),
        }
    }

    /// The value of the option `Degrees`, if it gives each variable one positive number.
    fn weights(&mut self, degrees: &Expr<'a>, ring: usize) -> Option<Vec<u32>> {
        let Kind::Group(_, items) = &degrees.kind else { return None };
        let mut weights = Vec::new();
        for item in items {
            match self.eval(item).ok()? {
                Value::List(run)
                    if run.len() == 1 || matches!(item.kind, Kind::Binary(":" | "..", _)) =>
                {
                    weights.extend(run)
                }
                single => weights.push(single),
            }
        }
        let weight =
            |w: &Value<'a>| u16::try_from(w.integer().ok()?).ok().filter(|&w| w > 0).map(u32::from);
        let weights: Vec<u32> = weights.iter().map(weight).collect::<Option<_>>()?;
        (weights.len() == self.rings[ring].variables.len()).then_some(weights)
    }

    /// Whether `field` before `list` makes a local ring, as in `QQ{x, y}`.
    pub(super) fn is_local_ring(&self, field: &Expr<'a>, list: &Expr<'a>) -> bool {
        self.syntax == Syntax::Macaulay2
            && matches!(list.kind, Kind::Group(Bracket::Curly, _))
            && field.name().is_some_and(|name| {
                matches!(name, "QQ" | "RR" | "CC" | "ZZ")
                    || matches!(
                        self.value_named(name),
                        Some((Value::Field(_) | Value::ExactField(_), _))
                    )
            })
    }

    /// `x_R`: the variable of a ring by its name.
    pub(super) fn variable_in_ring(
        &mut self,
        name: &Expr<'a>,
        ring: &Expr<'a>,
    ) -> Option<Outcome<Value<'a>>> {
        let (&Value::Ring(ring), _) = self.value_named(ring.name()?)? else { return None };
        let (name, record) = (name.unbracketed().name()?, &self.rings[ring]);
        if let Some(constant) =
            Number::constant(&record.field, name).filter(|_| !record.indices.contains_key(name))
        {
            return Some(Ok(Value::Number(constant)));
        }
        let (index, width) =
            (*self.rings[ring].indices.get(name)?, self.rings[ring].variables.len());
        Some(self.promoted(
            Value::Polynomial(self.monomial(Monomial::variable(width, index))),
            ring,
            name,
        ))
    }

    /// The names that an expression lists, whatever they now stand for.
    pub fn symbols(&mut self, expr: &Expr<'a>) -> Outcome<Vec<String>> {
        let names = match &expr.kind {
            Kind::Name(name)
                if matches!(
                    self.value_named(name),
                    Some((Value::List(_) | Value::Symbol(_), _))
                ) && self.syntax == Syntax::Macaulay2 =>
            {
                self.computed_symbols(expr)
            }
            Kind::Name(name) | Kind::Text(name) => Ok(vec![(*name).to_owned()]),
            Kind::Prefix("symbol", inner) => match inner.name() {
                Some(name) => Ok(vec![name.to_owned()]),
                None => self.symbols(inner),
            },
            Kind::Group(_, items) => items.iter().try_fold(Vec::new(), |mut names, item| {
                names.extend(self.symbols(item)?);
                check_count(names.len() as u64).map(|()| names)
            }),
            Kind::Binary("_" | "[]", _) => self.indexed_names(expr),
            Kind::Binary("..", ends) => {
                match (&self.symbols(&ends[0])?[..], &self.symbols(&ends[1])?[..]) {
                    ([first], [last]) => name_range(first, last),
                    _ => refuse("a range needs one variable at each end"),
                }
            }
            Kind::Binary("=>", sides) => self.ring_option(&sides[0], &sides[1]),
            Kind::Binary(" ", sides) if sides[0].name() == Some("vars") => {
                let letter = |index: Value<'a>| match LETTERS.chars().nth(index.natural()?) {
                    Some(letter) => Ok(letter.to_string()),
                    None => Ok(format!("x{}", index.natural()? - LETTERS.len())),
                };
                self.eval(&sides[1])?.list()?.into_iter().map(letter).collect()
            }
            Kind::Binary(" " | "|", _)
            | Kind::For(_)
            | Kind::Product(_)
            | Kind::Prefix("_*", _)
                if self.syntax == Syntax::Macaulay2 =>
            {
                self.computed_symbols(expr)
            }
            _ => refuse("expected the name of a variable, or a range such as `x_1..x_4`"),
        };
        names.map_err(|fault| fault.or_at(expr.at))
    }

    fn ring_option(&mut self, option: &Expr<'a>, value: &Expr<'a>) -> Outcome<Vec<String>> {
        match option.name().unwrap_or_default() {
            "Variables" if matches!(value.kind, Kind::Group(..)) => self.symbols(value),
            "Variables" => {
                name_range("p_0", &indexed("p", &[self.eval(value)?.natural()? as i64 - 1]))
            }
            name if HARMLESS_OPTIONS.contains(&name) => Ok(Vec::new()),
            name => refuse(format!("the option `{name}` changes the ring, and is not supported")),
        }
    }

    /// The variables of a ring, or the generators of an ideal.
    pub(super) fn generators_of(&mut self, value: Value<'a>) -> Outcome<Vec<Poly>> {
        let Value::Ring(ring) = value else { return value.generators(self.width()) };
        let (own, width) = (self.own_width(ring), self.rings[ring].variables.len());
        let variable = |i, _| self.monomial(Monomial::variable(width, i));
        let variables = Value::Ideal(self.tabulate(own, 1, variable)?.columns.swap_remove(0));
        self.promoted(variables, ring, "a list of variables")?.generators(self.width())
    }

    /// Moves a value from a ring into the current one, matching variables by name with its
    /// variables or else its constants.
    pub(super) fn transfer(&self, mut value: Value<'a>, from: usize) -> Outcome<Value<'a>> {
        let (names, target) = (self.rings[from].variables.names(), &self.rings[self.ring].indices);
        value.for_each(&mut |f| {
            self.budget.spend(f.terms().len() as u64 * super::budget::term_steps(self.width()))?;
            let mut terms = Vec::with_capacity(f.terms().len());
            for (monomial, mut coefficient) in std::mem::take(f).into_terms() {
                let mut image = Monomial::one(self.width());
                for (variable, exponent) in monomial.factors() {
                    let name = &names[variable];
                    if let Some(&index) = target.get(name) {
                        image = image.with_exponent(index, exponent);
                    } else if let Some(constant) = Number::constant(self.field(), name) {
                        coefficient = self
                            .budget
                            .times(&coefficient, &self.budget.number_power(&constant, exponent)?)?;
                    } else {
                        return refuse(format!("the ring has no variable `{name}`"));
                    }
                }
                terms.push((image, coefficient));
            }
            self.budget.sum(terms).map(|image| *f = image)
        })?;
        Ok(value)
    }
}
