//! Calls: of the script's functions, of methods, and of what looks at how its arguments are written.

use super::Language::{Bertini, Julia, Sage, Sympy, Wolfram};
use super::functions::canonical;
use super::indexing::items_of;
use super::object::{Function, Object, SYMBOLIC, Shape};
use super::question::is_question;
use super::rings::indexed;
use super::{Interpreter, lists};
use crate::read::error::{Outcome, refuse};
use crate::read::syntax::Expr;

/// The arguments that are given by name, not yet evaluated.
pub(super) type Keywords<'e, 'a> = [(&'a str, &'e Expr<'a>)];

/// Functions that change nothing, and whose result is never an ideal.
const INERT: &str = "print println pprint show display latex init_printing Print dimension dim \
    codim is_prime is_primary is_radical hilbert_series hilbert_polynomial time";

impl<'a> Interpreter<'_, 'a> {
    /// `head(arguments)`, or Julia's `head.(arguments)` for each item of the first argument.
    pub(super) fn call(
        &mut self,
        head: &Expr<'a>,
        arguments: &Expr<'a>,
        is_broadcast: bool,
    ) -> Outcome<Object<'a>> {
        // The names in `R.<x> = ..` are for this call, and not for one among its arguments.
        let given_names = self.given_names.take();
        let (mut positional, mut keywords) = (Vec::new(), Vec::new());
        for argument in items_of(arguments) {
            let is_option = self.language == Wolfram && head.name().is_some_and(is_question);
            match argument.sides(if is_option { "->" } else { "=" }) {
                Some([keyword, value]) => {
                    keywords.push((keyword.name().unwrap_or_default(), value))
                }
                None => positional.push(argument),
            }
        }
        let (mut receiver, mut at) = (None, head.at);
        let function = match (head.name(), head.sides(".")) {
            (Some(name), _) if self.bound(name).is_none() => self.predefined(name)?,
            (_, Some([owner, method])) if self.language != Wolfram => {
                let name = method.name().unwrap_or_default();
                if lists("append extend", name) {
                    positional.insert(0, owner);
                } else {
                    match self.eval(owner) {
                        Ok(Object::Package) => {}
                        Err(fault) if !is_question(name) || fault.is_fatal() => return Err(fault),
                        owner => receiver = Some(owner.unwrap_or_else(Object::Unknown)),
                    }
                }
                at = method.at;
                Object::Builtin(name)
            }
            _ => self.eval(head)?,
        };
        if let Object::Builtin(name) = function {
            if is_question(name) && !is_broadcast {
                return self.ask(name, at, receiver, &positional, &keywords);
            } else if let Some(object) = self.special_form(name, &positional)? {
                return Ok(object);
            }
        }
        let mut values: Vec<_> = receiver.iter().cloned().collect();
        values.extend(self.eval_all(positional)?);
        self.given_names = given_names;
        if !is_broadcast {
            return self.apply(&function, values, &keywords).map_err(|fault| fault.or_at(at));
        } else if values.is_empty() || values[1..].iter().any(|value| value.depth() > 0) {
            return refuse("a dot before `(` is supported for a list as the first argument only");
        }
        let with = |item: &Object<'a>| [std::slice::from_ref(item), &values[1..]].concat();
        let images =
            values[0].items()?.iter().map(|item| self.apply(&function, with(item), &keywords));
        let images = images.collect::<Outcome<_>>()?;
        self.list(images)
    }

    fn special_form(
        &mut self,
        name: &'a str,
        arguments: &[&Expr<'a>],
    ) -> Outcome<Option<Object<'a>>> {
        Ok(Some(match (name, self.language, arguments) {
            ("append", Sympy | Sage, [list, more @ ..])
            | ("push!", Julia, [list, more @ ..])
            | ("AppendTo", Wolfram, [list, more @ ..]) => {
                let more = self.eval_all(more.iter().copied())?;
                self.extend(list, more)?
            }
            ("extend", Sympy | Sage, [list, more]) | ("append!", Julia, [list, more]) => {
                let more = self.eval(more).and_then(|more| self.copy(&more))?;
                self.extend(list, more)?
            }
            ("Table" | "Sum" | "Product", Wolfram, [item, ranges @ ..]) => {
                self.table(name, item, ranges)?
            }
            ("Array", Wolfram, [stem, count])
                if let Some(stem) = stem.name().filter(|s| self.bound(s).is_none()) =>
            {
                let symbols =
                    (1..=self.eval(count)?.whole()?).map(|k| self.symbol(&indexed(stem, &[k])));
                let symbols = symbols.collect::<Outcome<_>>()?;
                self.list(symbols)?
            }
            ("Subscript", Wolfram, [stem, indices @ ..])
                if let Some(stem) = stem.name().filter(|s| self.bound(s).is_none()) =>
            {
                self.indexed_symbol(stem, indices)?
            }
            // Mathematica's own functions start with a capital, and `sqrt[4]` is a slip.
            (_, Wolfram, [_, ..])
                if (name.starts_with(char::is_lowercase)
                    || name.len() == 1 && !lists("D N", name))
                    && !lists("sqrt sin cos tan exp log abs", name) =>
            {
                self.indexed_symbol(name, arguments)?
            }
            _ => return Ok(None),
        }))
    }

    fn indexed_symbol(&mut self, stem: &str, indices: &[&Expr<'a>]) -> Outcome<Object<'a>> {
        let indices = self.eval_all(indices.iter().copied())?;
        match indices.iter().map(Object::whole).collect::<Outcome<Vec<_>>>() {
            Ok(indices) => self.symbol(&indexed(stem, &indices)),
            Err(_) => {
                refuse(format!("`{stem:.40}` is no function, and an index must be an integer"))
            }
        }
    }

    /// Mathematica's `Table`, `Sum` or `Product` over `{i, n}`, `{i, m, n}` or `{i, list}`.
    fn table(
        &mut self,
        name: &'a str,
        item: &Expr<'a>,
        ranges: &[&Expr<'a>],
    ) -> Outcome<Object<'a>> {
        let Some((range, inner)) = ranges.split_first() else { return self.eval(item) };
        let (Some(index), true) = (items_of(range).first().and_then(Expr::name), inner.len() < 4)
        else {
            return refuse("expected a range such as `{i, 1, n}`, and at most four of them");
        };
        if self.symbols.iter().any(|symbol| symbol == index) {
            return refuse(format!("`{index}` is both a variable and the index of a loop"));
        }
        let values = match &self.eval_all(&items_of(range)[1..])?[..] {
            [list @ Object::Items(..)] => list.clone(),
            [last] => self.range(1, last.whole()?.saturating_add(1), 1)?,
            [first, last] => self.range(first.whole()?, last.whole()?.saturating_add(1), 1)?,
            _ => return refuse("expected a range such as `{i, 1, n}`"),
        };
        let mut items = Vec::new();
        for value in values.items()? {
            self.locals.push((index, value.clone()));
            items.push(self.table(name, item, inner)?);
            self.locals.pop();
        }
        let items = self.list(items)?;
        match name {
            "Table" => Ok(items),
            _ => self.builtin(if name == "Sum" { "sum" } else { "prod" }, vec![items]),
        }
    }

    pub(super) fn apply(
        &mut self,
        function: &Object<'a>,
        mut values: Vec<Object<'a>>,
        keywords: &Keywords<'_, 'a>,
    ) -> Outcome<Object<'a>> {
        match (function, &values[..]) {
            (Object::Builtin(name), _) if lists(INERT, name) => {
                Ok(Object::Unknown(self.unsupported(name)))
            }
            (Object::Builtin(name), _) => match canonical(self.language, name) {
                Some("symbols") => self.symbols(name, &values, keywords),
                Some("ring") if !values.is_empty() => {
                    values.extend(self.check_ring_options(keywords)?);
                    self.polynomial_ring(&values[0], &values[1..])
                }
                Some(kind) if lists(super::fields::CONSTRUCTORS, kind) => {
                    self.field_constructor(name, kind, values, keywords)
                }
                Some("quotient") if let Some(&Object::Ring(ring)) = values.first() => {
                    values.extend(self.check_ring_options(keywords)?);
                    self.quotient_ring(ring, &values[1..])
                }
                Some("system") => self.system(&values, keywords),
                Some("subs")
                    if self.language == Sage && !keywords.is_empty() && values.len() == 1 =>
                {
                    let mut rules = Vec::new();
                    for (name, value) in keywords {
                        let rule = vec![self.symbol(name)?, self.eval(value)?];
                        rules.push(self.list(rule)?);
                    }
                    self.substitute(&values[0], &rules, true)
                }
                Some(known) => match keywords.first() {
                    Some((keyword, value)) => Err(self.unsupported(keyword).or_at(value.at)),
                    None => self.builtin(known, values),
                },
                None => Err(self.unsupported(name)),
            },
            _ if !keywords.is_empty() => refuse("arguments by name are not supported here"),
            (Object::Function(function), _) => self.run_function(function, values),
            (Object::ExactField(field, _), [a]) => {
                let a = Object::element(self.over(field, &[], self.polynomial(a)?)?, SYMBOLIC);
                self.constant(a.number()?.in_field(field)?)
            }
            (Object::Ring(ring), [f]) => {
                self.check_conversion(self.meet(SYMBOLIC, f)?, *ring)?;
                Ok(Object::element(self.within(*ring, self.polynomial(f)?)?, *ring))
            }
            (Object::Field(false), [a, b]) => self.builtin("rational", vec![a.clone(), b.clone()]),
            (Object::Field(false) | Object::Integers, [a]) if a.number()?.exact().is_some() => {
                self.constant(a.number()?)
            }
            (Object::Element(_) | Object::Items(Shape::Vector, ..), [_, ..])
                if self.language == Julia && values[0].depth() > 0 =>
            {
                self.substitute(function, &values, true)
            }
            (Object::Element(_) | Object::Number(_), _) if self.language == Bertini => {
                refuse("an operator is missing before this bracket: write `*`")
            }
            _ => function.instead_of("a function"),
        }
    }

    fn run_function(
        &mut self,
        function: &Function<'a>,
        values: Vec<Object<'a>>,
    ) -> Outcome<Object<'a>> {
        if function.parameters.len() != values.len() {
            return refuse(format!("this function takes {} arguments", function.parameters.len()));
        } else if function.is_inner {
            return refuse("a function inside a function or a loop is not supported");
        }
        let (frame, start) = (self.frame, self.locals.len());
        self.frame = Some(start);
        self.locals.extend(function.parameters.iter().copied().zip(values));
        let last = self.eval(&function.body);
        self.locals.truncate(start);
        self.frame = frame;
        let returned = self.returned.take();
        last.map(|last| returned.unwrap_or(last))
    }

    /// `object.name` without a call.
    pub(super) fn member(&mut self, object: Object<'a>, name: &str) -> Outcome<Object<'a>> {
        match (name, name.parse(), self.language) {
            (_, Ok(index), Sage) => {
                let all = self.generators(&object)?;
                Ok(all.items()?[self.place(index, all.items()?.len())?].clone())
            }
            ("T", _, Sympy | Sage) => self.builtin("transpose", vec![object]),
            ("expressions", _, Julia) | ("exprs", _, Sympy) => self.generators(&object),
            _ => Err(self.unsupported(name)),
        }
    }
}
