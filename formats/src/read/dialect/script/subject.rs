//! What a script has defined when it ends, handed to the machine: its names and its subject.

use noetherian_algebra_core::Monomial;

use super::object::{Object, SYMBOLIC, Shape};
use super::{Binding, Interpreter};
use crate::read::dialect::inference::rank;
use crate::read::error::{Outcome, refuse, refuse_at};
use crate::read::eval::{Matrix, Numbers, Poly, Role, Value, with_parameters};

impl<'a> Interpreter<'_, 'a> {
    /// Binds the script's names in the machine, and states its question.
    pub(super) fn conclude(mut self, names: Option<Vec<String>>) -> Outcome<()> {
        let mut free: Vec<usize> = (0..self.symbols.len()).collect();
        if let Some(names) = names.as_ref().filter(|_| self.has_free_symbols) {
            free = names.iter().map(|name| self.symbol(name)?.symbol()).collect::<Outcome<_>>()?;
        } else if self.has_free_symbols {
            free.sort_by_cached_key(|&x| rank(&self.symbols[x]));
            self.machine.has_inferred_ring = true;
        }
        self.rings[SYMBOLIC].symbols = free;
        let mut bindings: Vec<(String, Binding<'a>)> = self.globals.drain().collect();
        bindings.sort_by(|a, b| (a.1.time, &a.0).cmp(&(b.1.time, &b.0)));
        let (call, at, label, subject) = match self.question.take() {
            Some(asked) => (asked.call, asked.at, asked.label, asked.subject.map(Object::Ideal)),
            None => match self.default_subject(&bindings) {
                Ok((label, binding)) => ("", binding.at, label, Ok(binding.object)),
                Err(fault) => ("", 0, "", Err(fault)),
            },
        };
        self.machine.forget();
        for (name, binding) in &bindings {
            // The native form gives these three names a role, which here only `P` of an ideal keeps.
            let is_plain = match (name.as_str(), &binding.object) {
                ("P", Object::Ideal(_)) => label != "P",
                ("P" | "p", object) => call.is_empty() && object.depth() > 0,
                (name, object) => name != "L" && !matches!(object, Object::Unknown(_)),
            };
            match is_plain.then(|| self.export(&binding.object)) {
                Some(Err(fault)) if fault.is_fatal() => return Err(fault),
                Some(Ok(value)) if !self.symbols.contains(name) || value.is_subject() => {
                    self.machine.bind(name, Ok(value), binding.at)?;
                }
                _ => {}
            }
        }
        let subject =
            subject.and_then(|subject| self.export(&subject)).map_err(|fault| fault.or_at(at));
        if let Some(fault) = subject.as_ref().err().filter(|fault| fault.is_fatal()) {
            return Err(fault.clone());
        }
        self.machine.ask_values(call, at, vec![(Role::Subject, label.into(), subject)]);
        Ok(())
    }

    /// Without a question: the last ideal or system, or else the last list or matrix of
    /// polynomials, or else all the polynomials.
    fn default_subject<'b>(
        &self,
        bindings: &'b [(String, Binding<'a>)],
    ) -> Outcome<(&'b str, Binding<'a>)> {
        let named =
            bindings.iter().filter(|(name, _)| name != "P").map(|(name, b)| (name.as_str(), b));
        let all: Vec<(&str, &Binding<'a>)> =
            self.unnamed.iter().map(|b| ("", b)).chain(named).collect();
        let is_formula = |object: &Object<'a>| {
            matches!(object, Object::Equation(_))
                || object.is_scalar() && object.symbol().is_err() && object.number().is_err()
        };
        let is_system = |object: &Object<'a>| {
            let is_flat = object.depth() == 1 || matches!(object, Object::Items(Shape::Matrix, ..));
            is_flat && self.leaves(object).is_ok_and(|leaves| leaves.iter().any(is_formula))
        };
        let last = |test: &dyn Fn(&Object<'a>) -> bool| all.iter().rfind(|(_, b)| test(&b.object));
        let found = last(&|object| matches!(object, Object::Ideal(_))).or_else(|| last(&is_system));
        let loose: Vec<_> = all.iter().filter(|(_, b)| is_formula(&b.object)).collect();
        let found =
            found.or_else(|| last(&|object| object.depth() > 0).filter(|_| loose.is_empty()));
        let since = |time: u64, assigns: bool| {
            found.is_none_or(|(name, b)| time > b.time && (assigns || name.is_empty()))
        };
        let mut doubts = self.failures.iter().filter(|(time, assigns, _)| since(*time, *assigns));
        if let Some((.., fault)) =
            doubts.clone().rfind(|(_, assigns, _)| *assigns).or(doubts.next())
        {
            return Err(fault.clone());
        }
        match found {
            Some((_, b))
                if b.object.depth() > 1
                    && !matches!(b.object, Object::Items(Shape::Matrix, ..)) =>
            {
                return refuse_at(
                    b.at,
                    "a list of lists is ambiguous: make it a matrix, or one list",
                );
            }
            Some((name, binding)) => return Ok((name, Binding::clone(binding))),
            None if loose.is_empty() => {
                return refuse("no ideal or polynomial was found in the script");
            }
            None => {}
        }
        if let Some((name, b)) = loose.iter().find(|(name, _)| self.used.contains(name)) {
            return refuse_at(
                b.at,
                format!(
                    "it is ambiguous whether `{name}` is a generator: list them, as in `[f, g]`"
                ),
            );
        }
        let object = self.list(loose.iter().map(|(_, b)| b.object.clone()).collect())?;
        Ok(("", Binding { object, ..loose[0].1.clone() }))
    }

    /// The machine's value of an object. Its ring becomes the current one.
    pub(super) fn export(&mut self, object: &Object<'a>) -> Outcome<Value<'a>> {
        let (polynomials, ring) = self.equations(object)?;
        let (names, mut field) = (self.names_of(ring), self.field_of(ring)?);
        if let Object::Ideal(system) = object {
            field = with_parameters(&field, system.parameters.iter().map(|&x| &self.symbols[x]))?;
        }
        let symbols = &self.rings[ring].symbols;
        let polynomials: Vec<_> = polynomials
            .into_iter()
            .map(|f| self.over(&field, symbols, f))
            .collect::<Outcome<_>>()?;
        if let Some(&x) = self.occurring(&polynomials).iter().find(|x| !symbols.contains(x)) {
            let name = &self.symbols[x];
            return refuse(format!(
                "`{name}` is not among the unknowns: give it a value, or name it with `--parameters`"
            ));
        }
        let narrow = |f: &Poly| {
            f.map_monomials(&Numbers, |m| Monomial::new(symbols.iter().map(|&x| m.exponent(x))))
        };
        let is_plain = |ring: usize| self.rings[ring].relations.is_empty();
        let is_current = self.machine.variables().is_some_and(|current| current.names() == names)
            && *self.machine.field() == field
            && self.exported.is_some_and(|last| last == ring || is_plain(last) && is_plain(ring));
        if !is_current
            && let Value::Ring(own) = self.machine.declare_over(names, false, &field)?
            && !is_plain(ring)
        {
            let quotient = self
                .machine
                .quotient_ring(own, self.rings[ring].relations.iter().map(narrow).collect())?;
            self.machine.enter(quotient)?;
        }
        self.exported = Some(ring);
        let mut coefficients = polynomials.iter().flat_map(|f| f.terms());
        self.machine.inexact =
            self.rings[ring].inexact || coefficients.any(|(_, c)| c.exact().is_none());
        let mut value = match object {
            Object::Items(Shape::Matrix, ..) => {
                let (rows, width) = (self.columns(object)?.0.rows, object.rows()?[0].len());
                Value::Matrix(Matrix::from_fn(rows, width, |i, j| {
                    polynomials[i * width + j].clone()
                }))
            }
            Object::Items(_, items, 1) if items.iter().all(|item| item.number().is_ok()) => {
                Value::List(
                    items
                        .iter()
                        .map(|item| item.number().map(Value::Number))
                        .collect::<Outcome<_>>()?,
                )
            }
            Object::Items(..) | Object::Ideal(_) => Value::Ideal(polynomials),
            _ => Value::Polynomial(polynomials.into_iter().next().unwrap_or_default()),
        };
        value.for_each(&mut |f| {
            *f = narrow(f);
            Ok(())
        })?;
        Ok(value)
    }
}
