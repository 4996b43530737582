//! The value of an expression, and the meaning of a name.

use noetherian_algebra_core::Error;

use super::Language::{Bertini, Julia, Sage, Sympy, Wolfram};
use super::object::{Object, SYMBOLIC, Shape};
use super::{Interpreter, lists};
use crate::limits;
use crate::read::error::{Fault, Outcome, past_limit, refuse};
use crate::read::eval::{Number, suggestion};
use crate::read::syntax::{Bracket, Expr, Kind};

/// One bracket holds at most a sum, a product and a power, each a level of evaluation.
const LEVELS_PER_BRACKET: usize = 3;

impl<'a> Interpreter<'_, 'a> {
    pub(super) fn eval(&mut self, expr: &Expr<'a>) -> Outcome<Object<'a>> {
        let is_call = matches!(expr.kind, Kind::Binary("()" | ".()", _));
        let levels = if is_call { LEVELS_PER_BRACKET } else { 1 };
        self.depth += levels;
        let object = if self.depth > LEVELS_PER_BRACKET * limits::NESTING {
            past_limit("the depth of nesting", limits::NESTING)
        } else {
            self.machine.budget.spend(1).and_then(|()| self.dispatch(expr))
        };
        self.depth -= levels;
        object.map_err(|fault| fault.or_at(expr.at))
    }

    /// The values of items, with those after `*` or before `...` spread out.
    pub(super) fn eval_all<'e>(
        &mut self,
        items: impl IntoIterator<Item = &'e Expr<'a>>,
    ) -> Outcome<Vec<Object<'a>>>
    where
        'a: 'e,
    {
        let mut all = Vec::new();
        for item in items {
            match &item.kind {
                Kind::Prefix("...", inner) => {
                    all.extend(self.eval(inner).and_then(|o| self.copy(&o))?)
                }
                _ => all.push(self.eval(item)?),
            }
        }
        Ok(all)
    }

    /// The items of a list, paid for.
    pub(super) fn copy(&self, list: &Object<'a>) -> Outcome<Vec<Object<'a>>> {
        self.machine.budget.spend(list.items()?.len() as u64)?;
        Ok(list.items()?.to_vec())
    }

    pub(super) fn list(&self, items: Vec<Object<'a>>) -> Outcome<Object<'a>> {
        Object::collect(if self.language.is_python() { Shape::List } else { Shape::Vector }, items)
    }

    fn dispatch(&mut self, expr: &Expr<'a>) -> Outcome<Object<'a>> {
        match &expr.kind {
            Kind::Integer(value) => Ok(Object::integer(*value)),
            Kind::Numeral(digits) => self.numeral(digits),
            Kind::Text(text) if self.language == Julia => self.interpolate(text, "$"),
            Kind::Text(text) => Ok(Object::Text((*text).into())),
            Kind::Name(name) => self.lookup(name),
            Kind::Sum(summands) => {
                let signed = summands.iter().map(|(minus, e)| Ok((*minus, self.eval(e)?)));
                let signed = signed.collect::<Outcome<_>>()?;
                self.sum(signed)
            }
            Kind::Product(factors) => {
                let first = self.eval(&factors[0].1)?;
                factors[1..].iter().try_fold(first, |product, (divides, factor)| {
                    let (operator, object) = (if *divides { "/" } else { "*" }, self.eval(factor)?);
                    self.operate(operator, product, object).map_err(|fault| fault.or_at(factor.at))
                })
            }
            Kind::Group(Bracket::Curly, items) => {
                Object::collect(Shape::Set, self.eval_all(items)?)
            }
            Kind::Group(_, items) => self.eval_all(items).and_then(|items| self.list(items)),
            Kind::Block(block) => self.block(block),
            Kind::If(parts) => {
                let branch = if self.holds(&parts[0])? { parts.get(1) } else { parts.get(2) };
                branch.map_or(Ok(Object::Nothing), |branch| self.eval(branch))
            }
            Kind::Binary(operator, sides) => self.binary(operator, &sides[0], &sides[1]),
            Kind::Prefix(operator, inner) => self.unary(operator, inner),
            _ => refuse("this expression is not supported"),
        }
    }

    fn numeral(&self, digits: &str) -> Outcome<Object<'a>> {
        // In Mathematica, `2*^3` is exact.
        if let Some((mantissa, exponent)) = digits.split_once("*^")
            && !mantissa.contains('.')
        {
            let power =
                self.power(Object::integer(10), &Object::Number(Number::parse(exponent)?))?;
            return self.times(&self.numeral(mantissa)?, &power);
        }
        Number::parse(&digits.replace('_', "").replace("*^", "e").replace('f', "e"))
            .map(Object::Number)
    }

    fn holds(&mut self, condition: &Expr<'a>) -> Outcome<bool> {
        match self.eval(condition)? {
            Object::Truth(truth) => Ok(truth),
            other => other.instead_of("a truth value"),
        }
    }

    #[inline(never)]
    fn binary(&mut self, operator: &str, left: &Expr<'a>, right: &Expr<'a>) -> Outcome<Object<'a>> {
        match (operator, self.language) {
            ("=" | ":=" | "+=" | "-=" | "*=" | "/=" | "def", _) => {
                self.assignment(operator, left, right)
            }
            ("for", _) => self.repeat(left, right),
            ("lambda", _) | ("->", Julia) => self.function(left, right),
            ("()" | ".()", _) => self.call(left, right, operator == ".()"),
            ("[]", _) => self.index(left, right),
            (".", Sympy | Sage | Julia) => {
                match (self.eval(left)?, right.name().unwrap_or_default()) {
                    (Object::Package, name) => self.predefined(name),
                    (object, name) => self.member(object, name),
                }
            }
            ("and", _) | ("&&", Julia) => {
                Ok(Object::Truth(self.holds(left)? && self.holds(right)?))
            }
            ("or" | "||", _) => Ok(Object::Truth(self.holds(left)? || self.holds(right)?)),
            (":" | "..", _) => {
                let (first, step) = match left.sides(":") {
                    Some([first, step]) => (self.eval(first)?, self.eval(step)?.whole()?),
                    None => (self.eval(left)?, 1),
                };
                let last = self.eval(right)?.whole()?;
                self.range(first.whole()?, last.saturating_add(step.signum()), step)
            }
            _ => {
                let (left, right) = (self.eval(left)?, self.eval(right)?);
                self.operate(operator, left, right)
            }
        }
    }

    #[inline(never)]
    fn unary(&mut self, operator: &str, inner: &Expr<'a>) -> Outcome<Object<'a>> {
        match (operator, &inner.kind) {
            ("not", _) => Ok(Object::Truth(!self.holds(inner)?)),
            ("r", _) => self.eval(inner),
            ("f", Kind::Text(text)) => self.interpolate(text, "{"),
            ("j", _) => self.eval(inner).and_then(|a| self.times(&a, &imaginary_unit())),
            ("import", _) => self.import(inner).map(|()| Object::Nothing),
            ("return", _) if self.frame.is_some() => {
                self.returned = Some(self.eval(inner)?);
                Ok(Object::Nothing)
            }
            ("each", Kind::Prefix("table", rows)) => {
                let rows = self.unary("each", rows)?;
                Object::matrix(rows.rows()?.into_iter().map(<[_]>::to_vec))
            }
            ("each", _) => {
                self.yielded.push(Vec::new());
                let (outcome, items) = (self.eval(inner), self.yielded.pop());
                outcome.and_then(|_| self.list(items.unwrap_or_default()))
            }
            ("yield", _) => {
                let item = self.eval(inner)?;
                self.yielded.last_mut().into_iter().for_each(|items| items.push(item.clone()));
                Ok(Object::Nothing)
            }
            ("rows", _) => self.eval(inner).and_then(|rows| self.concatenate(&rows)),
            (_, Kind::Group(_, names)) if operator.starts_with('@') => {
                self.sorts_by_name |= operator == "@var";
                self.declare_arrays(names).map(|()| Object::Nothing)
            }
            _ => refuse(format!("`{operator}` is not supported here")),
        }
    }

    /// The integers from `first` in steps of `step`, up to and without `end`.
    pub(super) fn range(&self, first: i64, end: i64, step: i64) -> Outcome<Object<'a>> {
        let span = (i128::from(end) - i128::from(first)) * i128::from(step.signum());
        if step == 0 {
            return refuse("the step of a range must not be zero");
        }
        let count = (span.max(0) as u64).div_ceil(step.unsigned_abs());
        self.machine.budget.spend(count)?;
        let item = |k: i64| Object::integer(first.wrapping_add(k.wrapping_mul(step)));
        self.list((0..count as i64).map(item).collect())
    }

    /// A string with integers put in for `$i`, `$(i)` or `{i}`.
    fn interpolate(&self, text: &str, mark: &str) -> Outcome<Object<'a>> {
        let mut pieces = text.split(mark);
        let mut whole = pieces.next().unwrap_or_default().to_owned();
        for piece in pieces {
            let (name, rest) = match (mark, piece.strip_prefix('(')) {
                ("{", _) => piece.split_once('}').unwrap_or_default(),
                (_, Some(inner)) => inner.split_once(')').unwrap_or_default(),
                _ => piece.split_at(
                    piece.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(piece.len()),
                ),
            };
            let Some(value) = self.bound(name).and_then(|object| object.whole().ok()) else {
                return refuse("only a name with an integer value can be put into a string");
            };
            whole += &format!("{value}{rest}");
        }
        Ok(Object::Text(whole.into()))
    }

    pub(super) fn bound(&self, name: &str) -> Option<&Object<'a>> {
        let local =
            self.locals[self.frame.unwrap_or(0)..].iter().rfind(|(local, _)| *local == name);
        local.map(|(_, object)| object).or_else(|| self.globals.get(name).map(|b| &b.object))
    }

    fn lookup(&mut self, name: &'a str) -> Outcome<Object<'a>> {
        self.used.insert(name);
        match self.bound(name) {
            Some(Object::Unknown(fault)) => return Err(fault.clone()),
            Some(object) => return Ok(object.clone()),
            None => {}
        }
        match self.predefined(name)? {
            Object::Builtin(_)
                if self.has_free_symbols
                    || self.language == Sage && name == "x"
                    || self.machine.given.parameters.iter().any(|given| given == name) =>
            {
                self.symbol(name)
            }
            Object::Builtin(name) if super::functions::is_function(self.language, name) => {
                Ok(Object::Builtin(name))
            }
            Object::Builtin(_) => {
                self.machine.budget.spend(self.globals.len() as u64)?;
                let hint = suggestion(name, self.globals.keys().map(String::as_str));
                refuse(format!("unknown variable or name `{name:.40}`{hint}"))
            }
            constant => Ok(constant),
        }
    }

    /// What the language itself means by a name. Any other name is taken for a function.
    pub(super) fn predefined(&self, name: &'a str) -> Outcome<Object<'a>> {
        let float = |x: f64| Object::Number(Number::Float(x.into()));
        Ok(match (name, self.language) {
            ("im", Julia) | ("I", Sympy | Sage | Wolfram | Bertini) | ("i", Sage) => {
                imaginary_unit()
            }
            ("pi", Sympy | Sage | Julia) | ("Pi", Wolfram | Bertini) | ("π", _) => {
                float(std::f64::consts::PI)
            }
            ("E", Sympy | Wolfram) | ("e", Sage) | ("ℯ", Julia) => float(std::f64::consts::E),
            ("ii", Sympy | Sage | Wolfram) if !self.has_free_symbols => imaginary_unit(),
            (_, Bertini) => Object::Builtin(name),
            ("True" | "False" | "true" | "false", _) => Object::Truth(name.len() == 4),
            ("None" | "nothing", _) => Object::Nothing,
            ("__name__", _) => Object::Text("__main__".into()),
            ("end", Julia) if let Some(last) = self.last_index => Object::integer(last as i64),
            ("QQ", _) => Object::Field(false),
            ("RR" | "CC" | "RDF" | "CDF", _) => Object::Field(true),
            ("ZZ", _) => Object::Integers,
            ("sympy" | "sp" | "sym", Sympy) if !self.has_free_symbols || name != "sp" => {
                Object::Package
            }
            ("Oscar" | "HomotopyContinuation", Julia) => Object::Package,
            _ if lists(CONSTANTS, name) => Object::Unknown(self.unsupported(name)),
            _ => Object::Builtin(name),
        })
    }

    pub(super) fn unsupported(&self, name: &str) -> Fault {
        let message = format!("`{name:.40}` is not supported in {} input", self.language.name());
        Error::Unsupported(message).into()
    }

    pub(super) fn constant(&self, number: Number) -> Outcome<Object<'a>> {
        Ok(Object::element(self.polynomial(&Object::Number(number))?, SYMBOLIC))
    }
}

/// Names with a meaning of their own, which must not pass for symbols.
const CONSTANTS: &str = "oo zoo nan Infinity Inf NaN infinity Degree GoldenRatio EulerGamma \
    Catalan golden_ratio euler_gamma QQbar AA SR Indeterminate ComplexInfinity";

fn imaginary_unit<'a>() -> Object<'a> {
    Object::Number(Number::Float(noetherian_algebra_core::Complex::I))
}
