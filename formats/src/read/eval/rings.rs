//! Polynomial rings: their declarations, the names of their variables, and moves between them.

use noetherian_algebra_core::{CoefficientField, Error, Monomial, Variables};

use super::{Machine, Meaning, Number, Poly, RingRecord, Value};
use crate::limits;
use crate::names::stem_and_indices;
use crate::read::error::{Fault, Outcome, past_limit, refuse};
use crate::read::syntax::{Bracket, Expr, Kind, Syntax};

/// The letters that `a..z` and `vars(0..51)` run through.
const LETTERS: &str = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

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

fn check_count(count: u64) -> Outcome<()> {
    if count > limits::VARIABLES as u64 {
        past_limit("the number of variables", limits::VARIABLES)
    } else {
        Ok(())
    }
}

/// The name `x_1` or `x_(1,2)`.
fn indexed(stem: &str, indices: &[i64]) -> String {
    let indices: Vec<String> = indices.iter().map(i64::to_string).collect();
    match indices.as_slice() {
        [index] if !index.starts_with('-') => format!("{stem}_{index}"),
        _ => format!("{stem}_({})", indices.join(",")),
    }
}

/// All choices of one index from each range, the last changing fastest.
fn grid(ranges: &[Vec<i64>]) -> Outcome<Vec<Vec<i64>>> {
    check_count(
        ranges.iter().fold(1, |count: u64, r| count.saturating_mul(r.len().max(1) as u64)),
    )?;
    Ok(ranges.iter().fold(vec![Vec::new()], |heads, range| {
        let longer = |head: Vec<i64>| range.iter().map(move |&i| [&head[..], &[i]].concat());
        heads.into_iter().flat_map(longer).collect()
    }))
}

/// The names from `x_1` to `x_5`, from `x1` to `x5` or from `a` to `e`.
fn name_range(first: &str, last: &str) -> Outcome<Vec<String>> {
    let span = |from: i64, to: i64| {
        check_count(to.saturating_sub(from).max(0) as u64).map(|()| (from..=to).collect::<Vec<_>>())
    };
    let letter = |name: &str| LETTERS.find(name).filter(|_| name.len() == 1);
    let numbered = |name: &'_ str| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Some((stem.to_owned(), name[stem.len()..].parse::<i64>().ok()?))
    };
    let ((stem, from), (other, to)) = (stem_and_indices(first), stem_and_indices(last));
    if let (Some(a), Some(b)) = (letter(first), letter(last)) {
        Ok(LETTERS.get(a..=b).unwrap_or_default().chars().map(String::from).collect())
    } else if stem == other && from.len() == to.len() && !from.is_empty() {
        let ranges: Outcome<Vec<_>> = from.iter().zip(&to).map(|(&a, &b)| span(a, b)).collect();
        Ok(grid(&ranges?)?.iter().map(|indices| indexed(stem, indices)).collect())
    } else if let (Some((stem, a)), Some((other, b))) = (numbered(first), numbered(last))
        && stem == other
    {
        Ok(span(a, b)?.iter().map(|index| format!("{stem}{index}")).collect())
    } else {
        refuse(format!("there is no range of variables from `{first}` to `{last}`"))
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
        let name = name.unbracketed().name()?;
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

    /// Whether `x_i` or `x[i]` names a variable, rather than a part of a value.
    pub(super) fn is_indexed_name(&self, expr: &Expr<'a>) -> bool {
        let Kind::Binary(operator @ ("_" | "[]"), sides) = &expr.kind else { return false };
        match sides[0].kind {
            Kind::Name("RR" | "CC") => false,
            Kind::Name(stem) => {
                matches!(self.value_named(stem), Some((Value::Symbol(_), _)))
                    || !matches!(self.globals.get(stem), Some(Meaning::Bound(_)))
                        && !self.locals.iter().any(|local| local.0 == stem)
                        && !stem.contains('_')
            }
            Kind::Binary(inner, _) => {
                inner == *operator && inner != "_" && self.is_indexed_name(&sides[0])
            }
            _ => false,
        }
    }

    /// The names that `x_i`, `x_(i,j)` or `x[i]` stands for.
    pub(super) fn indexed_names(&mut self, expr: &Expr<'a>) -> Outcome<Vec<String>> {
        let (mut stem, mut indices) = (expr, Vec::new());
        while let Kind::Binary("_" | "[]", sides) = &stem.kind {
            match &sides[1].kind {
                Kind::Group(_, items) => indices.extend(items.iter().rev()),
                _ => indices.push(&sides[1]),
            }
            stem = &sides[0];
        }
        let stem = match &self.symbols(stem)?[..] {
            [stem] => stem.clone(),
            _ => return refuse("expected the name of a variable before the index"),
        };
        let mut ranges = Vec::new();
        for index in indices.into_iter().rev() {
            if let Some(letter) = index.name().filter(|name| !self.is_value(name)) {
                return Ok(vec![format!("{stem}_{letter}")]);
            }
            ranges.push(match self.eval(index)? {
                Value::List(range) => range.iter().map(Value::integer).collect::<Outcome<_>>()?,
                single => vec![single.integer()?],
            });
        }
        Ok(grid(&ranges)?.iter().map(|indices| indexed(&stem, indices)).collect())
    }

    fn is_value(&self, name: &str) -> bool {
        self.is_defined(name)
            && !matches!(
                self.globals.get(name),
                Some(Meaning::Variable { .. } | Meaning::Constant(_))
            )
            || self.locals.iter().any(|local| local.0 == name)
    }

    fn values_of(&mut self, names: &[String]) -> Outcome<Vec<Value<'a>>> {
        let value = |name: &String| match self.defined(name)? {
            Some(value) => Ok(value),
            None => self.undefined(name, 1),
        };
        names.iter().map(value).collect()
    }

    pub(super) fn indexed_variables(&mut self, expr: &Expr<'a>) -> Outcome<Value<'a>> {
        let names = self.indexed_names(expr)?;
        let mut values = self.values_of(&names)?;
        Ok(if values.len() == 1 { values.remove(0) } else { Value::List(values) })
    }

    /// `1..n`, `0..<n` or `x_1..x_n`.
    pub(super) fn range(
        &mut self,
        whole: &Expr<'a>,
        from: &Expr<'a>,
        to: &Expr<'a>,
    ) -> Outcome<Value<'a>> {
        let Value::Number(Number::Word(first)) = self.eval(from)? else {
            let names = self.symbols(whole)?;
            return self.values_of(&names).map(Value::List);
        };
        let last = self.eval(to)?.integer()?.saturating_sub(whole.sides("..<").is_some().into());
        self.budget.spend(last.saturating_sub(first).max(0) as u64)?;
        Ok(Value::List((first..=last).map(|i| Value::Number(Number::Word(i))).collect()))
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
